// Writes the finding for a wrong incremental tree: its cause, the edit, the difference, and how to reproduce it.

import type { Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { configurationOf } from "../../../core/automaton/lezer/configuration.js";
import type { Change } from "../../../core/text/change.js";
import { placeInGrammar } from "../finding.js";
import type { Finding, FindingNote } from "../finding.js";
import type { TestedGrammar } from "../tested-grammar.js";
import { describeCause } from "./cause-words.js";
import type { ReparseCause } from "./causes.js";
import { BUFFER_LENGTH, hasError, MIN_GAP } from "./reparse.js";
import type { Reparse, TextEdit } from "./reparse.js";

/** How many unchanged lines come before a difference, and how many lines of each tree are shown. */
const CONTEXT_LINES = 2;
const MAX_CHANGED_LINES = 6;

function linesOf(tree: Tree): string[] {
  const lines: string[] = [];
  const cursor = tree.cursor();
  for (let depth = 0; ;) {
    lines.push(`${"  ".repeat(depth)}${cursor.name} ${cursor.from}..${cursor.to}`);
    if (cursor.firstChild()) depth++;
    else for (; !cursor.nextSibling(); depth--) if (!cursor.parent()) return lines;
  }
}

function treeDifference({ fresh, incremental }: Reparse): string {
  const [right, wrong] = [linesOf(fresh), linesOf(incremental)];
  const shorter = Math.min(right.length, wrong.length);
  let start = 0;
  while (start < shorter && right[start] === wrong[start]) start++;
  function changed(lines: readonly string[], others: ReadonlySet<string>, sign: string): string[] {
    const all = lines.slice(start).filter((line) => !others.has(line));
    const shown = all.length > MAX_CHANGED_LINES ? [...all.slice(0, MAX_CHANGED_LINES), "…"] : all;
    return shown.map((line) => `${sign} ${line}`);
  }
  const context = right.slice(Math.max(0, start - CONTEXT_LINES), start).map((line) => `  ${line}`);
  return [...context, ...changed(right, new Set(wrong), "-"), ...changed(wrong, new Set(right), "+")].join(
    "\n",
  );
}

function describeChange(text: string, { from, to, insert }: Change): string {
  const [removed, added] = [text.slice(from, to), insert].map((each) => JSON.stringify(each));
  if (from === to) return `Insert ${added} at offset ${from}.`;
  return insert
    ? `Replace ${removed} at offset ${from} with ${added}.`
    : `Delete ${removed} at offset ${from}.`;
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
  const message =
    "This code reproduces it. The small buffer length makes Lezer reuse nodes, as it does in a long text.";
  return [
    { message: `The edit: ${describeChange(edit.before, edit.change)}` },
    { message, block: { kind: "text", text: reproduction(parser, edit) } },
  ];
}

function describeSymptom({ fresh, incremental }: Reparse): string {
  if (hasError(fresh)) return "After an edit, the incremental tree lacks an error that a fresh parse finds.";
  if (hasError(incremental))
    return "After an edit, the incremental tree has an error, though the text is valid.";
  return "After an edit, the incremental tree differs from a fresh one.";
}

export interface WrongReparse {
  readonly parser: LRParser;
  readonly edit: TextEdit;
  readonly trees: Reparse;
  readonly cause: ReparseCause;
}

export function reparseFinding(tested: TestedGrammar, wrong: WrongReparse, count: number): Finding {
  const { parser, edit, trees, cause } = wrong;
  const { place, fault, advice } = describeCause(tested, cause);
  const [change, reproduce] = editNotes(parser, edit);
  const difference: FindingNote = {
    message: "The fresh tree (-) and the incremental tree (+):",
    block: { kind: "diff", text: treeDifference(trees) },
  };
  return {
    kind: "incremental",
    severity: "warning",
    place,
    message: `${describeSymptom(trees)} ${fault}`,
    example: edit.before,
    count,
    notes: [change, difference, { message: advice }, reproduce],
  };
}

/** Returns the finding for an edit after which the grammar's code throws, or the parse never ends. */
export function crashFinding(
  tested: TestedGrammar,
  parser: LRParser,
  edit: TextEdit,
  reason: string,
): Finding {
  return {
    kind: "crash",
    severity: "warning",
    place: placeInGrammar(tested),
    message: `A parse fails after an edit. ${reason}`,
    example: edit.before,
    count: 1,
    notes: editNotes(parser, edit),
  };
}
