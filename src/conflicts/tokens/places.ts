import type { Term, TokenContext } from "../../tables/generator.js";
import type { Study } from "../study.js";

/** The states that read a token, and whose tokens pass `test`. */
export function statesWith(
  { draft, catalogue }: Study,
  test: (welcome: ReadonlySet<Term>, context: TokenContext) => boolean,
): number[] {
  const { all, ofState } = draft.contexts;
  const passes = all.map((context) => !context.defaultReduce && test(catalogue.welcomeIn(context), context));
  return [...ofState.keys()].filter((state) => passes[ofState[state]]);
}
