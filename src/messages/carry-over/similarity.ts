// Scores how similar a recorded state is to states of the new grammar, from 0 to 1. A recorded state is what the `##`
// comments say about a sentence's old error state.
//
// Each item is paired with the most similar item on the other side, and the scores of the pairs are averaged. An item
// that many states share says little about any of them, so a rare item has more weight.

import type { State } from "../../core/automaton/tables.js";
import { groupBy } from "../../core/text/groups.js";
import type { Survey } from "../error-states/enumerate.js";
import type { NameMap } from "./name-map.js";
import { isGeneral } from "./old-sentences.js";
import type { OldSentence } from "./old-sentences.js";
import { hasUnlistedRules, namedItemsOf, printNamedItem } from "./recorded-state.js";
import type { NamedItem, RecordedState } from "./recorded-state.js";

/**
 * How much each piece of an item counts. The part right after the dot says most about an error state. The rule's name
 * and the parts far from the dot count less, because factoring and inlining change them.
 */
const WEIGHTS = { nextPart: 0.32, previousPart: 0.2, rule: 0.16, earlierParts: 0.16, laterParts: 0.16 };
/** Only this many of the rarest items are compared. They distinguish the state, and comparing all would be slow. */
const MAX_ITEMS_COMPARED = 6;
/** The score of a sentence without comments, for which there is no evidence either way. */
export const NEUTRAL_SIMILARITY = 0.6;

/** Whether a similarity is 1, apart from rounding errors. */
export const isPerfect = (similarity: number): boolean => similarity > 0.9999;

/**
 * Scores two lists from 0 to 1 by their longest common subsequence. Two elements can match in part, by the score that
 * `similarity` gives them.
 */
export function sequenceSimilarity<T>(
  a: readonly T[],
  b: readonly T[],
  similarity: (x: T, y: T) => number,
): number {
  if (!a.length || !b.length) return a.length === b.length ? 1 : 0;
  // `row[j]` is the best total for the elements of `a` so far and the first `j` elements of `b`.
  const row = new Array<number>(b.length + 1).fill(0);
  for (const x of a) {
    let diagonal = 0;
    for (let j = 0; j < b.length; j++) {
      const above = row[j + 1];
      row[j + 1] = Math.max(row[j], above, diagonal + similarity(x, b[j]));
      diagonal = above;
    }
  }
  return (2 * row[b.length]) / (a.length + b.length);
}

/**
 * Returns the values whose score is within `margin` of the highest score, the best first. By default only ties count.
 */
export function bestScoring<T>(
  values: Iterable<T>,
  score: (value: T) => number,
  margin = 1e-9,
): { value: T; score: number }[] {
  const scored = [...values]
    .map((value) => ({ value, score: score(value) }))
    .sort((a, b) => b.score - a.score);
  return scored.filter((each) => each.score >= scored[0].score - margin);
}

interface WeightedItem {
  readonly item: NamedItem;
  readonly weight: number;
}

/** Weighs an item by how few states have it. For example, an operator's item is in every state after an expression. */
class ItemRarity {
  private readonly stateCounts = new Map<string, number>();

  constructor(itemsOfEachState: Iterable<readonly NamedItem[]>) {
    for (const items of itemsOfEachState)
      for (const text of items.map(printNamedItem))
        this.stateCounts.set(text, (this.stateCounts.get(text) ?? 0) + 1);
  }

  /** Returns the items with their weights, the rarest first. */
  weigh(items: readonly NamedItem[]): WeightedItem[] {
    return items
      .map((item) => ({ item, weight: 1 / (this.stateCounts.get(printNamedItem(item)) ?? 1) }))
      .sort((a, b) => b.weight - a.weight);
  }
}

function weightedMean(items: readonly WeightedItem[], score: (item: NamedItem) => number): number {
  const compared = items.slice(0, MAX_ITEMS_COMPARED);
  const totalWeight = compared.reduce((sum, { weight }) => sum + weight, 0);
  if (!totalWeight) return 1;
  return compared.reduce((sum, { item, weight }) => sum + weight * score(item), 0) / totalWeight;
}

/** Holds the items of the old and the new grammar by name, and compares them. */
export class StateSimilarity {
  private readonly itemCache = new Map<State, NamedItem[]>();
  private readonly weightedItemCache = new Map<State, WeightedItem[]>();
  private recordedItemsByRule?: Map<string, NamedItem[]>;
  private readonly oldRarity: ItemRarity;
  private readonly newRarity: ItemRarity;

