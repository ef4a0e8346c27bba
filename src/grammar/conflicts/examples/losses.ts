// Looks for texts that a cure (a change to the grammar that removes a conflict) makes invalid. It runs the original
// grammar and the edited grammar side by side on the same tokens, the shortest texts first. At a conflict the parse
// splits into one branch for each choice, as in a GLR parser, and each branch has its own stack. A text is *lost* if
// only the original grammar can finish it.
//
// Whether two grammars have the same language cannot be decided, so this search can miss a loss. It never invents one.

import type { ActionConflict } from "../action-conflicts.js";
import type { CompleteParse, ExampleFinder } from "./finder.js";
import { ACCEPTED, tokensIn } from "./machine.js";
import type { Machine, ParseBranch } from "./machine.js";

/**
 * The limits of one search: the paths to the conflict that it starts from, the steps of both machines together, and the
 * branches that the edited grammar may have for one text.
 */
const SEARCH_LIMITS = { paths: 40, steps: 30_000, branches: 16 };

/** The first tokens of a text, as the branches of the parse that has read them in each grammar. */
interface Prefix {
  /** The state in which both parses have started. */
  readonly startState: number;
  readonly inOriginal: readonly ParseBranch[];
  readonly inEdited: readonly ParseBranch[];
}

/** Continues each branch with `token`, and keeps one branch for each distinct stack. */
function feedDistinct(machine: Machine, branches: readonly ParseBranch[], token: number): ParseBranch[] {
  return [...new Map(machine.feedAll(branches, token).map((branch) => [branch.stack, branch])).values()];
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
  const lastStep = machine.steps + edited.steps + SEARCH_LIMITS.steps;
  const isOutOfSteps = (): boolean => machine.steps + edited.steps > lastStep;

  /**
   * Adds a token. Returns null if the original grammar rejects it, or if the edited grammar has too many branches to
   * follow them all.
   */
  const extend = (prefix: Prefix, token: number): Prefix | null => {
    const inOriginal = feedDistinct(machine, prefix.inOriginal, token);
    if (!inOriginal.length) return null;
    // `cutShort` counts how often a machine has dropped branches at one of its limits.
    const earlierCuts = edited.cutShort;
    const inEdited = feedDistinct(edited, prefix.inEdited, numbers.get(machine.rules.tokens[token].name)!);
    const hasTooManyBranches = edited.cutShort > earlierCuts || inEdited.length > SEARCH_LIMITS.branches;
    return hasTooManyBranches ? null : { ...prefix, inOriginal, inEdited };
  };

  const queue: Prefix[] = [];
  const seen = new Set<string>();
  const enqueue = (prefix: Prefix | null): void => {
    // A prefix is worth following only if the edited grammar has fewer branches than the original grammar. Otherwise
    // the two grammars agree until they meet the conflict again.
    if (!prefix || prefix.inEdited.length >= prefix.inOriginal.length) return;
    const key = [prefix.inOriginal, prefix.inEdited]
      .map((branches) => branches.map(({ stack }) => stack.id))
      .join(" ");
    if (!seen.has(key)) queue.push(prefix);
    seen.add(key);
  };

  let paths = 0;
  for (const [{ conflict }, { states, actions }] of finder.pathsTo(conflicts)) {
    if (paths++ >= SEARCH_LIMITS.paths || isOutOfSteps()) break;
    const [startState] = states;
    const [inOriginal, inEdited] = [machine, edited].map((each) => [
      { stack: each.push(null, startState), actions: [] },
    ]);
    let prefix: Prefix | null = { startState, inOriginal, inEdited };
    for (const token of [...tokensIn(actions), conflict.token]) prefix &&= extend(prefix, token);
    enqueue(prefix);
  }
  for (const prefix of queue) {
    if (isOutOfSteps()) return;
    const { startState, inOriginal, inEdited } = prefix;
    if (inEdited.length) {
      const tokens = new Set(inOriginal.flatMap(({ stack }) => machine.tokensAt(stack.state)));
      for (const token of [...tokens].filter(isUsable)) enqueue(extend(prefix, token));
      continue;
    }
    // The edited grammar has rejected this prefix, so any way to finish it in the original grammar is a lost text.
    const actions =
      inOriginal[0].stack === ACCEPTED ? inOriginal[0].actions : finder.search.finish(inOriginal);
    if (actions) yield { start: startState, actions };
  }
}
