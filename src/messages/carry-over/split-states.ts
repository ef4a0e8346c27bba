// A change can split an error state, as inlining a rule does for each of its uses. The copies all get the old state's message.

import { stemOf } from "../../core/automaton/sentence.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import type { State } from "../../core/automaton/tables.js";
import { Comparison } from "./state-comparison.js";
import { isSame } from "./similarity.js";
import type { Move } from "./carried-sentence.js";
import { printItem } from "./recorded-state.js";
import type { NamedItem, OldSentence, StateRecord } from "./recorded-state.js";
import type { Translation } from "./sentence-translator.js";

interface Origin extends StateRecord {
  readonly old: OldSentence;
}

export class Splits {
  /** Those with a rule that is gone, under the new names. */
  private readonly origins: Origin[];
  private readonly items: NamedItem[];

  constructor(
    private readonly translation: Translation,
    sentences: readonly OldSentence[],
  ) {
    const all = sentences.map((old) => ({ old, ...translation.names.recordNow(old.record) }));
    this.items = all.flatMap(({ items }) => items);
    this.origins = all.filter(
      ({ old, items }) =>
        !old.place && items.some(({ rule, before, after }) => [rule, ...before, ...after].some(this.isGone)),
    );
  }

  private readonly isGone = (name: string): boolean => !this.translation.names.hasTerm(name);

  /** From the dot outwards. A rule that is gone stands for any parts. */
  private spans(olds: readonly string[], parts: readonly string[], mayGoOn: boolean): boolean {
    if (!olds.length) return mayGoOn || !parts.length;
    const ends = this.isGone(olds[0]) ? parts.map((_, i) => i + 1) : olds[0] === parts[0] ? [1] : [];
    return ends.some((end) => this.spans(olds.slice(1), parts.slice(end), mayGoOn));
  }

  /** Whether `item` is `old` with rules inlined into it, or has all of `old`, whose own rule has been inlined. */
  private matches(item: NamedItem, old: NamedItem): boolean {
    const isInlined = this.isGone(old.rule);
    return (
      (isInlined || old.rule === item.rule) &&
      this.spans(old.before.toReversed(), item.before.toReversed(), isInlined) &&
      this.spans(old.after, item.after, isInlined || !!old.isCut)
    );
  }

  /** `x · ";"` is in many items. Those that an item of their own rule explains did not get it from an inlined one. */
  private isCopy(item: NamedItem, old: NamedItem): boolean {
    const isOwn = (each: NamedItem): boolean => each.rule === item.rule && this.matches(item, each);
    return this.matches(item, old) && (!this.isGone(old.rule) || !this.items.some(isOwn));
  }

  private isCopyOfAny(item: NamedItem, { items }: StateRecord): boolean {
    return items.some((old) => this.isCopy(item, old));
  }

  /** By sentence: valid tokens for each further state that is a copy of its own. `taken` states have an entry. */
  copies(taken: ReadonlySet<State>): Map<OldSentence, Sentence[]> {
    const { likeness, witnesses } = this.translation;
    const copies = new Map<OldSentence, Sentence[]>();
    for (const { state, sentence } of this.origins.length ? witnesses.survey.states : []) {
      if (taken.has(state)) continue;
      const news = likeness.itemsOf(state);
      const found = this.origins.filter(
        (origin) =>
          origin.items.every((old) => old.after.length && news.some((item) => this.isCopy(item, old))) &&
          news.every((item) => origin.folded.includes(item.rule) || this.isCopyOfAny(item, origin)),
      );
      const kinds = new Set(found.map(({ items }) => `${items.map(printItem)}`));
      if (kinds.size !== 1 || found.filter(({ old }) => !old.only).length !== 1) continue;
      for (const { old } of found) copies.set(old, [...(copies.get(old) ?? []), stemOf(sentence)]);
    }
    return copies;
  }

  /** The states without an entry that have just the old items, where the sentence's own has gained those of another rule. */
  unchangedOf({ old, states }: Move, taken: ReadonlySet<State>): Sentence[] {
    const { likeness, witnesses } = this.translation;
    const comparison = new Comparison(this.translation, old.record);
    if (old.place || !comparison.areIn(states)) return [];
    const fitOf = likeness.to(old.record);
    return witnesses.survey.states
      .filter(({ state }) => !taken.has(state) && comparison.areIn([state]) && isSame(fitOf([state])))
      .map(({ sentence }) => stemOf(sentence));
  }

  /** As the states after a first and a later comma, once a trailing one is legal: each has all old items, and the same news. */
  twinsOf({ old, states }: Move, taken: ReadonlySet<State>): Sentence[] {
    const { names, likeness, witnesses } = this.translation;
    const olds = names.recordNow(old.record).items.map(printItem);
    const newsIn = (state: State): string | undefined => {
      const items = likeness.itemsOf(state);
      const news = items.filter((item) => !olds.includes(printItem(item)));
      const hasAll = olds.length > 0 && items.length - news.length === olds.length;
      return hasAll ? `${[...new Set(news.map(({ rule, after }) => `${rule} ${after}`))].sort()}` : undefined;
    };
    const own = !old.place && newsIn(states[0]);
    const twins = own
      ? witnesses.survey.states.filter(({ state }) => !taken.has(state) && newsIn(state) === own)
      : [];
    return twins.map(({ sentence }) => stemOf(sentence));
  }
}
