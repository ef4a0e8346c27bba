// Strings and comments that break off.

import { settle, skipsAt } from "../../core/automaton/interpreter.js";
import { finishScan } from "../../core/automaton/scanner.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Token } from "../../core/automaton/tables.js";
import type { Change } from "../../core/text/change.js";
import { hasLineBreak, isAtLineEnd, startsAsWord } from "../../core/text/characters.js";
import { lineEnd } from "../../core/text/lines.js";
import { isSureQuote, trailsValue } from "../../core/text/marks.js";
import { openBrackets } from "./brackets.js";
import { scanAll } from "./lexeme.js";
import { nounFor } from "./nouns.js";
import type { SiteFacts } from "./site-facts.js";
import type { Slip } from "./slips.js";

/** The first characters of a broken token may have passed for this many other tokens, as `/` and `*`. */
const MAX_PASSED = 2;
/** Enough of a token to tell a string by, even with a prefix, as in `u8R"`. */
const OPENING_LENGTH = 5;
/** How many characters at the end of a line may belong after an unclosed string, as the `);` of `f("a);`. */
const MAX_TRAILING = 8;
/** The longest escape, as `\U0001F600`. */
const MAX_ESCAPE = 10;
const LONGEST_STRING = 1000;
/** A string that is a rule is looked for among this many tokens: its quote, text and escapes. */
const STRING_TOKENS = 8;

/** Where a broken token may start, the earliest first. */
function possibleStarts({ reading, lexicon, found, previous }: SiteFacts): number[] {
  const starts = [found.from];
  for (const { from, to } of previous.slice(0, MAX_PASSED)) {
    const adjoins = to === starts[0] && from >= reading.text.settled;
    if (adjoins && skipsAt(lexicon.automaton, reading.snapshotAt(from).stacks()[0])) starts.unshift(from);
  }
  return starts;
}

/** What the first `length` characters of `rest` are a start of, if `token` is the nearest that they can become. */
function kindOf(
  { lexicon, expected }: SiteFacts,
  token: Token,
  rest: string,
  length: number,
): string | undefined {
  if (nounFor(rest.slice(0, OPENING_LENGTH)) === "string") return "string";
  // A lone `/` is more likely an operator.
  if (length > 1 && lexicon.automaton.rows.some(({ skips }) => skips.has(token))) return "comment";
  // Any other token with text between two marks, as `<<a>>`, counts only where it could stand.
  const isEnclosed =
    expected.includes(token) && !lexicon.isLiteral(token) && /^\W+\w/.test(rest.slice(0, length));
  return isEnclosed ? lexicon.describe(token)?.text : undefined;
}

/** What else a line lacks that stops inside the string at `from`, as `)` or `);` for `f("a`. */
function lineEndings({ lexicon, reading: { text }, closed, previousEnd }: SiteFacts, from: number): string[] {
  const endings = [""];
  for (const bracket of openBrackets(lexicon.automaton, text, closed[0], previousEnd)) {
    if (hasLineBreak(text.read(bracket.from, from)) || endings.length > MAX_TRAILING) break;
    endings.push(endings.at(-1) + bracket.closer);
  }
  return [...endings.slice(1), `${endings.at(-1)};`];
}

/** A string that goes on to a lone quote on the next line was meant to hold a line break. `rest` starts at `from`. */
function escapedLineBreak(rest: string, from: number, closer: string): Change[] {
  const [, first, lineBreak, second] = /^(.*)(\r?\n)(.*)/.exec(rest) ?? [];
  const parts = second?.split(closer);
  // A quote before a word opens another string.
  if (parts?.length !== 2 || startsAsWord(parts[1])) return [];
  // An edit may not end inside a token.
  const last = parts[0] + closer;
  return [{ from, to: from + (first + lineBreak + last).length, insert: `${first}\\n${last}` }];
}

/** Closes a string before the marks at the end of its line, which were probably meant to follow it, or else after them, or before an earlier one. */
function stringCures(site: SiteFacts, from: number, closer: string): Change[] {
  const { text } = site.reading;
  const line = text.chunk(from).slice(0, lineEnd(text.chunk(from), 0));
  let start = line.length;
  while (
    start > Math.max(1, line.length - MAX_TRAILING) &&
    (line[start - 1] === " " || trailsValue(line[start - 1]))
  )
    start--;
  const trailing = Array.from({ length: line.length - start + 1 }, (_, i) => start + i);
  const earlier = [...line.slice(0, start).matchAll(/[,)\]}>]/g)]
    .slice(0, MAX_TRAILING)
    .map(({ index }) => index);
  const insertion = (at: number, insert: string): Change => ({ from: from + at, to: from + at, insert });
  return [
    ...[...trailing, ...earlier].map((at) => insertion(at, closer)),
    ...lineEndings(site, from).map((ending) => insertion(line.length, closer + ending)),
    ...escapedLineBreak(text.chunk(from), from, closer),
  ];
}

