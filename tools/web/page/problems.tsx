// Shows why the grammar does not build: each problem with its positions, its two parse trees, and the edits that cure
// it.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type {
  GrammarCure,
  GrammarProblem,
  GrammarSpan,
  ExampleTree,
} from "../../../src/grammar/conflicts/problem.js";
import { applyChanges } from "../../../src/core/text/change.js";
import { editedLines } from "../../../src/core/text/edited-lines.js";
import { codeFrame } from "../../../src/core/text/frame.js";
import { Lines } from "../../../src/core/text/lines.js";
import { oneLine, printable } from "../../../src/core/text/printable.js";
import type { ExplainedError } from "../api.js";
import { call } from "./client.js";
import { MessageText } from "./parts.js";

function TreeBranch({ tree: { name, text, children } }: { tree: ExampleTree }): JSX.Element {
  return (
    <li>
      {name} {!children.length && (text ? <code>{oneLine(text)}</code> : <i>empty</i>)}
      {children.length > 0 && (
        <ul>
          {children.map((child) => (
            <TreeBranch tree={child} />
          ))}
        </ul>
      )}
    </li>
  );
}

/**
 * Copies an edit of the grammar text `base`, and returns a status for the button. If the file has changed since,
 * pasting the edit would undo that change. The page learns of changes late, so it asks for the file first.
 */
async function copyEdit(base: string, edit: string): Promise<string> {
  const onDisk = await call("grammar", {}).catch(() => null);
  if (!onDisk) return "Not copied: the grammar cannot be read";
  if (onDisk.text !== base) return "Not copied: the grammar has changed";
  try {
    // A page that is not served from this machine has no clipboard.
    await navigator.clipboard.writeText(edit);
    return "Copied";
  } catch {
    return "The browser refused to copy";
  }
}

function CopyButton({ base, text, label }: { base: string; text: string; label: string }): JSX.Element {
  const [status, setStatus] = useState<{ base: string; text: string } | null>(null);
  const copy = async (): Promise<void> => setStatus({ base, text: await copyEdit(base, text) });
  return (
    <button type="button" onClick={copy} onBlur={() => setStatus(null)}>
      {status?.base === base ? status.text : label}
    </button>
  );
}

function CureItem({ cure, rank, text }: { cure: GrammarCure; rank: number; text: string }): JSX.Element {
  const { label, changes } = cure;
  return (
    <li>
      <p>
        <strong>Cure {rank}.</strong> <MessageText text={label} />{" "}
        <CopyButton base={text} text={applyChanges(text, changes)} label="Copy the edited grammar" />
      </p>
      {editedLines(text, changes).map(({ line, before, after }) => (
        <div class="edit">
          <span>
            {!after.length ? `Remove line ${line}` : before.length ? `Line ${line}` : `Before line ${line}`}
          </span>
          <pre>{printable((after.length ? after : before).join("\n"))}</pre>
          {after.length > 0 && <CopyButton base={text} text={after.join("\n")} label="Copy" />}
        </div>
      ))}
    </li>
  );
}

function ProblemItem(props: { heading: string; problem: GrammarProblem; text: string }): JSX.Element {
  const { heading, problem, text } = props;
  const { message, places, trees, cures } = problem;
  const frameOf = ({ from, to }: GrammarSpan): string =>
    codeFrame(text, { ...new Lines(text).positionOf(from), from, to });
  return (
    <article>
      <p>
        <b>{heading}</b> <MessageText text={message} />
      </p>
      {(places.length ? places : [{ ...problem, message: "" }]).map((place) => (
        <div>
          <MessageText text={place.message} />
          <pre>{frameOf(place)}</pre>
        </div>
      ))}
      <div class="trees">
        {trees.map((tree, i) => (
          <ul aria-label={i ? "The other tree" : "One tree"}>
            <TreeBranch tree={tree} />
          </ul>
        ))}
      </div>
      <ol class="cures" aria-label="Cures">
        {cures.map((cure, i) => (
          <CureItem cure={cure} rank={i + 1} text={text} />
        ))}
      </ol>
    </article>
  );
}

interface Props {
  path: string;
  explained: ExplainedError;
  /** Whether no earlier parser exists, so that this panel may fill the page. */
  isAlone: boolean;
  isOpen: boolean;
  onToggle(isOpen: boolean): void;
}

export function ProblemsPanel({ path, explained, isAlone, isOpen, onToggle }: Props): JSX.Element {
  const { text, report, isOutdated } = explained;
  const count = report.problems.length;
  const view = (problem: GrammarProblem, severity: string): JSX.Element => {
    const { line, column } = new Lines(text).positionOf(problem.from);
    return <ProblemItem heading={`${path}:${line}:${column}:${severity}`} problem={problem} text={text} />;
  };
  return (
    <details
      class={`failure grammar-problems${isAlone ? " alone" : ""}`}
      open={isOpen}
      onToggle={({ currentTarget }) => onToggle(currentTarget.open)}
    >
      <summary>
        <b>The grammar has {count === 1 ? "1 problem" : `${count} problems`}.</b>{" "}
        {isOutdated && "This report is about the previous version. Your latest save is being built."}
      </summary>
      <div role="alert">
        <fieldset disabled={isOutdated}>
          {report.problems.map((problem) => view(problem, ""))}
          {report.warnings.map((warning) => view(warning, " warning:"))}
        </fieldset>
      </div>
    </details>
  );
}
