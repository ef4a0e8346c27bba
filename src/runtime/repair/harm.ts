// Finds the harm that an edit would do to the writer's text. In a language with free text nearly any mistake can be made
// to parse, because without its `<` a tag is only text. So it is not enough that the parser accepts an edit.

import type { Change } from "../../core/text/change.js";
import { hasLineBreak, hasNonSpace } from "../../core/text/characters.js";
import { contains, isQuote } from "../../core/text/punctuation.js";
import type { Site } from "../reading/site.js";

/** An edit may remove this many characters more than it inserts. That is enough for any one name or short string. */
const MAX_LOST_CHARACTERS = 40;
/** How many characters of a token that runs on past the error are read to count its lines. */
const LONGEST_COUNTED = 2000;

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

/**
 * Counts the tokens that a change destroys without touching them, because they become a part of a longer token. Each
 * would have been a node, or a part of one. The tokens after the error are not known, so a token that now runs on past the
 * error counts once for each line that it takes in. Edits of quotes are not counted, since they are meant to move text
 * into a string.
 */
export function destroyedTokens(site: Site, change: Change): number {
  const { reading, previous, found } = site;
  const { from, to, insert } = change;
  const changedText = reading.text.read(from, to) + insert;
  const mayDestroy = from < site.previousEnd || hasNonSpace(reading.text.read(from, to));
  if (!mayDestroy || !hasNonSpace(changedText) || contains(changedText, isQuote)) return 0;

  const growth = insert.length - (to - from);
  const errorOffset = Math.max(to, found.from) + growth;
  const { parse, text } = reading.attempt(change);
  const seen = parse.watch();
  parse.run(Infinity, errorOffset + 1);
  const newTokens = seen.filter(({ use }) => use !== "refused");
  const untouched = previous.filter((token) => token.to <= from || token.from >= to);
  const swallowed = untouched.filter((token) => {
    const shift = token.from >= to ? growth : 0;
    const start = token.from + shift;
    const end = token.to + shift;
    const around = newTokens.filter((each) => each.from <= start && each.to >= end);
    const isSwallowed = around.length > 0 && !around.some((each) => each.from === start && each.to === end);
    return isSwallowed && hasNonSpace(reading.text.read(token.from, token.to));
  });
  const runsOnTo =
    newTokens.find((token) => token.from < errorOffset && token.to > errorOffset)?.to ?? errorOffset;
  const laterLines =
    text.read(errorOffset, Math.min(runsOnTo, errorOffset + LONGEST_COUNTED)).match(/\n\s*\S/g) ?? [];
  return swallowed.length + laterLines.length;
}
