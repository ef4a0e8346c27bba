// Finds the token groups that a state reads, and the tokens in them that match free text.

import type { Automaton } from "../../core/automaton/automaton.js";
import { applyDefaultReductions } from "../../core/automaton/interpreter.js";
import { scan } from "../../core/automaton/scanner.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Scanner, Token } from "../../core/automaton/tables.js";

/** A set of tokens that one tokenizer looks for. `group` is the bit that stands for the set in `scanner`. */
export interface TokenGroup {
  readonly scanner: Scanner;
  readonly group: number;
}

/** In ordinary code, each of these texts is several tokens. */
const SEVERAL_TOKENS = ["a) b", "a; b", "a} b"];

/** Returns the tokens of a group that match nearly anything, such as the content of a string. */
export function freeTextTokens({ scanner, group }: TokenGroup): Token[] {
  return SEVERAL_TOKENS.flatMap((text) => {
    const { end, tokens } = scan(scanner, group, text, 0);
    return end >= text.length ? tokens : [];
  });
}

/** Returns the token groups of the tokenizers whose bits are set in `mask`. An external tokenizer has no group. */
export function groupsIn({ tokenizers }: Automaton, mask: number): TokenGroup[] {
  return tokenizers.flatMap((group, i) => (group && mask & (1 << i) ? group : []));
}

/** Whether the next token on `stack` can be one that matches nearly anything. */
export function readsFreeText(automaton: Automaton, stack: Stack): boolean {
  const { tokenizers, actions } = automaton.rows[applyDefaultReductions(automaton, stack).state];
  return groupsIn(automaton, tokenizers)
    .flatMap(freeTextTokens)
    .some((token) => actions.has(token));
}
