// Compares the recorded items of a sentence with an error state of the new grammar. The items say what an entry is
// about. Its sentence is only one way to reach them, and after a change it may lead into another rule.

import type { Grammar } from "../automaton/grammar.js";
import { shifts } from "../automaton/interpreter.js";
import type { Item } from "../automaton/items.js";
import { distinctStacks, pop, push } from "../automaton/stack.js";
import type { Stack } from "../automaton/stack.js";
import type { Rule, State } from "../automaton/tables.js";
import { onlyExtends } from "../automaton/telling.js";
import { termsOf } from "../automaton/terms.js";
import { groupBy, preferring } from "../text/groups.js";
import type { Witness } from "../truth/witnesses.js";
import { isQuoted, wordsIn } from "./names.js";
import { Overlay } from "./overlay.js";
import { isCutShort } from "./record.js";
import type { NamedItem, StateRecord } from "./record.js";
import type { Translation } from "./translation.js";

/** How well a text agrees with recorded items. A higher number is better. */
export const AGREEMENT = {
  /** The rule is still in the grammar, but the text is in another rule, which goes on differently. */
  otherRule: 0,
  /** Only some of the items agree, or their rule is gone and the text goes on differently. */
  unclear: 1,
  /** The text can go on as the items say, but it is not known to be in their rule. */
  sameText: 2,
  /** The text is in the recorded rule, perhaps through rules that have been factored out or inlined. */
  sameRule: 3,
} as const;

export type Agreement = (typeof AGREEMENT)[keyof typeof AGREEMENT];

/** The generator names a repeat or a template after its parts, so such a name changes whenever they do. */
const isGenerated = (name: string): boolean => wordsIn(name)[0] !== name;
const isRepeat = (name: string): boolean => name.endsWith("+");

/** The rule of `item` and every rule that it can be a part of on this stack, each with the token at which it starts. */
function rulesAround({ automaton, items }: Grammar, item: Item, top: Stack): { rule: Rule; from: number }[] {
  const work = [{ item, stack: top }];
  const found = new Map<string, { rule: Rule; from: number }>();
  for (const { item, stack } of work) {
    const [base, first] = [pop(stack, item.dot), pop(stack, item.dot - 1)!];
    const key = `${base?.depth} ${item.rule}`;
    if (!base || found.has(key)) continue;
    found.set(key, { rule: item.rule, from: first.start });
    const target = automaton.rows[base.state].gotos.get(item.rule);
    for (const parent of target === undefined ? [] : items.of(target))
      if (parent.parts[parent.dot - 1] === item.rule)
        work.push({ item: parent, stack: push(base, target!, first.start) });
  }
  return [...found.values()];
}

/** One record, to be compared with any number of states and texts. */
export class Comparison {
  /** The record under the new names. */
  private readonly record: StateRecord;
  /** The items that tell this state from others. Those of operators and repeats are in many states. */
  readonly items: readonly NamedItem[];
  private readonly grammar: Grammar;

  constructor(
    private readonly translation: Translation,
    record: StateRecord,
  ) {
    this.grammar = translation.names.grammar;
    this.record = translation.names.recordNow(record);
    const isOperator = (old: NamedItem): boolean => this.isOperator(old);
    this.items = preferring(
      preferring(this.record.items, (old) => !isOperator(old)),
      ({ rule }) => !isRepeat(rule),
    );
  }

  /** Whether the states have each of the recorded items unchanged. They may have more. */
  areIn(states: readonly State[]): boolean {
    return this.endIn(states, (old, before) => `${old.before}` === `${before}`);
  }

  /** The same, but the first part of each rule may have been replaced, or have another before it. */
  areInAfterNewStart(states: readonly State[]): boolean {
    return this.endIn(states, (old, before) =>
      [old.before.slice(1), old.before].some((rest) => `${rest}` === `${before.slice(1)}`),
    );
  }

  /** For `sameRule`, the text must be in each recorded rule. If it is in only some of them, the result is `unclear`. */
  with(witness: Witness): Agreement {
    if (this.areIn(statesOf(witness))) return AGREEMENT.sameRule;
    const each = this.byRule(witness).map(({ agreement }) => agreement);
    const [worst, best] = [Math.min(AGREEMENT.sameRule, ...each), Math.max(...each)];
    return Math.max(worst, Math.min(best, AGREEMENT.unclear)) as Agreement;
  }

  /** The index in the record of the item that agrees least with the text. */
  indexOfWorst(witness: Witness): number {
    return this.record.items.indexOf(
      this.byRule(witness).toSorted((a, b) => a.agreement - b.agreement)[0].item,
    );
  }

  /** Whether the text may be somewhere in the rule of any of the items. A repeat or template that is gone may be any. */
  mayEnclose(witness: Witness): boolean {
    const { grammar } = this;
    const around = witness.closed
      .flatMap(({ stack }) =>
        grammar.items.of(stack.state).flatMap((item) => rulesAround(grammar, item, stack)),
      )
      .map(({ rule }) => grammar.names[rule]);
    return this.items.some(
      (old) =>
        around.includes(old.rule) ||
        (isGenerated(old.rule) && this.isGone(old.rule)) ||
        this.ofItem(old, witness) === AGREEMENT.sameRule,
    );
  }

