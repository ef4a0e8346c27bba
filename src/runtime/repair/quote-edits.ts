// Proposes edits of strings: they add, change or escape quotes. These edits keep the writer's words, where the edits of
// single tokens could only delete them.

import { hasLineBreak, startsAsWord } from "../../core/text/characters.js";
import { lineEnd } from "../../core/text/lines.js";
import { isSureQuote, trailsValue } from "../../core/text/punctuation.js";
import { isRoughKeyword, VALUE_KINDS } from "../reading/rough-scan.js";
import { extraQuotes, missingQuotes, unquotedValue } from "./bare-values.js";
import { NO_COST } from "./cost.js";
import { candidateWithDistance, deferredCandidate } from "./edit.js";
import type { LazyCandidate } from "./edit.js";
import { LONGEST_LINE, QUOTED_TEXT, replaceWithString, stringStartAt } from "./string-start.js";
import type { StringStart } from "./string-start.js";
import type { ErrorSurroundings } from "./surroundings.js";

/** Matches text without quotes, and then one quote. */
const TEXT_BEFORE_QUOTE = /^((?:\\.|[^"'`\\])+)(["'`])/;
/** How many rough tokens before the error a string may start. */
const MAX_TOKENS_BACK = 3;

/** Adds the opening quote of a string that has only a closing quote: `f(a b")` → `f("a b")`. */
function missingOpeningQuote(start: StringStart): LazyCandidate[] {
  const [oldText, content, quote] = TEXT_BEFORE_QUOTE.exec(start.line) ?? [];
  const startsStatement = isRoughKeyword(start.token) && start.token.indentation !== undefined;
  return oldText && !startsStatement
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
 * Closes a string before some punctuation or an attribute inside it: `["a, "b"]` → `["a", "b"]`. A string without its closing quote
 * seems to end at the opening quote of the next string.
 */
function missingClosingQuote({
  surroundings,
  token: { from, to, text, kind },
}: StringStart): LazyCandidate[] {
  // If the parser fails inside the string, it reads code there, and a new quote would open another string.
  const holdsError = from < surroundings.site.found.from && surroundings.site.found.from < to;
  if (kind !== VALUE_KINDS.string || hasLineBreak(text) || holdsError) return [];
  const possibleEnds = [...text.slice(0, LONGEST_LINE).matchAll(/ *[,;:)\]}+]|(?<!["']) (?=[\w:-]+=.$)/g)];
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
