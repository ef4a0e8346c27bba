// Finds the error state that an old sentence was written for. If its tokens are valid in the new grammar, they say.
// Otherwise its items do, but only where one state fits them clearly best.

import { printSentence } from "../automaton/grammar.js";
import { stemOf } from "../automaton/sentence.js";
import type { Sentence } from "../automaton/sentence.js";
import type { State } from "../automaton/tables.js";
import type { ErrorState } from "../errors/enumerate.js";
import { groupBy } from "../text/groups.js";
import { isNothingLeft } from "./changes.js";
import { bestOf, commonShare, isSame } from "./likeness.js";
import type { OldSentence } from "./record.js";
import type { Translation } from "./translation.js";

/** Rewritten tokens are believed unless their state is less alike than this. Items alone must do better. */
const LEAST_FIT = { ofTokens: 0.25, ofItems: 0.7 };
/** States within this of the best fit equally, and so do sentences within the other. */
const MARGIN = { ofItems: 0.06, ofSentences: 0.08 };

export interface Destination {
  /** The valid tokens. */
  readonly stem: Sentence;
  readonly states: readonly State[];
  readonly fit: number;
  readonly foundBy: "tokens" | "items";
}

/** Why there is none. */
export type Failure = string;

/** With the prefix and without, since an author may have mended some sentences by hand. */
function byTokens(translation: Translation, old: OldSentence): Destination | undefined {
  const fitOf = translation.likeness.to(old.record);
  const found = [true, false].flatMap((hasPrefix): Destination | [] => {
    const stem = translation.stemOf(old, hasPrefix);
    const states = translation.statesOf(stem);
    return states.length ? { stem: stem!, states, fit: fitOf(states), foundBy: "tokens" } : [];
  });
  return found.find(({ fit }) => isSame(fit)) ?? found[0];
}

function byItems(translation: Translation, old: OldSentence): Destination | Failure {
  const { names, likeness, witnesses } = translation;
  if (!old.record.items.length) return "It has no ## comments that say what it was about.";
  const fitOf = likeness.to(old.record);
  const alike = bestOf(witnesses.survey.states, ({ state }) => fitOf([state]), MARGIN.ofItems);
  if (!alike.length || alike[0].score < LEAST_FIT.ofItems)
    return "No error state is like the one that it had.";

  const words = [old.top, ...old.stem].map((name) => names.now(name));
  const shareOf = ({ sentence }: ErrorState): number => {
    const own = [sentence.top.name, ...stemOf(sentence).tokens.map((token) => names.grammar.names[token])];
    return commonShare(words, own, (a, b) => names.likeness(a, b));
  };
  const [best, rival] = bestOf(alike, ({ value }) => shareOf(value), MARGIN.ofSentences).map(
    ({ value }) => value,
  );
  if (rival) {
    const [one, other] = [best, rival].map(({ value }) => printSentence(names.grammar, value.sentence));
    return `Two error states fit equally: \`${one}\` and \`${other}\`.`;
  }
  const stem = stemOf(best.value.sentence);
  return { stem, states: translation.statesOf(stem), fit: best.score, foundBy: "items" };
}

export function isAsWritten(
  { names: { grammar } }: Translation,
  old: OldSentence,
  { top, tokens }: Sentence,
): boolean {
  return top.name === old.top && `${tokens}` === `${old.stem.map((name) => grammar.findToken(name))}`;
}

export function destinationsOf(
  translation: Translation,
  sentences: readonly OldSentence[],
): Map<OldSentence, Destination | Failure> {
  const read = new Map(sentences.map((old) => [old, byTokens(translation, old)]));
  // As after a new keyword in front of all that could come: the tokens now stop one short of their state.
  const stopsShort = (old: OldSentence, { stem }: Destination): boolean =>
    isNothingLeft(translation.names, old.record, translation.witnesses.for(stem));
  const doubted = new Set(sentences.filter((old) => !read.get(old) || stopsShort(old, read.get(old)!)));
  const sure = sentences.filter((old) => !doubted.has(old) && !old.only && !old.place && old.written);
  const taken = groupBy(sure, (old) => `${read.get(old)!.states}`);
  const isFree = (old: OldSentence, { states }: Destination): boolean =>
    (taken.get(`${states}`) ?? []).every(
      ({ record }) =>
        (old.only || old.place) &&
        `${record.items.map(({ rule }) => rule)}` === `${old.record.items.map(({ rule }) => rule)}`,
    );

  return new Map(
    sentences.map((old): [OldSentence, Destination | Failure] => {
      const own = read.get(old);
      const isBelieved = own && (own.fit >= LEAST_FIT.ofTokens || isAsWritten(translation, old, own.stem));
      if (isBelieved && !doubted.has(old)) return [old, own];
      const other = byItems(translation, old);
      const isFound = typeof other !== "string" && isFree(old, other);
      if (isFound && (!isBelieved || other.fit > own.fit + MARGIN.ofItems)) return [old, other];
      if (isBelieved) return [old, own];
      return [
        old,
        typeof other === "string" ? other : "The error state most like its own has another entry.",
      ];
    }),
  );
}
