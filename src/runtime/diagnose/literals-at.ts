// Finds the literals that can come at an offset, for completion in an editor and in the REPL. Here a *literal* is a
// token with a fixed text: a keyword or punctuation, and not a number or a string. We parse up to the offset, repair
// any errors on the way, and then ask what the parser expects there.
//
// A function that returns `Work` is a generator, so that an editor can pause it.

import { skipsAt } from "../../core/automaton/interpreter.js";
import { DEFAULT_MAX_ERRORS } from "./diagnostic.js";
import type { Lexicon } from "../reading/lexicon.js";
import type { Memo } from "../reading/memo.js";
import { Reading } from "../reading/reading.js";
import { Site } from "../reading/site.js";
import type { Work } from "../reading/work.js";
import { ErrorCursor } from "../repair/error-cursor.js";
import { startsAsWord } from "../../core/text/characters.js";

/**
 * Repairs the errors before `offset`, of which the first is at `firstError`. Returns false if there are too many
 * errors, or if `offset` lies inside an unclosed string or comment, or inside a bad token (one at which the parser has
 * failed).
 */
function* repairErrorsBefore(
  reading: Reading,
  lexicon: Lexicon,
  firstError: number,
  offset: number,
): Work<boolean> {
  const { text } = reading;
  const errors = new ErrorCursor(reading, lexicon, firstError, offset);
  let count = 0;
  for (let site; (site = yield* errors.next());) {
    const malformed = site.malformedToken;
    const isInUnclosedToken =
      malformed?.kind === "unclosed" &&
      malformed.candidateEdits?.some(({ from }) => text.toBase(from) >= offset);
    const isInBadToken = text.toBase(site.found.to, true) > offset;
    if (isInUnclosedToken || isInBadToken || ++count > DEFAULT_MAX_ERRORS) return false;
  }
  return true;
}

/**
 * Whether the site lies in ordinary code, and not inside a string or a comment. The sign of ordinary code is that the
 * parser skips white space there. A grammar that skips nothing gives no such sign, so all of its text counts as code.
 */
function isInCode(site: Site): boolean {
  const { automaton } = site.lexicon;
  const { rows } = automaton;
  if (skipsAt(automaton, site.stacks[0])) return true;
  const grammarSkipsNothing = !rows.some(({ skips }) => skips.size);
  if (grammarSkipsNothing) return true;
  // A rule that skips nothing may still be code, if it expects a token that is skipped elsewhere. For example, PHP's
  // top rule lists the white space and comments after `<?php` as ordinary tokens.
  return rows.some(({ skips }) => site.expected.some((token) => skips.has(token)));
}

/**
 * Returns the texts of the keywords and punctuation that can start at `offset`, once the errors before it are repaired.
 * There are none inside a string, a comment or any other token.
 */
export function* literalsAt(lexicon: Lexicon, text: string, offset: number, memo?: Memo): Work<string[]> {
  // If no word starts at the offset, we insert the dummy word `x`. Without it, an offset at the end of `// a` would
  // seem to lie between tokens. With it, the comment continues past the offset, and `isBetweenTokens` below is false.
  const padded = startsAsWord(text.charAt(offset)) ? text : `${text.slice(0, offset)}x ${text.slice(offset)}`;
  const reading = new Reading(lexicon.parser, padded, memo);
  const parse = yield* reading.advance(offset);
  if (parse.status === "stuck" && !(yield* repairErrorsBefore(reading, lexicon, parse.pos, offset)))
    return [];

  const repairedOffset = offset + reading.text.length - padded.length;
  if (reading.text.lastEditEnd > repairedOffset || reading.tooDeepAt !== undefined) return [];
  // A site usually describes an error. Here it only gives the parser's stacks and the expected tokens at the offset.
  const site = new Site(reading, lexicon, repairedOffset);
  const isBetweenTokens = reading.snapshotAt(repairedOffset).pos === repairedOffset;
  if (!isInCode(site) || !isBetweenTokens) return [];
  const { expected, texts } = site;
  return [...new Set(expected.flatMap((token) => (lexicon.isLiteral(token) && texts.get(token)) || []))];
}

/** Whether `text` is a word such as `if`. Punctuation or a single letter is not worth completing. */
const isKeyword = (text: string): boolean => /^[^\W\d]\w+$/.test(text);

/** Returns the keywords that can start at `offset`. To turn the engine off, pass the lexicon of a `plainParser`. */
export function* keywordsAt(lexicon: Lexicon, text: string, offset: number, memo?: Memo): Work<string[]> {
  return (yield* literalsAt(lexicon, text, offset, memo)).filter(isKeyword);
}
