// Writes the finding for a wrong incremental tree: its cause, the edit, the difference, and how to reproduce it.

import type { Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { configurationOf } from "../../../core/automaton/lezer/configuration.js";
import type { Change } from "../../../core/text/change.js";
import { codeDeclarations } from "../declarations.js";
import type { CodeDeclaration } from "../declarations.js";
import { placeIn } from "../finding.js";
import type { Finding, FindingNote } from "../finding.js";
import type { TestedGrammar } from "../tested-grammar.js";
import type { ReparseCause } from "./causes.js";
import { BUFFER_LENGTH, hasError, MIN_GAP, SAFE_MARGIN } from "./reparse.js";
import type { Reparse, TextEdit } from "./reparse.js";

/** How many unchanged lines come before a difference, and how many lines of each tree are shown. */
const CONTEXT_LINES = 2;
const MAX_CHANGED_LINES = 6;

function linesOf(tree: Tree): string[] {
  const lines: string[] = [];
  const cursor = tree.cursor();
  for (let depth = 0; ; ) {
    lines.push(`${"  ".repeat(depth)}${cursor.name} ${cursor.from}..${cursor.to}`);
    if (cursor.firstChild()) depth++;
    else
      for (; !cursor.nextSibling(); depth--) if (!cursor.parent()) return lines;
  }
}

function treeDifference({ fresh, incremental }: Reparse): string {
  const [right, wrong] = [linesOf(fresh), linesOf(incremental)];
  const shorter = Math.min(right.length, wrong.length);
  let [start, end] = [0, 0];
  while (start < shorter && right[start] === wrong[start]) start++;
  while (start + end < shorter && right.at(-1 - end) === wrong.at(-1 - end)) end++;
  function changed(lines: readonly string[], sign: string): string[] {
    const all = lines.slice(start, lines.length - end);
    const shown = all.length > MAX_CHANGED_LINES ? [...all.slice(0, MAX_CHANGED_LINES), "…"] : all;
    return shown.map((line) => `${sign} ${line}`);
  }
  const context = right.slice(Math.max(0, start - CONTEXT_LINES), start).map((line) => `  ${line}`);
  return [...context, ...changed(right, "-"), ...changed(wrong, "+")].join("\n");
}

function describeChange(text: string, { from, to, insert }: Change): string {
  const [removed, added] = [text.slice(from, to), insert].map((each) => JSON.stringify(each));
  if (from === to) return `Insert ${added} at offset ${from}.`;
  return insert ? `Replace ${removed} at offset ${from} with ${added}.` : `Delete ${removed} at offset ${from}.`;
}

/** Returns code that needs only `parser`, and `TreeFragment` from @lezer/common. */
function reproduction(parser: LRParser, { before, change: { from, to, insert } }: TextEdit): string {
  const config = JSON.stringify({ ...configurationOf(parser), bufferLength: BUFFER_LENGTH });
  const range = `{ fromA: ${from}, toA: ${to}, fromB: ${from}, toB: ${from + insert.length} }`;
  return [
    `const small = parser.configure(${config});`,
    `const before = ${JSON.stringify(before)};`,
    `const after = before.slice(0, ${from}) + ${JSON.stringify(insert)} + before.slice(${to});`,
    `const old = TreeFragment.addTree(small.parse(before));`,
    `const fragments = TreeFragment.applyChanges(old, [${range}], ${MIN_GAP});`,
    `const incremental = small.parse(after, fragments), fresh = small.parse(after);`,
  ].join("\n");
}

function editNotes(parser: LRParser, edit: TextEdit): FindingNote[] {
  const message = "This code reproduces it. The small buffer length makes Lezer reuse nodes, as it does in a long text.";
  return [
    { message: `The edit of the example: ${describeChange(edit.before, edit.change)}` },
    { message, block: { kind: "text", text: reproduction(parser, edit) } },
  ];
}

function describeSymptom({ fresh, incremental }: Reparse): string {
  if (hasError(fresh)) return "After an edit, the incremental tree lacks an error that a fresh parse finds.";
  if (hasError(incremental)) return "After an edit, the incremental tree has an error, though the text is valid.";
  return "After an edit, the incremental tree differs from a fresh one.";
}

/** Returns what is wrong, and what to do about it. `code` and `context` are the words for the grammar's code. */
function explain(cause: ReparseCause, code: string, context: string): [fault: string, advice: string] {
  const useContext = "Keep what it needs to know in a `@context` that has a `hash`.";
  const confirmed = "With a hash that tells all contexts apart, the trees agree.";
  const staleNodes = "so Lezer reuses nodes that were read in another context.";
  switch (cause.kind) {
    case "no hash":
      return [`The ${context} has no \`hash\`, ${staleNodes}`, `${confirmed} Add a \`hash\` that covers what the ${code} reads.`];
    case "weak hash":
      return [`The \`hash\` of the ${context} is the same for different contexts, ${staleNodes}`, `${confirmed} Make the \`hash\` cover all that the ${code} reads.`];
    case "not strict":
      return [`The ${context} has \`strict: false\`, ${staleNodes}`, `${confirmed} Remove \`strict: false\`, and give it a \`hash\` that covers what the ${code} reads.`];
    case "reuse":
      return [`The ${context} is wrong after a reused node, because its \`reuse\` is missing or incomplete.`, "When a reused node leaves the same context as parsing it does, the trees agree. Lezer calls `reuse` for such a node, in the place of `shift` and `reduce` for its parts."];
    case "context":
      return [`The ${code} sees another value of the ${context} than in a fresh parse.`, "An exact `hash` and `reuse` do not help. Check that the tracker never changes a context in place, and keeps no state outside it."];
    case "looks back":
      return [`The ${code} looks ${cause.distance} characters back, and Lezer allows for only ${SAFE_MARGIN}.`, useContext];
    case "looks ahead":
      return [`The ${code} depends on text ${cause.distance} characters ahead, and Lezer has not recorded that.`, "Lezer records what `peek` and `advance` reach inside the text. It does not record `read`, or a `peek` past the end."];
    case "unseen text":
      return [`The ${code} reads the text through private fields of its input, so Lezer does not know what it depends on.`, "Read the text with `next`, `peek` and `advance`."];
    case "stack":
      return [`The ${code} asks the stack, as with \`canShift\`, and the answer depends on text outside a reused node.`, useContext];
    case "own state":
      return [`The ${code} gives different tokens for the same text and context, so it probably keeps state of its own.`, `Lezer does not call it for the text of a reused node. ${useContext}`];
    case "tables":
      return ["tables", "tables"];
  }
}

const TRACKER_FAULTS: readonly ReparseCause["kind"][] = ["no hash", "weak hash", "not strict", "reuse", "context"];

export const blamesTracker = ({ kind }: ReparseCause): boolean => TRACKER_FAULTS.includes(kind);

export interface WrongReparse {
  readonly parser: LRParser;
  readonly edit: TextEdit;
  readonly trees: Reparse;
  readonly cause: ReparseCause;
}

export function reparseFinding({ path, source }: TestedGrammar, wrong: WrongReparse, count: number): Finding {
  const { parser, edit, trees, cause } = wrong;
  const named = (kind: string, declaration?: CodeDeclaration): string =>
    declaration ? `${kind} \`${declaration.name}\`` : kind;
  const [context] = codeDeclarations(source.text, "context");
  const id = "code" in cause ? cause.code : null;
  const code = id ? codeDeclarations(source.text, id.kind)[id.index] : undefined;
  const [fault, advice] = explain(cause, named(id?.kind ?? "", code), named("context", context));
  const range = (blamesTracker(cause) ? context : code) ?? { from: 0, to: 0 };
  const [change, reproduce] = editNotes(parser, edit);
  const difference: FindingNote = {
    message: "The fresh tree (-) and the incremental tree (+):",
    block: { kind: "diff", text: treeDifference(trees) },
  };
  return {
    kind: "incremental",
    severity: "warning",
    place: placeIn(path, source.text, range),
    message: `${describeSymptom(trees)} ${fault}`,
    example: edit.before,
    count,
    notes: [change, difference, { message: advice }, reproduce],
  };
}

/** Returns the finding for an edit after which the grammar's code throws, or the parse never ends. */
export function crashFinding({ path }: TestedGrammar, parser: LRParser, edit: TextEdit, reason: string): Finding {
  return {
    kind: "crash",
    severity: "warning",
    place: { file: path, line: 1 },
    message: `A parse fails after an edit. ${reason}`,
    example: edit.before,
    count: 1,
    notes: editNotes(parser, edit),
  };
}
