// Strings and comments that break off.

import { skipsAt } from "../automaton/interpreter.js";
import { finishScan } from "../automaton/scanner.js";
import type { Stack } from "../automaton/stack.js";
import type { Token } from "../automaton/tables.js";
import type { Change } from "../text/change.js";
import { isAtLineEnd } from "../text/characters.js";
import { lineEnd } from "../text/lines.js";
import { trailsValue } from "../text/marks.js";
import { scanAll } from "./lexeme.js";
import { nounFor, nounIn } from "./nouns.js";
import type { Site } from "./site.js";
import type { Slip } from "./slips.js";

/** The first characters of a broken token may have passed for this many other tokens, as `/` and `*`. */
const MAX_PASSED = 2;
/** Enough of a token to tell a string by, even with a prefix, as in `u8R"`. */
const OPENING_LENGTH = 5;
/** How many characters at the end of a line may belong after an unclosed string, as the `);` of `f("a);`. */
const MAX_TRAILING = 8;
/** The longest escape, as `\U0001F600`. */
const MAX_ESCAPE = 10;

/** Where a broken token may start, the earliest first. */
function possibleStarts({ reading, lexicon, found, previous }: Site): number[] {
  const starts = [found.from];
  for (const { from, to } of previous.slice(0, MAX_PASSED)) {
    const adjoins = to === starts[0] && from >= reading.text.settled;
    if (adjoins && skipsAt(lexicon.automaton, reading.snapshotAt(from).stacks()[0])) starts.unshift(from);
  }
  return starts;
}

/** What the first `length` characters of `rest` are a start of, if `token` is the nearest that they can become. */
function kindOf(
  { lexicon }: Site,
  token: Token,
  rest: string,
  length: number,
): "string" | "comment" | undefined {
  // A lone `/` is more likely an operator.
  if (length > 1 && lexicon.automaton.rows.some(({ skips }) => skips.has(token))) return "comment";
  const nouns = [nounIn(lexicon.names[token] ?? ""), nounFor(rest.slice(0, OPENING_LENGTH))];
  return nouns.includes("string") ? "string" : undefined;
}

/** Closes a string at the end of its line, or before the marks there, which were probably meant to follow it. */
function stringCures({ reading: { text } }: Site, from: number, closer: string): Change[] {
  const end = from + lineEnd(text.chunk(from), 0);
  const tail = text.read(Math.max(from + 1, end - MAX_TRAILING), end);
  const marks = tail.length - 1 - tail.split("").findLastIndex((char) => char !== " " && !trailsValue(char));
  return Array.from({ length: marks + 1 }, (_, i) => ({ from: end - i, to: end - i, insert: closer }));
}

/** The character at `stop`, with the escape that it is a part of, as `\u12g`. */
function badTextAt(rest: string, stop: number): string {
  const [escape] = /(\\\w*)?$/.exec(rest.slice(Math.max(0, stop - MAX_ESCAPE), stop))!;
  return escape + String.fromCodePoint(rest.codePointAt(stop)!);
}

/** What finishes `'` is `x'`, of which only the quote is worth telling. */
const withoutFiller = (closer: string): string => closer.replace(/^\w+/, "");

/** A string or comment that is one token, and breaks off. */
export function brokenToken(site: Site): Slip | undefined {
  const { reading, lexicon, found, expected } = site;
  for (const from of possibleStarts(site)) {
    const rest = reading.text.chunk(from);
    const scans = scanAll(lexicon.automaton, rest);
    const longestWhole = Math.max(0, ...scans.map(({ end }) => end));
    for (const { scanner, group, stop, state } of scans) {
      const breaksOff = stop > longestWhole && from + stop > found.from;
      const [token, closer = ""] = (breaksOff && finishScan(scanner, group, state)) || [];
      const within = token !== undefined && kindOf(site, token, rest, stop);
      if (!within) continue;
      const start = from < found.from ? from : undefined;
      const fitsIfWhole = within === "comment" || start !== undefined || expected.includes(token);
      if (!isAtLineEnd(rest.charAt(stop)))
        return { kind: "forbidden", within, text: badTextAt(rest, stop), start, fitsIfWhole };
      const cures =
        within === "string"
          ? stringCures(site, from, closer)
          : [{ from: from + stop, to: from + stop, insert: closer }];
      return { kind: "unclosed", within, closer: withoutFiller(closer), start, fitsIfWhole, cures };
    }
  }
  return undefined;
}

/** A string or comment that is a rule, which the line or the input ends in. */
export function openConstruct({ reading, lexicon, found, stacks, expected, texts }: Site): Slip | undefined {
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
    closers.find((text) => opener.includes(text)) ?? (closers.length === 1 ? closers[0] : undefined);
  return { kind: "unclosed", within: inSkipRule ? "comment" : "string", closer, start: cell.start };
}
