// Works out what a messages file says about a grammar: which sentence speaks for which error state.

import type { Automaton } from "../../core/automaton/automaton.js";
import { placeOf } from "../../core/automaton/enclosing.js";
import { printSentence } from "../../core/automaton/grammar.js";
import type { Grammar } from "../../core/automaton/grammar.js";
import type { Step } from "../../core/automaton/interpreter.js";
import { allClosedSteps, byState, failsOnLastToken, runSentence } from "../../core/automaton/sentence.js";
import type { Run, Sentence } from "../../core/automaton/sentence.js";
import type { State, Token } from "../../core/automaton/tables.js";
import { slotOf, slotsFor } from "../../runtime/diagnose/compiled.js";
import type { Slot } from "../../runtime/diagnose/compiled.js";
import { wholeSurvey } from "../error-states/enumerate.js";
import { readDirectives } from "./directives.js";
import type { Settings } from "./directives.js";
import { entriesOf, isWritten } from "./file.js";
import type { Entry, MessagesFile } from "./file.js";
import { placeFault, readHeads } from "./heads.js";
import type { Heads } from "./heads.js";
import { HOLD, isHeld, printPlace, readSentence } from "./sentence-text.js";
import type { WrittenSentence } from "./sentence-text.js";
import { variantsOf } from "./variants.js";
import type { Variant } from "./variants.js";

/** A sentence of the file that fails on its last token. */
export interface Claim extends Variant {
  readonly entry: Entry;
  readonly written: boolean;
  readonly sentence: WrittenSentence;
  /** Its error states. There are several only where the grammar is ambiguous. */
  readonly closed: ReadonlyMap<State, Step>;
  /** The sentence's own, unless that encloses its state wherever it is, and so limits nothing. */
  readonly place?: string;
}

export interface StaleSentence extends Variant {
  readonly entry: Entry;
  readonly kind: "stale" | "unknown" | "duplicate";
  readonly reason: string;
}

export interface Analysis extends Settings, Heads {
  readonly grammar: Grammar;
  readonly file: MessagesFile;
  readonly claims: readonly Claim[];
  readonly stale: readonly StaleSentence[];
  /** By `slotOf`. */
  readonly owners: ReadonlyMap<string, Claim>;
  /** The states that have a sentence for one place. */
  readonly placed: ReadonlySet<State>;
}

export function slotsOf({ closed, sentence, place }: Claim): string[] {
  const token = sentence.only ? sentence.tokens.at(-1) : undefined;
  return [...closed.keys()].map((state) => slotOf(state, token, place));
}

export function printWritten(grammar: Grammar, sentence: Sentence & Partial<WrittenSentence>): string {
  return printSentence(grammar, sentence) + printPlace(sentence.place) + (sentence.only ? " @only" : "");
}

/** The error state and the place of a closed stack. */
export function spotOf(automaton: Automaton, { stack }: Step): Slot {
  const level = wholeSurvey(automaton).sharedNodes(stack.state).length;
  return { state: stack.state, place: placeOf(automaton, stack, level) };
}

/** The sentence that makes `claim` needless, if other sentences speak for all its states. */
export function rivalOf({ owners }: Analysis, claim: Claim): Claim | undefined {
  const winners = slotsOf(claim).map((slot) => owners.get(slot)!);
  return winners.includes(claim) ? undefined : winners[0];
}

/** Why a sentence that does not fail on its last token is no error sentence. */
function staleReason({ names }: Grammar, { tokens }: Sentence, run: Run): string {
  if (run.verdict === "reject")
    return `This sentence fails before its end, on token ${run.read + 1}, ${names[tokens[run.read]]}.`;
  return run.verdict === "accept"
    ? "This sentence is valid input."
    : "This sentence does not fail: it is the start of valid input.";
}

type Scope = Pick<Claim, "closed" | "place"> | Pick<StaleSentence, "kind" | "reason">;

