// Spells a sentence as text from the token tables and `@example`, without running the grammar's code.

import type { Automaton } from "../../core/automaton/automaton.js";
import type { Grammar } from "../../core/automaton/grammar.js";
import { feed, skipsAt, stepAt } from "../../core/automaton/interpreter.js";
import type { Step } from "../../core/automaton/interpreter.js";
import { keywordText } from "../../core/automaton/names.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import { distinctStacks, push } from "../../core/automaton/stack.js";
import { INVALID } from "../../core/automaton/tables.js";
import type { Token } from "../../core/automaton/tables.js";
import { isTight } from "../../core/text/spacing.js";
import { mayBeValid } from "./other-readings.js";

export type Examples = ReadonlyMap<Token, string>;

export function tokenText(
  { automaton, names }: Grammar,
  examples: Examples,
  token: Token,
): string | undefined {
  if (token === automaton.eof) return "";
  return examples.get(token) ?? keywordText(names, token) ?? automaton.tokens.get(token)?.sample;
}

/** The gap to put before each of `words`, which are the texts of the sentence's tokens and perhaps one more. */
export function gapsFor(automaton: Automaton, { top, tokens }: Sentence, words: readonly string[]): string[] {
  let steps: Step[] = [stepAt(push(null, top.start, 0))];
  let text = "";
  return words.map((word, i) => {
    const afterKeyword = automaton.tokens.get(tokens[i - 1])?.kind === "keyword";
    const tight = isTight(text, word) && !(afterKeyword && /^[([]/.test(word));
    const gap = tight || !steps.some(({ stack }) => skipsAt(automaton, stack)) ? "" : " ";
    text += gap + word;
    if (i + 1 < words.length)
      steps = distinctStacks(steps.flatMap(({ stack }) => feed(automaton, stepAt(stack), tokens[i])));
    return gap;
  });
}

const placeholder = ({ names }: Grammar, token: Token): string => `‹${names[token].replace("@", "")}›`;

function spell(
  grammar: Grammar,
  examples: Examples,
  sentence: Sentence,
): { words: string[]; gaps: string[] } {
  const words = sentence.tokens.map(
    (token) => tokenText(grammar, examples, token) ?? placeholder(grammar, token),
  );
  return { words, gaps: gapsFor(grammar.automaton, sentence, words) };
}

/** A token that has no known text stands as its name, in ‹ and ›. */
export function spellSentence(grammar: Grammar, examples: Examples, sentence: Sentence): string {
  const { words, gaps } = spell(grammar, examples, sentence);
  return gaps.map((gap, i) => gap + words[i]).join("");
}

/** For a sentence that fails on its last token. Where its text might be valid, that token has none. */
export function spellMistake(
  grammar: Grammar,
  examples: Examples,
  sentence: Sentence & { only?: boolean },
): string {
  const { words, gaps } = spell(grammar, examples, sentence);
  const { top, tokens, only } = sentence;
  const pieces = gaps.map((gap, i) => gap + words[i]);
  const [start, text] = [pieces.slice(0, -1).join(""), pieces.join("")];
  const isAllText = tokens.every((token) => tokenText(grammar, examples, token) !== undefined);
  if (!isAllText || !mayBeValid(grammar, examples, top, text, start.length)) return text;
  return start + gaps.at(-1) + placeholder(grammar, only ? tokens.at(-1)! : INVALID);
}
