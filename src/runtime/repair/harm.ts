// Finds the harm that an edit would do to the writer's text. In a language with free text nearly any mistake can be made
// to parse, because without its `<` a tag is only text. So it is not enough that the parser accepts an edit.

import type { Change } from "../../core/text/change.js";
import { hasLineBreak } from "../../core/text/characters.js";
import { isQuote } from "../../core/text/punctuation.js";
import type { SeenToken } from "../engine/live-parse.js";
import { isOperator } from "../reading/nouns.js";
import type { Site } from "../reading/site.js";
import type { CandidateEdit } from "./edit.js";

/** An edit may remove this many characters more than it inserts. That is enough for any one name or short string. */
const MAX_LOST_CHARACTERS = 40;
/** How many characters of a token that runs on past the error are read to count its lines. */
const LONGEST_COUNTED = 2000;
/** Such a token may start this many characters after the error, as the content of `<?` does. */
const LOOKAHEAD = 3;

/** Whether a change starts or ends between two letters. The parser may read `printer` as two tokens, but no reader does. */
export function cutsWord({ reading: { text } }: Site, { from, to }: Change): boolean {
  // The `n` of an escape such as `\n` is not a part of the word after it.
  return [from, to].some(
    (offset) => /(?<!\\)\p{L}{2}$/u.test(text.read(offset - 2, offset + 1)) && offset < text.length,
  );
}

/** Whether a change loses a long piece of the text, or text from several lines. */
export function losesMuchText({ reading: { text } }: Site, { from, to, insert }: Change): boolean {
  const removed = text.read(from, to).trim();
  const lost = removed.replace(/\s/g, "").length - insert.replace(/\s/g, "").length;
  return lost > MAX_LOST_CHARACTERS || (hasLineBreak(removed) && lost > removed.length / 2);
}

/** Whether a change makes one word of two, by deleting the space between them. */
export function joinsWords({ reading: { text } }: Site, { from, to, insert }: Change): boolean {
  return !insert && /^\w\s+\w$/.test(text.read(from - 1, to + 1));
}

/** Matches the features of the edits that are meant to move text into a string, or out of one. */
const STRING_FEATURE = /quote|string|malformed token fix/;
/** Matches the start of a line that is more likely code than prose, as a line with a tag is. */
const LINE_OF_CODE = /\n\s*[^\s\p{L}\p{N}]/gu;

/**
 * Counts the tokens that an edit destroys without touching them, because they become a part of a longer token. Each would
 * have been a node, or a part of one. The tokens after the error are not known. So if a token now runs on from the edit or
 * the error, each line of code that it takes in counts as one.
 */
export function destroyedTokens(site: Site, { change, cost }: CandidateEdit): number {
  if (cost.some((feature) => STRING_FEATURE.test(feature))) return 0;
  const { reading, previous, found } = site;
  const { from, to, insert } = change;
  const growth = insert.length - (to - from);
  const errorOffset = Math.max(to, found.from) + growth;
  const { parse, text } = reading.attempt(change);
  const seen = parse.watch();
  parse.run(Infinity, errorOffset + LOOKAHEAD);
  const newTokens = seen.filter(({ use }) => use !== "refused");

  // The words after the missing end of a tag were meant as text.
  const mayBecomeText = cost.has("missing closer") ? /^[\p{L}\w\s]*$/u : /^\s*$/;
  const swallowed = previous.filter((token) => {
    const isTouched = token.to > from && token.from < to;
    if (isTouched || mayBecomeText.test(reading.text.read(token.from, token.to))) return false;
    const shift = token.from >= to ? growth : 0;
    const around = newTokens.filter((each) => each.from <= token.from + shift && each.to >= token.to + shift);
    // A longer operator, such as the `-=` that takes in a `-`, is no free text.
    const isLongerText = (each: SeenToken): boolean =>
      each.to - each.from > token.to - token.from && !isOperator(text.read(each.from, each.to));
    return around.length > 0 && around.every(isLongerText);
  });
  // A string that the writer has opened may well span lines.
  const runOn = newTokens.find(
    (token) => token.to > errorOffset + LOOKAHEAD && !isQuote(text.read(token.from, token.from + 1)),
  );
  const takenIn = runOn ? text.read(errorOffset, Math.min(runOn.to, errorOffset + LONGEST_COUNTED)) : "";
  return swallowed.length + (takenIn.match(LINE_OF_CODE)?.length ?? 0);
}
