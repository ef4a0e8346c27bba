// Learns the renames that the valid tokens of the sentences cannot show: those of rules, and those of tokens that
// appear only in comments, in directives or at the end of a sentence.
//
// It compares the `##` comments of each sentence with the state that the sentence now reaches. If the comments have
// `Call -> Name · Args` and the state has `Call -> Name · Arguments`, that is a vote for renaming `Args` to
// `Arguments`.

import type { State } from "../../core/automaton/tables.js";
import { closedRules } from "../file/comments.js";
import { canComeLine } from "../file/can-come.js";
import { NAME_WORD, wordsInName } from "./name-map.js";
import type { NameMap } from "./name-map.js";
import type { OldSentence } from "./old-sentences.js";
import { readRecordedState } from "./recorded-state.js";
import type { NamedItem } from "./recorded-state.js";
import type { SentenceTranslator } from "./sentence-translator.js";
import { bestScoring } from "./similarity.js";

type Rename = readonly [oldName: string, newName: string];
/** The renames that would make something in the comments, such as an item, equal to something in the new state. */
type Explanation = readonly Rename[];
/** All explanations for one thing in the comments. They share one vote. */
type Ballot = readonly Explanation[];

/** Returns the renames that would make two lists of names equal, or undefined if no possible renames do. */
function explainDifference(
  nameMap: NameMap,
  oldNames: readonly string[],
  newNames: readonly string[],
): Explanation | undefined {
  const shapeOf = (names: readonly string[]): string => names.join(" ").replace(NAME_WORD, "_");
  if (shapeOf(oldNames) !== shapeOf(newNames)) return undefined;
  const newWords = newNames.flatMap(wordsInName);
  const renames = oldNames
    .flatMap(wordsInName)
    .map((oldWord, i): Rename => [oldWord, newWords[i]])
    .filter(([oldWord, newWord]) => nameMap.newNameOf(oldWord) !== newWord);
  const isPossible = ([oldWord, newWord]: Rename): boolean =>
    nameMap.needsNewName(oldWord) && nameMap.canReplace(newWord, oldWord);
  return renames.every(isPossible) ? renames : undefined;
}

function ballotForItem(nameMap: NameMap, oldItem: NamedItem, newItems: readonly NamedItem[]): Ballot {
  // A truncated item can only be compared as far as it goes.
  const end = oldItem.isTruncated ? oldItem.after.length : undefined;
  const symbolsOf = ({ rule, before, after }: NamedItem): string[] => [
    rule,
    ...before,
    "·",
    ...after.slice(0, end),
  ];
  return newItems
    .map((newItem) => explainDifference(nameMap, symbolsOf(oldItem), symbolsOf(newItem)))
    .filter((explanation) => explanation !== undefined);
}

/** Compares two lists whose order means nothing. Each name that is gone may have become any name that was added. */
function ballotsForList(
  nameMap: NameMap,
  oldNames: readonly string[],
  newNames: readonly string[],
): Ballot[] {
  const hasGoneWord = (oldName: string): boolean =>
    wordsInName(nameMap.newNameOf(oldName)).some((word) => nameMap.isGone(word));
  const isAdded = (newName: string): boolean =>
    !oldNames.some((oldName) => nameMap.newNameOf(oldName) === newName);
  const gone = [...new Set(oldNames)].filter(hasGoneWord);
  const added = [...new Set(newNames)].filter(isAdded);
  return gone.map((oldName) =>
    added
      .map((newName) => explainDifference(nameMap, [oldName], [newName]) ?? [])
      .filter(({ length }) => length),
  );
}

/** Compares each kind of comment under a sentence with what the new grammar has for that sentence. */
function ballotsForSentence(translator: SentenceTranslator, old: OldSentence): Ballot[] {
  const { nameMap, similarity, witnesses } = translator;
  const { survey, analysis } = witnesses;
  const { recorded, place } = old;
  const stem = translator.translateStem(old);
  const states = translator.statesAfter(stem);
  if (!stem || !states.length) return [];

  const newItems = states.flatMap((state) => similarity.itemsOf(state));
  const newRules = newItems.map(({ rule }) => rule);
  const newCanCome = readRecordedState(states.flatMap((state) => canComeLine(analysis, state))).canCome;
  const oldPlaces = place ? [...recorded.places, place] : recorded.places;
  const nodesAround = (state: State): string[] => [
    ...survey.waysTo(state).keys(),
    ...survey.sharedNodes(state),
  ];
  const ballotForClosedRules = witnesses
    .for(stem)
    .closed.map((step) =>
      explainDifference(nameMap, recorded.closedRules, closedRules(nameMap.grammar.names, step)),
    )
    .filter((explanation) => explanation !== undefined);
  return [
    ...recorded.items.map((oldItem) => ballotForItem(nameMap, oldItem, newItems)),
    ...ballotsForList(nameMap, recorded.omittedRules, newRules),
    ...ballotsForList(nameMap, recorded.canCome, newCanCome),
    ...(oldPlaces.length ? ballotsForList(nameMap, oldPlaces, states.flatMap(nodesAround)) : []),
    ballotForClosedRules,
  ];
}

/** Returns the votes by old name, and then by new name. */
function countVotes(ballots: readonly Ballot[]): Map<string, Map<string, number>> {
  const votes = new Map<string, Map<string, number>>();
  for (const ballot of ballots) {
    const matchesWithoutRename = ballot.some((explanation) => !explanation.length);
    if (matchesWithoutRename) continue;
    for (const [oldName, newName] of ballot.flat()) {
      const byNewName = votes.get(oldName) ?? new Map<string, number>();
      byNewName.set(newName, (byNewName.get(newName) ?? 0) + 1 / ballot.length);
      votes.set(oldName, byNewName);
    }
  }
  return votes;
}

/** Holds one round of voting, and adds each rename that wins without a tie. Returns whether it has added any. */
function voteOnRenames(translator: SentenceTranslator, sentences: readonly OldSentence[]): boolean {
  const { nameMap } = translator;
  const votes = countVotes(sentences.flatMap((old) => ballotsForSentence(translator, old)));
  const winners = [...votes].flatMap(([oldName, byNewName]) => {
    const best = bestScoring(byNewName.keys(), (newName) => byNewName.get(newName)!);
    return best.length === 1 ? { oldName, newName: best[0].value, score: best[0].score } : [];
  });
  let hasLearnt = false;
  // If two old names want the same new name, the old name with more votes gets it.
  for (const { oldName, newName } of winners.sort((a, b) => b.score - a.score)) {
    if (nameMap.isRenameTarget(newName)) continue;
    nameMap.addCertainRename(oldName, newName);
    hasLearnt = true;
  }
  return hasLearnt;
}

/**
 * Adds renames to the translator's name map. Each rename can make more sentences translatable, so the voting repeats.
 */
export function learnRenamesFromComments(
  translator: SentenceTranslator,
  sentences: readonly OldSentence[],
): void {
  while (voteOnRenames(translator, sentences)) translator.learnFrom(sentences);
}
