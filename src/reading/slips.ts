// Mistakes in the spelling of tokens, which a list of expected tokens would explain badly.

import { skipsAt } from "../automaton/interpreter.js";
import { keywordsOf } from "../automaton/lezer/decode.js";
import { finishScan } from "../automaton/scanner.js";
import type { Stack } from "../automaton/stack.js";
import { nearest } from "../text/suggest.js";
import type { Change } from "../diagnose/diagnostic.js";
import { nextTokens } from "./expected.js";
import type { Expectation } from "./expected.js";
import { scanAll } from "./lexeme.js";
import type { Site } from "./site.js";
import { nounFor, nounIn, quote } from "./nouns.js";

export interface Slip {
  readonly message: string;
  /** `broken` is a token that would be right if it were whole, so no message about the state is true of it. */
  readonly kind: "broken" | "misplaced" | "stray" | "guess" | "indentation";
  /** Where the unclosed string or comment starts, if not at the error. */
  readonly start?: number;
  /** Edits that may mend it, the plainest first. */
  readonly cures?: readonly Change[];
}

/** Whether an edit carries the parser over `steps` more tokens than the blamed one. */
function helps({ reading, found }: Site, change: Change, steps: number): boolean {
  const { parse, text } = reading.attempt(change);
  parse.run(Infinity, Math.max(found.to, found.from + 1) + text.length - reading.text.length);
  parse.run(steps);
  return parse.status !== "stuck";
}

function unclosed(noun: string, closer?: string): string {
  return `This ${noun} is never closed.${closer ? ` End it with ${quote(closer)}.` : ""}`;
}

/** A string or comment that is one token, and breaks off. Its first characters may have passed for other tokens. */
function brokenToken({ reading, lexicon, found, previous }: Site, { tokens }: Expectation): Slip | undefined {
  const { automaton } = lexicon;
  const starts = [found.from];
  for (const { from, to } of previous.slice(0, 2))
    if (
      to === starts[0] &&
      from >= reading.text.settled &&
      skipsAt(automaton, reading.snapshotAt(from).stacks()[0])
    )
      starts.unshift(from);
  for (const from of starts) {
    const rest = reading.text.chunk(from);
    const scans = scanAll(automaton, rest);
    const whole = Math.max(0, ...scans.map(({ end }) => end));
    for (const { scanner, group, stop, state } of scans) {
      const [token, closer] =
        (stop > whole && from + stop > found.from && finishScan(scanner, group, state)) || [];
      if (token === undefined) continue;
      const skipped = stop > 1 && automaton.rows.some(({ skips }) => skips.has(token));
      const named = nounIn(lexicon.names[token] ?? "");
      const noun = skipped ? "comment" : named === "string" ? named : nounFor(rest.slice(0, 5));
      if (noun !== "comment" && noun !== "string") continue;
      const kind = skipped || from < found.from || tokens.includes(token) ? "broken" : "misplaced";
      const start = from < found.from ? from : undefined;
      if (/^[\r\n]?$/.test(rest.charAt(stop))) {
        const end = from + (skipped ? stop : rest.search(/[\r\n]|$/));
        // The marks at the end of the line were probably meant to come after the string.
        const marks = skipped
          ? 0
          : /[;,:)\]} ]{0,8}$/.exec(reading.text.read(Math.max(from + 1, end - 8), end))![0].length;
        const cures = Array.from({ length: marks + 1 }, (_, i) => ({
          from: end - i,
          to: end - i,
          insert: closer!,
        }));
        return { kind, start, message: unclosed(noun, closer!.replace(/^\w+/, "")), cures };
      }
      const bad =
        /(\\\w*)?$/.exec(rest.slice(Math.max(0, stop - 10), stop))![0] +
        String.fromCodePoint(rest.codePointAt(stop)!);
      return {
        kind,
        start,
        message:
          bad[0] === "\\"
            ? `${quote(bad)} is not a valid escape.`
            : `This ${noun} cannot hold ${quote(bad)}.`,
      };
    }
  }
  return undefined;
}

