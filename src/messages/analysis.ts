// Works out what a messages file says about a grammar: which sentence speaks for which error state.

import type { Grammar } from "../automaton/grammar.js";
import type { Step } from "../automaton/interpreter.js";
import { closedSteps, failsOnLastToken, runSentence } from "../automaton/sentence.js";
import type { Run, Sentence } from "../automaton/sentence.js";
import type { State, Token } from "../automaton/tables.js";
import { slotOf, slotsFor } from "../diagnose/compiled.js";
import { readDirectives } from "./directives.js";
import type { Settings } from "./directives.js";
import { entriesOf, isWritten } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import { readSentence } from "./sentence-text.js";
import type { WrittenSentence } from "./sentence-text.js";

/** A sentence of the file that fails on its last token. */
export interface Claim {
  readonly entry: Entry;
  readonly line: Line;
  readonly written: boolean;
  readonly sentence: WrittenSentence;
  /** Its error states. There are several only where the grammar is ambiguous. */
  readonly closed: ReadonlyMap<State, Step>;
}

export interface StaleSentence {
  readonly entry: Entry;
  readonly line: Line;
  readonly kind: "stale" | "unknown";
  readonly reason: string;
}

export interface Analysis extends Settings {
  readonly grammar: Grammar;
  readonly file: MessagesFile;
  readonly claims: readonly Claim[];
  readonly stale: readonly StaleSentence[];
  /** By `slotOf`. */
  readonly owners: ReadonlyMap<string, Claim>;
}

export function slotsOf({ closed, sentence }: Claim): string[] {
  return [...closed.keys()].map((state) => slotOf(state, sentence.only ? sentence.tokens.at(-1) : undefined));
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

export function analyse(grammar: Grammar, file: MessagesFile): Analysis {
  const settings = readDirectives(grammar, file);
  const claims: Claim[] = [];
  const stale: StaleSentence[] = [];
  for (const entry of entriesOf(file)) {
    const written = isWritten(entry);
    for (const line of entry.lines.filter(({ kind }) => kind === "sentence")) {
      const sentence = readSentence(grammar, line.text);
      if ("fault" in sentence) {
        stale.push({ entry, line, kind: "unknown", reason: sentence.fault });
        continue;
      }
      const run = runSentence(settings.automaton, sentence);
      if (failsOnLastToken(run, sentence))
        claims.push({ entry, line, written, sentence, closed: closedSteps(settings.automaton, run) });
      else stale.push({ entry, line, kind: "stale", reason: staleReason(grammar, sentence, run) });
    }
  }

  // A written message comes before a placeholder, and then the sentence that is about fewer states.
  const owners = new Map<string, Claim>();
  for (const claim of claims.toSorted((a, b) => +b.written - +a.written || a.closed.size - b.closed.size))
    for (const slot of slotsOf(claim)) if (!owners.has(slot)) owners.set(slot, claim);
  return { ...settings, grammar, file, claims, stale, owners };
}

/** The sentence whose written message a reader gets for `token` in any of `states`. */
export function ownerOf({ owners }: Analysis, states: readonly State[], token: Token): Claim | undefined {
  return slotsFor(states, [token])
    .map((slot) => owners.get(slot))
    .find((claim) => claim?.written);
}
