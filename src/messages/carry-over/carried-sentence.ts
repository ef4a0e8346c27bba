// Builds and prints the sentence that replaces an old sentence. destination.ts has found the new error state, and valid
// tokens that lead there. This file adds the rest: a last token that is still an error, and the place for an `@in`.

import { printSentence } from "../../core/automaton/grammar.js";
import { stemOf } from "../../core/automaton/sentence.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import type { Token } from "../../core/automaton/tables.js";
import { slotOf } from "../../runtime/diagnose/compiled.js";
import { scopeOf, stateAndPlaceOf } from "../file/analysis.js";
import type { Line } from "../file/file.js";
import { endOfWords, HOLD, OR, printPlace } from "../file/sentence-text.js";
import { isStemAsWritten } from "./destination.js";
import type { Destination, NotCarriedReason } from "./destination.js";
import { hasRecordedItems } from "./old-sentences.js";
import type { OldSentence } from "./old-sentences.js";
import type { SentenceTranslator } from "./sentence-translator.js";
import { isPerfect } from "./similarity.js";

/** An old sentence in the form that it takes in the new grammar. */
export interface CarriedSentence extends Destination {
  readonly old: OldSentence;
  /**
   * The names of the last tokens. With `@only`, one that is gone or has become valid stays, to be reported as stale.
   */
  readonly lastTokens: readonly string[];
  /** The name to write after `@in`. */
  readonly place?: string;
  /** The place that the old tokens now lead into, if they had to be replaced so that the sentence stays in `place`. */
  readonly placeOfOldTokens?: string;
  /**
   * A key for each slot that the sentence now speaks for. A slot is an error state, perhaps with a bad token and a
   * place. Two sentences with the same key compete for that slot.
   */
  readonly slots: readonly string[];
  /**
   * Why the sentence is not put to use, if it is not. A `held` sentence gets `@hold` until the author decides. A
   * `redundant` sentence is removed, because another sentence of its entry has the same slot.
   */
  readonly withdrawn?: "held" | "redundant";
}

/** What becomes of an old sentence: its new form, or the reason why it has none. */
export type CarryResult = CarriedSentence | NotCarriedReason;

export const isCarried = (result: CarryResult): result is CarriedSentence => typeof result !== "string";

/** Returns the place of an error right after `stem`. A place is a node that encloses the error state. */
export function placeAfter({ witnesses }: SentenceTranslator, stem: Sentence): string {
  return stateAndPlaceOf(witnesses.analysis.automaton, witnesses.for(stem).closed[0]).place!;
}

/**
 * Decides what becomes of a sentence's `@in`. The sentence keeps its place if it can, even if that takes other tokens.
 */
function choosePlace(
  translator: SentenceTranslator,
  old: OldSentence,
  { stem, states, similarity, foundBy }: Destination,
): Pick<CarriedSentence, "stem" | "place" | "placeOfOldTokens"> {
  if (!old.place) return { stem };
  const { nameMap } = translator;
  const { survey } = translator.witnesses;
  const place = nameMap.newNameOf(old.place);
  const placeOfStem = placeAfter(translator, stem);
  const inOldPlace = states.flatMap((state) => survey.placesOf(state)).find(({ rule }) => rule === place);
  const isAlwaysInPlace = states.some((state) => survey.sharedNodes(state).includes(place));
  // Inlining has given the place a state of its own. There `@in` would mean a node further out, so it is dropped.
  if (isAlwaysInPlace && !isPerfect(similarity)) return { stem };
  if (placeOfStem === place || isAlwaysInPlace) return { stem, place };
  if (inOldPlace) {
    const placeOfOldTokens = foundBy === "tokens" ? placeOfStem : undefined;
    return { stem: stemOf(inOldPlace.sentence), place, placeOfOldTokens };
  }
  // A node that the file never mentions is taken for a new node inside the old place.
  return { stem, place: nameMap.isMentioned(placeOfStem) ? place : placeOfStem };
}

/** Builds the new form of a sentence for its destination. */
export function carrySentence(
  translator: SentenceTranslator,
  old: OldSentence,
  destination: Destination,
): CarryResult {
  const { nameMap, witnesses } = translator;
  const { grammar, automaton } = witnesses.analysis;
  const { stem, place, placeOfOldTokens } = choosePlace(translator, old, destination);
  const witness = witnesses.for(stem);

  // The message of an `@only` sentence is about its last token, so an uncertain rename is not good enough there.
  const translated = old.lastTokens.map((name) =>
    old.isOnly && nameMap.uncertain.has(name) ? undefined : nameMap.tokenFor(name),
  );
  const failing = translated.filter((token): token is Token => token !== undefined && witness.failsOn(token));
  // Without comments, nothing shows that the last token ever was an error. It may be the author's mistake.
  const canReplaceLastToken = !old.isOnly && hasRecordedItems(old);
  if (!failing.length && !canReplaceLastToken)
    return translated.includes(undefined)
      ? "Its last token is gone."
      : "Its last token is no longer an error there.";
  const badToken =
    failing[0] ?? witnesses.survey.withBadToken(witness.closed[0].stack.state, stem).tokens.at(-1)!;

  const sentence = { ...stem, tokens: [...stem.tokens, badToken], only: old.isOnly, place, words: [] };
  const scope = scopeOf(grammar, automaton, sentence);
  if (!("closed" in scope)) return `Its error state is no longer in ${place}.`;
  const states = [...scope.closed.keys()].sort((a, b) => a - b);
  const slotKey = (token?: Token): string => states.map((state) => slotOf(state, token, scope.place)).join();
  const slots = old.isOnly ? failing.map((token) => slotKey(token)) : [slotKey()];

  const lastTokens = old.lastTokens.map((oldName, i) => {
    const token = old.isOnly ? translated[i] : badToken;
    const keepsName = token === undefined || grammar.findToken(oldName) === token;
    return keepsName ? oldName : grammar.names[token];
  });
  return { ...destination, old, stem, states, lastTokens, place, placeOfOldTokens, slots };
}

/** Whether the sentence's line in the file must change. */
export function isRewritten(translator: SentenceTranslator, carried: CarriedSentence): boolean {
  const { old, stem, lastTokens, place, withdrawn } = carried;
  return (
    !!withdrawn ||
    !isStemAsWritten(translator, old, stem) ||
    `${lastTokens}` !== `${old.lastTokens}` ||
    place !== old.place
  );
}

/** Returns the text of a sentence's line with `@hold` added, before any comment at the end of the line. */
export function printWithHold({ text }: Line): string {
  const end = endOfWords(text);
  return `${text.slice(0, end)} ${HOLD}${text.slice(end)}`;
}

/** Returns the new text of the sentence's line. A comment at the end of the old line is kept. */
export function printCarried({ nameMap }: SentenceTranslator, carried: CarriedSentence): string {
  const { old, stem, lastTokens, place, withdrawn } = carried;
  const tokens = `${printSentence(nameMap.grammar, stem)} ${lastTokens.join(` ${OR} `)}`;
  const modifiers =
    printPlace(place) + (old.isOnly ? " @only" : "") + (withdrawn === "held" ? ` ${HOLD}` : "");
  const restOfLine = old.line.text.slice(endOfWords(old.line.text));
  return tokens + modifiers + restOfLine;
}