/** A string or comment that is a rule, which the line or the input ends in. */
function openConstruct(
  { reading, lexicon, found, stacks }: Site,
  { tokens, texts }: Expectation,
): Slip | undefined {
  const { automaton } = lexicon;
  const { inSkipRule } = automaton.rows[stacks[0].state];
  if (/^[^\r\n]/.test(found.text) || (!inSkipRule && skipsAt(automaton, stacks[0]))) return undefined;
  let cell: Stack = stacks[0];
  while (cell.below && !automaton.rows[cell.below.state].skips.size) cell = cell.below;
  const opener = reading.text.read(cell.start, cell.start + 5);
  if (!cell.below || (!inSkipRule && nounFor(opener) !== "string")) return undefined;
  const closers = tokens.flatMap((token) => (lexicon.isLiteral(token) && texts.get(token)?.trim()) || []);
  const closer =
    closers.find((text) => opener.includes(text)) ?? (closers.length === 1 ? closers[0] : undefined);
  return {
    kind: "misplaced",
    start: cell.start,
    message: unclosed(inSkipRule ? "comment" : "string", closer),
  };
}

function keywordAsName(site: Site, { tokens, texts }: Expectation): Slip | undefined {
  const { lexicon, found } = site;
  const keyword = keywordsOf(lexicon.parser, found.text).find(
    ({ base, contextual }) => !contextual && tokens.includes(base),
  );
  // If a name does no better here, the keyword starts what follows and something before it is missing.
  if (
    !keyword ||
    !/^\p{L}/u.test(found.text) ||
    !helps(site, { ...found, insert: texts.get(keyword.base) ?? "x" }, 3)
  )
    return undefined;
  return { kind: "misplaced", message: `${quote(found.text)} is a keyword, so it cannot be used as a name.` };
}

function strayCharacter({ found }: Site): Slip | undefined {
  // External tokenizers may know quotes, line breaks and words that the token tables do not.
  if (found.tokens.length || /^[\w"'` \t\n]|^\r\n/.test(found.text)) return undefined;
  return {
    kind: "stray",
    message: `The character ${quote([...found.text][0])} cannot be used here.`,
  };
}

function wrongIndentation({ reading, found }: Site): Slip | undefined {
  if (!/^[\r\n][ \t]+$/.test(reading.text.read(found.from - 1, found.to))) return undefined;
  return { kind: "indentation", message: "The indentation of this line does not fit here." };
}

/** A misspelt keyword is either the blamed token, or passed for a name just before it. */
function nearMiss(site: Site, { texts }: Expectation): Slip | undefined {
  const { reading, lexicon, found, previous } = site;
  for (const { from, to } of [found, ...previous.slice(0, 2)]) {
    const word = reading.text.read(from, Math.min(to, from + 40));
    if (!/^\p{L}\w+$/u.test(word) || from < reading.text.settled) continue;
    const next = nextTokens(
      lexicon.automaton,
      reading.snapshotAt(from).stacks(),
      (token) => texts.get(token) === "",
    );
    const keywords = [...next.keys()].flatMap(
      (token) => (lexicon.isLiteral(token) && lexicon.texts.get(token)) || [],
    );
    const insert = nearest(word, keywords, word.length > 5 ? 2 : +(word.length > 2));
    if (!insert || insert === word || keywordsOf(lexicon.parser, word).some(({ contextual }) => !contextual))
      continue;
    const cure = { from, to, insert };
    if (from === found.from)
      return { kind: "guess", cures: [cure], message: `Did you mean ${quote(insert)}?` };
    if (helps(site, cure, 2))
      return {
        kind: "guess",
        cures: [cure],
        message: `Did you mean ${quote(insert)} instead of ${quote(word)}?`,
      };
  }
  return undefined;
}

export function slipAt(site: Site, expectation: Expectation): Slip | undefined {
  return (
    openConstruct(site, expectation) ??
    brokenToken(site, expectation) ??
    wrongIndentation(site) ??
    keywordAsName(site, expectation) ??
    nearMiss(site, expectation) ??
    strayCharacter(site)
  );
}
