// Lists the tokens that can continue a sentence.

import type { Automaton } from "./automaton.js";
import { expectedTokens } from "./interpreter.js";
import { runSentence } from "./sentence.js";
import type { Sentence } from "./sentence.js";
import { INVALID } from "./tables.js";
import type { Token } from "./tables.js";

/** Returns the tokens that can come next, or undefined if the sentence has already failed or ended. */
export function tokensAfter(automaton: Automaton, { top, tokens }: Sentence): Token[] | undefined {
  if (tokens.includes(automaton.eof)) return undefined;
  // `@invalid` stops the run on the stacks that the next token would meet.
  const { read, steps } = runSentence(automaton, { top, tokens: [...tokens, INVALID] });
  const stacks = steps.map(({ stack }) => stack);
  return read < tokens.length ? undefined : expectedTokens(automaton, stacks);
}
