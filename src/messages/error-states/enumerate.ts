// Lists a grammar's error states and their places. An error state is a state in which the closing reductions can end
// after a bad token. A place is a node that encloses an error state, such as `IfStatement` or `WhileStatement` for the
// state after `( x`. Each result has a shortest sentence, which the interpreter has replayed as a check.
//
// The searches themselves are in `reachability.ts` and `places.ts`.

import type { Automaton } from "../../core/automaton/automaton.js";
import { feed } from "../../core/automaton/interpreter.js";
import { closedSteps, runSentence } from "../../core/automaton/sentence.js";
import type { SentenceRun, Sentence } from "../../core/automaton/sentence.js";
import { INVALID } from "../../core/automaton/tables.js";
import type { State, Token, Top } from "../../core/automaton/tables.js";
import { cellVariants } from "./cell-variants.js";
import type { CellVariant } from "./cell-variants.js";
import { PlaceFinder } from "./places.js";
import type { FoundPlaces } from "./places.js";
import { findFailures, lightestSentence } from "./reachability.js";
import type { Failures } from "./reachability.js";

// The weights are nearly equal, so the search prefers fewer tokens. Among sentences of equal length, it avoids external
// tokens and keywords, because the other tokens are easier to write out as text.
const TOKEN_WEIGHTS = { fixed: 64, pattern: 64, keyword: 65, external: 66 };

/** An error state, with a shortest sentence that fails in it. */
export interface ErrorState {
  readonly state: State;
  readonly sentence: Sentence;
}

/** A place of an error state, with a shortest sentence that fails in that state and place. */
export interface Place {
  /** The name of a node. */
  readonly rule: string;
  readonly sentence: Sentence;
}

/**
 * The tokens to end a sentence with, best first. A closing bracket or the end of input is the
 * least likely to become valid as the grammar grows, which would make the sentence stale.
 */
function badTokenOrder(automaton: Automaton): Token[] {
  const tokens = [...automaton.tokens].filter(
    ([token, { kind }]) => automaton.allows(token) && kind === "fixed",
  );
  const closers = [")", "]", "}"].flatMap((text) => tokens.filter(([, { sample }]) => sample === text));
  return [...closers.map(([token]) => token), automaton.eof, ...tokens.map(([token]) => token)];
}

/** Returns the first of `badTokens` that fails after the run's tokens, or `@invalid` if every one of them is valid. */
function badToken(automaton: Automaton, badTokens: readonly Token[], state: State, run: SentenceRun): Token {
  // Where nothing is skipped, as in a string, the text of most tokens would be read as content. So the end of input
  // comes first.
  const candidates = automaton.rows[state].skips.size ? badTokens : [automaton.eof, ...badTokens];
  return (
    candidates.find((token) => run.steps.every((step) => !feed(automaton, step, token).length)) ?? INVALID
  );
}

/**
 * The error states and places of one automaton. The constructor runs the search for states. Places are found on demand.
 */
export class Survey {
  private readonly failures: Failures;
  private readonly placeFinder: PlaceFinder;
  private readonly badTokens: readonly Token[];
  private readonly found = new Map<State, FoundPlaces>();
  private readonly places = new Map<State, Place[]>();
  private cachedStates?: ErrorState[];

  /**
   * If the survey covers only some top rules or dialects, `whole` gives the survey of all of them. That survey sets the
   * level of each state's places, so that an `@in` means the same in every survey.
   */
  constructor(
    private readonly automaton: Automaton,
    tops: readonly Top[] = automaton.tops,
    private readonly whole?: () => Survey,
  ) {
    this.placeFinder = new PlaceFinder(automaton);
    this.badTokens = badTokenOrder(automaton);
    const weigh = (token: Token): number => TOKEN_WEIGHTS[automaton.tokens.get(token)!.kind];
    this.failures = findFailures(automaton, tops, weigh);
  }

  /** All error states, by top rule and then by sentence length, so that the simplest mistakes come first. */
  get states(): ErrorState[] {
    return (this.cachedStates ??= [...this.failures]
      .map(([state, facts]) => ({ state, sentence: this.withBadToken(state, lightestSentence(facts)) }))
      .sort(
        ({ state: s, sentence: a }, { state: t, sentence: b }) =>
          a.top.start - b.top.start || a.tokens.length - b.tokens.length || s - t,
      ));
  }

  /** Returns the places of a state, the place with the shortest sentence first. An unreachable state has none. */
  placesOf(state: State): readonly Place[] {
    if (!this.places.has(state))
      this.places.set(
        state,
        [...this.findPlaces(state).ways].map(([rule, way]) => ({
          rule,
          sentence: this.withBadToken(state, way),
        })),
      );
    return this.places.get(state)!;
  }

  /**
   * Maps each place of a state to valid tokens that lead there. Unlike `placesOf`, this adds no bad token and replays
   * nothing.
   */
  waysTo(state: State): FoundPlaces["ways"] {
    return this.findPlaces(state).ways;
  }

  /** Returns the nodes that lie between a state and its places, innermost first. Their number is the state's level. */
  sharedNodes(state: State): readonly string[] {
    return this.findPlaces(state).shared;
  }

  /** Returns what the state's stacks can hold `depth` cells below the top: one variant for each distinct key. */
  cellVariants(state: State, depth: number, keyOf: (base: State, state: State) => string): CellVariant[] {
    return cellVariants(this.failures.get(state) ?? [], depth, keyOf);
  }

  private findPlaces(state: State): FoundPlaces {
    const facts = this.failures.get(state);
    if (!facts) return { shared: [], ways: new Map() };
    if (!this.found.has(state))
      this.found.set(state, this.placeFinder.find(state, facts, this.whole?.().sharedNodes(state).length));
    return this.found.get(state)!;
  }

  /**
   * Adds a bad token to valid tokens that lead to `state`. Throws if the interpreter finds that they lead elsewhere.
   */
  withBadToken(state: State, { top, tokens }: Sentence): Sentence {
    const { automaton, badTokens } = this;
    const run = runSentence(automaton, { top, tokens: [...tokens, INVALID] });
    if (run.read < tokens.length || !closedSteps(automaton, run).has(state))
      throw new Error(`The sentence found for state ${state} does not lead there.`);
    return { top, tokens: [...tokens, badToken(automaton, badTokens, state, run)] };
  }
}

export function listErrorStates(automaton: Automaton, tops?: readonly Top[]): ErrorState[] {
  return new Survey(automaton, tops).states;
}

const surveys = new WeakMap<object, { closing: string; survey: Survey }>();

/**
 * Returns the survey of all top rules. `automaton` must have every dialect on. For each grammar, the latest survey is
 * cached until the closing reductions change.
 */
export function wholeSurvey(automaton: Automaton): Survey {
  const closing = automaton.closing.map((reduce) => reduce?.code).join();
  if (surveys.get(automaton.rows)?.closing !== closing)
    surveys.set(automaton.rows, { closing, survey: new Survey(automaton) });
  return surveys.get(automaton.rows)!.survey;
}
