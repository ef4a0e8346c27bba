// Runs whole sentences through the interpreter. A sentence is a top rule with a list of tokens.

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

/** The result of running a sentence. */
export interface SentenceRun {
  /** `overshoot` means that the tokens are valid so far, but the input is incomplete. */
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

export function runSentence(automaton: Automaton, { top, tokens }: Sentence): SentenceRun {
  let steps = [stepAt(push(null, top.start, 0))];
  for (let read = 0; ; read++) {
    const token = tokens[read] ?? automaton.eof;
    const next = token === INVALID ? [] : feedAll(automaton, steps, token, read);
    if (!next.length) return { verdict: read < tokens.length ? "reject" : "overshoot", read, steps };
    if (token === automaton.eof) return { verdict: "accept", read, steps: next };
    steps = next;
  }
}

export function failsOnLastToken(run: SentenceRun, sentence: Sentence): boolean {
  return run.verdict === "reject" && run.read === sentence.tokens.length - 1;
}

/** Returns the stacks of a failed run, after their closing reductions. */
export function allClosedSteps(automaton: Automaton, run: SentenceRun): Step[] {
  return run.steps.map(({ stack }) => close(automaton, stepAt(stack), run.read));
}

/** Maps each top state to the first of `steps` that has it. */
export function byState(steps: readonly Step[]): Map<State, Step> {
  const firsts = new Map<State, Step>();
  for (const step of steps) if (!firsts.has(step.stack.state)) firsts.set(step.stack.state, step);
  return firsts;
}

/** Returns the stacks of a failed run after their closing reductions, one for each error state. */
export function closedSteps(automaton: Automaton, run: SentenceRun): Map<State, Step> {
  return byState(allClosedSteps(automaton, run));
}

/** Returns the stem of a sentence that fails on its last token: the valid tokens before that token. */
export const stemOf = ({ top, tokens }: Sentence): Sentence => ({ top, tokens: tokens.slice(0, -1) });
