// The automaton: a parser's decoded tables, together with what we derive from them for the interpreter.

import type { LRParser } from "@lezer/lr";
import { closingTable } from "./closing.js";
import type { Closing } from "./closing.js";
import { decodeTables, tablesKey } from "./lezer/decode.js";
import type { Tables, Token } from "./tables.js";
import { classifyTokens } from "./tokens.js";
import type { TokenInfo } from "./tokens.js";

/** The tables, with all that the interpreter needs to know about them. */
export interface Automaton extends Tables {
  readonly tokens: ReadonlyMap<Token, TokenInfo>;
  readonly closing: Closing;
  /** Whether the chosen dialects have this token. */
  readonly allows: (token: Token) => boolean;
}

const decoded = new WeakMap<object, Automaton>();

/**
 * Returns the automaton of a parser, with every dialect on and the default closing reductions. The result is cached.
 */
export function automatonOf(parser: LRParser): Automaton {
  const key = tablesKey(parser);
  if (!decoded.has(key)) {
    const tables = decodeTables(parser);
    const tokens = classifyTokens(tables);
    decoded.set(key, { ...tables, tokens, closing: closingTable(tables, tokens), allows: () => true });
  }
  return decoded.get(key)!;
}

/** Returns a copy of the automaton in which only these dialects are on. */
export function withDialects(automaton: Automaton, dialects: readonly string[]): Automaton {
  const off = new Set(
    [...automaton.dialects].flatMap(([name, tokens]) => (dialects.includes(name) ? [] : tokens)),
  );
  return { ...automaton, allows: (token) => !off.has(token) };
}
