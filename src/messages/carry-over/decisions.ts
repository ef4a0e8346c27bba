// Decides what becomes of every sentence of a file, so that no text gets the message of another state.

import { messageOf } from "../file/file.js";
import { Comparison } from "./state-comparison.js";
import { AGREEMENT } from "./item-comparison.js";
import { destinationsOf } from "./destination.js";
import type { Failure } from "./destination.js";
import { isSame } from "./similarity.js";
import { isRewritten, moveTo, settleRivals, statesOf } from "./carried-sentence.js";
import type { Move } from "./carried-sentence.js";
import type { OldSentence } from "./recorded-state.js";
import { Splits } from "./split-states.js";
import { hasStrays } from "./partly-merged-states.js";
import type { Translation } from "./sentence-translator.js";

/** `copies` are for the other states into which the sentence's own has split. */
export interface Outcome {
  readonly old: OldSentence;
  readonly move: Move | Failure;
  readonly copies: readonly Move[];
}

type Moves = Map<OldSentence, Move | Failure>;

const isMove = (move: Move | Failure): move is Move => typeof move !== "string";
const writtenIn = (moves: Moves): Move[] =>
  [...moves.values()].filter(isMove).filter(({ old }) => old.written);

function copiesOf(translation: Translation, moves: Moves): Map<OldSentence, Move[]> {
  const splits = new Splits(translation, [...moves.keys()]);
  const taken = statesOf([...moves.values()].filter(isMove));
  const inlined = splits.copies(taken);
  return new Map(
    writtenIn(moves).map((move) => {
      const stems =
        inlined.get(move.old) ??
        (isSame(move.fit) ? [] : [...splits.twinsOf(move, taken), ...splits.unchangedOf(move, taken)]);
      const comparison = new Comparison(translation, move.old.record);
      const agreeing = stems.filter(
        (stem) => comparison.with(translation.witnesses.for(stem)) === AGREEMENT.sameRule,
      );
      return [
        move.old,
        agreeing.map((stem) => moveTo(translation, move.old, { ...move, stem })).filter(isMove),
      ];
    }),
  );
}

/** A general sentence may have gone to the very copy that an `@in` now has for its own. It takes another. */
function yieldToPlaces(moves: Moves, copies: ReadonlyMap<OldSentence, Move[]>): void {
  const placed = writtenIn(moves).flatMap(({ old, slots }) => (old.place ? slots : []));
  for (const { old, slots } of writtenIn(moves))
    if (!old.place && placed.includes(slots[0]) && copies.get(old)!.length)
      moves.set(old, copies.get(old)!.shift()!);
}

function holdMixed(translation: Translation, moves: Moves): void {
  const general = writtenIn(moves).filter(({ old }) => !old.only && !old.place);
  for (const move of general.filter(({ fate, place, fit }) => !fate && !place && !isSame(fit))) {
    const others = general.filter(({ old }) => messageOf(old.entry) !== messageOf(move.old.entry));
    if (hasStrays(translation, move, others)) moves.set(move.old, { ...move, fate: "held" });
  }
}

/** `hasChanged` is false if every sentence that has a record and a state still has just those. */
export function outcomesOf(
  translation: Translation,
  sentences: readonly OldSentence[],
): { outcomes: Outcome[]; hasChanged: boolean } {
  const moves: Moves = new Map();
  for (const [old, destination] of destinationsOf(translation, sentences))
    moves.set(old, typeof destination === "string" ? destination : moveTo(translation, old, destination));
  const isChange = (move: Move): boolean =>
    move.old.record.items.length > 0 && (!isSame(move.fit) || isRewritten(translation, move));
  const hasChanged = [...moves.values()].filter(isMove).some(isChange);
  const copies = hasChanged ? copiesOf(translation, moves) : new Map<OldSentence, Move[]>();
  if (hasChanged) {
    yieldToPlaces(moves, copies);
    settleRivals(translation, moves);
    holdMixed(translation, moves);
  }
  // A state that is a copy of two is neither's.
  const slots = [...copies.values()].flat().flatMap((copy) => copy.slots);
  const isSole = (copy: Move): boolean =>
    copy.slots.every((slot) => slots.indexOf(slot) === slots.lastIndexOf(slot));
  const outcomes = [...moves].map(([old, move]) => ({
    old,
    move,
    copies: isMove(move) && !move.fate ? (copies.get(old) ?? []).filter(isSole) : [],
  }));
  return { outcomes, hasChanged };
}
