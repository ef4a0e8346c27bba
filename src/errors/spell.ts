// Spells a sentence as text from the token tables and `@example`, without running the grammar's code.

import type { Grammar } from "../automaton/grammar.js";
import { feed, skipsAt, stepAt } from "../automaton/interpreter.js";
import type { Step } from "../automaton/interpreter.js";
import { keywordText } from "../automaton/names.js";
import type { Sentence } from "../automaton/sentence.js";
import { distinctStacks, push } from "../automaton/stack.js";
import { INVALID } from "../automaton/tables.js";
import type { Token } from "../automaton/tables.js";
import { isTight } from "../text/spacing.js";

export type Examples = ReadonlyMap<Token, string>;

export function tokenText(
  { automaton, names }: Grammar,
  examples: Examples,
  token: Token,
): string | undefined {
  if (token === automaton.eof) return "";
  return examples.get(token) ?? keywordText(names, token) ?? automaton.tokens.get(token)?.sample;
}

/** A token that has no known text stands as its name, in ‹ and ›. */
export function spellSentence(grammar: Grammar, examples: Examples, { top, tokens }: Sentence): string {
  const { automaton } = grammar;
  let steps: Step[] = [stepAt(push(null, top.start, 0))];
  let text = "";
  let afterKeyword = false;
  for (const token of tokens) {
    const word = tokenText(grammar, examples, token) ?? `‹${grammar.names[token].replace("@", "")}›`;
    const tight = isTight(text, word) && !(afterKeyword && /^[([]/.test(word));
    text += (tight || !steps.some(({ stack }) => skipsAt(automaton, stack)) ? "" : " ") + word;
    afterKeyword = automaton.tokens.get(token)?.kind === "keyword";
    if (token !== INVALID)
      steps = distinctStacks(steps.flatMap(({ stack }) => feed(automaton, stepAt(stack), token)));
  }
  return text;
}
