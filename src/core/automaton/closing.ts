// Chooses each state's closing reduction, which is the reduction to take when the next token is wrong. For example,
// after `f(a` the name `a` is reduced to an expression, so that the error is reported in the argument list.
//
// The choice depends on the state alone, so an error state never depends on the bad token.

import { eachEdge, edgesOf, reductionsOf } from "./tables.js";
import type { Reduce, Rule, State, Tables, Token } from "./tables.js";
import { isLiteral } from "./tokens.js";
import type { TokenInfo } from "./tokens.js";

/** The closing reduction of each state, or null if the parser stays in that state. */
export type Closing = readonly (Reduce | null)[];

export interface ClosingOverrides {
  /** Rules to reduce wherever that is possible. The first one listed wins. */
  close: readonly Rule[];
  /** Rules never to reduce, unless Lezer does so by default. */
  keep: readonly Rule[];
}

/**
 * Returns the closing reductions. Unless Lezer or an override decides, a state closes only if it has exactly one
 * reduction, that reduction is not empty, and the user does not seem to be in the middle of a construct.
 */
export function closingTable(
  tables: Tables,
  tokens: ReadonlyMap<Token, TokenInfo>,
  { close, keep }: ClosingOverrides = { close: [], keep: [] },
): Closing {
  const enteredOnLiteral = new Set<State>();
  for (const row of tables.rows)
    eachEdge(row, (term, target) => isLiteral(tokens.get(term as Token)) && enteredOnLiteral.add(target));

  return tables.rows.map((row, state) => {
    // Lezer itself takes these reductions, whatever the bad token is.
    const forced = row.always ?? row.otherwise;
    if (forced) return forced;
    const reductions = reductionsOf(row);
    for (const rule of close) {
      const [longest] = reductions.filter((r) => r.rule === rule).sort((a, b) => b.depth - a.depth);
      if (longest) return longest;
    }
    const [only] = reductions;
    if (reductions.length !== 1 || only.depth === 0 || keep.includes(only.rule)) return null;
    // After a fixed token such as `,` or `return`, where more tokens can follow, the user is in the middle of
    // something.
    const midway = enteredOnLiteral.has(state) && edgesOf(row).some(([term]) => tokens.has(term as Token));
    return midway ? null : only;
  });
}
