// Works out what kind each token is. This uses the tables alone, so that a published parser without names gets the same
// closing reductions, and so the same error states, as its grammar.

import { sampleTokens } from "./scanner.js";
import type { Tables, Token } from "./tables.js";

export interface TokenInfo {
  /** `fixed` has one text, `pattern` has several, `keyword` comes from `@specialize` or `@extend`. */
  readonly kind: "fixed" | "pattern" | "keyword" | "external";
  /** A text for the token, where the token tables have one. */
  readonly sample?: string;
}

/** Returns the kind of every token but the end of input, in order of id. */
export function classifyTokens(tables: Tables): Map<Token, TokenInfo> {
  const tokens = new Map<Token, TokenInfo>();
  for (const scanner of new Set(
    tables.tokenizers.flatMap((tokenizer) => (tokenizer ? [tokenizer.scanner] : [])),
  ))
    for (const [token, texts] of sampleTokens(scanner, 2))
      tokens.set(token, { kind: texts.length > 1 ? "pattern" : "fixed", sample: texts[0] });
  for (const token of tables.fallbacks) tokens.set(token, { kind: "pattern", sample: "x" });

  // A token that no scanner matches is external or a keyword. Its id helps to decide which: the generator numbers
  // external tokens before all else, once among the nodes and once among the other terms.
  const firstNode = Math.min(...tables.tops.map((top) => top.rule));
  const firstOther = Math.min(
    ...[...tokens.keys(), ...tables.looseGotos.keys()].filter((t) => t > tables.eof),
  );
  for (const [token, mask] of sharedExternals(tables)) {
    const early = token < (token < tables.eof ? firstNode : firstOther);
    if (!tokens.has(token)) tokens.set(token, { kind: early && mask ? "external" : "keyword" });
  }
  tokens.delete(tables.eof);
  return new Map([...tokens].sort(([a], [b]) => a - b));
}

/** Returns, for each token, a bit mask of the external tokenizers that run in every state with an action for it. */
function sharedExternals({ rows, tokenizers }: Tables): Map<Token, number> {
  const external = tokenizers.reduce((mask, tokenizer, i) => (tokenizer ? mask : mask | (1 << i)), 0);
  const masks = new Map<Token, number>();
  for (const row of rows) {
    if (row.always) continue;
    const narrow = (_: unknown, token: Token): unknown =>
      masks.set(token, (masks.get(token) ?? external) & row.tokenizers);
    row.actions.forEach(narrow);
    row.skips.forEach(narrow);
  }
  return masks;
}

/** Whether a token always has the same text, as `+` and `if` do. */
export function isLiteral(info: TokenInfo | undefined): boolean {
  return info?.kind === "fixed" || info?.kind === "keyword";
}
