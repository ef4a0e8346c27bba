// Looks for texts that a cure makes invalid. It runs two grammars side by side on the same tokens, the shortest texts
// first: the original grammar, which takes every choice of a conflict, and the edited grammar. A text is *lost* if only
// the original grammar can finish it.
//
// Whether two grammars have the same language cannot be decided, so this search can miss a loss. It never invents one.

import type { ActionConflict } from "../action-conflicts.js";
import type { CompleteParse, ExampleFinder } from "./finder.js";
import { ACCEPTED, tokensIn } from "./machine.js";
import type { Machine, ParseBranch } from "./machine.js";

/**
 * The limits of one search: the paths to the conflict that it starts from, the steps of both machines together, and the
 * stacks that the edited grammar may have for one text.
 */
const MOST = { paths: 40, steps: 30_000, stacks: 16 };

/** The start of a text, with its partial parses in the grammar `before` and `after` the cure. */
interface Prefix {
  readonly start: number;
  readonly before: readonly ParseBranch[];
  readonly after: readonly ParseBranch[];
}

function feedDistinct(machine: Machine, runs: readonly ParseBranch[], token: number): ParseBranch[] {
  return [...new Map(machine.feedAll(runs, token).map((run) => [run.stack, run])).values()];
}

/**
 * Yields parses of lost texts. The `edited` grammar must have the same token names as the original. After the conflict,
 * only the tokens that pass `isUsable` are tried.
 */
export function* lostParses(
  finder: ExampleFinder,
  conflicts: readonly ActionConflict[],
  edited: Machine,
  isUsable: (token: number) => boolean,
): Generator<CompleteParse> {
  const { machine } = finder;
  const numbers = new Map(edited.rules.tokens.map(({ name }, number) => [name, number]));
  const lastStep = machine.steps + edited.steps + MOST.steps;
  const isOut = (): boolean => machine.steps + edited.steps > lastStep;

  /**
   * Adds a token. Returns null if the original grammar rejects it, or if there are too many stacks to follow them all.
   */
  const extend = (prefix: Prefix, token: number): Prefix | null => {
    const before = feedDistinct(machine, prefix.before, token);
    if (!before.length) return null;
    const { cutShort } = edited;
    const after = feedDistinct(edited, prefix.after, numbers.get(machine.rules.tokens[token].name)!);
    return edited.cutShort > cutShort || after.length > MOST.stacks ? null : { ...prefix, before, after };
  };

  const queue: Prefix[] = [];
  const seen = new Set<string>();
  const enqueue = (prefix: Prefix | null): void => {
    // If the cure has removed no stack, the grammars agree until they meet the conflict again, so the prefix is
    // dropped.
    if (!prefix || prefix.after.length >= prefix.before.length) return;
    const key = [prefix.before, prefix.after].map((runs) => runs.map(({ stack }) => stack.id)).join(" ");
    if (!seen.has(key)) queue.push(prefix);
    seen.add(key);
  };

  let paths = 0;
  for (const [{ conflict }, { states, actions }] of finder.pathsTo(conflicts)) {
    if (paths++ >= MOST.paths || isOut()) break;
    const [start] = states;
    const [before, after] = [machine, edited].map((runner) => [
      { stack: runner.push(null, start), actions: [] },
    ]);
    let prefix: Prefix | null = { start, before, after };
    for (const token of [...tokensIn(actions), conflict.token]) prefix &&= extend(prefix, token);
    enqueue(prefix);
  }
  for (const prefix of queue) {
    if (isOut()) return;
    const { start, before, after } = prefix;
    if (after.length) {
      const tokens = new Set(before.flatMap(({ stack }) => machine.tokensAt(stack.state)));
      for (const token of [...tokens].filter(isUsable)) enqueue(extend(prefix, token));
      continue;
    }
    const actions = before[0].stack === ACCEPTED ? before[0].actions : finder.search.finish(before);
    if (actions) yield { start, actions };
  }
}
