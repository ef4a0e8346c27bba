// Lists the error states, each with a shortest sentence that the interpreter has replayed.

import type { Automaton } from "../automaton/automaton.js";
import { feed } from "../automaton/interpreter.js";
import { closedSteps, runSentence } from "../automaton/sentence.js";
import type { Run, Sentence } from "../automaton/sentence.js";
import { INVALID } from "../automaton/tables.js";
import type { State, Token, Top } from "../automaton/tables.js";
import { reachErrorStates } from "./reachability.js";

// Among the shortest sentences, those with fewer external tokens and keywords spell best as text.
const WEIGHTS = { fixed: 64, pattern: 64, keyword: 65, external: 66 };

export interface ErrorState {
  readonly state: State;
  readonly sentence: Sentence;
}

/**
 * The tokens to end a sentence with, best first. A closing bracket or the end of input is the
 * least likely to become valid as the grammar grows, which would make the sentence stale.
 */
function badTokenOrder(automaton: Automaton): Token[] {
  const tokens = [...automaton.tokens].filter(
    ([token, { kind }]) => automaton.allows(token) && kind === "fixed",
  );
  const closers = [")", "]", "}"].flatMap((text) => tokens.filter(([, { sample }]) => sample === text));
  return [...closers.map(([token]) => token), automaton.eof, ...tokens.map(([token]) => token)];
}

function badToken(automaton: Automaton, order: readonly Token[], state: State, run: Run): Token {
  // Where nothing is skipped, as in a string, the text of most tokens would read as content.
  const candidates = automaton.rows[state].skips.size ? order : [automaton.eof, ...order];
  return (
    candidates.find((token) => run.steps.every((step) => !feed(automaton, step, token).length)) ?? INVALID
  );
}

/** In order of sentence length, so that the simplest mistakes come first. */
export function listErrorStates(automaton: Automaton, tops?: readonly Top[]): ErrorState[] {
  const order = badTokenOrder(automaton);

  const weigh = (token: Token): number => WEIGHTS[automaton.tokens.get(token)!.kind];
  const found = [...reachErrorStates(automaton, tops, weigh)].map(([state, { top, tokens }]) => {
    const run = runSentence(automaton, { top, tokens: [...tokens, INVALID] });
    if (run.read < tokens.length || !closedSteps(automaton, run).has(state))
      throw new Error(`The sentence found for state ${state} does not lead there.`);
    return { state, sentence: { top, tokens: [...tokens, badToken(automaton, order, state, run)] } };
  });
  return found.sort(
    ({ state: s, sentence: a }, { state: t, sentence: b }) =>
      a.top.start - b.top.start || a.tokens.length - b.tokens.length || s - t,
  );
}
