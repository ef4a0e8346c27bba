// Warns about messages that no text can ever get. A sentence is shadowed if narrower sentences, with `@in` or `@only`,
// win for every text. A known mistake (a `@mistake`) never applies if its `@in` names a node in which no error can
// occur.

import { stemOf } from "../../core/automaton/sentence.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import { INVALID } from "../../core/automaton/tables.js";
import type { State } from "../../core/automaton/tables.js";
import { writeOutFailingSentence } from "../error-states/write-out.js";
import type { SlotClaim } from "../file/analysis.js";
import type { MistakeLine } from "../file/tags.js";
import type { Warning } from "../file/problem.js";
import type { Survey } from "../error-states/enumerate.js";
import { quote } from "./witnesses.js";
import type { Witnesses } from "./witnesses.js";

/**
 * Returns the sentences that win over `errorSentence`, or undefined if some text does get its message. It tries the
 * sentence's own text and one text in each place of its error states, each with every bad token that the sentence is
 * for.
 */
function sentencesShadowing(witnesses: Witnesses, errorSentence: SlotClaim): SlotClaim[] | undefined {
  const { automaton } = witnesses.analysis;
  const { tokens, only } = errorSentence.sentence;
  const badTokens = only ? tokens.slice(-1) : [INVALID, automaton.eof, ...automaton.tokens.keys()];
  const winners = new Set<SlotClaim>();
  /** Whether other entries win for every bad token after `stem`. It adds their sentences to `winners`. */
  const isShadowedAfter = (stem: Sentence): boolean =>
    badTokens.every((token) => {
      const witness = witnesses.for(stem);
      // The token of an `@only` is tried even if it is valid after this text. It may fail after another text in this
      // place.
      const chosen = only || witness.failsOn(token) ? witness.chosenSentences(errorSentence, token) : [];
      for (const winner of chosen) if (winner) winners.add(winner);
      return chosen.every((winner) => winner?.entry !== errorSentence.entry);
    });

  if (!isShadowedAfter(stemOf(errorSentence.sentence))) return undefined;
  const appliesIn = (place: string): boolean => !errorSentence.place || place === errorSentence.place;
  const stemsByPlace = [...errorSentence.closed.keys()].flatMap((state) => [
    ...witnesses.survey.waysTo(state),
  ]);
  const isShadowedEverywhere = stemsByPlace.every(
    ([place, stem]) => !appliesIn(place) || isShadowedAfter(stem),
  );
  return isShadowedEverywhere ? [...winners] : undefined;
}

/** Returns a warning for each sentence that is shadowed. `witnesses` must cover all top rules and dialects. */
export function shadowedSentenceWarnings(
  witnesses: Witnesses,
  errorSentences: readonly SlotClaim[],
): Warning[] {
  return errorSentences.flatMap((errorSentence) => {
    const winners = sentencesShadowing(witnesses, errorSentence);
    if (!winners) return [];
    const lines = [...new Set(winners.map(({ line }) => line.number))].sort((a, b) => a - b);
    const { grammar, examples } = witnesses.analysis;
    const text = quote(writeOutFailingSentence(grammar, examples, errorSentence.sentence));
    const winner = lines.length > 1 ? `one of lines ${lines.join(", ")}` : `line ${lines[0]}`;
    const message = `No text gets this sentence's message: for ${text} and all others, ${winner} wins. Remove one of them.`;
    return { kind: "shadowed", line: errorSentence.line.number, message };
  });
}

/** Returns a warning for each known mistake whose `@in` names a node that no error state can be in. */
export function unreachableMistakeWarnings(survey: Survey, mistakes: readonly MistakeLine[]): Warning[] {
  return mistakes.flatMap(({ known: { place }, line }) => {
    if (place === undefined) return [];
    const canBeInPlace = (state: State): boolean =>
      survey.waysTo(state).has(place) || survey.sharedNodes(state).includes(place);
    if (survey.states.some(({ state }) => canBeInPlace(state))) return [];
    const message = `No error is ever in ${place}, so no text gets this message. Name a rule around it.`;
    return { kind: "shadowed", line: line.number, message };
  });
}
