// Finds how the tokens that can come next in an error state have changed since the state's `##` comments were written.
// A message such as "Expected `,`" may need new words once `)` can come too. Both sides are compared as tokens and not
// as rules, so renaming, factoring and inlining do not count as changes.
//
// The new state is given as a `Witness`: valid tokens that lead to the state, with their parse stacks.

import type { Item } from "../../core/automaton/items.js";
import { unquote } from "../../core/automaton/names.js";
import type { Term, Token } from "../../core/automaton/tables.js";
import { termsOf } from "../../core/automaton/terms.js";
import { itemsWithoutOperators } from "../file/can-come.js";
import type { Witness } from "../warnings/witnesses.js";
import { isQuotedName } from "./name-map.js";
import type { NameMap } from "./name-map.js";
import { hasUnlistedRules } from "./recorded-state.js";
import type { NamedItem, RecordedState } from "./recorded-state.js";

/** A list of changes gives this many names, and counts the rest. */
const MAX_NAMES_LISTED = 4;

/**
 * Returns the names of the tokens and rules that could come in the old state: its `Can come` line, or else what its
 * items show.
 */
function oldContinuations(nameMap: NameMap, { canCome, items }: RecordedState): string[] {
  const mayBeEmpty = (name: string): boolean =>
    nameMap.termsNamed(name).some((term) => !termsOf(nameMap.grammar).shortest([term]).length);
  const possibleNextParts = ({ after }: NamedItem): readonly string[] => {
    const firstRequired = after.findIndex((name) => !mayBeEmpty(name));
    return firstRequired < 0 ? after : after.slice(0, firstRequired + 1);
  };
  return [...new Set(canCome.length ? canCome : items.flatMap(possibleNextParts))];
}

/** Returns the tokens that the named rule or token can start with in the new grammar. */
const firstTokensOf = (nameMap: NameMap, name: string): Token[] =>
  nameMap.termsNamed(name).flatMap((term) => termsOf(nameMap.grammar).first([term]));

/** Returns the tokens that can come right after the dot of any of the items. */
const tokensAfterDot = ({ grammar }: NameMap, items: readonly Item[]): Token[] =>
  items.flatMap(({ parts, dot }) => termsOf(grammar).first(parts.slice(dot)));

/**
 * Whether everything that could come in the recorded state is still in the grammar, but none of it can follow the text.
 */
export function isEveryOldContinuationLost(
  nameMap: NameMap,
  recorded: RecordedState,
  witness: Witness,
): boolean {
  const isLost = (name: string): boolean => {
    const tokens = firstTokensOf(nameMap, name);
    return tokens.length > 0 && !tokens.some((token) => witness.canShift(token));
  };
  const continuations = oldContinuations(nameMap, nameMap.renameState(recorded));
  return continuations.length > 0 && continuations.every(isLost);
}

/** Returns the names of what could come before and cannot come now. `recorded` must have the new names. */
function lostContinuations(nameMap: NameMap, recorded: RecordedState, witness: Witness): string[] {
  const items = witness.closed.flatMap(({ stack }) => nameMap.grammar.items.of(stack.state));
  // Precedence may reject a token that the items allow. Such a token is not counted as lost, since the old items
  // did not show precedence either.
  const allowedByItems = new Set(tokensAfterDot(nameMap, items));
  const canCome = (token: Token): boolean => allowedByItems.has(token) || witness.canShift(token);
  // A keyword or punctuation that is gone is lost. A rule that is gone may only have been inlined.
  return oldContinuations(nameMap, recorded).filter((name) =>
    nameMap.hasTerm(name) ? !firstTokensOf(nameMap, name).some(canCome) : isQuotedName(name),
  );
}

/**
 * Returns the names of the tokens that can come now and could not come before. It returns none where the comments are
 * not enough to tell. `recorded` must have the new names.
 */
function gainedTokens(nameMap: NameMap, recorded: RecordedState, witness: Witness): string[] {
  const { grammar } = nameMap;
  const continuations = oldContinuations(nameMap, recorded);
  // A rule that is gone may have started with any token. If it was a closing reduction, any token may have continued
  // it.
  const isGoneRule = (name: string): boolean => !isQuotedName(name) && !nameMap.hasTerm(name);
  if ([...continuations, ...recorded.closedRules].some(isGoneRule)) return [];

  const states = witness.closed.map(({ stack }) => stack.state);
  const allItems = states.flatMap((state) => grammar.items.of(state));
  const nonOperatorItems = states.flatMap((state) => itemsWithoutOperators(grammar, state));
  const completeRules = nonOperatorItems
    .filter(({ parts, dot }) => dot === parts.length)
    .map(({ rule }) => grammar.names[rule]);
  const oldCompleteRules = recorded.items.filter(({ after }) => !after.length).map(({ rule }) => rule);
  // If a rule that was complete here has been inlined, the items now show what follows it. The comments never showed
  // that.
  if (oldCompleteRules.some((rule) => !completeRules.includes(rule))) return [];

  // A token does not count as new if it is an operator, or if it continues a rule whose items the comments left out.
  const mayBeOmitted = (rule: Term): boolean =>
    !recorded.canCome.length &&
    (hasUnlistedRules(recorded) || recorded.omittedRules.includes(grammar.names[rule]));
  const ignoredItems = allItems.filter((item) => !nonOperatorItems.includes(item) || mayBeOmitted(item.rule));
  const notNew = new Set([
    ...continuations.flatMap((name) => firstTokensOf(nameMap, name)),
    ...tokensAfterDot(nameMap, ignoredItems),
  ]);

  // If a rule can end here and none could before, then whatever can follow that rule is new too.
  const canNewlyEnd = !oldCompleteRules.length && !recorded.omittedRules.length && completeRules.length > 0;
  const candidates = canNewlyEnd
    ? [...grammar.automaton.tokens.keys(), grammar.automaton.eof]
    : tokensAfterDot(nameMap, nonOperatorItems);
  return [...new Set(candidates)]
    .filter((token) => !notNew.has(token) && witness.canShift(token, witness.closed))
    .map((token) => grammar.names[token]);
}

/** Joins names for the author, as in "`,`, `)` and the end of the input". */
function listInWords(names: readonly string[]): string {
  const words = names
    .slice(0, MAX_NAMES_LISTED)
    .map((name) => (name === "@eof" ? "the end of the input" : `\`${unquote(name) ?? name}\``));
  if (names.length > MAX_NAMES_LISTED) words.push(`${names.length - MAX_NAMES_LISTED} more`);
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} and ${words.at(-1)}` : words[0];
}

/** Returns up to two reasons for a review: what can newly come after the text, and what can no longer come. */
export function describeNextTokenChanges(
  nameMap: NameMap,
  recorded: RecordedState,
  witness: Witness,
): string[] {
  if (!recorded.items.length) return [];
  const renamed = nameMap.renameState(recorded);
  const gained = gainedTokens(nameMap, renamed, witness);
  const lost = lostContinuations(nameMap, renamed, witness);
  return [
    ...(gained.length ? [`Now ${listInWords(gained)} can come here too.`] : []),
    ...(lost.length ? [`Now ${listInWords(lost)} cannot come here any more.`] : []),
  ];
}
