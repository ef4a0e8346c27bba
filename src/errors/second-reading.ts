// A sentence that fails can still spell a valid text, since the tokenizers may read that text in another way.

import type { Automaton } from "../automaton/automaton.js";
import type { Grammar } from "../automaton/grammar.js";
import { feed, settle, skipsAt, stepAt } from "../automaton/interpreter.js";
import { keywordText } from "../automaton/names.js";
import { scan } from "../automaton/scanner.js";
import { runSentence } from "../automaton/sentence.js";
import type { Sentence } from "../automaton/sentence.js";
import { distinctStacks } from "../automaton/stack.js";
import type { Stack } from "../automaton/stack.js";
import { INVALID } from "../automaton/tables.js";
import type { Token } from "../automaton/tables.js";

/** How many tokens in a row may have no text, as a line's end, a dedent and another dedent. */
const MAX_EMPTY = 4;

function after(automaton: Automaton, stacks: readonly Stack[], tokens: readonly Token[]): Stack[] {
  const steps = stacks.flatMap((stack) => tokens.flatMap((token) => feed(automaton, stepAt(stack), token)));
  return distinctStacks(steps).map(({ stack }) => stack);
}

/** The tokens that any of the token groups in `mask` makes of the whole of `text`. */
function tokensMatching({ tokenizers }: Automaton, mask: number, text: string): Token[] {
  return tokenizers.flatMap((tokenizer, i) => {
    const found = tokenizer && mask & (1 << i) && scan(tokenizer.scanner, tokenizer.group, text, 0);
    return found && found.end === text.length ? found.tokens : [];
  });
}

/**
 * Whether the spelling of a failing sentence might be valid. `words` are the texts of its tokens, and `gap` is what
 * stands before the last. No code of the grammar runs, so an external token may be anything that `examples` allow.
 */
export function mayBeValid(
  { automaton, names, contextualBase }: Grammar,
  examples: ReadonlyMap<Token, string>,
  { top, tokens }: Sentence,
  words: readonly string[],
  gap: string,
): boolean {
  const [bad, text] = [tokens.at(-1)!, words.at(-1)!];
  const externals = [...automaton.tokens].flatMap(([token, { kind }]) => (kind === "external" ? token : []));
  const empties = externals.filter((token) => !examples.get(token));
  // As for the semicolon that JavaScript inserts.
  const withEmpties = (stacks: readonly Stack[]): Stack[] => {
    const all = [...stacks];
    for (let last = stacks, left = MAX_EMPTY; left > 0 && last.length; left--)
      all.push(...(last = after(automaton, last, empties)));
    return all;
  };
  const canEnd = (stacks: readonly Stack[]): boolean =>
    after(automaton, withEmpties(stacks), [automaton.eof]).length > 0;

  const { steps } = runSentence(automaton, { top, tokens: [...tokens.slice(0, -1), INVALID] });
  const stacks = steps.map(({ stack }) => stack);
  // As `)` joins the prose before it.
  const joinsPrevious =
    !gap && tokensMatching(automaton, -1, words.slice(-2).join("")).includes(tokens.at(-2)!);
  if ((!text || joinsPrevious) && canEnd(stacks)) return true;

  const isKeyword = automaton.tokens.get(bad)?.sample === undefined && keywordText(names, bad) !== undefined;
  return withEmpties(stacks).some((stack) => {
    const { tokenizers } = automaton.rows[settle(automaton, stack).state];
    const readings = [
      bad,
      ...(isKeyword ? [contextualBase(text) ?? bad] : tokensMatching(automaton, tokenizers, text)),
      // Where nothing is skipped, these are free text.
      ...(skipsAt(automaton, stack) || !stacks.includes(stack) ? [] : [...externals, ...automaton.fallbacks]),
    ];
    return !!text && canEnd(after(automaton, [stack], readings));
  });
}
