// Runs whole sentences through the interpreter.

import type { Automaton } from "./automaton.js";
import { close, feed, stepAt } from "./interpreter.js";
import type { Step } from "./interpreter.js";
import { distinctStacks, push } from "./stack.js";
import { INVALID } from "./tables.js";
import type { State, Token, Top } from "./tables.js";

// Ambiguity can double the stacks with each token. Lezer itself keeps twelve.
const MAX_STACKS = 256;

export interface Sentence {
  readonly top: Top;
  readonly tokens: readonly Token[];
}

export interface Run {
  /** `overshoot` is valid so far, but incomplete. */
  readonly verdict: "accept" | "overshoot" | "reject";
  /** How many tokens were read. On `reject` that is the index of the bad one. */
  readonly read: number;
  /** The stacks that accepted, or else those that were alive after the last token read. */
  readonly steps: readonly Step[];
}

function feedAll(automaton: Automaton, steps: readonly Step[], token: Token, at: number): Step[] {
  // Most of the time there is one stack, and `flatMap` is slow.
  const fed =
    steps.length === 1
      ? feed(automaton, steps[0], token, at)
      : steps.flatMap((step) => feed(automaton, step, token, at));
  return fed.length < 2 ? fed : distinctStacks(fed).slice(0, MAX_STACKS);
}

export function runSentence(automaton: Automaton, { top, tokens }: Sentence): Run {
  let steps = [stepAt(push(null, top.start, 0))];
  for (let read = 0; ; read++) {
    const token = tokens[read] ?? automaton.eof;
    const next = token === INVALID ? [] : feedAll(automaton, steps, token, read);
    if (!next.length) return { verdict: read < tokens.length ? "reject" : "overshoot", read, steps };
    if (token === automaton.eof) return { verdict: "accept", read, steps: next };
    steps = next;
  }
}

export function failsOnLastToken(run: Run, sentence: Sentence): boolean {
  return run.verdict === "reject" && run.read === sentence.tokens.length - 1;
}

/** The stacks of a run that failed, after their closing reductions. */
export function allClosedSteps(automaton: Automaton, run: Run): Step[] {
  return run.steps.map(({ stack }) => close(automaton, stepAt(stack), run.read));
}

/** The first of `steps` in each state. */
export function byState(steps: readonly Step[]): Map<State, Step> {
  const firsts = new Map<State, Step>();
  for (const step of steps) if (!firsts.has(step.stack.state)) firsts.set(step.stack.state, step);
  return firsts;
}

/** The closed stacks of a run that failed, one for each of its error states. */
export function closedSteps(automaton: Automaton, run: Run): Map<State, Step> {
  return byState(allClosedSteps(automaton, run));
}

/** The valid tokens of a sentence that fails on its last. */
export const stemOf = ({ top, tokens }: Sentence): Sentence => ({ top, tokens: tokens.slice(0, -1) });
