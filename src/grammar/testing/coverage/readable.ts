// Finds the tokens that a parser can never read in a state: the tokens of a dialect that is off, and the tokens that
// lose each of their texts to a token with a higher precedence.

import type { Automaton } from "../../../core/automaton/automaton.js";
import type { Scanner, State, Token } from "../../../core/automaton/tables.js";

/** Returns the tokens that a group gives for some text. In a state of the scanner, the first token that fits wins. */
function winnersOf(scanner: Scanner, group: number, allows: Automaton["allows"]): Set<Token> {
  const fits = ({ token, groups }: { token: Token; groups: number }): boolean =>
    (groups & group) !== 0 && allows(token);
  return new Set(scanner.flatMap(({ accepts }) => accepts.find(fits)?.token ?? []));
}

/** Returns a test for whether a state can read a token. Keywords and external tokens pass if their dialect is on. */
export function readableTokens(automaton: Automaton): (state: State, token: Token) => boolean {
  const { tokenizers, rows, allows } = automaton;
  const scanners = new Set(tokenizers.flatMap((each) => (each ? [each.scanner] : [])));
  const scanned = new Set([...scanners].flat().flatMap(({ accepts }) => accepts.map(({ token }) => token)));
  const winners = tokenizers.map((each) => each && winnersOf(each.scanner, each.group, allows));
  return (state, token) => {
    if (!scanned.has(token)) return allows(token);
    return winners.some((tokens, i) => (rows[state].tokenizers & (1 << i)) !== 0 && tokens?.has(token));
  };
}
