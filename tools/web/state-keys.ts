// Names for error states that outlive an edit of the grammar, which state numbers and shortest sentences do not.

import { closedSteps, failsOnLastToken } from "../../src/automaton/sentence.js";
import type { State } from "../../src/automaton/tables.js";
import type { ErrorState } from "../../src/errors/enumerate.js";
import type { Project } from "../project/project.js";

export interface KeyedState extends ErrorState {
  /** The sentence that the state had when it was first seen. */
  readonly key: string;
}

function statesOf(project: Project, line: string): State[] {
  const sentence = project.readSentence(line);
  if ("fault" in sentence) return [];
  const run = project.run(sentence);
  return failsOnLastToken(run, sentence) ? [...closedSteps(project.automaton, run).keys()] : [];
}

/** A state gets the key of an earlier state whose sentence now leads to it. */
export function withKeys(
  project: Project,
  earlier?: { project: Project; states: readonly KeyedState[] },
): KeyedState[] {
  const inherited = new Map<State, string>();
  for (const { key, sentence } of earlier?.states ?? []) {
    const line = earlier!.project.printSentence(sentence);
    const heir = statesOf(project, line).find((state) => !inherited.has(state));
    if (heir !== undefined) inherited.set(heir, key);
  }
  const taken = new Set(inherited.values());
  return project.errorStates.map((found) => {
    const line = project.printSentence(found.sentence);
    let key = inherited.get(found.state) ?? line;
    // In an ambiguous grammar, one sentence can be the shortest of several states.
    for (let n = 2; !inherited.has(found.state) && taken.has(key); n++) key = `${line} (${n})`;
    taken.add(key);
    return { ...found, key };
  });
}
