// How alike an old record is to states of the new grammar, from 0 to 1.

import type { State } from "../../core/automaton/tables.js";
import type { Survey } from "../error-states/enumerate.js";
import { groupBy } from "../../core/text/groups.js";
import type { Names } from "./name-map.js";
import { isCutShort, namedItemsOf, printItem } from "./recorded-state.js";
import type { NamedItem, OldSentence, StateRecord } from "./recorded-state.js";

/** What comes next says most about an error state. Factoring and inlining change the rule and the far ends. */
const WEIGHTS = { next: 0.32, previous: 0.2, rule: 0.16, before: 0.16, after: 0.16 };
/** The rarest items of a state tell it from the others. The rest would take long to compare. */
const MOST_COMPARED = 6;
/** For a sentence without comments, of which nothing speaks for or against. */
export const UNKNOWN = 0.6;

export const isSame = (likeness: number): boolean => likeness > 0.9999;

/** The share of two lists that agrees, in order. */
export function commonShare<T>(a: readonly T[], b: readonly T[], likeness: (x: T, y: T) => number): number {
  if (!a.length || !b.length) return +(a.length === b.length);
  const row = new Array<number>(b.length + 1).fill(0);
  for (const x of a)
    for (let j = 0, diagonal = 0; j < b.length; j++)
      [diagonal, row[j + 1]] = [row[j + 1], Math.max(row[j], row[j + 1], diagonal + likeness(x, b[j]))];
  return (2 * row[b.length]) / (a.length + b.length);
}

interface Weighed {
  readonly item: NamedItem;
  readonly weight: number;
}

/** An operator's item is in every state after an expression, so it weighs little. */
class Rarity {
  private readonly counts = new Map<string, number>();

  constructor(states: Iterable<readonly NamedItem[]>) {
    for (const items of states)
      for (const text of items.map(printItem)) this.counts.set(text, (this.counts.get(text) ?? 0) + 1);
  }

  weigh(items: readonly NamedItem[]): Weighed[] {
    return items
      .map((item) => ({ item, weight: 1 / (this.counts.get(printItem(item)) ?? 1) }))
      .sort((a, b) => b.weight - a.weight);
  }
}

function meanOf(items: readonly Weighed[], score: (item: NamedItem) => number): number {
  const compared = items.slice(0, MOST_COMPARED);
  const total = compared.reduce((sum, { weight }) => sum + weight, 0);
  return total ? compared.reduce((sum, { item, weight }) => sum + weight * score(item), 0) / total : 1;
}

export class Likeness {
  private readonly named = new Map<State, NamedItem[]>();
  private readonly weighed = new Map<State, Weighed[]>();
  private recorded?: Map<string, NamedItem[]>;
  private readonly oldRarity: Rarity;
  private readonly newRarity: Rarity;

  constructor(
    private readonly names: Names,
    survey: Survey,
    private readonly sentences: readonly OldSentence[],
  ) {
    this.oldRarity = new Rarity(
      sentences.flatMap(({ only, place, record }) => (only || place ? [] : [record.items])),
    );
    this.newRarity = new Rarity(survey.states.map(({ state }) => this.itemsOf(state)));
  }

  itemsOf(state: State): NamedItem[] {
    if (!this.named.has(state)) this.named.set(state, namedItemsOf(this.names.grammar, state));
    return this.named.get(state)!;
  }

  /** Whether some record has this item, up to its next part. */
  wasRecorded({ rule, before, after }: NamedItem): boolean {
    return this.recordedOf(rule).some((old) => `${old.before}` === `${before}` && old.after[0] === after[0]);
  }

  /** Whether some recorded item of `rule` has `part`. */
  wasPartOf(part: string, rule: string): boolean {
    return this.recordedOf(rule).some(({ before, after }) => before.includes(part) || after.includes(part));
  }

  /** `old` has the new names, where they are known. */
  ofItems(old: NamedItem, item: NamedItem): number {
    const like = (a?: string, b?: string): number => this.names.likeness(a, b);
    const near =
      WEIGHTS.next * like(old.after[0], item.after[0]) +
      WEIGHTS.previous * like(old.before.at(-1), item.before.at(-1)) +
      WEIGHTS.rule * like(old.rule, item.rule);
    if (!near) return 0;
    const before = commonShare(old.before.slice(0, -1), item.before.slice(0, -1), like);
    const after = old.isCut ? 1 : commonShare(old.after.slice(1), item.after.slice(1), like);
    return near + WEIGHTS.before * before + WEIGHTS.after * after;
  }

  /** Returns a function that compares `record` with the states of one sentence. */
  to(record: StateRecord): (states: readonly State[]) => number {
    const olds = this.oldRarity
      .weigh(record.items)
      .map(({ item, weight }) => ({ item: this.names.itemNow(item), weight }));
    const folded = record.folded.map((name) => this.names.now(name));
    return (states) => {
      if (!olds.length) return UNKNOWN;
      const news = states.flatMap((state) => this.weighedOf(state));
      const found = meanOf(olds, (old) => Math.max(0, ...news.map(({ item }) => this.ofItems(old, item))));
      const unfolded = isCutShort(record) ? [] : news.filter(({ item }) => !folded.includes(item.rule));
      const explained = meanOf(unfolded, (item) =>
        Math.max(...olds.map((old) => this.ofItems(old.item, item))),
      );
      return unfolded.length ? (found + explained) / 2 : found;
    };
  }

  /** The items of all records under their new names. The first call must come after all renames are known. */
  private recordedOf(rule: string): NamedItem[] {
    const all = (): NamedItem[] => this.sentences.flatMap(({ record }) => this.names.recordNow(record).items);
    return (this.recorded ??= groupBy(all(), (item) => item.rule)).get(rule) ?? [];
  }

  private weighedOf(state: State): Weighed[] {
    if (!this.weighed.has(state)) this.weighed.set(state, this.newRarity.weigh(this.itemsOf(state)));
    return this.weighed.get(state)!;
  }
}

/** Those within `margin` of the highest score, the best first. */
export function bestOf<T>(
  values: Iterable<T>,
  score: (value: T) => number,
  margin = 1e-9,
): { value: T; score: number }[] {
  const scored = [...values]
    .map((value) => ({ value, score: score(value) }))
    .sort((a, b) => b.score - a.score);
  return scored.filter((each) => each.score >= scored[0].score - margin);
}
