// Decides whether a text of the new grammar ends at the point that one item of the old grammar describes. The old item
// comes from the `##` comments of a sentence. The text is a `Witness`: valid tokens that have been run through the new
// grammar, with the stacks that they give after the closing reductions.
//
// It is not enough to look for the item in the text's state, because two refactorings change the items but not the
// language. Factoring moves some parts of a rule into a new rule. Inlining replaces a rule with its parts. So this file
// also looks at the rules further down the stack, and at what can follow the text.

import type { Grammar } from "../../core/automaton/grammar.js";
import { shifts } from "../../core/automaton/interpreter.js";
import type { Step } from "../../core/automaton/interpreter.js";
import type { Item } from "../../core/automaton/items.js";
import { distinctStacks, pop, push } from "../../core/automaton/stack.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Rule } from "../../core/automaton/tables.js";
import { onlyExtends } from "../../core/automaton/item-ranking.js";
import { termsOf } from "../../core/automaton/terms.js";
import type { Witness } from "../warnings/witnesses.js";
import { isGeneratedName, isQuotedName } from "./name-map.js";
import type { NameMap } from "./name-map.js";
import { toNamedItem } from "./recorded-state.js";
import type { NamedItem } from "./recorded-state.js";
import type { SentenceTranslator } from "./sentence-translator.js";
import { StackOverlay } from "./stack-overlay.js";

/** How well a text agrees with recorded items. A higher number is better. */
export const AGREEMENT = {
  /** The recorded rule is still in the grammar, but the text is in another rule, which continues differently. */
  otherRule: 0,
  /** The text may be in the recorded rule, but it continues differently, or only some of the items agree. */
  unclear: 1,
  /** The text can continue as the items say, but it is not known to be in their rule. */
  sameContinuation: 2,
  /** The text is in the recorded rule, perhaps through rules that have been factored out or inlined. */
  sameRule: 3,
} as const;

export type Agreement = (typeof AGREEMENT)[keyof typeof AGREEMENT];

/** A rule that the parser has begun and has not yet reduced. */
interface OpenRule {
  readonly name: string;
  /** The index of the token at which the rule starts. */
  readonly from: number;
}

/**
 * Returns the rules of `topItems`, which are items of the stack's top state, and every rule that can enclose them. To
 * go outwards it acts as if an item were reduced: it pops the item's parts, and follows the goto of the item's rule. It
 * follows only the items that pass `test`.
 */
function openRules(
  { automaton, items, names }: Grammar,
  topItems: readonly Item[],
  topStack: Stack,
  test: (item: Item) => boolean = () => true,
): OpenRule[] {
  const queue = topItems.map((item) => ({ item, stack: topStack }));
  const found = new Map<string, OpenRule>();
  for (const { item, stack } of queue) {
    const belowItem = pop(stack, item.dot);
    const firstCell = pop(stack, item.dot - 1)!;
    const key = `${belowItem?.depth} ${item.rule}`;
    if (!belowItem || found.has(key) || !test(item)) continue;
    found.set(key, { name: names[item.rule], from: firstCell.start });
    const target = automaton.rows[belowItem.state].gotos.get(item.rule);
    if (target === undefined) continue;
    for (const parent of items.of(target))
      if (parent.parts[parent.dot - 1] === item.rule)
        queue.push({ item: parent, stack: push(belowItem, target, firstCell.start) });
  }
  return [...found.values()];
}

/** Whether an item has the shape of `Sum -> expression · "+" expression`. The item must have its new names. */
export function isOperatorItem(nameMap: NameMap, { rule, before, after }: NamedItem): boolean {
  if (before.length !== 1 || !after.length) return false;
  const [ruleTerm] = nameMap.termsNamed(rule);
  const [operand] = nameMap.termsNamed(before[0]);
  if (ruleTerm === undefined || operand === undefined) return rule === before[0];
  // `onlyExtends` needs a part after the dot, but does not look at that part.
  return onlyExtends(nameMap.grammar, { rule: ruleTerm as Rule, parts: [operand, operand], dot: 1 });
}

/** Compares one old item with one text. An ambiguous text has several stacks, and a `stackIndex` chooses one. */
export class ItemComparison {
  private readonly nameMap: NameMap;
  private readonly grammar: Grammar;

  constructor(
    private readonly translator: SentenceTranslator,
    /** The recorded item, with the known renames applied. */
    private readonly oldItem: NamedItem,
    private readonly witness: Witness,
  ) {
    this.nameMap = translator.nameMap;
    this.grammar = translator.nameMap.grammar;
  }

  /** Tries the cases in order: the state still has the old rule, the rule was factored, the text is in another rule. */
  get agreement(): Agreement {
    const { nameMap, oldItem } = this;
    if (this.isOldRuleInState) {
      // A rule that has both a new name and other parts may be a new rule that has replaced the old one.
      const isRenamed = nameMap.isRenameTarget(oldItem.rule) && !isGeneratedName(oldItem.rule);
      const mayBeReplaced = isRenamed && !(this.endsWithOldParts && this.canEndAsBefore);
      return mayBeReplaced ? AGREEMENT.unclear : AGREEMENT.sameRule;
    }
    // A rule that was factored and changed at once looks the same as a new alternative that has the old rule's start.
    if (this.someNewItem((item, stackIndex) => this.isFactoredInto(item, stackIndex)))
      return this.canEndAsBefore ? AGREEMENT.sameRule : AGREEMENT.unclear;

    const continuesAlike = (this.endsWithOldParts || oldItem.after.length > 0) && this.canContinueAsBefore;
    if (nameMap.hasTerm(oldItem.rule))
      return continuesAlike ? AGREEMENT.sameContinuation : AGREEMENT.otherRule;

    // The old rule is gone, so it may have been inlined.
    if (!continuesAlike) return AGREEMENT.unclear;
    const isInlined = isGeneratedName(oldItem.rule) || this.someNewItem((item) => this.isInlinedInto(item));
    return this.endsWithOldParts && isInlined ? AGREEMENT.sameRule : AGREEMENT.sameContinuation;
  }