  constructor(
    private readonly nameMap: NameMap,
    survey: Survey,
    private readonly sentences: readonly OldSentence[],
  ) {
    this.oldRarity = new ItemRarity(sentences.filter(isGeneral).map(({ recorded }) => recorded.items));
    this.newRarity = new ItemRarity(survey.states.map(({ state }) => this.itemsOf(state)));
  }

  /** Returns the items of a state of the new grammar. */
  itemsOf(state: State): NamedItem[] {
    if (!this.itemCache.has(state)) this.itemCache.set(state, namedItemsOf(this.nameMap.grammar, state));
    return this.itemCache.get(state)!;
  }

  /**
   * Returns a function that scores `recorded` against the states of one sentence. Only ambiguity gives a sentence
   * several.
   */
  scorerFor(recorded: RecordedState): (states: readonly State[]) => number {
    const oldItems = this.oldRarity
      .weigh(recorded.items)
      .map(({ item, weight }) => ({ item: this.nameMap.renameItem(item), weight }));
    const omittedRules = recorded.omittedRules.map((name) => this.nameMap.newNameOf(name));
    return (states) => {
      if (!oldItems.length) return NEUTRAL_SIMILARITY;
      const newItems = states.flatMap((state) => this.weightedItemsOf(state));
      const oldFoundInNew = weightedMean(oldItems, (oldItem) =>
        Math.max(0, ...newItems.map(({ item }) => this.itemSimilarity(oldItem, item))),
      );
      // A new item does not count against the state if the comments may have left that item out.
      const comparable = hasUnlistedRules(recorded)
        ? []
        : newItems.filter(({ item }) => !omittedRules.includes(item.rule));
      if (!comparable.length) return oldFoundInNew;
      const newFoundInOld = weightedMean(comparable, (newItem) =>
        Math.max(...oldItems.map(({ item }) => this.itemSimilarity(item, newItem))),
      );
      return (oldFoundInNew + newFoundInOld) / 2;
    };
  }

  /** Whether any sentence's comments have this item, up to the part after its dot. */
  wasRecorded({ rule, before, after }: NamedItem): boolean {
    return this.recordedItemsOf(rule).some(
      (old) => `${old.before}` === `${before}` && old.after[0] === after[0],
    );
  }

  /** Whether any recorded item of `rule` has `part`. */
  wasPartOf(part: string, rule: string): boolean {
    return this.recordedItemsOf(rule).some(
      ({ before, after }) => before.includes(part) || after.includes(part),
    );
  }

  /** Scores two items from 0 to 1. The known renames must have been applied to `oldItem`. */
  private itemSimilarity(oldItem: NamedItem, newItem: NamedItem): number {
    const compare = (oldName?: string, newName?: string): number =>
      this.nameMap.nameSimilarity(oldName, newName);
    const mainScore =
      WEIGHTS.nextPart * compare(oldItem.after[0], newItem.after[0]) +
      WEIGHTS.previousPart * compare(oldItem.before.at(-1), newItem.before.at(-1)) +
      WEIGHTS.rule * compare(oldItem.rule, newItem.rule);
    if (!mainScore) return 0;
    const earlier = sequenceSimilarity(oldItem.before.slice(0, -1), newItem.before.slice(0, -1), compare);
    const later = oldItem.isTruncated
      ? 1
      : sequenceSimilarity(oldItem.after.slice(1), newItem.after.slice(1), compare);
    return mainScore + WEIGHTS.earlierParts * earlier + WEIGHTS.laterParts * later;
  }

  /**
   * Returns the recorded items of a rule, with their new names. They are cached, so call this only once all renames are
   * known.
   */
  private recordedItemsOf(rule: string): NamedItem[] {
    this.recordedItemsByRule ??= groupBy(
      this.sentences.flatMap(({ recorded }) => this.nameMap.renameState(recorded).items),
      (item) => item.rule,
    );
    return this.recordedItemsByRule.get(rule) ?? [];
  }

  private weightedItemsOf(state: State): WeightedItem[] {
    if (!this.weightedItemCache.has(state))
      this.weightedItemCache.set(state, this.newRarity.weigh(this.itemsOf(state)));
    return this.weightedItemCache.get(state)!;
  }
}
