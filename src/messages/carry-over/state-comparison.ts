// Compares the recorded items of a sentence with an error state of the new grammar. The items say what an entry is
// about. Its sentence is only one way to reach them, and after a change it may lead into another rule.

import type { Item } from "../../core/automaton/items.js";
import type { State } from "../../core/automaton/tables.js";
import { onlyExtends } from "../../core/automaton/telling.js";
import { groupBy, preferring } from "../../core/text/groups.js";
import type { Witness } from "../warnings/witnesses.js";
import { AGREEMENT, isOperatorItem, ItemMatch } from "./item-comparison.js";
import type { Agreement } from "./item-comparison.js";
import { isGenerated } from "./name-map.js";
import { isCutShort } from "./recorded-state.js";
import type { NamedItem, StateRecord } from "./recorded-state.js";
import type { Translation } from "./sentence-translator.js";

const isRepeat = (name: string): boolean => name.endsWith("+");
const statesOf = ({ closed }: Witness): State[] => closed.map(({ stack }) => stack.state);

/** One record, to be compared with any number of states and texts. */
export class Comparison {
  /** The record under the new names. */
  private readonly record: StateRecord;
  /** The items that tell this state from others. Those of operators and repeats are in many states. */
  readonly items: readonly NamedItem[];

  constructor(
    private readonly translation: Translation,
    record: StateRecord,
  ) {
    const { names } = translation;
    this.record = names.recordNow(record);
    const besideOperators = preferring(this.record.items, (old) => !isOperatorItem(names, old));
    this.items = preferring(besideOperators, ({ rule }) => !isRepeat(rule));
  }

  /** Whether the states have each of the recorded items unchanged. They may have more. */
  areIn(states: readonly State[]): boolean {
    return this.endIn(states, (old, before) => `${old.before}` === `${before}`);
  }

  /** Like `areIn`, but the first part of each rule may have been replaced, or may have a new part before it. */
  areInAfterNewStart(states: readonly State[]): boolean {
    return this.endIn(states, (old, before) =>
      [old.before.slice(1), old.before].some((rest) => `${rest}` === `${before.slice(1)}`),
    );
  }

  /** For `sameRule`, the text must be in each recorded rule. If it is in only some of them, the result is `unclear`. */
  with(witness: Witness): Agreement {
    if (this.areIn(statesOf(witness))) return AGREEMENT.sameRule;
    const each = this.byRule(witness).map(({ agreement }) => agreement);
    const [worst, best] = [Math.min(...each), Math.max(...each)];
    return Math.max(worst, Math.min(best, AGREEMENT.unclear)) as Agreement;
  }

  /** The index in the record of the item that agrees least with the text. */
  indexOfWorst(witness: Witness): number {
    const [worst] = this.byRule(witness).toSorted((a, b) => a.agreement - b.agreement);
    return this.record.items.indexOf(worst.item);
  }

  /** Whether the text may be somewhere in the rule of any item. A repeat or a template that is gone may enclose any text. */
  mayEnclose(witness: Witness): boolean {
    const { names } = this.translation;
    return (
      this.items.some(({ rule }) => isGenerated(rule) && !names.hasTerm(rule)) ||
      this.matches(witness).some((match) => match.isUnderWay || match.agreement === AGREEMENT.sameRule)
    );
  }

  /** Whether the text can go on as every item says. */
  goesOn(witness: Witness): boolean {
    return this.matches(witness).every((match) => match.goesOn);
  }

  /** The items of the text's state that are in no recorded rule, and that neither factoring nor inlining explains. */
  newItemsIn(witness: Witness): Item[] {
    const { record } = this;
    const { grammar } = this.translation.names;
    if (isCutShort(record)) return [];
    const rules = new Set([...record.items.map(({ rule }) => rule), ...record.folded]);
    const changed = this.areIn(statesOf(witness)) ? [] : this.matches(witness);
    return witness.closed.flatMap(({ stack }, index) =>
      grammar.items.of(stack.state).filter((item) => {
        const name = grammar.names[item.rule];
        if (rules.has(name) || isRepeat(name) || onlyExtends(grammar, item)) return false;
        return !changed.some((match) => match.isFactoredInto(item, index) || match.isInlinedInto(item));
      }),
    );
  }

  private matches(witness: Witness, items = this.items): ItemMatch[] {
    return items.map((old) => new ItemMatch(this.translation, old, witness));
  }

  /** Whether the states have each item with the same rule and the same parts after the dot, and with a start that passes the test. */
  private endIn(
    states: readonly State[],
    startsAlike: (old: NamedItem, before: readonly string[]) => boolean,
  ): boolean {
    const news = states.flatMap((state) => this.translation.likeness.itemsOf(state));
    const isSame = (old: NamedItem, { rule, before, after }: NamedItem): boolean =>
      old.rule === rule &&
      startsAlike(old, before) &&
      `${old.after}` === `${old.isCut ? after.slice(0, old.after.length) : after}`;
    return this.items.every((old) => news.some((item) => isSame(old, item)));
  }

  /** Lezer merges the states after `*` and `/` in one rule, and a text fits only one of their items. So the best item counts. */
  private byRule(witness: Witness): { item: NamedItem; agreement: Agreement }[] {
    return [...groupBy(this.items, ({ rule }) => rule).values()].map((items) => ({
      item: items[0],
      agreement: Math.max(...this.matches(witness, items).map(({ agreement }) => agreement)) as Agreement,
    }));
  }
}
