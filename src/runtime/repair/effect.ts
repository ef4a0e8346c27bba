// Describes what an edit does from the writer's point of view: "insert this", "delete that". The description is data.
// `wording/labels.ts` turns it into a sentence. The "blamed" token is the token at which the parser failed.

import { describeText } from "../reading/description.js";
import type { Description } from "../reading/description.js";
import { hasLineBreak, hasNonSpace } from "../../core/text/characters.js";
import type { CandidateEdit } from "./edit.js";
import type { ErrorSurroundings } from "./surroundings.js";

export type RepairEffect = {
  /** If the edit makes up a value, this is the kind of value, such as "name". */
  readonly placeholder?: string;
} &
  // `before` is what follows the inserted text. It is given only if the insertion is not next to the blamed token.
  (
    | { readonly kind: "insert"; readonly inserted: Description; readonly before?: Description }
    // The closer of a block is inserted on a line of its own.
    | { readonly kind: "insert-line"; readonly inserted: Description }
    // `earlier` says whether the removed text stands before the blamed token.
    | { readonly kind: "delete"; readonly removed: Description; readonly earlier: boolean }
    | {
        readonly kind: "replace";
        readonly removed: Description;
        readonly earlier: boolean;
        /** Whether the removed text is just the blamed token, so that a message need not name it again. */
        readonly isBlamed: boolean;
        readonly inserted: Description;
      }
    // The same text is inserted on both sides of `around`.
    | { readonly kind: "surround"; readonly inserted: Description; readonly around: Description }
    // "indent" inserts only blanks, and "reindent" replaces the indentation of a line.
    | { readonly kind: "indent" | "reindent" | "delete-space" }
  );

/** A long text is shortened to this many characters at each end. */
const EXCERPT_LENGTH = 12;

/** Describes a text without the white space around it, unless it is all white space. */
const describeBriefly = (text: string): Description =>
  describeText(hasNonSpace(text) ? text.trim() : text, EXCERPT_LENGTH);

/** Describes the word or character that follows `offset`, or the line break if no code follows on the line. */
function describeWhatFollows(surroundings: ErrorSurroundings, offset: number): Description {
  const [next] = /^[ \t]*(\w+|\S)/u.exec(surroundings.read(offset, offset + 2 * EXCERPT_LENGTH)) ?? [];
  const endsLine = !next || surroundings.neighboursOf(offset, offset).endsLine;
  return describeBriefly(
    endsLine ? "\n" : surroundings.site.reading.textToQuote(offset, offset + next.length),
  );
}

export function effectOf(
  surroundings: ErrorSurroundings,
  { change, placeholder, cost, opener }: CandidateEdit,
): RepairEffect {
  if (cost.has("changed indentation")) return { kind: "reindent" };
  const { found, previousEnd, reading } = surroundings.site;
  const { from, to, insert } = change;
  const oldText = reading.textToQuote(from, to);
  const removed = describeBriefly(oldText);
  const inserted = describeBriefly(insert);
  if (cost.has("two missing separators"))
    return { kind: "surround", inserted: describeBriefly(insert[0]), around: removed };

  if (oldText && removed.kind !== "blank") {
    const earlier = to <= found.from;
    // A space that is left in place of a token is no replacement, unless it replaces a look-alike of a space.
    const onlyDeletes = !insert || (inserted.kind === "blank" && !cost.has("look-alike character"));
    return onlyDeletes
      ? { kind: "delete", removed, earlier }
      : {
          kind: "replace",
          removed,
          earlier,
          isBlamed: oldText.trim() === reading.textToQuote(found.from, found.to).trim(),
          inserted,
          placeholder,
        };
  }

  if (oldText && !insert) return { kind: "delete-space" };
  if (opener && hasLineBreak(insert[0])) return { kind: "insert-line", inserted, placeholder };
  if (inserted.kind === "blank") return { kind: "indent" };
  const textUpToError = surroundings.read(Math.min(to, previousEnd), previousEnd);
  const textFromError = surroundings.read(found.from, to);
  const isAwayFromError = hasNonSpace(textUpToError + textFromError);
  const before = isAwayFromError ? describeWhatFollows(surroundings, to) : undefined;
  return { kind: "insert", inserted, before, placeholder };
}
