// Learns the renames that no sentence shows: those of rules, and of tokens that stand only in comments, in directives
// or at the end of a sentence.

import { unquote } from "../automaton/names.js";
import type { State, Token } from "../automaton/tables.js";
import { isLiteral } from "../automaton/tokens.js";
import { closedRules } from "../messages/comments.js";
import { canBe } from "../messages/directives.js";
import { nextLine } from "../messages/next.js";
import { wordsOf } from "../messages/sentence-text.js";
import { nounFor } from "../reading/nouns.js";
import { bestOf } from "./likeness.js";
import { isQuoted, NAME_WORD, wordsIn } from "./names.js";
import type { Names } from "./names.js";
import { readRecord } from "./record.js";
import type { NamedItem, OldSentence } from "./record.js";
import type { Translation } from "./translation.js";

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

/** By the name of a token: what its heir must pass. */
function testsOfTokens(
  translation: Translation,
  sentences: readonly OldSentence[],
): [string, (token: Token) => boolean][] {
  const { witnesses, names } = translation;
  const { automaton, file } = witnesses.analysis;
  const fromDirectives = file.flatMap((line): [string, (token: Token) => boolean][] => {
    const [directive, name, quoted = ""] =
      line.kind === "directive" ? wordsOf(line.text).map(({ text }) => text) : [];
    const text = unquote(quoted) ?? "";
    const isCalled = (token: Token): boolean =>
      text.endsWith(` ${nounFor(automaton.tokens.get(token)!.sample ?? "")}`);
    const matches = (token: Token): boolean => canBe(automaton, token, text);
    if (directive === "@example") return [[name, matches]];
    // A label alone may be that of a rule which has been inlined.
    return directive === "@label" && !names.isMentioned(name) && !hasExample(name) ? [[name, isCalled]] : [];
  });
  function hasExample(name: string): boolean {
    return file.some(
      (line) =>
        line.kind === "directive" &&
        `${wordsOf(line.text)
          .slice(0, 2)
          .map(({ text }) => text)}` === `@example,${name}`,
    );
  }
  const fromEnds = sentences.flatMap((old) => {
    const stem = old.only && old.record.items.length ? translation.stemOf(old) : undefined;
    const fails = (token: Token): boolean => witnesses.for(stem!).failsOn(token);
    return stem ? old.lasts.map((name): [string, (token: Token) => boolean] => [name, fails]) : [];
  });
  return [...fromDirectives, ...fromEnds];
}

/** A token that nothing else shows is known if just one new token of its kind passes its tests. */
function learnByElimination(translation: Translation, sentences: readonly OldSentence[]): void {
  const { names } = translation;
  const { tokens } = names.grammar.automaton;
  const tests = testsOfTokens(translation, sentences);
  for (const name of new Set(tests.map(([each]) => each))) {
    if (!names.isGone(names.now(name)) && !names.standIns.has(name)) continue;
    const heirs = translation.heirsOf(name).filter((token) => {
      const now = names.grammar.names[token];
      const isOfKind = isQuoted(name) ? isLiteral(tokens.get(token)) : !isQuoted(now);
      return (
        isOfKind &&
        !isNamedByDirective(translation, now) &&
        tests.every(([each, passes]) => each !== name || passes(token))
      );
    });
    if (heirs.length !== 1) continue;
    names.renamed.set(name, names.grammar.names[heirs[0]]);
    names.standIns.delete(name);
  }
}

function isNamedByDirective({ witnesses }: Translation, name: string): boolean {
  return witnesses.analysis.file.some(
    (line) => line.kind === "directive" && wordsOf(line.text)[1]?.text === name,
  );
}

export function learnRenames(translation: Translation, sentences: readonly OldSentence[]): void {
  while (learnFromRecords(translation, sentences)) translation.learn(sentences);
  learnByElimination(translation, sentences);
}