  /** Whether the text can go on as every item says. */
  goesOn(witness: Witness): boolean {
    return this.items.every(({ after }) => this.canFollow(after, witness));
  }

  /** The items of the text's state that are in no recorded rule, and that neither factoring nor inlining explains. */
  newItemsIn(witness: Witness): Item[] {
    const { grammar, record } = this;
    if (isCutShort(record)) return [];
    const rules = new Set([...record.items.map(({ rule }) => rule), ...record.folded]);
    const changed = this.items.filter(
      (old) => !this.isDirectlyIn(old, witness) || !this.areIn(statesOf(witness)),
    );
    const hasInlined = this.items.some(({ rule, before, after }) =>
      [rule, ...before, ...after].some(this.isGone),
    );
    return witness.closed.flatMap(({ stack }, index) =>
      grammar.items.of(stack.state).filter((item) => {
        const name = grammar.names[item.rule];
        if (rules.has(name) || isRepeat(name) || onlyExtends(grammar, item)) return false;
        if (hasInlined && this.mayHaveInlined(name)) return false;
        return !changed.some((old) => this.isFactoredInto(old, item, witness, index));
      }),
    );
  }

  private readonly isGone = (name: string): boolean => !this.translation.names.termsNamed(name).length;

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
      agreement: Math.max(...items.map((old) => this.ofItem(old, witness))) as Agreement,
    }));
  }

  private isOperator({ rule, before, after }: NamedItem): boolean {
    if (before.length !== 1 || !after.length) return false;
    const { names } = this.translation;
    const [[term], [first]] = [names.termsNamed(rule), names.termsNamed(before[0])];
    if (term === undefined || first === undefined) return rule === before[0];
    return onlyExtends(this.grammar, { rule: term as Rule, parts: [first, first], dot: 1 });
  }

  /** A rule can only be inlined into one that was there before. */
  private mayHaveInlined(name: string): boolean {
    return isGenerated(name) || this.translation.names.wasThere(name);
  }

  private ofItem(old: NamedItem, witness: Witness): Agreement {
    const { grammar } = this;
    const someItem = (test: (item: Item, index: number) => boolean): boolean =>
      witness.closed.some(({ stack }, index) =>
        grammar.items.of(stack.state).some((item) => test(item, index)),
      );
    if (this.isDirectlyIn(old, witness)) {
      // A rule with a new name and other parts may be a new rule in the place of the old one.
      const isReplaced =
        this.translation.names.isTaken(old.rule) &&
        !isGenerated(old.rule) &&
        !this.canFollow(old.after, witness);
      return isReplaced ? AGREEMENT.unclear : AGREEMENT.sameRule;
    }
    if (someItem((item, index) => this.isFactoredInto(old, item, witness, index))) return AGREEMENT.sameRule;

    const fits = witness.closed.some((_, index) => this.startOf(old, witness, index) !== undefined);
    const goesOn = (fits || old.after.length > 0) && this.canFollow(old.after, witness);
    if (!this.isGone(old.rule)) return goesOn ? AGREEMENT.sameText : AGREEMENT.otherRule;
    if (!goesOn) return AGREEMENT.unclear;
    const isHost = (item: Item): boolean =>
      (this.isOperator(old) || !onlyExtends(grammar, item)) && this.mayHaveInlined(grammar.names[item.rule]);
    return fits && (isGenerated(old.rule) || someItem(isHost)) ? AGREEMENT.sameRule : AGREEMENT.sameText;
  }

  private isDirectlyIn(old: NamedItem, witness: Witness): boolean {
    const { grammar } = this;
    return statesOf(witness)
      .flatMap((state) => grammar.items.of(state))
      .some(
        (item) =>
          grammar.names[item.rule] === old.rule && (old.before.length === 1 || !onlyExtends(grammar, item)),
      );
  }

  /** Whether `item` is now a part of the old item's rule, with the same text before it and the same next part. */
  private isFactoredInto(old: NamedItem, item: Item, witness: Witness, index: number): boolean {
    const start = this.startOf(old, witness, index);
    return (
      start !== undefined &&
      rulesAround(this.grammar, item, witness.closed[index].stack).some(
        ({ rule, from }) => this.grammar.names[rule] === old.rule && (from === start || !old.before.length),
      ) &&
      this.canFollow(old.after.slice(0, 1), witness)
    );
  }

  /** The token at which the old item starts, if its parts before the dot are at the end of the text. */
  private startOf({ before }: NamedItem, witness: Witness, index: number): number | undefined {
    return new Overlay(this.translation.names, witness, index).lay(before)?.from;
  }

  /** Whether a shortest text of `parts` can come after the closing reductions. The test ends at a rule that is gone. */
  private canFollow(parts: readonly string[], witness: Witness): boolean {
    const { names, witnesses } = this.translation;
    const gone = parts.findIndex(this.isGone);
    if (gone >= 0 && isQuoted(parts[gone])) return false;
    const terms = parts.slice(0, gone < 0 ? undefined : gone).map((name) => names.termsNamed(name)[0]);
    let steps = witness.closed;
    for (const token of termsOf(this.grammar).shortest(terms))
      steps = distinctStacks(
        steps.flatMap(({ stack }) => shifts(witnesses.analysis.automaton, stack, token)),
      );
    return steps.length > 0;
  }
}

const statesOf = ({ closed }: Witness): State[] => closed.map(({ stack }) => stack.state);
