// Which texts are worth inserting on a stack. Tokens that leave the parser in the same position
// are as good as each other, so one stands for them all.

import { close, settle, skipsAt, stepAt } from "../automaton/interpreter.js";
import { keywordsOf } from "../automaton/lezer/decode.js";
import type { Stack } from "../automaton/stack.js";
import type { Mistake } from "../diagnose/describe.js";
import { emptyTest, nextTokens } from "../reading/expected.js";
import { nounFor } from "../reading/nouns.js";

export interface Insertable {
  readonly text: string;
  /** What the text makes up, such as "name", if it is not dictated by the syntax. */
  readonly invents?: string;
  /** Lower for what people more often leave out. */
  readonly oddness: number;
  readonly stacks: readonly Stack[];
}

const INVENTED = ["name", "number", "string", "value"];

function oddnessOf(text: string): number {
  const rank = [/^[,;)\]}\n]$/, /^[:=([{ ]+$/, /^[+.>]$|^=>$/, /^\w/].findIndex((pattern) =>
    pattern.test(text),
  );
  return rank < 0 ? 4 : rank;
}

export function insertablesOn(
  { lexicon, expectation, advice }: Mistake,
  stacks: readonly Stack[],
): Insertable[] {
  const { automaton, parser } = lexicon;
  const { texts } = expectation;
  const next = nextTokens(automaton, stacks, emptyTest(automaton, texts));
  const skipping = skipsAt(automaton, stacks[0]);
  const closedOf = ([stack]: readonly Stack[]): number => close(automaton, stepAt(stack)).stack.hash;

  const all = [...next].flatMap(([token, { stacks }]) => {
    const text = texts.get(token);
    // An opening quote would "repair" anything by swallowing it, and a contextual keyword by passing for a name.
    if (!text || (/["'`]$/.test(text) && !skipsAt(automaton, stacks[0]))) return [];
    const offered = advice.offers.includes(`\`${text}\``);
    if (!offered && keywordsOf(parser, text).some(({ base, contextual }) => contextual && next.has(base)))
      return [];
    const noun = lexicon.isLiteral(token) ? undefined : nounFor(text);
    // A pattern that looks like no name, number, string or operator has no text that a person would accept.
    if (!noun && automaton.tokens.get(token)!.kind === "pattern" && !offered) return [];
    const invents = noun === "operator" || !skipping ? undefined : noun;
    return {
      text,
      invents,
      stacks,
      oddness: invents ? INVENTED.indexOf(invents) : oddnessOf(text) - +offered,
    };
  });

  // `null` and `true` are made up just as `1` is.
  const values = new Set(all.flatMap(({ invents, stacks }) => (invents ? closedOf(stacks) : [])));
  const best = new Map<string, Insertable>();
  for (const found of all) {
    const isValue = !found.invents && /^\w|^\.\.\.$/.test(found.text) && values.has(closedOf(found.stacks));
    const insertable = isValue ? { ...found, invents: "value", oddness: INVENTED.length } : found;
    const key = `${found.stacks.map((stack) => settle(automaton, stack).hash)} ${!insertable.invents}`;
    if (insertable.oddness < (best.get(key)?.oddness ?? Infinity)) best.set(key, insertable);
  }
  return [...best.values()];
}
