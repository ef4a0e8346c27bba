// Mistakes in the spelling of tokens, which a list of expected tokens would explain badly.

import { keywordsOf } from "../../core/automaton/lezer/decode.js";
import type { Change } from "../../core/text/change.js";
import { hasLineBreak, isBlank, startsAsWord, startsWithLetter } from "../../core/text/characters.js";
import { lineEnd } from "../../core/text/lines.js";
import { isQuote } from "../../core/text/marks.js";
import { brokenToken, lenientString, openConstruct } from "./strings-and-comments.js";
import type { Site } from "./site.js";

export type Slip = {
  /** Where the string, comment or marker starts, if not at the error. */
  readonly start?: number;
  /** Whether it is a token that would be right if it were whole. Then no message about the state is true of it. */
  readonly fitsIfWhole?: boolean;
  /** Edits that may mend it, the plainest first. */
  readonly cures?: readonly Change[];
  /** Whether it holds only if one of those is the best repair. */
  readonly isGuess?: boolean;
} & (
  | { readonly kind: "unclosed"; readonly within: string; readonly closer?: string }
  /** A character or an escape that cannot stand there. */
  | { readonly kind: "forbidden"; readonly within: string; readonly text: string }
  /** `skip` leaves out the marker, or from the middle of a conflict on, its second half. */
  | { readonly kind: "conflict"; readonly skip: Change; readonly opens: boolean }
  | { readonly kind: "keyword as name" | "stray character" | "indentation" }
);

/** The seven characters that start a line, and a blank or its end. */
const CONFLICT_MARKER = /^([<|=>])\1{6}(?!\S)/;
const MARKER_LENGTH = 7;

/** What Git leaves of a merge that failed. A parser may take the marker, and a little more, for code. */
function conflictMarker({ reading: { text }, found, previous }: Site): Slip | undefined {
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
function keywordAsName({ lexicon, found, expected }: Site): Slip | undefined {
  const isReserved = keywordsOf(lexicon.parser, found.text).some(
    ({ base, contextual }) => !contextual && expected.includes(base),
  );
  if (!isReserved || !startsWithLetter(found.text)) return undefined;
  return { kind: "keyword as name", isGuess: true };
}

/** External tokenizers often know words, quotes and layout that the token tables do not. */
function mayBeExternal({ lexicon, found: { text } }: Site): boolean {
  const isLayout = /^([ \t\n]|\r\n)/.test(text);
  return startsAsWord(text) || isLayout || (isQuote(text[0]) && lexicon.automaton.tokenizers.includes(null));
}

/** As in `a § b`. */
function strayCharacter(site: Site): Slip | undefined {
  return site.found.tokens.length || mayBeExternal(site) ? undefined : { kind: "stray character" };
}

/** The blamed token is the white space that starts a line. */
function wrongIndentation({ reading, found }: Site): Slip | undefined {
  const startsLine = hasLineBreak(reading.text.read(found.from - 1, found.from));
  return startsLine && isBlank(found.text) ? { kind: "indentation" } : undefined;
}

export function slipAt(site: Site): Slip | undefined {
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
