// Learns the renames that no sentence shows: those of rules, and of tokens that stand only in comments, in directives
// or at the end of a sentence.

import type { State } from "../../core/automaton/tables.js";
import { closedRules } from "../file/comments.js";
import { nextLine } from "../file/next.js";
import { learnByElimination } from "./renames-by-elimination.js";
import { bestOf } from "./similarity.js";
import { NAME_WORD, wordsIn } from "./name-map.js";
import type { Names } from "./name-map.js";
import { readRecord } from "./recorded-state.js";
import type { NamedItem, OldSentence } from "./recorded-state.js";
import type { Translation } from "./sentence-translator.js";

type Pair = readonly [old: string, name: string];

/** The renames that would make two lists of names equal, or undefined if none do. */
function pairsBetween(names: Names, olds: readonly string[], news: readonly string[]): Pair[] | undefined {
  const shapeOf = (list: readonly string[]): string => list.join(" ").replace(NAME_WORD, "_");
  if (shapeOf(olds) !== shapeOf(news)) return undefined;
  const words = news.flatMap(wordsIn);
  const pairs = olds
    .flatMap(wordsIn)
    .flatMap((old, i): Pair[] => (names.now(old) === words[i] ? [] : [[old, words[i]]]));
  const isOpen = (old: string): boolean => names.standIns.has(old) || names.isGone(names.now(old));
  return pairs.every(([old, name]) => isOpen(old) && names.mayReplace(name, old)) ? pairs : undefined;
}

const flat = ({ rule, before, after }: NamedItem, length = after.length): string[] => [
  rule,
  ...before,
  "·",
  ...after.slice(0, length),
];

/** For lists in no telling order: what is gone from the one, and what may have replaced it in the other. */
function pairsAmong(names: Names, olds: readonly string[], news: readonly string[]): Pair[][][] {
  const gone = [...new Set(olds)].filter((old) => wordsIn(names.now(old)).some((word) => names.isGone(word)));
  const fresh = [...new Set(news)].filter((name) => !olds.some((old) => names.now(old) === name));
  return gone.map((old) =>
    fresh.flatMap((name) => [pairsBetween(names, [old], [name]) ?? []].filter(({ length }) => length)),
  );
}

/** Each element lists the ways in which one thing of the record can agree with the new states. */
function readingsOf(
  { names, likeness, witnesses }: Translation,
  old: OldSentence,
  states: readonly State[],
): Pair[][][] {
  const { record, place } = old;
  const { survey, analysis } = witnesses;
  const items = states.flatMap((state) => likeness.itemsOf(state));
  const ofItems = record.items.map((own) =>
    items.flatMap((item) => [
      pairsBetween(names, flat(own), flat(item, own.isCut ? own.after.length : undefined)),
    ]),
  );
  const places = (): string[] =>
    states.flatMap((state) => [...survey.waysTo(state).keys(), ...survey.sharedNodes(state)]);
  const next = readRecord(states.flatMap((state) => nextLine(analysis, state))).next;
  return [
    ...ofItems.map((ways) => ways.filter((way) => way !== undefined)),
    ...pairsAmong(
      names,
      record.folded,
      items.map(({ rule }) => rule),
    ),
    ...pairsAmong(names, record.next, next),
    ...(record.places.length || place
      ? pairsAmong(names, [...record.places, ...(place ? [place] : [])], places())
      : []),
  ];
}

/** One round, in which each agreement is a vote. True if it has found a rename. */
function learnFromRecords(translation: Translation, sentences: readonly OldSentence[]): boolean {
  const { names, witnesses } = translation;
  const votes = new Map<string, Map<string, number>>();
  const vote = (ways: readonly Pair[][]): void => {
    // What agrees as it is needs no rename.
    if (ways.some(({ length }) => !length)) return;
    for (const [old, name] of ways.flat()) {
      const own = votes.get(old) ?? new Map<string, number>();
      votes.set(old, own.set(name, (own.get(name) ?? 0) + 1 / ways.length));
    }
  };
  for (const old of sentences) {
    const stem = translation.stemOf(old);
    const states = translation.statesOf(stem);
    if (!states.length) continue;
    readingsOf(translation, old, states).forEach(vote);
    const closings = witnesses.for(stem!).closed.map((step) => closedRules(names.grammar.names, step));
    vote(
      closings
        .flatMap((rules) => [pairsBetween(names, old.record.closings, rules)])
        .filter((way) => way !== undefined),
    );
  }
  const winners = [...votes].flatMap(([old, own]) => {
    const best = bestOf(own.keys(), (name) => own.get(name)!);
    return best.length === 1 ? { old, ...best[0] } : [];
  });
  let hasLearnt = false;
  for (const { old, value } of winners.sort((a, b) => b.score - a.score)) {
    if (names.isTaken(value)) continue;
    names.renamed.set(old, value);
    names.standIns.delete(old);
    hasLearnt = true;
  }
  return hasLearnt;
}

export function learnRenames(translation: Translation, sentences: readonly OldSentence[]): void {
  while (learnFromRecords(translation, sentences)) translation.learn(sentences);
  learnByElimination(translation, sentences);
}
