// Sentences and known mistakes that no text can reach, because others win or their place is none.

import { stemOf } from "../../core/automaton/sentence.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import { INVALID } from "../../core/automaton/tables.js";
import { spellMistake } from "../error-states/spell.js";
import type { Claim } from "../file/analysis.js";
import type { Mistake } from "../file/heads.js";
import type { Warning } from "../file/problem.js";
import type { Survey } from "../error-states/enumerate.js";
import { quote } from "./witnesses.js";
import type { Witnesses } from "./witnesses.js";

/** The sentences that win over `claim` wherever it applies. Undefined if a text gets its message. */
function winnersOver(witnesses: Witnesses, claim: Claim): Claim[] | undefined {
  const { automaton } = witnesses.analysis;
  const { tokens, only } = claim.sentence;
  const bad = only ? tokens.slice(-1) : [INVALID, automaton.eof, ...automaton.tokens.keys()];
  const winners = new Set<Claim>();
  const loses = (stem: Sentence): boolean =>
    bad.every((token) => {
      const witness = witnesses.for(stem);
      // A token that this text takes may fail in another of the same place, so an `@only` must lose all the same.
      const owners = only || witness.failsOn(token) ? witness.ownersFor(claim, token) : [];
      for (const owner of owners) if (owner) winners.add(owner);
      return owners.every((owner) => owner?.entry !== claim.entry);
    });
  if (!loses(stemOf(claim.sentence))) return undefined;
  const ways = [...claim.closed.keys()].flatMap((state) => [...witnesses.survey.waysTo(state)]);
  return ways.every(([place, stem]) => (claim.place && place !== claim.place) || loses(stem))
    ? [...winners]
    : undefined;
}

/** `witnesses` are those of all top rules and dialects. */
export function shadowWarnings(witnesses: Witnesses, claims: readonly Claim[]): Warning[] {
  return claims.flatMap((claim) => {
    const winners = winnersOver(witnesses, claim);
    if (!winners) return [];
    const lines = [...new Set(winners.map(({ line }) => line.number))].sort((a, b) => a - b);
    const { grammar, examples } = witnesses.analysis;
    const text = quote(spellMistake(grammar, examples, claim.sentence));
    const message =
      `No text gets this sentence's message: for ${text} and all others, ` +
      `${lines.length > 1 ? `one of lines ${lines.join(", ")}` : `line ${lines[0]}`} wins. Remove one of them.`;
    return { kind: "shadowed", line: claim.line.number, message };
  });
}

export function placeWarnings(survey: Survey, mistakes: readonly Mistake[]): Warning[] {
  return mistakes.flatMap(({ known: { place }, line }) => {
    const isThere = ({ state }: { state: number }): boolean =>
      survey.waysTo(state).has(place!) || survey.sharedNodes(state).includes(place!);
    if (place === undefined || survey.states.some(isThere)) return [];
    const message = `No error is ever in ${place}, so no text gets this message. Name a rule around it.`;
    return { kind: "shadowed", line: line.number, message };
  });
}
