// Finds the tokens of an example, either for a conflict or for any state of the automaton. It takes the shortest paths
// to the state from paths.ts, and lets search.ts continue each path to the end of a text. render.ts then turns the
// tokens into text.

import type { ActionConflict } from "../action-conflicts.js";
import { Remainders } from "./lengths.js";
import type { Lengths } from "./lengths.js";
import { ACCEPTED, shiftOf, tokensIn } from "./machine.js";
import type { Machine, MachineAction, MachineStack, ParseBranch } from "./machine.js";
import { Paths } from "./paths.js";
import type { StatePath } from "./paths.js";
import { actionsOf, PairSearch } from "./search.js";
import type { Both, SearchEnding } from "./search.js";

/**
 * The limits of the search for one example.
 * - `paths`: how many paths to the conflict are tried.
 * - `steps`: how many steps of the machine the searches along those paths may take together.
 * - `fewSteps`: the lower limit that applies once an ambiguous text is found and could only get shorter, or once the
 *   machine has taken `allSteps` for all examples together.
 * - `texts`: how many texts `textsOnlyFor` returns, and how many tokens `textsThrough` covers.
 */
const MOST = { paths: 200, steps: 100_000, fewSteps: 10_000, allSteps: 200_000, texts: 3 };

/** All the actions that the parser takes on one text, from the state `start` until it accepts. */
export interface CompleteParse {
  readonly start: number;
  readonly actions: readonly MachineAction[];
}

export interface ConflictExample {
  readonly conflict: ActionConflict;
  readonly machine: Machine;
  readonly start: number;
  /** The actions before the conflict, which both sides share. */
  readonly shared: readonly MachineAction[];
  /** For each side of the conflict, all the actions of its parse. */
  readonly actions: Both<readonly MachineAction[]>;
  readonly ending: SearchEnding["kind"];
  /**
   * If the sides have different texts: how many more tokens after the conflict's token settle the choice in both texts.
   */
  readonly lookahead: number;
}

export class ExampleFinder {
  readonly paths: Paths;
  readonly search: PairSearch;

  constructor(
    readonly machine: Machine,
    private readonly lengths: Lengths,
  ) {
    this.paths = new Paths(machine, lengths);
    this.search = new PairSearch(machine, lengths, new Remainders(machine, lengths));
  }

  /** Yields the paths to the states of these conflicts, the shortest first. */
  pathsTo(
    conflicts: readonly ActionConflict[],
  ): Generator<[{ conflict: ActionConflict; length: number }, StatePath]> {
    const goals = conflicts.flatMap((conflict) => {
      const length = this.lengthOf([shiftOf(conflict.token)]);
      return conflict.states.map((state) => ({ conflict, state, length }));
    });
    return this.paths.to(goals);
  }

  /**
   * Finds an example for one of the conflicts. It prefers the shortest ambiguous example, and then the example with the
   * shortest path to the conflict. An example that passes `isText` is preferred to any that does not.
   */
  exampleOf(
    conflicts: readonly ActionConflict[],
    isText: (example: ConflictExample) => boolean = () => true,
  ): ConflictExample | null {
    const { machine } = this;
    let [best, fallback]: (ConflictExample | null)[] = [null, null];
    let lastStep = machine.steps + (machine.steps < MOST.allSteps ? MOST.steps : MOST.fewSteps);
    let [tried, shortest] = [0, Infinity];
    for (const [{ conflict, length }, path] of this.pathsTo(conflicts)) {
      const isOut = tried++ >= MOST.paths || machine.steps > lastStep;
      if (isOut || this.lengthOf(path.actions) + length >= shortest) break;
      const example = this.exampleAfter(conflict, path, !best);
      fallback ??= example;
      if (!example || !isText(example)) continue;
      if (example.ending === "ambiguous" && this.lengthOf(example.actions[0]) < shortest) {
        [best, shortest] = [example, this.lengthOf(example.actions[0])];
        lastStep = Math.min(lastStep, machine.steps + MOST.fewSteps);
      }
      best ??= example;
    }
    return best ?? fallback;
  }

