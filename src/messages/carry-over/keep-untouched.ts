// Keeps an update from rewriting many entries after a small change of the grammar. For example, a new kind of statement
// changes the `## Can come` comment of every state in which a statement can start. If nothing else in such an entry
// would change, the entry is put back as it was. It needs no `## REVIEW` comment, because the next carry-over finds the
// same reason for a review from the old `## Can come` comment.

import { mapEntries } from "../file/blocks.js";
import { entriesOf, isWritten } from "../file/file.js";
import type { Entry, Line, MessagesFile } from "../file/file.js";
import { CAN_COME } from "../file/can-come.js";
import { isReviewLine, reviewOf } from "../file/review.js";
import type { CarryOver } from "./carry.js";
import { commentText } from "./recorded-state.js";

const isCanComeLine = (line: Line): boolean =>
  line.kind === "generated" && commentText(line).startsWith(`${CAN_COME}:`);

/** Returns the text of an entry without its `## Can come` and review comments. */
const comparableText = ({ lines }: Entry): string =>
  lines.flatMap((line) => (isCanComeLine(line) || isReviewLine(line) ? [] : line.text)).join("\n");

/**
 * Puts back each entry of the `old` file in which only the `## Can come` comment has changed, unless the author has
 * accepted its review. After a rename nothing is put back, because the old comment would have names that no longer
 * exist.
 */
export function keepUntouched(updated: MessagesFile, old: MessagesFile, carryOver: CarryOver): MessagesFile {
  if (carryOver.renamed.size) return updated;
  const reviewedByOwnComments = new Set(
    carryOver.entries
      .filter(({ isReviewInOwnComments }) => isReviewInOwnComments)
      .map(({ before }) => before),
  );
  const restorable = entriesOf(old).filter(
    (entry) => entry.lines.some(isCanComeLine) && (reviewedByOwnComments.has(entry) || !isWritten(entry)),
  );
  const restorableByText = new Map(restorable.map((entry) => [comparableText(entry), entry]));
  return mapEntries(updated, (entry) => {
    const isAccepted = isWritten(entry) && !reviewOf(entry);
    return [isAccepted ? entry : (restorableByText.get(comparableText(entry)) ?? entry)];
  });
}
