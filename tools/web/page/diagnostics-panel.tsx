import type { JSX } from "preact";
import type { Repair, Span } from "../../../src/index.js";
import { stopWithPosition } from "../../../src/wording/headings.js";
import type { ShownDiagnostic } from "../api.js";
import { Words } from "./parts.js";
import { stateLink } from "./route.js";

interface Props {
  diagnostics: readonly ShownDiagnostic[];
  onShow(span: Span): void;
  onRepair(repair: Repair): void;
}

function Place({ span, onShow }: { span: Span } & Pick<Props, "onShow">): JSX.Element {
  return (
    <button class="place" onClick={() => onShow(span)}>
      {span.line}:{span.column}
    </button>
  );
}

export function DiagnosticsPanel({ diagnostics, onShow, onRepair }: Props): JSX.Element {
  if (!diagnostics.length) return <p class="valid">No syntax errors.</p>;
  return (
    <ul class="diagnostics" aria-label="Diagnostics">
      {diagnostics.map((diagnostic) => (
        <li>
          <Place span={diagnostic.cause ?? diagnostic} onShow={onShow} />
          <div>
            <p class="message">
              <Words text={[diagnostic.message, diagnostic.hint ?? []].flat().join(" ")} />
            </p>
            {diagnostic.cause && (
              <button class="stop" onClick={() => onShow(diagnostic)}>
                {stopWithPosition(diagnostic)}
              </button>
            )}
            <p class="toolbar">
              {diagnostic.repairs.map((repair) => (
                <button onClick={() => onRepair(repair)}>
                  <Words text={repair.label} />
                </button>
              ))}
            </p>
          </div>
          <a href={stateLink(diagnostic.state, diagnostic.token)}>
            {diagnostic.written ? "Edit" : "Write"} the {diagnostic.token !== undefined && "@only "}message of
            state {diagnostic.state}
          </a>
        </li>
      ))}
    </ul>
  );
}