  /** Returns the parse of a shortest text for each choice, at the first few conflicts that have different tokens. */
  textsThrough(conflicts: readonly ActionConflict[]): CompleteParse[] {
    const { machine } = this;
    const parses: CompleteParse[] = [];
    const tokens = new Set<number>();
    let tried = 0;
    for (const [{ conflict }, { states, actions }] of this.pathsTo(conflicts)) {
      if (tried++ >= MOST.paths || tokens.size >= MOST.texts) break;
      const stack = !tokens.has(conflict.token) && machine.replay(states[0], actions, conflict.token);
      if (!stack) continue;
      tokens.add(conflict.token);
      for (const choice of conflict.actions) {
        const rest = this.search.finish(machine.feed(stack, conflict.token, choice));
        if (rest) parses.push({ start: states[0], actions: [...actions, ...rest] });
      }
    }
    return parses;
  }

  private lengthOf(actions: readonly MachineAction[]): number {
    const { rules, eof } = this.machine;
    return tokensIn(actions).reduce(
      (sum, token) => sum + (token === eof ? 0 : this.lengths.ofTerm[rules.tokens[token].id]),
      0,
    );
  }

  /**
   * Returns the parses of a few texts that start like an ambiguous example, but are valid only with the choice of
   * `side`.
   */
  textsOnlyFor({ start, shared, actions, conflict }: ConflictExample, side: number): CompleteParse[] {
    const { machine } = this;
    const stack = machine.replay(start, shared, conflict.token)!;
    const tokens = tokensIn(actions[0].slice(shared.length));
    const [ours, theirs] = [side, 1 - side].map((which) =>
      this.follow(stack, conflict.actions[which], tokens),
    );
    const texts: CompleteParse[] = [];
    for (const [at, [run]] of ours.entries())
      for (const token of run && texts.length < MOST.texts ? machine.tokensAt(run.stack.state) : []) {
        const runs = machine.feed(run.stack, token);
        if (!runs.length || theirs[at]?.some((other) => machine.feed(other.stack, token).length)) continue;
        const rest = this.search.finish(runs);
        if (rest) texts.push({ start, actions: [...shared, ...run.actions, ...rest] });
        break;
      }
    return texts;
  }

  /** Takes `choice`, and then reads `tokens`. Returns the partial parses after each token, until no parse is left. */
  private follow(stack: MachineStack, choice: MachineAction, tokens: readonly number[]): ParseBranch[][] {
    const steps: ParseBranch[][] = [];
    for (const token of tokens) {
      const runs = steps.length
        ? this.machine.feedAll(steps.at(-1)!, token)
        : this.machine.feed(stack, token, choice);
      if (!runs.length) break;
      steps.push(runs);
    }
    return steps;
  }

  /** Finds the shortest path to one of `states` that the parser really takes, with some token coming next. */
  pathTo(states: readonly number[]): StatePath | null {
    const { machine } = this;
    let tried = 0;
    for (const [{ state }, path] of this.paths.to(states.map((state) => ({ state, length: 0 })))) {
      if (machine.tokensAt(state).some((token) => machine.replay(path.states[0], path.actions, token)))
        return path;
      if (++tried >= MOST.paths) break;
    }
    return null;
  }

  /** Builds an example that starts with this path. It may have two different texts only if `needsTwo` is true. */
  private exampleAfter(
    conflict: ActionConflict,
    { states, actions: shared }: StatePath,
    needsTwo: boolean,
  ): ConflictExample | null {
    const { machine, search } = this;
    const { token, actions: choices } = conflict;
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
    const exampleOf = (
      rests: Both<readonly MachineAction[]>,
      kind: SearchEnding["kind"],
      lookahead = 0,
    ): ConflictExample => ({
      conflict,
      machine,
      start: states[0],
      shared,
      actions: [
        [...shared, ...rests[0]],
        [...shared, ...rests[1]],
      ],
      ending: kind,
      lookahead,
    });
    if (ending.kind === "ambiguous") return exampleOf([one, other], "ambiguous");
    // Run each text with the choice that it was not made for. If the parser accepts, the text is ambiguous after all.
    // Otherwise the distance that it gets is the lookahead that the choice needs.
    const crossed = [one, other].map((rest, side) =>
      this.follow(stack, choices[1 - side], [...tokensIn(rest), machine.eof]),
    );
    const [second, first] = crossed.map(
      (steps) => steps.at(-1)?.find((run) => run.stack === ACCEPTED)?.actions,
    );
    if (second || first) return exampleOf(second ? [one, second] : [first!, other], "ambiguous");
    return exampleOf([one, other], ending.kind, Math.max(...crossed.map(({ length }) => length)));
  }
}
