// Proposes edits of strings and comments: they add, change or escape quotes, or rewrite a comment in this language's
// syntax. These edits keep the writer's words, where the edits of single tokens could only delete them.

import { commentClosing, commentOpenings, isRoughKeyword, VALUE_KINDS } from "../reading/rough-scan.js";
import type { RoughToken } from "../reading/rough-scan.js";
import { hasLineBreak, startsAsWord } from "../../core/text/characters.js";
import { lineEnd } from "../../core/text/lines.js";
import { isSureQuote, trailsValue } from "../../core/text/punctuation.js";
import { NO_COST } from "./cost.js";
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
const QUOTED_TEXT = /^(?:(['"`])(.*?)\1|['"`´„\p{Pi}\p{Pf}](.*?)['"`´\p{Pi}\p{Pf}])/u;
/** Matches text without quotes, and then one quote. */
const TEXT_BEFORE_QUOTE = /^((?:\\.|[^"'`\\])+)(["'`])/;
/** Each matches words up to a separator, bracket or quote. A key also ends at a colon, but a value may contain one. */
const UNQUOTED = { key: /^[^,;:()[\]{}"']+/, value: /^[^,;()[\]{}"']+/ };
/** Matches a line comment in one of the common syntaxes, and captures its words. */
const ANY_LINE_COMMENT = /^(?:#|\/\/|--) +(.*\S)/;
/** How many rough tokens before the error a string may start. */
const MAX_TOKENS_BACK = 3;
/** How many characters of a line are read. */
const LONGEST_LINE = 300;

/** Whether `text` is more likely code than the content of a string, as `a + b`, `a=1` and `*` are. */
const looksLikeCode = (text: string): boolean => /\s[-+*/<>&|]|=|^\W+$/.test(text);

/**
 * Whether `text` starts with markup that was probably pasted along with the code, such as `>>> a`, `<file>` or `**a**`.
 */
const isPastedMarkup = (text: string): boolean => /^([<>\p{C}]|\*\*|\/\/)/u.test(text);

/** Puts a backslash before each `quote` in `text` that is not escaped yet. */
const escapeQuotes = (text: string, quote: string): string =>
  text.replace(/\\.|./g, (char) => (char === quote ? `\\${char}` : char));

/** A rough token at which the writer may have meant a string to start. */
interface StringStart {
  readonly surroundings: ErrorSurroundings;
  readonly token: RoughToken;
  /** The text from the start of the token to the end of its line. */
  readonly line: string;
}

function stringStartAt(surroundings: ErrorSurroundings, token: RoughToken): StringStart {
  const ahead = surroundings.read(token.from, token.from + LONGEST_LINE);
  return { surroundings, token, line: ahead.slice(0, lineEnd(ahead, 0)) };
}

/**
 * Proposes to replace `oldText`, which starts at the token, with a string that holds `content`, in each of `quotes`.
 */
function replaceWithString(
  { surroundings, token: { from } }: StringStart,
  oldText: string,
  content: string,
  cost: Cost,
  quotes: readonly string[] = QUOTES,
): LazyCandidate[] {
  return quotes.flatMap((quote, rank) => {
    const change = { from, to: from + oldText.length, insert: quote + escapeQuotes(content, quote) + quote };
    const reachesError = change.to >= surroundings.site.previousEnd;
    if (!reachesError || change.insert === oldText) return [];
    return candidateWithDistance(surroundings, cost.plus("less likely choice", rank), change);
  });
}

/** Puts quotes around words that have none: `{a: 1}` → `{"a": 1}`. */
function missingQuotes(start: StringStart): LazyCandidate[] {
  const { surroundings, token, line } = start;
  const { found, offers } = surroundings.site;
  const isBeforeError = token.from < found.from;
  const { startsLine, before, opener } = surroundings.neighboursOf(token.from, token.to);
  // A statement is not meant as a string, and neither is a number that the parser accepted.
  const startsStatement = startsLine && (!opener || /^[;}]$/.test(before!.text));
  const isAcceptedNumber = isBeforeError && token.kind === VALUE_KINDS.number;
  if (startsStatement || isAcceptedNumber || isPastedMarkup(line)) return [];

  const expectsOnlyString = offers.length === 1 && offers[0].text === "string";
  return [UNQUOTED.key, UNQUOTED.value].flatMap((pattern, rank) => {
    const words = pattern.exec(line)?.[0].trimEnd();
    if (!words || QUOTED_TEXT.test(line) || words.includes("</")) return [];
    const cost = NO_COST.plus("quoted words")
      .plus("quoted code", looksLikeCode(words) || isRoughKeyword(token))
      .plus("less likely choice", rank)
      .plus("quoted before the error", isBeforeError && !expectsOnlyString)
      .plus("quoted stray character", !isBeforeError && !found.tokens.length);
    return replaceWithString(start, words, words, cost);
  });
}

/** Adds the opening quote of a string that has only a closing quote: `f(a b")` → `f("a b")`. */
function missingOpeningQuote(start: StringStart): LazyCandidate[] {
  const [oldText, content, quote] = TEXT_BEFORE_QUOTE.exec(start.line) ?? [];
  return oldText
    ? replaceWithString(start, oldText, content, NO_COST.plus("missing opening quote"), [quote])
    : [];
}

/**
 * Changes the kind of quotes (`'a'` → `"a"`), or escapes a quote that ended the string early (`'it's'` → `'it\'s'`).
 */
function wrongQuotes(start: StringStart): LazyCandidate[] {
  const { line } = start;
  const match = QUOTED_TEXT.exec(line);
  if (!match) return [];
  const oldText = match[0];
  const content = match[2] ?? match[3];
  const requoted = replaceWithString(start, oldText, content, NO_COST.plus("other quotes"));

  // The string may really end at any later quote of the same kind that is not escaped.
  const quote = line[0];
  const laterQuotes = [...line.matchAll(/\\.|./g)].filter(
    ({ 0: char, index }) => char === quote && isSureQuote(char) && index >= oldText.length,
  );
  const rest = line.slice(oldText.length);
  const escapeCost = NO_COST.plus("escaped quote")
    .plus("escaped quote before non-word", !startsAsWord(rest))
    .plus("escaped quote before space or delimiter", rest[0] === " " || trailsValue(rest[0]));
  const escaped = laterQuotes.flatMap(({ index }, rank) => {
    const cost = escapeCost.plus("less likely choice", rank);
    return replaceWithString(start, line.slice(0, index + 1), line.slice(1, index), cost, [quote]);
  });
  return [...requoted, ...escaped];
}

/**
 * Closes a string before some punctuation inside it: `["a, "b"]` → `["a", "b"]`. A string without its closing quote
 * seems to end at the opening quote of the next string.
 */
function missingClosingQuote({ surroundings, token: { from, text, kind } }: StringStart): LazyCandidate[] {
  if (kind !== VALUE_KINDS.string || hasLineBreak(text)) return [];
  const possibleEnds = [...text.slice(0, LONGEST_LINE).matchAll(/ *[,;:)\]}+]/g)];
  return possibleEnds.map(({ index }, rank) => {
    const cost = NO_COST.plus("missing closing quote").plus("less likely choice", Math.log2(1 + rank));
    return candidateWithDistance(surroundings, cost, {
      from: from + index,
      to: from + index,
      insert: text[0],
    });
  });
}

/**
 * Handles a multi-line string that seems to end at the opening quotes of the next such string. Either its closing
 * quotes are missing, or its opening quotes are extra.
 */
function unclosedMultiLineString({ surroundings, token: { from, text } }: StringStart): LazyCandidate[] {
  const [quotes] = /^("""|'''|`)(?=.*\r?\n)/.exec(text) ?? [];
  if (!quotes) return [];
  // The string may be meant to end with its first line, or before its first empty line.
  const possibleEnds = [lineEnd(text, 0), text.search(/\r?\n\s*\n/)].filter((end) => end > quotes.length);
  const closings = possibleEnds.map((end) => {
    // The writer may have typed some of the closing quotes, as in `"""a""`. Only the others are inserted.
    const lastCharacters = text.slice(quotes.length, end).slice(-quotes.length - 1);
    const repeatedAtEnd = /(.)\1*$/.exec(lastCharacters)?.[0] ?? "";
    const typedQuotes = repeatedAtEnd[0] === quotes[0] ? repeatedAtEnd : "";
    return { from: from + end, to: from + end, insert: quotes.replace(typedQuotes, "") };
  });
  const deletion = { from, to: from + quotes.length, insert: "" };
  return [...closings, deletion].map((change, rank) => {
    const cost = NO_COST.plus("unclosed multi-line string").plus("less likely choice", rank);
    return candidateWithDistance(surroundings, cost, change);
  });
}

/** Rewrites a comment from another language in each comment syntax of this language: `# a` → `// a`. */
function foreignComment(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { lexicon, found } = surroundings.site;
  const { from } = found;
  const [oldText, words] = ANY_LINE_COMMENT.exec(surroundings.read(from, from + LONGEST_LINE)) ?? [];
  if (!oldText) return [];
  return commentOpenings(lexicon).map((opening) => {
    const closing = commentClosing(opening);
    const isBlockComment = closing !== "";
    const cost = NO_COST.plus("other comment syntax").plus("less likely choice", isBlockComment);
    const insert = `${opening} ${words} ${closing}`.trimEnd();
    return candidateWithDistance(surroundings, cost, { from, to: from + oldText.length, insert });
  });
}

const STRING_EDITS = [
  wrongQuotes,
  missingClosingQuote,
  unclosedMultiLineString,
  missingOpeningQuote,
  missingQuotes,
];

export function quoteEdits(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { roughTokens, blamedIndex } = surroundings;
  const starts = roughTokens
    .slice(Math.max(0, blamedIndex - MAX_TOKENS_BACK), blamedIndex + 1)
    .map((token) => stringStartAt(surroundings, token));
  const stringEdits = starts.flatMap((start) => STRING_EDITS.flatMap((propose) => propose(start)));
  return [...stringEdits, ...foreignComment(surroundings)];
}
