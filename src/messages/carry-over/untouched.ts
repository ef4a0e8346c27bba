// A new kind of statement changes what can come at the start of each, yet must leave the other entries as they are.
// So an entry of which nothing else changes keeps its old line on what can come, and that line is its mark.

import { mapEntries } from "../file/blocks.js";
import { entriesOf, isWritten } from "../file/file.js";
import type { Entry, Line, MessagesFile } from "../file/file.js";
import { NEXT } from "../file/next.js";
import { isReviewLine, reviewOf } from "../file/review.js";
import type { Carrying } from "./carry.js";
import { commentText } from "./recorded-state.js";

const isNextLine = (line: Line): boolean =>
  line.kind === "generated" && commentText(line).startsWith(`${NEXT}:`);

const restOf = ({ lines }: Entry): string =>
  lines.flatMap((line) => (isNextLine(line) || isReviewLine(line) ? [] : line.text)).join("\n");

/**
 * Puts back each entry of the `old` file in which only the `## Can come` line has changed, unless the author has accepted it.
 * After a rename nothing is put back, because the old line would have names that no longer exist.
 */
export function keepUntouched(updated: MessagesFile, old: MessagesFile, carrying: Carrying): MessagesFile {
  if (carrying.renamed.size) return updated;
  const waiting = new Set(
    carrying.entries.flatMap(({ before, isReviewInRecord }) => (isReviewInRecord ? before : [])),
  );
  const kept = entriesOf(old).filter(
    (entry) => entry.lines.some(isNextLine) && (waiting.has(entry) || !isWritten(entry)),
  );
  const byRest = new Map(kept.map((entry) => [restOf(entry), entry]));
  const isAccepted = (entry: Entry): boolean => isWritten(entry) && !reviewOf(entry);
  return mapEntries(updated, (entry) => [(!isAccepted(entry) && byRest.get(restOf(entry))) || entry]);
}
