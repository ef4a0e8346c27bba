// Proposes edits of strings: they add, change, remove or escape quotes.
// These edits keep the writer's words, where the edits of single tokens could only delete them.

import { isRoughKeyword, VALUE_KINDS } from "../reading/rough-scan.js";
import type { RoughToken } from "../reading/rough-scan.js";
import { hasLineBreak, hasWordCharacter, startsAsWord } from "../../core/text/characters.js";
import { lineEnd } from "../../core/text/lines.js";
import { isSureQuote, trailsValue } from "../../core/text/punctuation.js";
import { lineStartOf } from "./blanks.js";
import { NO_COST } from "./cost.js";
import type { Cost } from "./cost.js";
import { candidateWithDistance, deferredCandidate } from "./edit.js";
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
const WORDS = { key: /^[^,;:()[\]{}"']+/, value: /^[^,;()[\]{}"']+/ };
/** Each matches a value without spaces, if what follows can end it: in a tag, after a key, or in a list. */
const UNQUOTED = {
  attribute: /^[^\s;()[\]{}"'<>=]+?(?=\s*\/?>| +[\w-]+=)/,
  field: /^[^\s,;()[\]{}"']+(?=\s*([,\]}]|$))/,
  listed: /^[^\s\\,;:()[\]{}"']+(?=\s*([,:\]}]|$))/,
};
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
  return [WORDS.key, WORDS.value].flatMap((pattern, rank) => {
    const words = pattern.exec(line)?.[0].trimEnd();
    if (!words || QUOTED_TEXT.test(line) || words.includes("</")) return [];
    const isStatement = startsLine && (line[words.length] === ";" || /\s\S*=/.test(words));
    if (isStatement) return [];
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
    const whole = line.slice(0, index + 1);
    const inner = line.slice(1, index);
    // Some languages escape a quote by doubling it. In others, that would give two strings.
    const { from } = start.token;
    const doubled = {
      from,
      to: from + whole.length,
      insert: quote + inner.replaceAll(quote, quote + quote) + quote,
    };
    return [
      ...replaceWithString(start, whole, inner, cost, [quote]),
      candidateWithDistance(start.surroundings, cost.plus("doubled quote"), doubled),
    ];
  });
  return [...requoted, ...escaped];
}

/** Changes a quote of the other kind that was meant to close the string: `"a' b="c"` → `"a" b="c"`. */
function wrongClosingQuote({ surroundings, token: { from }, line }: StringStart): LazyCandidate[] {
  const [oldText, quote, content] = /^(["'])([^"']+)(?!\1)["'](?![\p{L}\w])/u.exec(line) ?? [];
  if (!oldText) return [];
  const change = { from, to: from + oldText.length, insert: quote + content + quote };
  return [deferredCandidate(surroundings, NO_COST.plus("other closing quote"), () => change)];
}

/**
 * Closes a string before some punctuation inside it: `["a, "b"]` → `["a", "b"]`. A string without its closing quote
 * seems to end at the opening quote of the next string.
 */
function missingClosingQuote({
  surroundings,
  token: { from, to, text, kind },
}: StringStart): LazyCandidate[] {
  // If the parser fails inside the string, it reads code there, and a new quote would open another string.
  const holdsError = from < surroundings.site.found.from && surroundings.site.found.from < to;
  if (kind !== VALUE_KINDS.string || hasLineBreak(text) || holdsError) return [];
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

/** Removes the quotes around a name: `"color": blue` → `color: blue`. */
function extraQuotes({ surroundings, token: { from, to, text } }: StringStart): LazyCandidate[] {
  const [, , name] = /^(["'])([\p{L}_][\p{L}\w-]*)\1$/u.exec(text) ?? [];
  const isBlamed = from === surroundings.site.found.from;
  const { before, after } = surroundings.neighboursOf(from, to);
  if (
    !name ||
    !isBlamed ||
    (before?.to === from && startsAsWord(before.text)) ||
    (after?.from === to && startsAsWord(after.text))
  )
    return [];
  return [candidateWithDistance(surroundings, NO_COST.plus("extra quotes"), { from, to, insert: name })];
}

/**
 * Quotes a whole value that the parser reads as several tokens: `2.4.1`, `30s` or `max-size`. The value has no spaces, and
 * has punctuation on both sides. After `=`, the end of a tag also ends it.
 */
function unquotedValue(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { found, reading } = surroundings.site;
  const lineStart = lineStartOf(reading.text, found.from);
  const [, mark, head] =
    /([:=,[{]|^) *([^\s:=,;()[\]{}"']*)$/.exec(surroundings.read(lineStart, found.from)) ?? [];
  if (head === undefined) return [];
  const from = found.from - head.length;
  const token = surroundings.roughTokenAt(from);
  const start = token?.from === from && stringStartAt(surroundings, token);
  const pattern = mark === "=" ? UNQUOTED.attribute : mark === ":" ? UNQUOTED.field : UNQUOTED.listed;
  const value = start && pattern.exec(start.line)?.[0];
  if (!value || from + value.length <= found.from || !hasWordCharacter(value) || isPastedMarkup(value))
    return [];
  // Only a key can start a line. Anything else there is a statement.
  if (!mark && start.line[value.length] !== ":") return [];
  if (!head && mark !== "=" && value === token.text) return [];
  return replaceWithString(start, value, value, NO_COST.plus("quoted value"));
}

const STRING_EDITS = [
  wrongQuotes,
  wrongClosingQuote,
  missingClosingQuote,
  unclosedMultiLineString,
  missingOpeningQuote,
  missingQuotes,
  extraQuotes,
];

export function quoteEdits(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { roughTokens, blamedIndex } = surroundings;
  const starts = roughTokens
    .slice(Math.max(0, blamedIndex - MAX_TOKENS_BACK), blamedIndex + 1)
    .map((token) => stringStartAt(surroundings, token));
  const stringEdits = starts.flatMap((start) => STRING_EDITS.flatMap((propose) => propose(start)));
  // The parser may have read far into a string that is never closed.
  const unclosedStart = surroundings.site.malformedToken?.start;
  const unclosed = unclosedStart === undefined ? undefined : surroundings.roughTokenAt(unclosedStart);
  if (unclosed) stringEdits.push(...wrongClosingQuote(stringStartAt(surroundings, unclosed)));
  return [...stringEdits, ...unquotedValue(surroundings)];
}
