// Detects a string or comment that is never closed, or that holds a character which it may not hold, and proposes
// edits that might fix it. A grammar can define a string in three ways, and each way has its own detector:
//
// - As one token, which the tokenizer fails to finish: `unfinishedToken`.
// - As a rule made of several tokens, inside which the parser gets stuck: `unclosedRule`.
// - So that the closing quote is optional, and the parser gets stuck only afterwards: `acceptedUnclosedString`.

import { applyDefaultReductions, skipsAt } from "../../core/automaton/interpreter.js";
import { finishScan } from "../../core/automaton/scanner.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Token } from "../../core/automaton/tables.js";
import type { Change } from "../../core/text/change.js";
import { hasLineBreak, isAtLineEnd, startsAsWord } from "../../core/text/characters.js";
import { lineEnd } from "../../core/text/lines.js";
import { isSureQuote, trailsValue } from "../../core/text/punctuation.js";
import { openBrackets } from "./brackets.js";
import { scanWithCodeGroups } from "./lexeme.js";
import { nounForText } from "./nouns.js";
import { commentClosing } from "./rough-scan.js";
import type { SiteFacts } from "./site-facts.js";
import type { MalformedToken } from "./malformed-token.js";

/** The parser may have read the start of an unfinished token as this many other tokens, such as `/` and `*`. */
const MAX_MISREAD_TOKENS = 2;
/** This many characters are enough to recognise the start of a string, even with a prefix as in `u8R"`. */
const STRING_OPENING_LENGTH = 5;
/** At most this many characters at the end of a line may belong after an unclosed string, as `);` does in `f("a);`. */
const MAX_TRAILING = 8;
/** The length of the longest escape, such as `\U0001F600`. */
const MAX_ESCAPE_LENGTH = 10;
/** We look this many characters ahead for the end of a string whose escapes need a fix. */
const MAX_STRING_LENGTH = 1000;
/** We look this many tokens back for an opening quote, since a string's quote, text and escapes can each be a token. */
const MAX_STRING_TOKENS = 8;

const insertion = (at: number, insert: string): Change => ({ from: at, to: at, insert });

/** Whether the parser skips white space at `offset`. It does so in ordinary code, and not inside a string. */
function isInCodeAt({ lexicon, reading }: SiteFacts, offset: number): boolean {
  return skipsAt(lexicon.automaton, reading.snapshotAt(offset).stacks()[0]);
}

/**
 * Returns the offsets at which an unfinished token may start, the earliest first. They are the start of the blamed
 * token, and the starts of the tokens that come right before it without a gap.
 */
function possibleStarts(site: SiteFacts): number[] {
  const { reading, found, previous } = site;
  const starts = [found.from];
  for (const { from, to } of previous.slice(0, MAX_MISREAD_TOKENS)) {
    const touchesNext = to === starts[0];
    if (touchesNext && from >= reading.text.lastEditEnd && isInCodeAt(site, from)) starts.unshift(from);
  }
  return starts;
}

/**
 * Returns the noun for an unfinished token, such as "string", or undefined if the token is not worth reporting.
 * The tokenizer has read `length` characters of `rest`, and `token` is the nearest token that they could become.
 */
function nounForUnfinished(
  { lexicon, expected }: SiteFacts,
  token: Token,
  rest: string,
  length: number,
): string | undefined {
  if (nounForText(rest.slice(0, STRING_OPENING_LENGTH)) === "string") return "string";
  // A comment needs two characters, because a lone `/` is more likely an operator.
  if (length > 1 && lexicon.automaton.rows.some(({ skips }) => skips.has(token))) return "comment";
  // Any other token that has text between punctuation, such as `<<a>>`, counts only where the parser expects it.
  const isExpectedPattern = expected.includes(token) && !lexicon.isLiteral(token);
  const opensWithPunctuation = /^\W+\w/.test(rest.slice(0, length));
  return isExpectedPattern && opensWithPunctuation ? lexicon.describe(token)?.text : undefined;
}

/**
 * Returns the texts that a line may lack besides the closing quote of its string. They close the brackets that were
 * opened on the line, one more each time, and the last text adds a semicolon. For `f("a` they are `)` and `);`.
 */
function missingLineEndings(site: SiteFacts, stringStart: number): string[] {
  const { lexicon, reading, closed, previousEnd } = site;
  const endings = [""];
  for (const bracket of openBrackets(lexicon.automaton, reading.text, closed[0], previousEnd)) {
    const isOnEarlierLine = hasLineBreak(reading.text.read(bracket.from, stringStart));
    if (isOnEarlierLine || endings.length > MAX_TRAILING) break;
    endings.push(endings.at(-1) + bracket.closer);
  }
  return [...endings.slice(1), `${endings.at(-1)};`];
}

