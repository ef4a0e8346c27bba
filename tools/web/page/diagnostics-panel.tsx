// Lists the syntax errors of the Try view's text, each with its repairs, its explanation and a link to its message.

import type { JSX } from "preact";
import type { Repair, Span } from "../../../src/index.js";
import { stopWithPosition } from "../../../src/runtime/wording/headings.js";
import type { Explanation, ShownDiagnostic } from "../api.js";
import { ExplanationList } from "./explanations.js";
import { MessageText } from "./parts.js";
import { rowLink } from "./route.js";

interface Props {
  diagnostics: readonly ShownDiagnostic[];
  /** Each diagnostic has one explanation. The explanations arrive later than the diagnostics. */
  explanations?: readonly Explanation[];
  /** The state and the action of the button that saves the text as a `@test`. `source` is the id of the message's entry. */
  pin: { isDone: boolean; onPin(source: string): void };
  onShow(span: Span): void;
  onRepair(repair: Repair): void;
}

function PositionButton({ span, onShow }: { span: Span } & Pick<Props, "onShow">): JSX.Element {
  return (
    <button class="place" onClick={() => onShow(span)}>
      {span.line}:{span.column}
    </button>
  );
}

function linkLabel({ source = "", written, state, token }: ShownDiagnostic): string {
  if (source.startsWith("@mistake")) return "Edit the message of this known mistake";
  if (source.startsWith("@node")) return "Edit the message of this error node";
  const [, place] = source.split("@");
  return `${written ? "Edit" : "Write"} the ${token === undefined ? "" : "@only "}message of state ${state}${place ? ` in ${place}` : ""}`;
}

export function DiagnosticsPanel({ diagnostics, explanations, pin, onShow, onRepair }: Props): JSX.Element {
  if (!diagnostics.length) return <p class="valid">No syntax errors.</p>;
  return (
    <ul class="diagnostics" aria-label="Diagnostics">
      {diagnostics.map((diagnostic, i) => (
        <li>
          <PositionButton span={diagnostic.cause ?? diagnostic} onShow={onShow} />
          <div>
            <p class="message">
              <MessageText text={[diagnostic.message, diagnostic.hint ?? []].flat().join(" ")} />
              {diagnostic.code && (
                <a class="faint error-code" href={diagnostic.url} target="_blank" rel="noopener noreferrer">
                  {diagnostic.code}
                </a>
              )}
            </p>
            {diagnostic.cause && (
              <button class="stop" onClick={() => onShow(diagnostic)}>
                {stopWithPosition(diagnostic)}
              </button>
            )}
            <p class="toolbar">
              {diagnostic.repairs.map((repair) => (
                <button onClick={() => onRepair(repair)}>
                  <MessageText text={repair.label} />
                </button>
              ))}
              {i === 0 && diagnostic.source && (
                <button class="pin" disabled={pin.isDone} onClick={() => pin.onPin(diagnostic.source!)}>
                  {pin.isDone ? "Pinned as a test" : "Pin this text as a test"}
                </button>
              )}
            </p>
          </div>
          <a href={rowLink(diagnostic.source ?? `${diagnostic.state}`)}>{linkLabel(diagnostic)}</a>
          {!!explanations?.[i].length && <ExplanationList explanation={explanations[i]} />}
        </li>
      ))}
    </ul>
  );
}
