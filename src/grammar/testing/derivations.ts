// Walks the derivation of a text. A long list gives a very deep derivation, so nothing here is recursive.

import type { Derivation } from "../../core/automaton/derivation.js";

/** Visits a derivation and its parts in the order of the text. If `visit` returns false, the parts are left out. */
export function eachDerivation(
  root: Derivation,
  visit: (derivation: Derivation, parent: Derivation | null) => boolean | void,
): void {
  const pending = [root];
  const parents: (Derivation | null)[] = [null];
  for (let next; (next = pending.pop());) {
    if (visit(next, parents.pop()!) === false || !next.children) continue;
    for (let i = next.children.length - 1; i >= 0; i--) {
      pending.push(next.children[i]);
      parents.push(next);
    }
  }
}

/** Returns the tokens of a derivation, including those without text. */
export function leavesOf(root: Derivation): Derivation[] {
  const leaves: Derivation[] = [];
  eachDerivation(root, (each) => void (each.children || leaves.push(each)));
  return leaves;
}

/** Whether a derivation joins two parts of a repeat. Lezer compiles `x+` to the productions `r -> x` and `r -> r r`. */
export function joinsRounds({ term, children }: Derivation): boolean {
  return children?.length === 2 && children[0].term === term && children[1].term === term;
}

/** Returns the rounds of a repeat, such as each statement of `statement+`. Any other derivation is a single round. */
export function roundsOf(repeat: Derivation): Derivation[] {
  const rounds: Derivation[] = [];
  eachDerivation(repeat, (each) => {
    if (!joinsRounds(each)) rounds.push(each);
    return joinsRounds(each);
  });
  return rounds;
}