/**
 * If the next line has exactly one closing quote, the string was probably meant to hold a line break. Returns the edit
 * that writes the line break as `\n`, or no edit. `rest` is the text from `stringStart` on.
 */
function editsToEscapeLineBreak(rest: string, stringStart: number, closer: string): Change[] {
  const [, firstLine, lineBreak, secondLine] = /^(.*)(\r?\n)(.*)/.exec(rest) ?? [];
  const parts = secondLine?.split(closer);
  if (parts?.length !== 2) return [];
  const [beforeQuote, afterQuote] = parts;
  // A quote right before a word opens another string.
  if (startsAsWord(afterQuote)) return [];
  // The edit replaces the whole string, because an edit may not end inside a token.
  const ending = beforeQuote + closer;
  const to = stringStart + (firstLine + lineBreak + ending).length;
  return [{ from: stringStart, to, insert: `${firstLine}\\n${ending}` }];
}

/** Returns where the punctuation and spaces at the end of `line` start. For `"a);` that is the index of `)`. */
function trailingPunctuationStart(line: string): number {
  const earliest = Math.max(1, line.length - MAX_TRAILING);
  let start = line.length;
  while (start > earliest && (line[start - 1] === " " || trailsValue(line[start - 1]))) start--;
  return start;
}

/**
 * Returns the candidate edits for an unclosed string, in this order:
 *
 * 1. Close the string before the punctuation at the end of its line, which was probably meant to follow the string.
 * 2. Close it inside or after that punctuation.
 * 3. Close it before an earlier comma or closing bracket, or before the colon after its first word.
 * 4. Close it at the end of the line, and add what else the line lacks.
 * 5. Join it with the next line.
 */
function editsToCloseString(site: SiteFacts, stringStart: number, closer: string): Change[] {
  const rest = site.reading.text.chunk(stringStart);
  const line = rest.slice(0, lineEnd(rest, 0));
  const trailingStart = trailingPunctuationStart(line);
  const trailingIndices = Array.from(
    { length: line.length - trailingStart + 1 },
    (_, i) => trailingStart + i,
  );
  const earlierIndices = [...line.slice(0, trailingStart).matchAll(/[,)\]}>]|(?<=^.\w+):/g)]
    .slice(0, MAX_TRAILING)
    .map(({ index }) => index);
  const endOfLine = stringStart + line.length;
  return [
    ...[...trailingIndices, ...earlierIndices].map((index) => insertion(stringStart + index, closer)),
    ...missingLineEndings(site, stringStart).map((ending) => insertion(endOfLine, closer + ending)),
    ...editsToEscapeLineBreak(rest, stringStart, closer),
  ];
}

/** Matches from an opening quote to the first unescaped quote of the same kind, or else to the last one on the line. */
const QUOTED_TEXT = /^(.)(?:(?:\\.|(?!\\).)*?|.*)\1/;

/**
 * Returns the edit that escapes the backslashes and raw tabs of a string, or no edit if there are none. Whoever writes
 * `"C:\Users\new"` means each backslash literally. The escapes `\\`, `\"` and `\'` stay as they are.
 */
function editsToAddEscapes(stringStart: number, rest: string): Change[] {
  const [string] = QUOTED_TEXT.exec(rest.slice(0, MAX_STRING_LENGTH)) ?? [];
  if (!string) return [];
  const escaped = string.replace(/\\[\\"']?|\t/g, (text) => {
    const isEscapeAlready = text.length > 1;
    return isEscapeAlready ? text : JSON.stringify(text).slice(1, -1);
  });
  return escaped === string ? [] : [{ from: stringStart, to: stringStart + string.length, insert: escaped }];
}

/** Returns the character at which the tokenizer stopped. Inside an escape it returns the escape too, as in `\u12g`. */
function forbiddenTextAt(rest: string, stop: number): string {
  const [escapeSoFar] = /(\\\w*)?$/.exec(rest.slice(Math.max(0, stop - MAX_ESCAPE_LENGTH), stop))!;
  return escapeSoFar + String.fromCodePoint(rest.codePointAt(stop)!);
}

/** The shortest text that finishes `'` may be `x'`. The `x` is only a filler, so a message names just the quote. */
const withoutFiller = (closer: string): string => closer.replace(/^\w+/, "");

