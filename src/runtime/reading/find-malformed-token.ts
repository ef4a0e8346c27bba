// Checks whether an error comes from a malformed token, such as an unclosed string or a stray character. Each kind has
// a small detector, and the first detector that finds something wins.
//
// A detector gets the facts of the error site. There, `found` is the blamed token, at which the parser has failed, and
// `previous` holds the tokens before it, the nearest first.

import { keywordsOf } from "../../core/automaton/lezer/decode.js";
import { skippedTokens } from "../../core/automaton/tables.js";
import {
  hasLineBreak,
  hasNonSpace,
  isBlank,
  startsAsWord,
  startsWithLetter,
} from "../../core/text/characters.js";
import { lineEnd } from "../../core/text/lines.js";
import { isQuote } from "../../core/text/punctuation.js";
import type { Lexicon } from "./lexicon.js";
import { isCommentName } from "./nouns.js";
import { commentAt } from "./rough-scan.js";
import type { SiteFacts } from "./site-facts.js";
import type { MalformedToken } from "./malformed-token.js";
import { acceptedUnclosedString, unclosedRule, unfinishedToken } from "./strings-and-comments.js";

/** Matches `<<<<<<<`, `|||||||`, `=======` or `>>>>>>>`, if white space or the end of the text follows. */
const CONFLICT_MARKER = /^([<|=>])\1{6}(?!\S)/;
const MARKER_LENGTH = 7;

/**
 * Detects a marker that Git has left after a merge conflict. The parser may accept a marker as a row of operators such
 * as `<<`, and fail only inside it or a few tokens later. So we also look at the tokens before the error.
 */
function mergeConflictMarker({ reading: { text }, found, previous }: SiteFacts): MalformedToken | undefined {
  const startsLine = (offset: number): boolean => offset === 0 || text.read(offset - 1, offset) === "\n";
  const startsMarker = (offset: number): boolean =>
    offset >= text.lastEditEnd &&
    startsLine(offset) &&
    CONFLICT_MARKER.test(text.read(offset, offset + MARKER_LENGTH + 1));
  // The list runs backwards through the text, so its last match is the earliest marker.
  const from = [found, ...previous].findLast((token) => startsMarker(token.from))?.from;
  if (from === undefined) return undefined;
  const rest = text.chunk(from);
  const opens = rest[0] === "<";
  const lastSkippedLineStart = opens ? 0 : rest.search(/^>{7}/m);
  // If no `>>>>>>>` follows, a row of `=` is not a part of a merge conflict.
  if (lastSkippedLineStart < 0) return undefined;
  const skip = { from, to: from + lineEnd(rest, lastSkippedLineStart), insert: "" };
  return { kind: "conflict", skip, opens, fitsIfWhole: true, start: from < found.from ? from : undefined };
}

/** Detects a reserved word where a name could stand, as in `let if = 1`. */
function keywordAsName({ lexicon, found, expected }: SiteFacts): MalformedToken | undefined {
  const isReserved = keywordsOf(lexicon.parser, found.text).some(
    ({ base, contextual }) => !contextual && expected.includes(base),
  );
  if (!isReserved || !startsWithLetter(found.text)) return undefined;
  return { kind: "keyword as name", isGuess: true };
}

/**
 * Whether the blamed text could belong to an external token. External tokenizers often read words, quotes and white
 * space that the token tables do not know.
 */
function mayBeExternalToken({ lexicon, found: { text } }: SiteFacts): boolean {
  const isWhiteSpace = /^([ \t\n]|\r\n)/.test(text);
  // The tables have no scanner for an external tokenizer, so the list has null in its place.
  const hasExternalTokenizer = lexicon.automaton.tokenizers.includes(null);
  return startsAsWord(text) || isWhiteSpace || (isQuote(text[0]) && hasExternalTokenizer);
}

/** Detects a character that matches no token, such as the `§` of `a § b`. */
function strayCharacter(site: SiteFacts): MalformedToken | undefined {
  const mayBeToken = site.foundIsToken || mayBeExternalToken(site);
  return mayBeToken ? undefined : { kind: "stray character" };
}

/** Whether the grammar surely has no comments. It skips only white space, and no node is named like a comment. */
function hasNoComments({ automaton, texts }: Lexicon): boolean {
  const skipsOnlySpace = skippedTokens(automaton).every((token) => !hasNonSpace(texts.get(token) ?? "?"));
  return skipsOnlySpace && !automaton.nodeNames.some(isCommentName);
}

/** Detects a comment in a language that has none. */
function unsupportedComment({ reading, lexicon, found: { from } }: SiteFacts): MalformedToken | undefined {
  const comment = commentAt(reading.text, from);
  // The `//` of `http://` starts no comment.
  const before = reading.text.read(from - 1, from);
  const followsWord = startsAsWord(before) || before === ":";
  if (!comment || followsWord || !hasNoComments(lexicon)) return undefined;
  return { kind: "comment", candidateEdits: [{ from, to: comment.to, insert: "" }], isGuess: true };
}

/** Detects that the blamed token is the white space at the start of a line. */
function wrongIndentation({ reading, found }: SiteFacts): MalformedToken | undefined {
  const startsLine = hasLineBreak(reading.text.read(found.from - 1, found.from));
  return startsLine && isBlank(found.text) ? { kind: "indentation" } : undefined;
}

export function findMalformedToken(site: SiteFacts): MalformedToken | undefined {
  return (
    mergeConflictMarker(site) ??
    // A string or comment that is a rule of several tokens, inside which the parser is stuck.
    unclosedRule(site) ??
    // A string, comment or the like that is one token, which the tokenizer cannot finish.
    unfinishedToken(site) ??
    // A string that the grammar accepts without its closing quote, so that the parser fails only after it.
    acceptedUnclosedString(site) ??
    unsupportedComment(site) ??
    wrongIndentation(site) ??
    keywordAsName(site) ??
    strayCharacter(site)
  );
}
