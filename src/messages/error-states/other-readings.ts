// A sentence that fails can still spell a valid text, since the tokenizers may read that text in another way:
// `)` as prose, a contextual keyword as a name, or with a semicolon that has no text.

import type { Grammar } from "../../core/automaton/grammar.js";
import { actionsOn, feed, settle, stepAt } from "../../core/automaton/interpreter.js";
import { scan } from "../../core/automaton/scanner.js";
import { push } from "../../core/automaton/stack.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { State, Token, Top } from "../../core/automaton/tables.js";

/** Tokens without text can nest for ever. Real readings of a short example are far fewer than this. */
const MAX_READINGS = 400;

interface Match {
  readonly token: Token;
  readonly end: number;
}

/** What the tokenizers in `mask` find at `at`. */
function tableMatches({ automaton, keywordsOf }: Grammar, mask: number, text: string, at: number): Match[] {
  const matches: Match[] = [];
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

const knownExternals = new WeakMap<Grammar, Token[]>();

function externalsOf(grammar: Grammar): Token[] {
  if (!knownExternals.has(grammar)) {
    const { tokens } = grammar.automaton;
    knownExternals.set(
      grammar,
      [...tokens.keys()].filter((token) => tokens.get(token)!.kind === "external"),
    );
  }
  return knownExternals.get(grammar)!;
}

/**
 * Whether any reading of `text` is valid. No code of the grammar runs, so an external token is as `examples` say.
 * From `mistakeAt` on, one without an example may have no text, or be free text where nothing is skipped.
 */
export function mayBeValid(
  grammar: Grammar,
  examples: ReadonlyMap<Token, string>,
  top: Top,
  text: string,
  mistakeAt: number,
): boolean {
  const { automaton } = grammar;
  // Many readings come to one place in one state.
  const known = new Map<number, Match[]>();
  const scanned = new Map<string, Match[]>();
  const scannedAt = (mask: number, at: number): Match[] => {
    const key = `${mask} ${at}`;
    if (!scanned.has(key)) scanned.set(key, tableMatches(grammar, mask, text, at));
    return scanned.get(key)!;
  };
  const matchesAt = (state: State, at: number, isFreeText: boolean): Match[] => {
    const key = 2 * (at * automaton.rows.length + state) + +isFreeText;
    if (known.has(key)) return known.get(key)!;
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
    known.set(
      key,
      matches.filter(({ token }) => actionsOn(automaton, state, token).length),
    );
    return known.get(key)!;
  };

  const readings = new Map([[-1, { stack: push(null, top.start, -1), at: 0 }]]);
  const add = (stack: Stack, at: number): void =>
    void readings.set(stack.hash * (text.length + 1) + at, { stack, at });
  for (const { stack, at } of readings.values()) {
    if (at === text.length && feed(automaton, stepAt(stack), automaton.eof).length) return true;
    if (readings.size > MAX_READINGS) continue;
    const { state } = settle(automaton, stack);
    const skips = automaton.rows[state].skips.size > 0;
    for (const { token, end } of matchesAt(state, at, at === mistakeAt && !skips && stack.start < at))
      for (const step of feed(automaton, stepAt(stack), token, at)) add(step.stack, end);
    // White space may be an external token too.
    if (text[at] === " " && skips) add(stack, at + 1);
  }
  return false;
}
