// Finds the error states into which a change of the grammar has split an old error state. For example, if the rule
// `Condition { "(" expression ")" }` is inlined into `if` and `while`, each of its states becomes two. The old sentence
// reaches only one of them, but all of them should get its message.
//
// Each public method looks for one kind of split. A state is returned as a stem: valid tokens that lead to the state.

import { stemOf } from "../../core/automaton/sentence.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import type { State } from "../../core/automaton/tables.js";
import type { ErrorState } from "../error-states/enumerate.js";
import type { CarriedSentence } from "./carried-sentence.js";
import type { OldSentence } from "./old-sentences.js";
import { printNamedItem } from "./recorded-state.js";
import type { NamedItem, RecordedState } from "./recorded-state.js";
import type { SentenceTranslator } from "./sentence-translator.js";
import { isPerfect } from "./similarity.js";
import { StateComparison } from "./state-comparison.js";

/** The recorded state of a sentence, with the known renames applied. */
interface RenamedState extends RecordedState {
  readonly old: OldSentence;
}

export class SplitStateFinder {
  /** The recorded states whose items mention a name that is gone, which may be a rule that has been inlined. */
  private readonly possiblyInlined: RenamedState[];
  /** The recorded items of all sentences, with the known renames applied. */
  private readonly allOldItems: NamedItem[];
  /** The error states that are not taken. Only these are returned. */
  private readonly freeStates: ErrorState[];

  /** `takenStates` are the states that already have a sentence. */
  constructor(
    private readonly translator: SentenceTranslator,
    sentences: readonly OldSentence[],
    takenStates: ReadonlySet<State>,
  ) {
    const oldStates = sentences.map((old) => ({ old, ...translator.nameMap.renameState(old.recorded) }));
    const hasGoneName = ({ rule, before, after }: NamedItem): boolean =>
      [rule, ...before, ...after].some((name) => this.isGone(name));
    this.allOldItems = oldStates.flatMap(({ items }) => items);
    this.possiblyInlined = oldStates.filter(({ old, items }) => !old.place && items.some(hasGoneName));
    this.freeStates = translator.witnesses.survey.states.filter(({ state }) => !takenStates.has(state));
  }

  /** Returns, for each sentence, the further states that inlining has made of the sentence's old state. */
  splitByInlining(): Map<OldSentence, Sentence[]> {
    const stems = new Map<OldSentence, Sentence[]>();
    if (!this.possiblyInlined.length) return stems;
    for (const { state, sentence } of this.freeStates) {
      const newItems = this.translator.similarity.itemsOf(state);
      const sources = this.possiblyInlined.filter((oldState) => this.isInlinedState(newItems, oldState));
      // The state must come from a single old state. That state has one general sentence, and any number with `@only`.
      const distinctStates = new Set(sources.map(({ items }) => `${items.map(printNamedItem)}`));
      const generalCount = sources.filter(({ old }) => !old.isOnly).length;
      if (distinctStates.size !== 1 || generalCount !== 1) continue;
      for (const { old } of sources) stems.set(old, [...(stems.get(old) ?? []), stemOf(sentence)]);
    }
    return stems;
  }

  /**
   * Returns the states that have exactly the sentence's old items. There can be such a state when the sentence's own
   * state has gained the items of another rule, which can start in only some of the places.
   */
  statesWithOnlyOldItems({ old, states }: CarriedSentence): Sentence[] {
    const comparison = new StateComparison(this.translator, old.recorded);
    if (old.place || !comparison.isUnchangedIn(states)) return [];
    const similarityTo = this.translator.similarity.scorerFor(old.recorded);
    return this.freeStates
      .filter(({ state }) => comparison.isUnchangedIn([state]) && isPerfect(similarityTo([state])))
      .map(({ sentence }) => stemOf(sentence));
  }

