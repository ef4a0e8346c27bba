// Decides whether the text of a failing sentence could be valid after all. Such a text would be a misleading example.
//
// The tokenizers may read the text as other tokens than the sentence has. They may read `)` as the content of a string,
// read a contextual keyword as a name, or insert a semicolon that has no text. So we try every such reading.

import type { Grammar } from "../../core/automaton/grammar.js";
import { actionsOn, feed, applyDefaultReductions, stepAt } from "../../core/automaton/interpreter.js";
import { scan } from "../../core/automaton/scanner.js";
import { push } from "../../core/automaton/stack.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { State, Token, Top } from "../../core/automaton/tables.js";

/** Tokens without text can nest for ever, so the search needs a limit. A short example has far fewer real readings. */
const MAX_READINGS = 400;

interface ScannedToken {
  readonly token: Token;
  readonly end: number;
}

/** Returns the tokens that the token tables match at offset `at`. `mask` has a bit for each tokenizer to use. */
function tableMatches(
  { automaton, keywordsOf }: Grammar,
  mask: number,
  text: string,
  at: number,
): ScannedToken[] {
  const matches: ScannedToken[] = [];
  automaton.tokenizers.forEach((tokenizer, i) => {
    if (!tokenizer || !(mask & (1 << i))) return;
    const { tokens, end } = scan(tokenizer.scanner, tokenizer.group, text, at);
    if (!tokens.length) {
      if (at < text.length) for (const token of automaton.fallbacks) matches.push({ token, end: at + 1 });
      return;
    }
    const keywords = keywordsOf(text.slice(at, end)).filter(({ base }) => tokens.includes(base));
    for (const { token } of keywords) matches.push({ token, end });
    for (const token of tokens)
      if (!keywords.some(({ base, contextual }) => base === token && !contextual))
        matches.push({ token, end });
  });
  return matches;
}

const externalsCache = new WeakMap<Grammar, Token[]>();

function externalsOf(grammar: Grammar): Token[] {
  if (!externalsCache.has(grammar)) {
    const { tokens } = grammar.automaton;
    externalsCache.set(
      grammar,
      [...tokens.keys()].filter((token) => tokens.get(token)!.kind === "external"),
    );
  }
  return externalsCache.get(grammar)!;
}

/**
 * Whether any reading of `text` is valid. `mistakeAt` is the offset at which the valid tokens end.
 *
 * None of the grammar's code runs, so an external token matches its text in `examples`. From `mistakeAt` on, an
 * external token without an example may also be empty. Where nothing is skipped, as in a string, an external token may
 * also take the whole rest of the text from `mistakeAt`.
 */
export function mayBeValid(
  grammar: Grammar,
  examples: ReadonlyMap<Token, string>,
  top: Top,
  text: string,
  mistakeAt: number,
): boolean {
  const { automaton } = grammar;
  // Many readings reach the same offset in the same state, so the matches are cached.
  const matchCache = new Map<number, ScannedToken[]>();
  const scanCache = new Map<string, ScannedToken[]>();
  const scannedAt = (mask: number, at: number): ScannedToken[] => {
    const key = `${mask} ${at}`;
    if (!scanCache.has(key)) scanCache.set(key, tableMatches(grammar, mask, text, at));
    return scanCache.get(key)!;
  };
  const matchesAt = (state: State, at: number, isFreeText: boolean): ScannedToken[] => {
    const key = 2 * (at * automaton.rows.length + state) + +isFreeText;
    if (matchCache.has(key)) return matchCache.get(key)!;
    const matches = scannedAt(automaton.rows[state].tokenizers, at).slice();
    for (const token of externalsOf(grammar)) {
      const example = examples.get(token);
      if (example !== undefined && text.startsWith(example, at))
        matches.push({ token, end: at + example.length });
      else {
        if (isFreeText) matches.push({ token, end: text.length });
        if (at >= mistakeAt && !example) matches.push({ token, end: at });
      }
    }
    matchCache.set(
      key,
      matches.filter(({ token }) => actionsOn(automaton, state, token).length),
    );
    return matchCache.get(key)!;
  };

  // A reading is a stack and an offset. The loop below also visits the readings that it adds.
  const readings = new Map([[-1, { stack: push(null, top.start, -1), at: 0 }]]);
  const addReading = (stack: Stack, at: number): void =>
    void readings.set(stack.hash * (text.length + 1) + at, { stack, at });
  for (const { stack, at } of readings.values()) {
    if (at === text.length && feed(automaton, stepAt(stack), automaton.eof).length) return true;
    if (readings.size > MAX_READINGS) continue;
    const { state } = applyDefaultReductions(automaton, stack);
    const skipsSpace = automaton.rows[state].skips.size > 0;
    const mayBeFreeText = at === mistakeAt && !skipsSpace && stack.start < at;
    for (const { token, end } of matchesAt(state, at, mayBeFreeText))
      for (const step of feed(automaton, stepAt(stack), token, at)) addReading(step.stack, end);
    // A space can always be skipped here, because an external tokenizer may handle white space.
    if (text[at] === " " && skipsSpace) addReading(stack, at + 1);
  }
  return false;
}
