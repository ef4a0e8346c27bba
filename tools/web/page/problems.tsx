// Why the grammar has no parser: each problem with its places, its two trees, and the edits that cure it.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Cure, Problem, Span, Tree } from "../../../src/grammar/conflicts/problem.js";
import { applyChanges } from "../../../src/core/text/change.js";
import { editedLines } from "../../../src/core/text/edited-lines.js";
import { codeFrame } from "../../../src/core/text/frame.js";
import { Lines } from "../../../src/core/text/lines.js";
import { oneLine, printable } from "../../../src/core/text/printable.js";
import type { Explained } from "../api.js";
import { call } from "./client.js";
import { Words } from "./parts.js";

function Branch({ tree: { name, text, children } }: { tree: Tree }): JSX.Element {
  return (
    <li>
      {name} {!children.length && (text ? <code>{oneLine(text)}</code> : <i>empty</i>)}
      {children.length > 0 && (
        <ul>
          {children.map((child) => (
            <Branch tree={child} />
          ))}
        </ul>
      )}
    </li>
  );
}

/**
 * Copies an edit of the grammar `base`, and returns the outcome in words. If the file has changed since, pasting the
 * edit would undo that change. The page hears of a change only later, so it asks for the file's text first.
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

function Copy({ base, text, label }: { base: string; text: string; label: string }): JSX.Element {
  const [outcome, setOutcome] = useState<{ base: string; words: string } | null>(null);
  const copy = async (): Promise<void> => setOutcome({ base, words: await copyEdit(base, text) });
  return (
    <button type="button" onClick={copy} onBlur={() => setOutcome(null)}>
      {outcome?.base === base ? outcome.words : label}
    </button>
  );
}

function CureView({
  cure: { label, changes },
  rank,
  text,
}: {
  cure: Cure;
  rank: number;
  text: string;
}): JSX.Element {
  return (
    <li>
      <p>
        <strong>Cure {rank}.</strong> <Words text={label} />{" "}
        <Copy base={text} text={applyChanges(text, changes)} label="Copy the edited grammar" />
      </p>
      {editedLines(text, changes).map(({ line, before, after }) => (
        <div class="edit">
          <span>
            {!after.length ? `Remove line ${line}` : before.length ? `Line ${line}` : `Before line ${line}`}
          </span>
          <pre>{printable((after.length ? after : before).join("\n"))}</pre>
          {after.length > 0 && <Copy base={text} text={after.join("\n")} label="Copy" />}
        </div>
      ))}
    </li>
  );
}

function ProblemView({
  heading,
  problem,
  text,
}: {
  heading: string;
  problem: Problem;
  text: string;
}): JSX.Element {
  const { message, places, trees, cures } = problem;
  const frameOf = ({ from, to }: Span): string =>
    codeFrame(text, { ...new Lines(text).positionOf(from), from, to });
  return (
    <article>
      <p>
        <b>{heading}</b> <Words text={message} />
      </p>
      {(places.length ? places : [{ ...problem, message: "" }]).map((place) => (
        <div>
          <Words text={place.message} />
          <pre>{frameOf(place)}</pre>
        </div>
      ))}
      <div class="trees">
        {trees.map((tree, i) => (
          <ul aria-label={i ? "The other tree" : "One tree"}>
            <Branch tree={tree} />
          </ul>
        ))}
      </div>
      <ol class="cures" aria-label="Cures">
        {cures.map((cure, i) => (
          <CureView cure={cure} rank={i + 1} text={text} />
        ))}
      </ol>
    </article>
  );
}

interface Props {
  path: string;
  explained: Explained;
  /** Whether there is no older parser to share the page with. */
  isAlone: boolean;
  isOpen: boolean;
  onToggle(isOpen: boolean): void;
}

export function Problems({ path, explained, isAlone, isOpen, onToggle }: Props): JSX.Element {
  const { text, report, isOutdated } = explained;
  const count = report.problems.length;
  const view = (problem: Problem, severity: string): JSX.Element => {
    const { line, column } = new Lines(text).positionOf(problem.from);
    return <ProblemView heading={`${path}:${line}:${column}:${severity}`} problem={problem} text={text} />;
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