/** Detects a string, comment or similar token that the tokenizer starts to read and cannot finish. */
export function unfinishedToken(site: SiteFacts): MalformedToken | undefined {
  const { reading, lexicon, found, expected } = site;
  const { automaton } = lexicon;
  const stateTokenizers = automaton.rows[applyDefaultReductions(automaton, site.stacks[0]).state].tokenizers;
  for (const from of possibleStarts(site)) {
    const rest = reading.text.chunk(from);
    const scans = scanWithCodeGroups(automaton, rest, from === found.from ? stateTokenizers : 0);
    const longestWholeToken = Math.max(0, ...scans.map(({ end }) => end));
    for (const { scanner, group, stop, state } of scans) {
      // A scan is of interest if it got further than every whole token, and past the error.
      if (stop <= longestWholeToken || from + stop <= found.from) continue;
      const completion = finishScan(scanner, group, state);
      if (!completion) continue;
      const [token, closer] = completion;
      const within = nounForUnfinished(site, token, rest, stop);
      if (!within) continue;

      const start = from < found.from ? from : undefined;
      const fitsIfWhole = within === "comment" || start !== undefined || expected.includes(token);
      if (isAtLineEnd(rest.charAt(stop))) {
        const edits =
          within === "string" ? editsToCloseString(site, from, closer) : [insertion(from + stop, closer)];
        return {
          kind: "unclosed",
          within,
          closer: withoutFiller(closer),
          start,
          fitsIfWhole,
          candidateEdits: edits,
        };
      }
      if (within === "string" || within === "comment") {
        const text = forbiddenTextAt(rest, stop);
        return {
          kind: "forbidden",
          within,
          text,
          start,
          fitsIfWhole,
          candidateEdits: editsToAddEscapes(from, rest),
        };
      }
    }
  }
  return undefined;
}

/** Returns the quote, or the three quotes, with which a string opens. For `f"ab` that is `"`. */
const openingQuoteOf = (opening: string): string | undefined => /^\w*((["'])(\2\2)?)/.exec(opening)?.[1];

/** Returns the text that closes the string or comment which the parser is in, and which starts with `opening`. */
function closerFor({ lexicon, expected, texts }: SiteFacts, opening: string): string | undefined {
  const literals = expected.flatMap((token) => (lexicon.isLiteral(token) && texts.get(token)?.trim()) || []);
  // A comment is closed by the mirror image of its opening, and a quote by the same quote. The opening of a comment may be
  // expected too, if comments can be nested.
  const byOpening =
    literals.find((text) => text === commentClosing(opening.slice(0, text.length))) ??
    literals.find((text) => opening.includes(text));
  if (byOpening) return byOpening;
  // If an external tokenizer reads the closer, its text may be unknown. The opening quote is then the best guess.
  return literals.length === 1 ? literals[0] : openingQuoteOf(opening);
}

/** Detects a string or comment that the grammar defines as a rule, when the line or the input ends inside it. */
export function unclosedRule(site: SiteFacts): MalformedToken | undefined {
  const { reading, lexicon, found, stacks } = site;
  const { automaton } = lexicon;
  const isComment = automaton.rows[stacks[0].state].inSkipRule;
  const isInCode = !isComment && skipsAt(automaton, stacks[0]);
  if (isInCode || !isAtLineEnd(found.text)) return undefined;

  // The string or comment starts right above the nearest state that skips white space.
  let firstCell: Stack = stacks[0];
  while (firstCell.below && !automaton.rows[firstCell.below.state].skips.size) firstCell = firstCell.below;
  const { start } = firstCell;
  const opening = reading.text.read(start, start + STRING_OPENING_LENGTH);
  if (!firstCell.below || (!isComment && nounForText(opening) !== "string")) return undefined;

  const closer = closerFor(site, opening);
  const endOfLine = start + lineEnd(reading.text.chunk(start), 0);
  let edits: Change[] = [];
  if (closer)
    edits = isComment ? [insertion(endOfLine, ` ${closer}`)] : editsToCloseString(site, start, closer);
  return { kind: "unclosed", within: isComment ? "comment" : "string", closer, start, candidateEdits: edits };
}

/**
 * Detects an unclosed string that the parser has accepted. Some grammars let a string end at the end of its line, for
 * the sake of editors. The error then comes after the string, so the result is only a guess.
 */
export function acceptedUnclosedString(site: SiteFacts): MalformedToken | undefined {
  const { reading, previous } = site;
  for (const { from } of previous.slice(0, MAX_STRING_TOKENS)) {
    const rest = reading.text.chunk(from);
    const line = rest.slice(0, lineEnd(rest, 0));
    const quote = line[0];
    const opensString = isSureQuote(quote) && isInCodeAt(site, from);
    const isReadToLineEnd = previous[0].to >= from + line.trimEnd().length;
    if (!opensString || !isReadToLineEnd) continue;
    const hasClosingQuote = line.replace(/\\./g, "").includes(quote, 1);
    if (hasClosingQuote) continue;
    return {
      kind: "unclosed",
      within: "string",
      closer: quote,
      start: from,
      candidateEdits: editsToCloseString(site, from, quote),
      fitsIfWhole: true,
      isGuess: true,
    };
  }
  return undefined;
}
