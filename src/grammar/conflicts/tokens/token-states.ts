// Finds the states in which a token can come, and the tokens that can come after it.

import type { Term, TokenContext } from "../../tables/generator.js";
import type { Study } from "../study.js";

/** Returns the states whose allowed tokens pass `test`. States that always reduce read no token, and are left out. */
export function statesWith(
  { draft, catalogue }: Study,
  test: (welcome: ReadonlySet<Term>, context: TokenContext) => boolean,
): number[] {
  const { all, ofState } = draft.contexts;
  const passes = all.map((context) => !context.defaultReduce && test(catalogue.welcomeIn(context), context));
  return [...ofState.keys()].filter((state) => passes[ofState[state]]);
}

/** Returns the states that the parser is in after it has shifted `token`, or a keyword of it, in one of `states`. */
export function statesAfter(study: Study, states: readonly number[], token: Term): number[] {
  const { catalogue, draft } = study;
  const machine = study.machine();
  const { tokenSets, tokens } = machine.rules;
  const targets = states.flatMap((state) =>
    tokenSets
      .members(draft.automaton.rowOf(state).shifts)
      .filter((own) => catalogue.baseOf(tokens[own]) === token)
      .map((own) => machine.targetOf(state, tokens[own].id)),
  );
  return [...new Set(targets)];
}

/** Returns the tokens that can come next in one of `states`, without the skipped tokens. */
export function tokensAt(study: Study, states: readonly number[]): Term[] {
  const machine = study.machine();
  const numbers = new Set(states.flatMap((state) => machine.tokensAt(state)));
  return [...numbers].map((number) => machine.rules.tokens[number]);
}

/**
 * Whether some token that starts with the first character of `rest` can come right after `token`, in one of `states`.
 */
export function canFollow(study: Study, states: readonly number[], token: Term, rest: string): boolean {
  const { catalogue, draft } = study;
  const targets = statesAfter(study, states, token);
  const skipped = targets.length ? [...draft.skipped.values()].flat() : [];
  return [...tokensAt(study, targets), ...skipped].some((own) => catalogue.canStart(own, rest[0]));
}
