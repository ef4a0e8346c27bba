// Hashes of the tables that compiled messages depend on.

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

/** Of the tables as one version of the generator packed them. The first release knows only this one. */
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

/** Lists of actions may be shared and ordered in any way. */
function numbersOf(actions: ActionMap): number[] {
  const numbers = [actions.size];
  for (const token of [...actions.keys()].sort(ascending)) {
    const codes = actions.get(token)!.map(codeOf);
    numbers.push(token, codes.length, ...codes.sort(ascending));
  }
  return numbers;
}

/** Of what the tables mean: each state's actions and gotos. */
export function fingerprintOf({ rows }: Tables): string {
  return hashOf(
    rows.flatMap(({ always, otherwise, accepting, inSkipRule, actions, skips, gotos }) => [
      [codeOf(always), codeOf(otherwise), +accepting, +inSkipRule, gotos.size],
      numbersOf(actions),
      numbersOf(skips),
      // They are decoded in order of rule.
      [...gotos].flat(),
    ]),
  );
}
