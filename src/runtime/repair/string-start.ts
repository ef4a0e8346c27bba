// What the edits of strings share: a place at which the writer may have meant a string to start, and the edit that writes
// a string there.

import { lineEnd } from "../../core/text/lines.js";
import { commentOpenings } from "../reading/rough-scan.js";
import type { RoughToken } from "../reading/rough-scan.js";
import type { Cost } from "./cost.js";
import { candidateWithDistance } from "./edit.js";
import type { LazyCandidate } from "./edit.js";
import type { ErrorSurroundings } from "./surroundings.js";

/** The quotes to try, with the more common one first. */
const QUOTES = ['"', "'"];
/**
 * Matches text between any kind of quotes, even typographic or unequal ones: `'a'`, `“a”` or `"a”`. The text is in
 * group 2 if the quotes are equal ASCII quotes, and otherwise in group 3.
 */
export const QUOTED_TEXT = /^(?:(['"`])(.*?)\1|['"`´„\p{Pi}\p{Pf}](.*?)['"`´\p{Pi}\p{Pf}])/u;
/** How many characters of a line are read. */
export const LONGEST_LINE = 300;

/** Puts a backslash before each `quote` in `text` that is not escaped yet. */
const escapeQuotes = (text: string, quote: string): string =>
  text.replace(/\\.|./g, (char) => (char === quote ? `\\${char}` : char));

/** A rough token at which the writer may have meant a string to start. */
export interface StringStart {
  readonly surroundings: ErrorSurroundings;
  readonly token: RoughToken;
  /** The text from the start of the token to the end of its line. */
  readonly line: string;
}

export function stringStartAt(surroundings: ErrorSurroundings, token: RoughToken): StringStart {
  const ahead = surroundings.read(token.from, token.from + LONGEST_LINE);
  return { surroundings, token, line: ahead.slice(0, lineEnd(ahead, 0)) };
}

/**
 * Proposes to replace `oldText`, which starts at the token, with a string that holds `content`, in each of `quotes`.
 */
export function replaceWithString(
  { surroundings, token: { from } }: StringStart,
  oldText: string,
  content: string,
  cost: Cost,
  quotes: readonly string[] = QUOTES,
): LazyCandidate[] {
  // In some languages a quote starts a comment.
  const comments = commentOpenings(surroundings.site.lexicon);
  return quotes
    .filter((quote) => !comments.some((opening) => opening[0] === quote))
    .flatMap((quote, rank) => {
      const change = {
        from,
        to: from + oldText.length,
        insert: quote + escapeQuotes(content, quote) + quote,
      };
      const reachesError = change.to >= surroundings.site.previousEnd;
      if (!reachesError || change.insert === oldText) return [];
      return candidateWithDistance(surroundings, cost.plus("less likely choice", rank), change);
    });
}
