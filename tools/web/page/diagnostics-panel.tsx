import type { JSX } from "preact";
import type { Diagnostic, Repair } from "../../../src/index.js";
import type { ShownDiagnostic } from "../api.js";
import { Words } from "./parts.js";
import { stateLink } from "./route.js";

interface Props {
  diagnostics: readonly ShownDiagnostic[];
  onShow(diagnostic: Diagnostic): void;
  onRepair(repair: Repair): void;
}

export function DiagnosticsPanel({ diagnostics, onShow, onRepair }: Props): JSX.Element {
  if (!diagnostics.length) return <p class="valid">No syntax errors.</p>;
  return (
    <ul class="diagnostics" aria-label="Diagnostics">
      {diagnostics.map((diagnostic) => (
        <li>
          <button class="place" onClick={() => onShow(diagnostic)}>
            {diagnostic.line}:{diagnostic.column}
          </button>
          <div>
            <p class="message">
              <Words text={[diagnostic.message, diagnostic.hint ?? []].flat().join(" ")} />
            </p>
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
