// Runs the tables on tokens, one token at a time, as Lezer would if its tokenizers gave those tokens.
// It follows every action of an ambiguous state.

import type { Automaton } from "./automaton.js";
import { pop, push } from "./stack.js";
import type { Stack } from "./stack.js";
import { gotoOf, INVALID } from "./tables.js";
import type { Action, Reduce, State, Token } from "./tables.js";

/** A stack, with the action that made it and the step before that action. */
export interface Step {
  readonly stack: Stack;
  readonly action: Action | null;
  readonly previous: Step | null;
}

/** Returns a first step, which has no history. */
export function stepAt(stack: Stack): Step {
  return { stack, action: null, previous: null };
}

/** Returns a state's actions for a token. The only action for `@invalid` is the state's closing reduction. */
export function actionsOn(automaton: Automaton, state: State, token: Token): readonly Action[] {
  const row = automaton.rows[state];
  const only = token === INVALID ? automaton.closing[state] : row.always;
  if (only) return [only];
  const own = row.actions.get(token) ?? (row.otherwise ? [row.otherwise] : []);
  const skips = row.skips.get(token);
  return skips ? [...own, ...skips] : own;
}

/** Returns the stack after a reduction, or null if precedence has left the rule no goto at all. */
export function reduce(
  automaton: Automaton,
  stack: Stack,
  action: Omit<Reduce, "code" | "kind">,
  at: number,
): Stack | null {
  if (action.resume) return pop(stack, action.depth + 1);
  const first = action.depth ? pop(stack, action.depth - 1) : null;
  const base = action.depth ? first?.below : stack;
  const target = base ? gotoOf(automaton, base.state, action.rule) : undefined;
  return target === undefined ? null : push(base!, target, first?.start ?? at);
}

/**
 * Returns every way in which `from` can read `token`, which starts at `at`. For the end of input, those are the ways to
 * accept. For `@invalid`, the result is the step on which the closing reductions end.
 */
export function feed(automaton: Automaton, from: Step, token: Token, at = 0): Step[] {
  const results: Step[] = [];
  if (token !== INVALID && !automaton.allows(token)) return results;
  const work = [from];
  // Cyclic rules can reduce for ever, in place or upwards. Real work never repeats a stack, nor takes this long.
  const limit = 1024 + 64 * from.stack.depth;
  let seen: Set<string> | undefined;
  for (let i = 0; i < work.length && i < limit; i++) {
    const previous = work[i];
    const { stack } = previous;
    if (i > 64) {
      const key = `${stack.depth} ${stack.state} ${stack.hash}`;
      if ((seen ??= new Set()).has(key)) continue;
      seen.add(key);
    }
    const actions = actionsOn(automaton, stack.state, token);
    const ends = token === INVALID || (token === automaton.eof && automaton.rows[stack.state].accepting);
    if (ends && !actions.length) results.push(previous);
    for (const action of actions) {
      const next =
        action.kind === "reduce"
          ? reduce(automaton, stack, action, at)
          : action.kind === "skip"
            ? stack
            : push(stack, action.target, at);
      const read = action.kind === "shift" || action.kind === "skip";
      if (next) (read ? results : work).push({ stack: next, action, previous });
    }
  }
  return results;
}

/** Applies closing reductions. The state on top is then the error state. */
export function close(automaton: Automaton, from: Step, at = 0): Step {
  return feed(automaton, from, INVALID, at)[0] ?? from;
}

/** Applies default reductions. The state on top is then the one that reads the next token. */
export function applyDefaultReductions(automaton: Automaton, from: Stack): Stack {
  let stack = from;
  for (let left = from.depth + automaton.rows.length; left > 0; left--) {
    const { always } = automaton.rows[stack.state];
    const next = always && reduce(automaton, stack, always, stack.start);
    if (!next) break;
    stack = next;
  }
  return stack;
}

/** Whether white space or comments are skipped here, which they are not inside a string. */
export function skipsAt(automaton: Automaton, stack: Stack): boolean {
  return automaton.rows[applyDefaultReductions(automaton, stack).state].skips.size > 0;
}

/** Returns the ways to read `token` as a part of the syntax, and not as white space or a comment. */
export function shifts(automaton: Automaton, stack: Stack, token: Token, at = 0): Step[] {
  return feed(automaton, stepAt(stack), token, at).filter((result) => {
    for (let step: Step | null = result; step; step = step.previous)
      if (step.action?.kind === "skip" || step.action?.kind === "enter") return false;
    return true;
  });
}

/** Returns the tokens that any of the stacks can really shift. Each token is tried through its reductions. */
export function expectedTokens(automaton: Automaton, stacks: readonly Stack[]): Token[] {
  return [...automaton.tokens.keys(), automaton.eof].filter((token) =>
    stacks.some((stack) => shifts(automaton, stack, token).length),
  );
}

/** Returns the steps that lead to `last`, in order. `last` is included. */
export function trailOf(last: Step): Step[] {
  const steps = [];
  for (let step: Step | null = last; step; step = step.previous) steps.push(step);
  return steps.reverse();
}
