import { applyChanges } from "./change.js";
import type { Change } from "./change.js";
import { lineEnd, Lines } from "./lines.js";

/** Whole lines that take the place of others. */
export interface EditedLines {
  /** Where they start, counted from 1 in the old text. */
  readonly line: number;
  readonly before: readonly string[];
  readonly after: readonly string[];
}

const linesOf = (text: string): string[] => text.split(/\r\n?|\n/);

export function editedLines(text: string, changes: readonly Change[]): EditedLines[] {
  const lines = new Lines(text);
  const runs: { from: number; to: number; changes: Change[] }[] = [];
  let wasWholeLines = false;
  for (const change of changes.toSorted((a, b) => a.from - b.from)) {
    const from = change.from - lines.positionOf(change.from).column + 1;
    const isOnNewLine: boolean = !runs.length || from > runs.at(-1)!.to || wasWholeLines;
    if (isOnNewLine) runs.push({ from, to: from, changes: [] });
    const run = runs.at(-1)!;
    wasWholeLines = isOnNewLine && change.to === from && /[\r\n]$/.test(change.insert);
    if (!wasWholeLines) run.to = lineEnd(text, change.to);
    run.changes.push({ ...change, from: change.from - run.from, to: change.to - run.from });
  }
  return runs.map(({ from, to, changes }) => {
    const old = text.slice(from, to);
    const [before, after] = [linesOf(old), linesOf(applyChanges(old, changes))];
    let { line } = lines.positionOf(from);
    while (before.length && before.at(-1) === after.at(-1)) for (const own of [before, after]) own.pop();
    for (; before.length && before[0] === after[0]; line++) for (const own of [before, after]) own.shift();
    return { line, before, after };
  });
}
