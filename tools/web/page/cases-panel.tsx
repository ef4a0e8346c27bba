// Lists the tree cases that fail. A click on a case loads its text and its options into the Try view.

import type { JSX } from "preact";
import type { FindingNote } from "../../../src/grammar/testing/finding.js";
import type { CaseReport, FailedCase, TextToParse } from "../api.js";
import { MessageText } from "./parts.js";

interface Props {
  cases: CaseReport;
  onLoad(input: TextToParse): void;
}

/** The style of a diff's line, by its first character. */
const LINE_CLASSES: Readonly<Record<string, string>> = { "+": "added", "-": "removed" };

function Note({ note: { message, place, block } }: { note: FindingNote }): JSX.Element {
  return (
    <>
      <p class="faint">
        {place && `Line ${place.line}: `}
        <MessageText text={message} />
      </p>
      {block && (
        <pre>
          {block.text.split("\n").map((line) => (
            <div class={block.kind === "diff" ? LINE_CLASSES[line[0]] : undefined}>{line}</div>
          ))}
        </pre>
      )}
    </>
  );
}

function Failure({ failure, onLoad }: { failure: FailedCase } & Pick<Props, "onLoad">): JSX.Element {
  const { file, line, message, notes, input } = failure;
  const title = <MessageText text={message} />;
  return (
    <li>
      {input ? (
        <button title="Load the text of this case" onClick={() => onLoad(input)}>
          {title}
        </button>
      ) : (
        <p>{title}</p>
      )}
      <p class="case-place">
        {file}:{line}
      </p>
      {notes.map((note) => (
        <Note note={note} />
      ))}
    </li>
  );
}

function summaryOf({ passed, failures }: CaseReport): string {
  const total = passed + failures.filter(({ input }) => input).length;
  if (!total) return "The test folder has no tree cases.";
  return total === 1 ? `${passed} of 1 case passes.` : `${passed} of ${total} cases pass.`;
}

export function CasesPanel({ cases, onLoad }: Props): JSX.Element {
  return (
    <div class="cases">
      <p class="case-summary">{cases.obstacle ?? summaryOf(cases)}</p>
      <ul aria-label="Failing cases">
        {cases.failures.map((failure) => (
          <Failure failure={failure} onLoad={onLoad} />
        ))}
      </ul>
    </div>
  );
}
