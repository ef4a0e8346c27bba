// A sentence that fails can still spell a valid text, since the tokenizers may read that text in another way:
// `)` as prose, a contextual keyword as a name, or with a semicolon that has no text.

import type { Grammar } from "../automaton/grammar.js";
import { feed, settle, skipsAt, stepAt } from "../automaton/interpreter.js";
import { scan } from "../automaton/scanner.js";
import { push } from "../automaton/stack.js";
import type { Stack } from "../automaton/stack.js";
import type { Token, Top } from "../automaton/tables.js";

/** Tokens without text can nest for ever. Real readings of a short example are far fewer than this. */
const MAX_READINGS = 400;

type Match = readonly [token: Token, end: number];

/** What the token tables find at `at`, in the state that reads the next token on `stack`. */
function tableMatches({ automaton, keywordsOf }: Grammar, stack: Stack, text: string, at: number): Match[] {
  const mask = automaton.rows[settle(automaton, stack).state].tokenizers;
  return automaton.tokenizers.flatMap((tokenizer, i) => {
    if (!tokenizer || !(mask & (1 << i))) return [];
    const { tokens, end } = scan(tokenizer.scanner, tokenizer.group, text, at);
    if (!tokens.length)
      return at < text.length ? automaton.fallbacks.map((token): Match => [token, at + 1]) : [];
    const keywords = keywordsOf(text.slice(at, end)).filter(({ base }) => tokens.includes(base));
    const plain = tokens.filter(
      (token) => !keywords.some(({ base, contextual }) => base === token && !contextual),
    );
    return [...keywords.map(({ token }) => token), ...plain].map((token): Match => [token, end]);
  });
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
  const externals = [...automaton.tokens].flatMap(([token, { kind }]) => (kind === "external" ? token : []));
  const externalMatches = (stack: Stack, at: number): Match[] =>
    externals.flatMap((token): Match[] => {
      const example = examples.get(token);
      if (example !== undefined && text.startsWith(example, at)) return [[token, at + example.length]];
      const isFreeText = at === mistakeAt && !skipsAt(automaton, stack) && stack.start < at;
      return [...(isFreeText ? [text.length] : []), ...(at >= mistakeAt && !example ? [at] : [])].map(
        (end) => [token, end],
      );
    });

  const readings = new Map([["", { stack: push(null, top.start, -1), at: 0 }]]);
  for (const { stack, at } of readings.values()) {
    if (at === text.length && feed(automaton, stepAt(stack), automaton.eof).length) return true;
    if (readings.size > MAX_READINGS) continue;
    for (const [token, end] of [...tableMatches(grammar, stack, text, at), ...externalMatches(stack, at)])
      for (const step of feed(automaton, stepAt(stack), token, at))
        readings.set(`${end} ${step.stack.hash}`, { stack: step.stack, at: end });
    // White space may be an external token too.
    if (text[at] === " " && skipsAt(automaton, stack))
      readings.set(`${at + 1} ${stack.hash}`, { stack, at: at + 1 });
  }
  return false;
}
