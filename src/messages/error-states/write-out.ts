// Writes a sentence, which is a list of tokens, out as text. It uses the token tables and the `@example` directives,
// and runs none of the grammar's code. `examples.ts` does the slower job of finding texts with the real parser.

import type { Automaton } from "../../core/automaton/automaton.js";
import type { Grammar } from "../../core/automaton/grammar.js";
import { feed, skipsAt, stepAt } from "../../core/automaton/interpreter.js";
import type { Step } from "../../core/automaton/interpreter.js";
import { keywordText } from "../../core/automaton/names.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import { distinctStacks, push } from "../../core/automaton/stack.js";
import { INVALID } from "../../core/automaton/tables.js";
import type { Token } from "../../core/automaton/tables.js";
import { needsNoSpace } from "../../core/text/spacing.js";
import { mayBeValid } from "./other-readings.js";

/** The text that an `@example` directive gives for a token. */
export type Examples = ReadonlyMap<Token, string>;

/** Returns a text for a token, or undefined if only the grammar's code knows one. */
export function tokenText(
  { automaton, names }: Grammar,
  examples: Examples,
  token: Token,
): string | undefined {
  if (token === automaton.eof) return "";
  return examples.get(token) ?? keywordText(names, token) ?? automaton.tokens.get(token)?.sample;
}

/**
 * Returns the gap, a space or nothing, to put before each of `words`. The words are the texts of the sentence's tokens,
 * and perhaps one more text.
 */
export function gapsFor(automaton: Automaton, { top, tokens }: Sentence, words: readonly string[]): string[] {
  let steps: Step[] = [stepAt(push(null, top.start, 0))];
  let text = "";
  return words.map((word, i) => {
    const afterKeyword = automaton.tokens.get(tokens[i - 1])?.kind === "keyword";
    // People write `f(`, but `if (`.
    const tight = needsNoSpace(text, word) && !(afterKeyword && /^[([]/.test(word));
    const gap = tight || !steps.some(({ stack }) => skipsAt(automaton, stack)) ? "" : " ";
    text += gap + word;
    if (i + 1 < words.length)
      steps = distinctStacks(steps.flatMap(({ stack }) => feed(automaton, stepAt(stack), tokens[i])));
    return gap;
  });
}

const placeholder = ({ names }: Grammar, token: Token): string => `‹${names[token].replace("@", "")}›`;

function wordsAndGaps(
  grammar: Grammar,
  examples: Examples,
  sentence: Sentence,
): { words: string[]; gaps: string[] } {
  const words = sentence.tokens.map(
    (token) => tokenText(grammar, examples, token) ?? placeholder(grammar, token),
  );
  return { words, gaps: gapsFor(grammar.automaton, sentence, words) };
}

/** Returns the text of a sentence. A token that has no known text is shown by its name, as in `‹indent›`. */
export function writeOutSentence(grammar: Grammar, examples: Examples, sentence: Sentence): string {
  const { words, gaps } = wordsAndGaps(grammar, examples, sentence);
  return gaps.map((gap, i) => gap + words[i]).join("");
}

/**
 * Returns the text of a sentence that fails on its last token. If that text could be read as valid, the last token is
 * shown as `‹invalid›`, or by its name if the sentence has `@only`.
 */
export function writeOutFailingSentence(
  grammar: Grammar,
  examples: Examples,
  sentence: Sentence & { only?: boolean },
): string {
  const { words, gaps } = wordsAndGaps(grammar, examples, sentence);
  const { top, tokens, only } = sentence;
  const parts = gaps.map((gap, i) => gap + words[i]);
  const [start, text] = [parts.slice(0, -1).join(""), parts.join("")];
  const isAllText = tokens.every((token) => tokenText(grammar, examples, token) !== undefined);
  if (!isAllText || !mayBeValid(grammar, examples, top, text, start.length)) return text;
  return start + gaps.at(-1) + placeholder(grammar, only ? tokens.at(-1)! : INVALID);
}
