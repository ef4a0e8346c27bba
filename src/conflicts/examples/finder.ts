// Finds the tokens of an example: for a conflict, or for any place in the automaton.

import type { Dispute } from "../disputes.js";
import { Remainders } from "./lengths.js";
import type { Lengths } from "./lengths.js";
import { ACCEPTED, tokensIn } from "./machine.js";
import type { Action, Machine } from "./machine.js";
import { Paths } from "./paths.js";
import type { Path } from "./paths.js";
import { actionsOf, Search } from "./search.js";
import type { Both, Ending } from "./search.js";

/** For one example: how many ways to a conflict are looked at, and how many steps their searches take in all. */
const MOST = { paths: 200, steps: 100_000 };

export interface Example {
  readonly dispute: Dispute;
  readonly machine: Machine;
  readonly start: number;
  /** What both sides do before the conflict. */
  readonly shared: readonly Action[];
  /** The whole parse of each side's text. */
  readonly actions: Both<readonly Action[]>;
  readonly ending: Ending["kind"];
}

export class Finder {
  readonly paths: Paths;
  private readonly search: Search;

  constructor(
    readonly machine: Machine,
    lengths: Lengths,
  ) {
    this.paths = new Paths(machine, lengths);
    this.search = new Search(machine, lengths, new Remainders(machine, lengths));
  }

  /** An ambiguous one if it can. Otherwise the one with the shortest start. */
  exampleOf(disputes: readonly Dispute[]): Example | null {
    const lastStep = this.machine.steps + MOST.steps;
    let first: Example | null = null;
    let tried = 0;
    const goals = disputes.flatMap((dispute) => dispute.states.map((state) => ({ dispute, state })));
    for (const [{ dispute }, path] of this.paths.to(goals)) {
      const example = this.exampleAfter(dispute, path, !first);
      if (example?.ending === "ambiguous") return example;
      first ??= example;
      if (++tried >= MOST.paths || this.machine.steps > lastStep) break;
    }
    return first;
  }

  /** The shortest way to one of `states` that the parser takes before some token. */
  pathTo(states: readonly number[]): Path | null {
    const { machine } = this;
    let tried = 0;
    for (const [{ state }, path] of this.paths.to(states.map((state) => ({ state })))) {
      if (machine.tokensAt(state).some((token) => machine.replay(path.states[0], path.actions, token)))
        return path;
      if (++tried >= MOST.paths) break;
    }
    return null;
  }

  private exampleAfter(
    dispute: Dispute,
    { states, actions: shared }: Path,
    needsTwo: boolean,
  ): Example | null {
    const { machine, search } = this;
    const { token, actions: choices } = dispute;
    const stack = machine.replay(states[0], shared, token);
    if (!stack) return null;
    const ending = search.from(search.pairsOn([stack, stack], token, null, choices));
    if (ending.kind !== "ambiguous" && !needsTwo) return null;

    const [one, other] = choices.map((choice, side) => {
      if (!("pair" in ending)) return search.finish(machine.feed(stack, token, choice));
      const run = { stack: ending.pair.runs[side].stack, actions: actionsOf(ending.pair, side) };
      return run.stack === ACCEPTED ? run.actions : search.finish([run]);
    });
    if (!one || !other) return null;
    const isOneText = `${tokensIn(one)}` === `${tokensIn(other)}`;
    return {
      dispute,
      machine,
      start: states[0],
      shared,
      actions: [
        [...shared, ...one],
        [...shared, ...other],
      ],
      ending: isOneText ? "ambiguous" : ending.kind,
    };
  }
}
