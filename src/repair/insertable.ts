// Which texts are worth inserting on a stack. Tokens that leave the parser in the same position
// are as good as each other, so one stands for them all.

import { close, settle, skipsAt, stepAt } from "../automaton/interpreter.js";
import { keywordsOf } from "../automaton/lezer/decode.js";
import type { Stack } from "../automaton/stack.js";
import { isCode } from "../reading/description.js";
import { emptyTest, nextTokens } from "../reading/expected.js";
import { nounFor } from "../reading/nouns.js";
import type { Site } from "../reading/site.js";
import { startsAsWord } from "../text/characters.js";
import { isQuote } from "../text/marks.js";
import { INVENTED, ODDNESS, oddnessOfMissing } from "./costs.js";

export interface Insertable {
  readonly text: string;
  /** What the text makes up, such as "name", if it is not dictated by the syntax. */
  readonly invents?: string;
  /** Lower for what people more often leave out. */
  readonly oddness: number;
  /** Those after it. */
  readonly stacks: readonly Stack[];
}

function plausibleTokens({ lexicon, texts, offers }: Site, before: readonly Stack[]): Insertable[] {
  const { automaton, parser } = lexicon;
  const next = nextTokens(automaton, before, emptyTest(automaton, texts));
  const inCode = skipsAt(automaton, before[0]);
  return [...next].flatMap(([token, { stacks }]) => {
    const text = texts.get(token);
    if (!text) return [];
    // It would "repair" anything by swallowing it.
    const opensString = isQuote(text.at(-1)) && !skipsAt(automaton, stacks[0]);
    if (opensString) return [];
    const offered = offers.some((offer) => isCode(offer, (code) => code === text));
    // As `async` would, wherever a name can stand.
    const passesForName = keywordsOf(parser, text).some(
      ({ base, contextual }) => contextual && next.has(base),
    );
    const noun = lexicon.isLiteral(token) ? undefined : nounFor(text);
    // A pattern that looks like no name, number, string or operator has no text that a person would accept.
    const isObscure = !noun && automaton.tokens.get(token)!.kind === "pattern";
    if (!offered && (passesForName || isObscure)) return [];
    const invents = noun === "operator" || !inCode ? undefined : noun;
    const oddness = invents
      ? INVENTED.indexOf(invents)
      : oddnessOfMissing(text) + (offered ? ODDNESS.offered : 0);
    return { text, invents, stacks, oddness };
  });
}

/** As `null`, `true` and Python's `...`. */
const mayBeValue = (text: string): boolean => startsAsWord(text) || text === "...";

export function insertablesOn(site: Site, before: readonly Stack[]): Insertable[] {
  const { automaton } = site.lexicon;
  const all = plausibleTokens(site, before);
  const closedOf = ([stack]: readonly Stack[]): number => close(automaton, stepAt(stack)).stack.hash;
  // A keyword that leads where a number does is made up just as that is.
  const afterValues = new Set(all.flatMap(({ invents, stacks }) => (invents ? closedOf(stacks) : [])));
  const best = new Map<string, Insertable>();
  for (const found of all) {
    const isValue = !found.invents && mayBeValue(found.text) && afterValues.has(closedOf(found.stacks));
    const insertable = isValue ? { ...found, invents: "value", oddness: INVENTED.length } : found;
    const key = `${found.stacks.map((stack) => settle(automaton, stack).hash)} ${!insertable.invents}`;
    if (insertable.oddness < (best.get(key)?.oddness ?? Infinity)) best.set(key, insertable);
  }
  return [...best.values()];
}
