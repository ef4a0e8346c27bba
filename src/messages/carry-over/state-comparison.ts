// Compares a recorded state, which is what the `##` comments say about a sentence's old error state, with states and
// texts of the new grammar. A text is given as a `Witness`: valid tokens with the parse stacks that they lead to.
//
// similarity.ts gives a score, which can be high for two different rules that look alike. This file asks whether it is
// the same rule. It combines the answers that item-comparison.ts gives for the single items.

import type { Item } from "../../core/automaton/items.js";
import type { State } from "../../core/automaton/tables.js";
import { onlyExtends } from "../../core/automaton/item-ranking.js";
import { groupBy, preferring } from "../../core/text/groups.js";
import type { Witness } from "../warnings/witnesses.js";
import { AGREEMENT, isOperatorItem, ItemComparison } from "./item-comparison.js";
import type { Agreement } from "./item-comparison.js";
import { isGeneratedName } from "./name-map.js";
import { hasUnlistedRules } from "./recorded-state.js";
import type { NamedItem, RecordedState } from "./recorded-state.js";
import type { SentenceTranslator } from "./sentence-translator.js";

const isRepeat = (ruleName: string): boolean => ruleName.endsWith("+");
const errorStatesOf = ({ closed }: Witness): State[] => closed.map(({ stack }) => stack.state);

/** Holds one recorded state, to compare it with any number of states and texts. */
export class StateComparison {
  /** The recorded state, with the known renames applied. */
  private readonly recorded: RecordedState;
  /**
   * The recorded items that distinguish this state from others. Only these are compared. Many states share the items of
   * operators and repeats, so those are left out unless the state has nothing else.
   */
  readonly keyItems: readonly NamedItem[];

  constructor(
    private readonly translator: SentenceTranslator,
    recorded: RecordedState,
  ) {
    const { nameMap } = translator;
    this.recorded = nameMap.renameState(recorded);
    const withoutOperators = preferring(this.recorded.items, (item) => !isOperatorItem(nameMap, item));
    this.keyItems = preferring(withoutOperators, ({ rule }) => !isRepeat(rule));
  }

  /** Whether the states have every key item unchanged. They may have other items too. */
  isUnchangedIn(states: readonly State[]): boolean {
    return this.hasKeyItems(states, (oldBefore, newBefore) => `${oldBefore}` === `${newBefore}`);
  }

  /** Like `isUnchangedIn`, but each rule's first part may have been replaced, or may have a new part before it. */
  isUnchangedAfterFirstPart(states: readonly State[]): boolean {
    return this.hasKeyItems(states, (oldBefore, newBefore) => {
      const newRest = `${newBefore.slice(1)}`;
      return newRest === `${oldBefore.slice(1)}` || newRest === `${oldBefore}`;
    });
  }

  /**
   * Returns the agreement of the recorded rule that agrees least, but no less than `unclear` if any rule reaches that.
   */
  agreementWith(witness: Witness): Agreement {
    if (this.isUnchangedIn(errorStatesOf(witness))) return AGREEMENT.sameRule;
    const agreements = this.agreementByRule(witness).map(({ agreement }) => agreement);
    const [worst, best] = [Math.min(...agreements), Math.max(...agreements)];
    return Math.max(worst, Math.min(best, AGREEMENT.unclear)) as Agreement;
  }

  /** Returns the index, among all recorded items, of the first key item of the rule that agrees least with the text. */
  indexOfWorstItem(witness: Witness): number {
    const [worst] = this.agreementByRule(witness).toSorted((a, b) => a.agreement - b.agreement);
    return this.recorded.items.indexOf(worst.firstItem);
  }

  /**
   * Whether the text may be somewhere inside the rule of a key item. A repeat or template that is gone may enclose any
   * text.
   */
  mayEnclose(witness: Witness): boolean {
    const { nameMap } = this.translator;
    return (
      this.keyItems.some(({ rule }) => isGeneratedName(rule) && !nameMap.hasTerm(rule)) ||
      this.compareItems(witness).some((item) => item.isOldRuleOpen || item.agreement === AGREEMENT.sameRule)
    );
  }

  /** Whether the text can continue in the way that each key item says. */
  canContinueAsBefore(witness: Witness): boolean {
    return this.compareItems(witness).every((item) => item.canContinueAsBefore);
  }

  /**
   * Returns the items that show that another rule now shares the text's state. These are the items of rules that were
   * not recorded, except for repeats, operators, and items that factoring or inlining explains.
   */
  itemsOfOtherRules(witness: Witness): Item[] {
    const { recorded } = this;
    const { grammar } = this.translator.nameMap;
    if (hasUnlistedRules(recorded)) return [];
    const recordedRules = new Set([...recorded.items.map(({ rule }) => rule), ...recorded.omittedRules]);
    const changedItems = this.isUnchangedIn(errorStatesOf(witness)) ? [] : this.compareItems(witness);
    return witness.closed.flatMap(({ stack }, stackIndex) =>
      grammar.items.of(stack.state).filter((item) => {
        const rule = grammar.names[item.rule];
        if (recordedRules.has(rule) || isRepeat(rule) || onlyExtends(grammar, item)) return false;
        return !changedItems.some((old) => old.isFactoredInto(item, stackIndex) || old.isInlinedInto(item));
      }),
    );
  }

  private compareItems(witness: Witness, items = this.keyItems): ItemComparison[] {
    return items.map((item) => new ItemComparison(this.translator, item, witness));
  }

  /**
   * Whether the states have each key item with the same rule and parts after the dot. The caller compares the parts
   * before it.
   */
  private hasKeyItems(
    states: readonly State[],
    matchBeforeDot: (oldBefore: readonly string[], newBefore: readonly string[]) => boolean,
  ): boolean {
    const newItems = states.flatMap((state) => this.translator.similarity.itemsOf(state));
    const matches = (oldItem: NamedItem, { rule, before, after }: NamedItem): boolean =>
      oldItem.rule === rule &&
      matchBeforeDot(oldItem.before, before) &&
      `${oldItem.after}` === `${oldItem.isTruncated ? after.slice(0, oldItem.after.length) : after}`;
    return this.keyItems.every((oldItem) => newItems.some((newItem) => matches(oldItem, newItem)));
  }

  /**
   * Returns the agreement of each recorded rule, which is that of its best item. Lezer can merge states of one rule,
   * such as those after `*` and after `/`, and then a text fits only one of the rule's items.
   */
  private agreementByRule(witness: Witness): { firstItem: NamedItem; agreement: Agreement }[] {
    return [...groupBy(this.keyItems, ({ rule }) => rule).values()].map((items) => ({
      firstItem: items[0],
      agreement: Math.max(
        ...this.compareItems(witness, items).map(({ agreement }) => agreement),
      ) as Agreement,
    }));
  }
}
