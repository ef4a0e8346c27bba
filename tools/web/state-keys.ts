// Names for error states that outlive an edit of the grammar, which state numbers and shortest sentences do not.

import { printSentence } from "../../src/automaton/grammar.js";
import { closedSteps, failsOnLastToken, runSentence } from "../../src/automaton/sentence.js";
import type { State } from "../../src/automaton/tables.js";
import type { ErrorState } from "../../src/errors/enumerate.js";
import { readSentence } from "../../src/messages/sentence-text.js";
import type { Project } from "../project/project.js";

export interface KeyedState extends ErrorState {
  /** The sentence that the state had when it was first seen. */
  readonly key: string;
}

function statesOf({ grammar, automaton }: Project, line: string): State[] {
  const sentence = readSentence(grammar, line);
  if ("fault" in sentence) return [];
  const run = runSentence(automaton, sentence);
  return failsOnLastToken(run, sentence) ? [...closedSteps(automaton, run).keys()] : [];
}

/** A state gets the key of an earlier state whose sentence now leads to it. */
export function withKeys(
  project: Project,
  states: readonly ErrorState[],
  earlier?: { project: Project; states: readonly KeyedState[] },
): KeyedState[] {
  const inherited = new Map<State, string>();
  for (const { key, sentence } of earlier?.states ?? []) {
    const line = printSentence(earlier!.project.grammar, sentence);
    const heir = statesOf(project, line).find((state) => !inherited.has(state));
    if (heir !== undefined) inherited.set(heir, key);
  }
  const taken = new Set(inherited.values());
  return states.map((found) => {
    const line = printSentence(project.grammar, found.sentence);
    let key = inherited.get(found.state) ?? line;
    // In an ambiguous grammar, one sentence can be the shortest of several states.
    for (let n = 2; !inherited.has(found.state) && taken.has(key); n++) key = `${line} (${n})`;
    taken.add(key);
    return { ...found, key };
  });
}
