// Turns edits into the lines that they remove and add, as a diff shows them.

import { applyChanges } from "./change.js";
import type { Change } from "./change.js";
import { lineEnd, Lines } from "./lines.js";

/** One hunk of a diff: the lines `before` are replaced with the lines `after`. */
export interface EditedLines {
  /** The first line of the hunk in the old text, counted from 1. */
  readonly line: number;
  readonly before: readonly string[];
  readonly after: readonly string[];
}

const linesOf = (text: string): string[] => text.split(/\r\n?|\n/);

/**
 * Returns the hunks for some edits. Edits that share a line are in one hunk, except that whole lines inserted before
 * that line get a hunk of their own.
 */
export function editedLines(text: string, changes: readonly Change[]): EditedLines[] {
  const lines = new Lines(text);
  const hunks: { from: number; to: number; changes: Change[] }[] = [];
  let insertsWholeLines = false;
  for (const change of changes.toSorted((a, b) => a.from - b.from)) {
    const from = change.from - lines.positionOf(change.from).column + 1;
    const isOnNewLine: boolean = !hunks.length || from > hunks.at(-1)!.to || insertsWholeLines;
    if (isOnNewLine) hunks.push({ from, to: from, changes: [] });
    const hunk = hunks.at(-1)!;
    insertsWholeLines = isOnNewLine && change.to === from && /[\r\n]$/.test(change.insert);
    if (!insertsWholeLines) hunk.to = lineEnd(text, change.to);
    hunk.changes.push({ ...change, from: change.from - hunk.from, to: change.to - hunk.from });
  }
  return hunks.map(({ from, to, changes }) => {
    const old = text.slice(from, to);
    const [before, after] = [linesOf(old), linesOf(applyChanges(old, changes))];
    let { line } = lines.positionOf(from);
    // Drop the unchanged lines from both ends.
    while (before.length && before.at(-1) === after.at(-1)) for (const side of [before, after]) side.pop();
    for (; before.length && before[0] === after[0]; line++) for (const side of [before, after]) side.shift();
    return { line, before, after };
  });
}