/** For a sentence with `@in`, of which `steps` are the closed stacks. */
function scopeIn(grammar: Grammar, automaton: Automaton, steps: readonly Step[], place: string): Scope {
  const fault = placeFault(grammar, place);
  if (fault) return { kind: "unknown", reason: fault.message.replace(" Correct it, or remove it.", "") };
  const survey = wholeSurvey(automaton);
  const there = steps.filter((step) => spotOf(automaton, step).place === place);
  if (there.length) return { closed: byState(there), place };
  const states = [...byState(steps).keys()];
  const elsewhere = states.flatMap((state) => survey.placesOf(state)).find(({ rule }) => rule === place);
  const always = steps.filter(({ stack }) => survey.sharedNodes(stack.state).includes(place));
  if (always.length && !elsewhere) return { closed: byState(always) };
  const cure = elsewhere
    ? `One in ${place} is \`${printSentence(grammar, elsewhere.sentence)}\`.`
    : `The places of its error state are ${survey
        .placesOf(states[0])
        .map(({ rule }) => rule)
        .join(", ")}.`;
  return {
    kind: "stale",
    reason: `This sentence fails in ${spotOf(automaton, steps[0]).place}, not in ${place}. ${cure}`,
  };
}

export function scopeOf(grammar: Grammar, automaton: Automaton, sentence: WrittenSentence): Scope {
  const run = runSentence(automaton, sentence);
  if (!failsOnLastToken(run, sentence)) return { kind: "stale", reason: staleReason(grammar, sentence, run) };
  const steps = allClosedSteps(automaton, run);
  return sentence.place ? scopeIn(grammar, automaton, steps, sentence.place) : { closed: byState(steps) };
}

const HELD_BECAUSE =
  "Since the grammar has changed, this error state has texts that the message was not written for. " +
  `To use the message for them, delete ${HOLD}.`;

export function analyse(grammar: Grammar, file: MessagesFile): Analysis {
  const settings = readDirectives(grammar, file);
  const heads = readHeads(grammar, file);
  const claims: Claim[] = [];
  const stale: StaleSentence[] = [];
  for (const entry of entriesOf(file)) {
    const written = isWritten(entry);
    for (const line of entry.lines.filter(({ kind }) => kind === "sentence"))
      variantsOf(line.text).forEach((text, variant, { length }) => {
        if (isHeld(text))
          return stale.push({ entry, line, variant, kind: "duplicate", reason: HELD_BECAUSE });
        const sentence = readSentence(grammar, text);
        if ("fault" in sentence)
          return stale.push({ entry, line, variant, kind: "unknown", reason: sentence.fault });
        const scope = scopeOf(grammar, settings.automaton, sentence);
        if ("closed" in scope) return claims.push({ entry, line, variant, written, sentence, ...scope });
        const which = length > 1 ? `With ${sentence.words.at(-1)!.text}: ` : "";
        return stale.push({ entry, line, variant, kind: scope.kind, reason: which + scope.reason });
      });
  }

  // A written message comes before a placeholder, and then the sentence that is about fewer states.
  const owners = new Map<string, Claim>();
  for (const claim of claims.toSorted((a, b) => +b.written - +a.written || a.closed.size - b.closed.size))
    for (const slot of slotsOf(claim)) if (!owners.has(slot)) owners.set(slot, claim);
  const placed = new Set(claims.flatMap(({ place, closed }) => (place ? [...closed.keys()] : [])));
  const problems = [...settings.problems, ...heads.problems];
  return { ...settings, ...heads, problems, grammar, file, claims, stale, owners, placed };
}

/** The sentence whose written message a reader gets on any of the closed stacks `steps`. Without a `token`, `@only` does not count. */
export function ownerOf(
  { automaton, owners, placed }: Analysis,
  steps: readonly Step[],
  token?: Token,
): Claim | undefined {
  const spots = steps.map((step) =>
    placed.has(step.stack.state) ? spotOf(automaton, step) : { state: step.stack.state },
  );
  return slotsFor<Slot>(spots, token === undefined ? [] : [token])
    .map((slot) => owners.get(slotOf(slot.state, slot.token, slot.place)))
    .find((claim) => claim?.written);
}
