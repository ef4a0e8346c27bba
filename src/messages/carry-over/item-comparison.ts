// Compares one recorded item with a text of the new grammar, by the parse stacks of that text.

import type { Grammar } from "../../core/automaton/grammar.js";
import { shifts } from "../../core/automaton/interpreter.js";
import type { Step } from "../../core/automaton/interpreter.js";
import type { Item } from "../../core/automaton/items.js";
import { distinctStacks, pop, push } from "../../core/automaton/stack.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Rule } from "../../core/automaton/tables.js";
import { onlyExtends } from "../../core/automaton/telling.js";
import { termsOf } from "../../core/automaton/terms.js";
import type { Witness } from "../warnings/witnesses.js";
import { isGenerated, isQuoted } from "./name-map.js";
import type { Names } from "./name-map.js";
import { Overlay } from "./stack-overlay.js";
import { namedItem } from "./recorded-state.js";
import type { NamedItem } from "./recorded-state.js";
import type { Translation } from "./sentence-translator.js";

/** How well a text agrees with recorded items. A higher number is better. */
export const AGREEMENT = {
  /** The rule is still in the grammar, but the text is in another rule, which goes on differently. */
  otherRule: 0,
  /** The text may be in the recorded rule, but it goes on differently, or only some of the items agree. */
  unclear: 1,
  /** The text can go on as the items say, but it is not known to be in their rule. */
  sameText: 2,
  /** The text is in the recorded rule, perhaps through rules that have been factored out or inlined. */
  sameRule: 3,
} as const;

export type Agreement = (typeof AGREEMENT)[keyof typeof AGREEMENT];

interface RuleUnderWay {
  readonly name: string;
  /** The index of the token at which the rule starts. */
  readonly from: number;
}

/** The rules of `inner`, which are items of the top state, and every rule around them. Only the items that pass `test` count. */
function rulesAround(
  { automaton, items, names }: Grammar,
  inner: readonly Item[],
  top: Stack,
  test: (item: Item) => boolean = () => true,
): RuleUnderWay[] {
  const work = inner.map((item) => ({ item, stack: top }));
  const found = new Map<string, RuleUnderWay>();
  for (const { item, stack } of work) {
    const [base, first] = [pop(stack, item.dot), pop(stack, item.dot - 1)!];
    const key = `${base?.depth} ${item.rule}`;
    if (!base || found.has(key) || !test(item)) continue;
    found.set(key, { name: names[item.rule], from: first.start });
    const target = automaton.rows[base.state].gotos.get(item.rule);
    for (const parent of target === undefined ? [] : items.of(target))
      if (parent.parts[parent.dot - 1] === item.rule)
        work.push({ item: parent, stack: push(base, target!, first.start) });
  }
  return [...found.values()];
}

/** Whether an item under the new names has the shape of `Sum -> expression · "+" expression`. */
export function isOperatorItem(names: Names, { rule, before, after }: NamedItem): boolean {
  if (before.length !== 1 || !after.length) return false;
  const [[term], [first]] = [names.termsNamed(rule), names.termsNamed(before[0])];
  if (term === undefined || first === undefined) return rule === before[0];
  return onlyExtends(names.grammar, { rule: term as Rule, parts: [first, first], dot: 1 });
}

export class ItemMatch {
  private readonly names: Names;
  private readonly grammar: Grammar;

  /** `old` has the new names. */
  constructor(
    private readonly translation: Translation,
    private readonly old: NamedItem,
    private readonly witness: Witness,
  ) {
    this.names = translation.names;
    this.grammar = translation.names.grammar;
  }

  get agreement(): Agreement {
    const { names, old } = this;
    const fits = (): boolean => this.witness.closed.some((_, index) => this.startIn(index) !== undefined);
    if (this.isInState) {
      // A rule with a new name and other parts may be a new rule in the place of the old one.
      const mayBeReplaced =
        names.isTaken(old.rule) && !isGenerated(old.rule) && !(fits() && this.endsAsBefore);
      return mayBeReplaced ? AGREEMENT.unclear : AGREEMENT.sameRule;
    }
    // A rule that is factored out and changed at once cannot be told from a new alternative that has the old start.
    if (this.someItem((item, index) => this.isFactoredInto(item, index)))
      return this.endsAsBefore ? AGREEMENT.sameRule : AGREEMENT.unclear;

    const isSameText = (fits() || old.after.length > 0) && this.goesOn;
    if (names.hasTerm(old.rule)) return isSameText ? AGREEMENT.sameText : AGREEMENT.otherRule;
    if (!isSameText) return AGREEMENT.unclear;
    const isInlined = isGenerated(old.rule) || this.someItem((item) => this.isInlinedInto(item));
    return fits() && isInlined ? AGREEMENT.sameRule : AGREEMENT.sameText;
  }

