// Hashes of the parse tables. Compiled messages store them, so that the runtime can check that the messages were built
// for the parser that it is given.

import type { LRParser } from "@lezer/lr";
import type { Action, ActionMap, Tables } from "../tables.js";
import { rawParser } from "./internals.js";

/** FNV-1a, twice, with different primes. */
function hashOf(lists: readonly ArrayLike<number>[]): string {
  return [0x01000193, 0x5bd1e995]
    .map((prime) => {
      let hash = 0x811c9dc5;
      for (const list of lists)
        for (let i = 0; i < list.length; i++) hash = Math.imul(hash ^ list[i] ^ (hash >>> 15), prime);
      return (hash >>> 0).toString(16).padStart(8, "0");
    })
    .join("");
}

/**
 * Hashes the tables as the generator packed them, so another version of the generator may give another hash. Our first
 * release knows only this fingerprint.
 */
export function packedFingerprint(parser: LRParser): string {
  const { states, data, goto } = rawParser(parser);
  return hashOf([states, data, goto]);
}

function codeOf(action: Action | null): number {
  if (!action) return 0;
  if (action.kind === "reduce") return action.code;
  return action.kind === "skip" ? -1 : -2 - 2 * action.target - +(action.kind === "enter");
}

const ascending = (a: number, b: number): number => a - b;

/** Encodes actions as numbers. They are sorted, because the generator may share and order its lists in any way. */
function numbersOf(actions: ActionMap): number[] {
  const numbers = [actions.size];
  for (const token of [...actions.keys()].sort(ascending)) {
    const codes = actions.get(token)!.map(codeOf);
    numbers.push(token, codes.length, ...codes.sort(ascending));
  }
  return numbers;
}

/** Hashes what the tables mean, which is each state's actions and gotos. It does not depend on how they are packed. */
export function fingerprintOf({ rows }: Tables): string {
  return hashOf(
    rows.flatMap(({ always, otherwise, accepting, inSkipRule, actions, skips, gotos }) => [
      [codeOf(always), codeOf(otherwise), +accepting, +inSkipRule, gotos.size],
      numbersOf(actions),
      numbersOf(skips),
      // The gotos need no sorting, because they are decoded in order of rule.
      [...gotos].flat(),
    ]),
  );
}