/** The writer of `"C:\Users\new"` meant each backslash as it stands, and a raw tab needs an escape. */
function escapeCures(from: number, rest: string): Change[] {
  const [string] = /^(.)(?:(?:\\.|(?!\\).)*?|.*)\1/.exec(rest.slice(0, LONGEST_STRING)) ?? [];
  const insert = string?.replace(/\\[\\"']?|\t/g, (text) =>
    text[1] ? text : JSON.stringify(text).slice(1, -1),
  );
  return insert && insert !== string ? [{ from, to: from + string!.length, insert }] : [];
}

/** The character at `stop`, with the escape that it is a part of, as `\u12g`. */
function badTextAt(rest: string, stop: number): string {
  const [escape] = /(\\\w*)?$/.exec(rest.slice(Math.max(0, stop - MAX_ESCAPE), stop))!;
  return escape + String.fromCodePoint(rest.codePointAt(stop)!);
}

/** What finishes `'` is `x'`, of which only the quote is worth telling. */
const withoutFiller = (closer: string): string => closer.replace(/^\w+/, "");

/** A string or comment that is one token, and breaks off. */
export function brokenToken(site: SiteFacts): Slip | undefined {
  const { reading, lexicon, found, expected } = site;
  const own = lexicon.automaton.rows[settle(lexicon.automaton, site.stacks[0]).state].tokenizers;
  for (const from of possibleStarts(site)) {
    const rest = reading.text.chunk(from);
    const scans = scanAll(lexicon.automaton, rest, from === found.from ? own : 0);
    const longestWhole = Math.max(0, ...scans.map(({ end }) => end));
    for (const { scanner, group, stop, state } of scans) {
      const breaksOff = stop > longestWhole && from + stop > found.from;
      const [token, closer = ""] = (breaksOff && finishScan(scanner, group, state)) || [];
      const within = token !== undefined && kindOf(site, token, rest, stop);
      if (!within) continue;
      const start = from < found.from ? from : undefined;
      const fitsIfWhole = within === "comment" || start !== undefined || expected.includes(token);
      const isText = within === "string" || within === "comment";
      if (!isAtLineEnd(rest.charAt(stop))) {
        if (!isText) continue;
        const cures = escapeCures(from, rest);
        return { kind: "forbidden", within, text: badTextAt(rest, stop), start, fitsIfWhole, cures };
      }
      const cures =
        within === "string"
          ? stringCures(site, from, closer)
          : [{ from: from + stop, to: from + stop, insert: closer }];
      return { kind: "unclosed", within, closer: withoutFiller(closer), start, fitsIfWhole, cures };
    }
  }
  return undefined;
}

/** The `"` of `f"ab`, or three quotes. An external tokenizer may hide what closes a string. */
const quoteIn = (opener: string): string | undefined => /^\w*((["'])(\2\2)?)/.exec(opener)?.[1];

/** A string or comment that is a rule, which the line or the input ends in. */
export function openConstruct(site: SiteFacts): Slip | undefined {
  const { reading, lexicon, found, stacks, expected, texts } = site;
  const { automaton } = lexicon;
  const { inSkipRule } = automaton.rows[stacks[0].state];
  const inCode = !inSkipRule && skipsAt(automaton, stacks[0]);
  if (inCode || !isAtLineEnd(found.text)) return undefined;
  let cell: Stack = stacks[0];
  while (cell.below && !automaton.rows[cell.below.state].skips.size) cell = cell.below;
  const opener = reading.text.read(cell.start, cell.start + OPENING_LENGTH);
  if (!cell.below || (!inSkipRule && nounFor(opener) !== "string")) return undefined;
  const closers = expected.flatMap((token) => (lexicon.isLiteral(token) && texts.get(token)?.trim()) || []);
  // A quote is closed by its like.
  const closer =
    closers.find((text) => opener.includes(text)) ?? (closers.length === 1 ? closers[0] : quoteIn(opener));
  const end = cell.start + lineEnd(reading.text.chunk(cell.start), 0);
  const cures = !closer
    ? []
    : inSkipRule
      ? [{ from: end, to: end, insert: ` ${closer}` }]
      : stringCures(site, cell.start, closer);
  return { kind: "unclosed", within: inSkipRule ? "comment" : "string", closer, start: cell.start, cures };
}

/** Some grammars let a string end with its line, for an editor's sake. The error then comes after it. */
export function lenientString(site: SiteFacts): Slip | undefined {
  const { reading, lexicon, previous } = site;
  const { text } = reading;
  for (const { from } of previous.slice(0, STRING_TOKENS)) {
    const rest = text.chunk(from);
    const line = rest.slice(0, lineEnd(rest, 0));
    const opens = isSureQuote(line[0]) && skipsAt(lexicon.automaton, reading.snapshotAt(from).stacks()[0]);
    const takesLine = previous[0].to >= from + line.trimEnd().length;
    if (!opens || !takesLine || line.replace(/\\./g, "").includes(line[0], 1)) continue;
    const cures = stringCures(site, from, line[0]);
    return {
      kind: "unclosed",
      within: "string",
      closer: line[0],
      start: from,
      cures,
      fitsIfWhole: true,
      isGuess: true,
    };
  }
  return undefined;
}