  /** Whether the text's error state has an item of the old rule. An operator of that rule counts only for an operator. */
  get isInState(): boolean {
    const { grammar, old } = this;
    return this.someItem(
      (item) =>
        grammar.names[item.rule] === old.rule && (old.before.length === 1 || !onlyExtends(grammar, item)),
    );
  }

  /** Whether the old rule is around the end of the text, at any depth. */
  get isUnderWay(): boolean {
    return this.isAround(this.witness.closed);
  }

  /** Whether the old parts after the dot can follow the text. */
  get goesOn(): boolean {
    return this.stepsAfter(this.old.after).length > 0;
  }

  /** Whether `item`, in the closed stack at `index`, is a part of the old rule, with the same text before it and the same next part. */
  isFactoredInto(item: Item, index: number): boolean {
    const { grammar, old, witness } = this;
    const start = this.startIn(index);
    const isOldRule = ({ name, from }: RuleUnderWay): boolean =>
      name === old.rule && (from === start || !old.before.length);
    return (
      start !== undefined &&
      rulesAround(grammar, [item], witness.closed[index].stack).some(isOldRule) &&
      this.stepsAfter(old.after.slice(0, 1)).length > 0
    );
  }

  /** Whether `item` may be the old item, inlined into another rule. That rule was there before, but the item was not. */
  isInlinedInto(item: Item): boolean {
    const { names, grammar, old } = this;
    const named = namedItem(grammar, item);
    const { likeness } = this.translation;
    const [next] = old.after;
    // The rule was either a whole alternative of its host, which no record shows, or a part of a recorded item.
    const isAlternative =
      named.before.length === old.before.length && named.after.length === old.after.length;
    const wasInHost =
      likeness.wasPartOf(old.rule, named.rule) || (isAlternative && names.wasThere(named.rule));
    return (
      !names.hasTerm(old.rule) &&
      (isGenerated(named.rule) || wasInHost) &&
      (isOperatorItem(names, old) || !onlyExtends(grammar, item)) &&
      (next === undefined || !names.hasTerm(next) || next === named.after[0]) &&
      !likeness.wasRecorded(named)
    );
  }

  /** Whether the old rule can end after its old parts. If the record does not give them all, it is enough that they can follow. */
  private get endsAsBefore(): boolean {
    const { grammar, names, old } = this;
    if (old.isCut || !old.after.every((name) => names.hasTerm(name))) return this.goesOn;
    const isComplete = ({ parts, dot }: Item): boolean => !termsOf(grammar).shortest(parts.slice(dot)).length;
    return this.isAround(this.stepsAfter(old.after), isComplete);
  }

  private isAround(steps: readonly Step[], test?: (item: Item) => boolean): boolean {
    const { grammar, old } = this;
    return steps.some(({ stack }) =>
      rulesAround(grammar, grammar.items.of(stack.state), stack, test).some(({ name }) => name === old.rule),
    );
  }

  private someItem(test: (item: Item, index: number) => boolean): boolean {
    return this.witness.closed.some(({ stack }, index) =>
      this.grammar.items.of(stack.state).some((item) => test(item, index)),
    );
  }

  /** The token at which the old item starts, if its parts before the dot are at the end of the text. */
  private startIn(index: number): number | undefined {
    return new Overlay(this.names, this.witness, index).lay(this.old.before)?.from;
  }

  /** The closed stacks after a shortest text of `parts`. That text ends before a rule that is gone. */
  private stepsAfter(parts: readonly string[]): readonly Step[] {
    const { names, grammar } = this;
    const { automaton } = this.translation.witnesses.analysis;
    const gone = parts.findIndex((name) => !names.hasTerm(name));
    if (gone >= 0 && isQuoted(parts[gone])) return [];
    const terms = parts.slice(0, gone < 0 ? undefined : gone).map((name) => names.termsNamed(name)[0]);
    let steps = this.witness.closed;
    for (const token of termsOf(grammar).shortest(terms))
      steps = distinctStacks(steps.flatMap(({ stack }) => shifts(automaton, stack, token)));
    return steps;
  }
}