  /**
   * Returns the states that have all of the sentence's old items, and have gained the same continuations as its own
   * state. For example, once a trailing comma is legal, the states after the first comma and after a later comma are
   * such a pair.
   */
  statesWithSameAdditions({ old, states }: CarriedSentence): Sentence[] {
    const { nameMap, similarity } = this.translator;
    const oldItems = nameMap.renameState(old.recorded).items.map(printNamedItem);
    /** Returns a key for what a state has gained, or undefined if the state lacks one of the old items. */
    const additionsIn = (state: State): string | undefined => {
      const items = similarity.itemsOf(state);
      const added = items.filter((item) => !oldItems.includes(printNamedItem(item)));
      const hasAllOldItems = oldItems.length > 0 && items.length - added.length === oldItems.length;
      const continuations = new Set(added.map(({ rule, after }) => `${rule} ${after}`));
      return hasAllOldItems ? `${[...continuations].sort()}` : undefined;
    };
    const ownAdditions = !old.place && additionsIn(states[0]);
    if (!ownAdditions) return [];
    return this.freeStates
      .filter(({ state }) => additionsIn(state) === ownAdditions)
      .map(({ sentence }) => stemOf(sentence));
  }

  private isGone(name: string): boolean {
    return !this.translator.nameMap.hasTerm(name);
  }

  /**
   * Whether every old item is unfinished and has an inlined copy among `newItems`, and every new item is accounted for.
   */
  private isInlinedState(newItems: readonly NamedItem[], { items, omittedRules }: RecordedState): boolean {
    const hasCopy = (oldItem: NamedItem): boolean =>
      newItems.some((newItem) => this.isInlinedCopy(newItem, oldItem));
    const isAccountedFor = (newItem: NamedItem): boolean =>
      omittedRules.includes(newItem.rule) || items.some((oldItem) => this.isInlinedCopy(newItem, oldItem));
    return (
      items.every((oldItem) => oldItem.after.length && hasCopy(oldItem)) && newItems.every(isAccountedFor)
    );
  }

  /**
   * Like `canResultFromInlining`, but rules out chance. Parts such as `expression · ";"` are in many items. If an old
   * item of its own rule explains `newItem`, it has not got those parts from another rule that was inlined.
   */
  private isInlinedCopy(newItem: NamedItem, oldItem: NamedItem): boolean {
    if (!this.canResultFromInlining(newItem, oldItem)) return false;
    const explainsNewItem = (other: NamedItem): boolean =>
      other.rule === newItem.rule && this.canResultFromInlining(newItem, other);
    return !this.isGone(oldItem.rule) || !this.allOldItems.some(explainsNewItem);
  }

  /**
   * Whether `newItem` is `oldItem` with rules inlined into it, or contains `oldItem` because that item's rule was
   * inlined.
   */
  private canResultFromInlining(newItem: NamedItem, oldItem: NamedItem): boolean {
    const isRuleInlined = this.isGone(oldItem.rule);
    return (
      (isRuleInlined || oldItem.rule === newItem.rule) &&
      this.partsMatch(oldItem.before.toReversed(), newItem.before.toReversed(), isRuleInlined) &&
      this.partsMatch(oldItem.after, newItem.after, isRuleInlined || !!oldItem.isTruncated)
    );
  }

  /**
   * Compares two lists of parts, each ordered from the dot outwards. An old part that is gone matches one or more new
   * parts.
   */
  private partsMatch(
    oldParts: readonly string[],
    newParts: readonly string[],
    allowsExtraParts: boolean,
  ): boolean {
    if (!oldParts.length) return allowsExtraParts || !newParts.length;
    const restMatchesAfter = (count: number): boolean =>
      this.partsMatch(oldParts.slice(1), newParts.slice(count), allowsExtraParts);
    if (this.isGone(oldParts[0])) return newParts.some((_, i) => restMatchesAfter(i + 1));
    return oldParts[0] === newParts[0] && restMatchesAfter(1);
  }
}
