// Works out what a messages file says about a grammar. It runs each sentence to its error state, and decides which
// sentence's message applies where. Nearly all other code for messages files starts from the resulting `Analysis`.
//
// A slot is what a message is for: an error state, perhaps with a bad token (`@only`) and a place (`@in`). A place is a
// node that encloses the error state. A sentence that fails on its last token claims a slot. If several sentences claim
// one slot, one of them becomes its owner.

import type { Automaton } from "../../core/automaton/automaton.js";
import { placeOf } from "../../core/automaton/enclosing.js";
import { printSentence } from "../../core/automaton/grammar.js";
import type { Grammar } from "../../core/automaton/grammar.js";
import type { Step } from "../../core/automaton/interpreter.js";
import { allClosedSteps, byState, failsOnLastToken, runSentence } from "../../core/automaton/sentence.js";
import type { SentenceRun, Sentence } from "../../core/automaton/sentence.js";
import type { State, Token } from "../../core/automaton/tables.js";
import { slotOf, slotsFor } from "../../runtime/diagnose/compiled.js";
import type { Slot } from "../../runtime/diagnose/compiled.js";
import { wholeSurvey } from "../error-states/enumerate.js";
import { readDirectives } from "./directives.js";
import type { DirectiveSettings } from "./directives.js";
import { entriesOf, isWritten } from "./file.js";
import type { Entry, MessagesFile } from "./file.js";
import { placeFault, readTags } from "./tags.js";
import type { EntryTags } from "./tags.js";
import { HOLD, isHeld, printPlace, readSentence } from "./sentence-text.js";
import type { WrittenSentence } from "./sentence-text.js";
import { variantsOf } from "./variants.js";
import type { Variant } from "./variants.js";

/** A sentence of the file that fails on its last token, and so claims one or more slots. */
export interface SlotClaim extends Variant {
  readonly entry: Entry;
  /** Whether the entry has a written message, and not only the placeholder. */
  readonly written: boolean;
  readonly sentence: WrittenSentence;
  /** The sentence's error states, each with its stack after the closing reductions. Only ambiguity gives several. */
  readonly closed: ReadonlyMap<State, Step>;
  /** The place after `@in`. It is left out if that node always encloses the state, since it then limits nothing. */
  readonly place?: string;
}

/** A sentence of the file that claims no slot. */
export interface StaleSentence extends Variant {
  readonly entry: Entry;
  /** `stale` if it does not fail where it should, `unknown` if it cannot be read, and `duplicate` if it is on hold. */
  readonly kind: "stale" | "unknown" | "duplicate";
  readonly reason: string;
}

/** A messages file, interpreted for one grammar. */
export interface Analysis extends DirectiveSettings, EntryTags {
  readonly grammar: Grammar;
  readonly file: MessagesFile;
  readonly claims: readonly SlotClaim[];
  readonly stale: readonly StaleSentence[];
  /** The sentence that owns each slot. The keys are made by `slotOf`. */
  readonly owners: ReadonlyMap<string, SlotClaim>;
  /** The error states that have at least one sentence with `@in`. */
  readonly placed: ReadonlySet<State>;
}

/** Returns the keys of the slots that a sentence claims, one for each of its error states. */
export function slotsOf({ closed, sentence, place }: SlotClaim): string[] {
  const token = sentence.only ? sentence.tokens.at(-1) : undefined;
  return [...closed.keys()].map((state) => slotOf(state, token, place));
}

/** Prints a sentence as a messages file has it, with any `@in` and `@only`. */
export function printWrittenSentence(
  grammar: Grammar,
  sentence: Sentence & Partial<WrittenSentence>,
): string {
  return printSentence(grammar, sentence) + printPlace(sentence.place) + (sentence.only ? " @only" : "");
}

/** Returns the error state and the place of a stack that has taken its closing reductions. */
export function stateAndPlaceOf(automaton: Automaton, { stack }: Step): Slot {
  const level = wholeSurvey(automaton).sharedNodes(stack.state).length;
  return { state: stack.state, place: placeOf(automaton, stack, level) };
}

/** If other sentences own all the slots of `claim`, which makes it a duplicate, returns the first of those owners. */
export function originalOfDuplicate({ owners }: Analysis, claim: SlotClaim): SlotClaim | undefined {
  const winners = slotsOf(claim).map((slot) => owners.get(slot)!);
  return winners.includes(claim) ? undefined : winners[0];
}

/** Explains to the author how a sentence does not fail on its last token. */
function staleReason({ names }: Grammar, { tokens }: Sentence, run: SentenceRun): string {
  if (run.verdict === "reject")
    return `This sentence fails before its end, on token ${run.read + 1}, ${names[tokens[run.read]]}.`;
  return run.verdict === "accept"
    ? "This sentence is valid input."
    : "This sentence does not fail: it is the start of valid input.";
}