  /** Whether the old rule encloses the end of the text, at any depth. */
  get isOldRuleOpen(): boolean {
    return this.isOldRuleOpenIn(this.witness.closed);
  }

  /** Whether the old item's parts after the dot can follow the text. */
  get canContinueAsBefore(): boolean {
    return this.stepsAfter(this.oldItem.after).length > 0;
  }

  /**
   * Whether `newItem` belongs to a rule that was factored out of the old rule. The old rule must enclose `newItem` and
   * start where the old item starts, and the old item's next part must still be able to follow.
   */
  isFactoredInto(newItem: Item, stackIndex: number): boolean {
    const { grammar, oldItem, witness } = this;
    const start = this.startOfOldItem(stackIndex);
    const isOldRule = ({ name, from }: OpenRule): boolean =>
      name === oldItem.rule && (from === start || !oldItem.before.length);
    return (
      start !== undefined &&
      openRules(grammar, [newItem], witness.closed[stackIndex].stack).some(isOldRule) &&
      this.stepsAfter(oldItem.after.slice(0, 1)).length > 0
    );
  }

  /**
   * Whether `newItem` may be the old item, inlined into a host rule. The host must be an old rule, and the item new to
   * it.
   */
  isInlinedInto(newItem: Item): boolean {
    const { nameMap, grammar, oldItem } = this;
    const { similarity } = this.translator;
    const host = toNamedItem(grammar, newItem);
    // The old rule was either a part in a recorded item of its host, or a whole alternative, which no comment shows.
    const hasSameShape =
      host.before.length === oldItem.before.length && host.after.length === oldItem.after.length;
    const wasInHost =
      similarity.wasPartOf(oldItem.rule, host.rule) || (hasSameShape && nameMap.existedBefore(host.rule));
    const [nextPart] = oldItem.after;
    const mayHaveSameNextPart =
      nextPart === undefined || !nameMap.hasTerm(nextPart) || nextPart === host.after[0];
    const isUnrelatedOperator = onlyExtends(grammar, newItem) && !isOperatorItem(nameMap, oldItem);
    return (
      !nameMap.hasTerm(oldItem.rule) &&
      (isGeneratedName(host.rule) || wasInHost) &&
      !isUnrelatedOperator &&
      mayHaveSameNextPart &&
      !similarity.wasRecorded(host)
    );
  }

  /**
   * Whether the text's error state has an item of the old rule. An operator's item, which is in every state after an
   * operand, counts only if the old item also had one part before its dot.
   */
  private get isOldRuleInState(): boolean {
    const { grammar, oldItem } = this;
    return this.someNewItem(
      (item) =>
        grammar.names[item.rule] === oldItem.rule &&
        (oldItem.before.length === 1 || !onlyExtends(grammar, item)),
    );
  }

  /** Whether the text ends with the old item's parts before the dot. */
  private get endsWithOldParts(): boolean {
    return this.witness.closed.some((_, stackIndex) => this.startOfOldItem(stackIndex) !== undefined);
  }

  /**
   * Whether the old rule can end after its old parts. If some of those are unknown or gone, it is enough that they can
   * follow.
   */
  private get canEndAsBefore(): boolean {
    const { grammar, nameMap, oldItem } = this;
    if (oldItem.isTruncated || !oldItem.after.every((name) => nameMap.hasTerm(name)))
      return this.canContinueAsBefore;
    const canEndHere = ({ parts, dot }: Item): boolean => !termsOf(grammar).shortest(parts.slice(dot)).length;
    return this.isOldRuleOpenIn(this.stepsAfter(oldItem.after), canEndHere);
  }

  private isOldRuleOpenIn(steps: readonly Step[], test?: (item: Item) => boolean): boolean {
    const { grammar, oldItem } = this;
    return steps.some(({ stack }) =>
      openRules(grammar, grammar.items.of(stack.state), stack, test).some(
        ({ name }) => name === oldItem.rule,
      ),
    );
  }

  /** Whether any item of the text's error states passes the test. */
  private someNewItem(test: (item: Item, stackIndex: number) => boolean): boolean {
    return this.witness.closed.some(({ stack }, stackIndex) =>
      this.grammar.items.of(stack.state).some((item) => test(item, stackIndex)),
    );
  }

  /** Returns the token at which the old item starts, if the text ends with the item's parts before the dot. */
  private startOfOldItem(stackIndex: number): number | undefined {
    return new StackOverlay(this.nameMap, this.witness, stackIndex).locate(this.oldItem.before)?.from;
  }

  /**
   * Continues the text with the shortest tokens for `parts`, and returns the stacks that survive. It stops before the
   * first part that the grammar no longer has. If that part is a keyword or punctuation, no stack survives.
   */
  private stepsAfter(parts: readonly string[]): readonly Step[] {
    const { nameMap, grammar } = this;
    const { automaton } = this.translator.witnesses.analysis;
    const firstGone = parts.findIndex((name) => !nameMap.hasTerm(name));
    if (firstGone >= 0 && isQuotedName(parts[firstGone])) return [];
    const knownParts = firstGone < 0 ? parts : parts.slice(0, firstGone);
    const terms = knownParts.map((name) => nameMap.termsNamed(name)[0]);
    let steps = this.witness.closed;
    for (const token of termsOf(grammar).shortest(terms))
      steps = distinctStacks(steps.flatMap(({ stack }) => shifts(automaton, stack, token)));
    return steps;
  }
}
