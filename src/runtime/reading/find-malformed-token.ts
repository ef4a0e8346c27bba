// Mistakes in the spelling of tokens, which a list of expected tokens would explain badly.

import { keywordsOf } from "../../core/automaton/lezer/decode.js";
import { hasLineBreak, isBlank, startsAsWord, startsWithLetter } from "../../core/text/characters.js";
import { lineEnd } from "../../core/text/lines.js";
import { isQuote } from "../../core/text/marks.js";
import { brokenToken, lenientString, openConstruct } from "./strings-and-comments.js";
import type { Slip } from "./slips.js";
import type { SiteFacts } from "./site-facts.js";

/** The seven characters that start a line, and a blank or its end. */
const CONFLICT_MARKER = /^([<|=>])\1{6}(?!\S)/;
const MARKER_LENGTH = 7;

/** What Git leaves of a merge that failed. A parser may take the marker, and a little more, for code. */
function conflictMarker({ reading: { text }, found, previous }: SiteFacts): Slip | undefined {
  const startsMarker = (at: number): boolean =>
    at >= text.settled &&
    (!at || text.read(at - 1, at) === "\n") &&
    CONFLICT_MARKER.test(text.read(at, at + MARKER_LENGTH + 1));
  const from = [found, ...previous].findLast((token) => startsMarker(token.from))?.from;
  if (from === undefined) return undefined;
  const rest = text.chunk(from);
  const opens = rest[0] === "<";
  const lastLine = opens ? 0 : rest.search(/^>{7}/m);
  // Without its end, a row of `=` is only a row of `=`.
  if (lastLine < 0) return undefined;
  const skip = { from, to: from + lineEnd(rest, lastLine), insert: "" };
  return { kind: "conflict", skip, opens, fitsIfWhole: true, start: from < found.from ? from : undefined };
}

/** As in `let if = 1`. */
function keywordAsName({ lexicon, found, expected }: SiteFacts): Slip | undefined {
  const isReserved = keywordsOf(lexicon.parser, found.text).some(
    ({ base, contextual }) => !contextual && expected.includes(base),
  );
  if (!isReserved || !startsWithLetter(found.text)) return undefined;
  return { kind: "keyword as name", isGuess: true };
}

/** External tokenizers often know words, quotes and layout that the token tables do not. */
function mayBeExternal({ lexicon, found: { text } }: SiteFacts): boolean {
  const isLayout = /^([ \t\n]|\r\n)/.test(text);
  return startsAsWord(text) || isLayout || (isQuote(text[0]) && lexicon.automaton.tokenizers.includes(null));
}

/** As in `a § b`. */
function strayCharacter(site: SiteFacts): Slip | undefined {
  return site.found.tokens.length || mayBeExternal(site) ? undefined : { kind: "stray character" };
}

/** The blamed token is the white space that starts a line. */
function wrongIndentation({ reading, found }: SiteFacts): Slip | undefined {
  const startsLine = hasLineBreak(reading.text.read(found.from - 1, found.from));
  return startsLine && isBlank(found.text) ? { kind: "indentation" } : undefined;
}

export function slipAt(site: SiteFacts): Slip | undefined {
  return (
    conflictMarker(site) ??
    openConstruct(site) ??
    brokenToken(site) ??
    lenientString(site) ??
    wrongIndentation(site) ??
    keywordAsName(site) ??
    strayCharacter(site)
  );
}