/** Where a sentence applies, or else why it applies nowhere. */
type SentenceScope = Pick<SlotClaim, "closed" | "place"> | Pick<StaleSentence, "kind" | "reason">;

/** Finds the scope of a sentence with `@in`. `steps` are its stacks after the closing reductions. */
function scopeInPlace(
  grammar: Grammar,
  automaton: Automaton,
  steps: readonly Step[],
  place: string,
): SentenceScope {
  const fault = placeFault(grammar, place);
  if (fault) return { kind: "unknown", reason: fault.message.replace(" Correct it, or remove it.", "") };
  const survey = wholeSurvey(automaton);
  const inPlace = steps.filter((step) => stateAndPlaceOf(automaton, step).place === place);
  if (inPlace.length) return { closed: byState(inPlace), place };

  const states = [...byState(steps).keys()];
  const otherWayToPlace = states
    .flatMap((state) => survey.placesOf(state))
    .find(({ rule }) => rule === place);
  const alwaysInPlace = steps.filter(({ stack }) => survey.sharedNodes(stack.state).includes(place));
  if (alwaysInPlace.length && !otherWayToPlace) return { closed: byState(alwaysInPlace) };

  const placeNames = survey.placesOf(states[0]).map(({ rule }) => rule);
  const advice = otherWayToPlace
    ? `One in ${place} is \`${printSentence(grammar, otherWayToPlace.sentence)}\`.`
    : `The places of its error state are ${placeNames.join(", ")}.`;
  return {
    kind: "stale",
    reason: `This sentence fails in ${stateAndPlaceOf(automaton, steps[0]).place}, not in ${place}. ${advice}`,
  };
}

/** Runs a sentence, and returns its error states and place, or the reason why it has none. */
export function scopeOf(grammar: Grammar, automaton: Automaton, sentence: WrittenSentence): SentenceScope {
  const run = runSentence(automaton, sentence);
  if (!failsOnLastToken(run, sentence)) return { kind: "stale", reason: staleReason(grammar, sentence, run) };
  const steps = allClosedSteps(automaton, run);
  return sentence.place
    ? scopeInPlace(grammar, automaton, steps, sentence.place)
    : { closed: byState(steps) };
}

const REASON_FOR_HOLD =
  "Since the grammar has changed, this error state has texts that the message was not written for. " +
  `To use the message for them, delete ${HOLD}.`;

export function analyse(grammar: Grammar, file: MessagesFile): Analysis {
  const settings = readDirectives(grammar, file);
  const tags = readTags(grammar, file);
  const claims: SlotClaim[] = [];
  const stale: StaleSentence[] = [];
  for (const entry of entriesOf(file)) {
    const written = isWritten(entry);
    for (const line of entry.lines.filter(({ kind }) => kind === "sentence"))
      variantsOf(line.text).forEach((text, variant, { length }) => {
        if (isHeld(text))
          return stale.push({ entry, line, variant, kind: "duplicate", reason: REASON_FOR_HOLD });
        const sentence = readSentence(grammar, text);
        if ("fault" in sentence)
          return stale.push({ entry, line, variant, kind: "unknown", reason: sentence.fault });
        const scope = scopeOf(grammar, settings.automaton, sentence);
        if ("closed" in scope) return claims.push({ entry, line, variant, written, sentence, ...scope });
        const which = length > 1 ? `With ${sentence.words.at(-1)!.text}: ` : "";
        return stale.push({ entry, line, variant, kind: scope.kind, reason: which + scope.reason });
      });
  }

  // A sentence with a written message wins over a placeholder. Next, the sentence with fewer states wins, and then the
  // earlier sentence.
  const owners = new Map<string, SlotClaim>();
  for (const claim of claims.toSorted((a, b) => +b.written - +a.written || a.closed.size - b.closed.size))
    for (const slot of slotsOf(claim)) if (!owners.has(slot)) owners.set(slot, claim);
  const placed = new Set(claims.flatMap(({ place, closed }) => (place ? [...closed.keys()] : [])));
  const problems = [...settings.problems, ...tags.problems];
  return { ...settings, ...tags, problems, grammar, file, claims, stale, owners, placed };
}

/**
 * Returns the sentence whose written message a reader gets for an error. `steps` are the stacks after the closing
 * reductions, and `token` is the bad token. Without a token, sentences with `@only` are ignored.
 */
export function ownerOf(
  { automaton, owners, placed }: Analysis,
  steps: readonly Step[],
  token?: Token,
): SlotClaim | undefined {
  const statesAndPlaces = steps.map((step) =>
    placed.has(step.stack.state) ? stateAndPlaceOf(automaton, step) : { state: step.stack.state },
  );
  return slotsFor<Slot>(statesAndPlaces, token === undefined ? [] : [token])
    .map((slot) => owners.get(slotOf(slot.state, slot.token, slot.place)))
    .find((claim) => claim?.written);
}
