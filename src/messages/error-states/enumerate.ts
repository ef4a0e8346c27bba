// Lists the error states and their places, each with a shortest sentence that the interpreter has replayed.

import type { Automaton } from "../../core/automaton/automaton.js";
import { feed } from "../../core/automaton/interpreter.js";
import { closedSteps, runSentence } from "../../core/automaton/sentence.js";
import type { Run, Sentence } from "../../core/automaton/sentence.js";
import { INVALID } from "../../core/automaton/tables.js";
import type { State, Token, Top } from "../../core/automaton/tables.js";
import { layersAt } from "./cell-variants.js";
import type { Layer } from "./cell-variants.js";
import { PlaceFinder } from "./places.js";
import type { FoundPlaces } from "./places.js";
import { findFailures, lightestSentence } from "./reachability.js";
import type { Failures } from "./reachability.js";

// Among the shortest sentences, those with fewer external tokens and keywords spell best as text.
const WEIGHTS = { fixed: 64, pattern: 64, keyword: 65, external: 66 };

export interface ErrorState {
  readonly state: State;
  readonly sentence: Sentence;
}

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

function badToken(automaton: Automaton, order: readonly Token[], state: State, run: Run): Token {
  // Where nothing is skipped, as in a string, the text of most tokens would read as content.
  const candidates = automaton.rows[state].skips.size ? order : [automaton.eof, ...order];
  return (
    candidates.find((token) => run.steps.every((step) => !feed(automaton, step, token).length)) ?? INVALID
  );
}

export class Survey {
  private readonly failures: Failures;
  private readonly finder: PlaceFinder;
  private readonly order: readonly Token[];
  private readonly found = new Map<State, FoundPlaces>();
  private readonly places = new Map<State, Place[]>();
  private knownStates?: ErrorState[];

  /** For only some top rules or dialects, `whole` is the survey of all. It sets the levels, so `@in` has one meaning. */
  constructor(
    private readonly automaton: Automaton,
    tops: readonly Top[] = automaton.tops,
    private readonly whole?: () => Survey,
  ) {
    this.finder = new PlaceFinder(automaton);
    this.order = badTokenOrder(automaton);
    this.failures = findFailures(automaton, tops, (token) => WEIGHTS[automaton.tokens.get(token)!.kind]);
  }

  /** In order of sentence length, so that the simplest mistakes come first. */
  get states(): ErrorState[] {
    return (this.knownStates ??= [...this.failures]
      .map(([state, facts]) => ({ state, sentence: this.spoil(state, lightestSentence(facts)) }))
      .sort(
        ({ state: s, sentence: a }, { state: t, sentence: b }) =>
          a.top.start - b.top.start || a.tokens.length - b.tokens.length || s - t,
      ));
  }

  /** The one with the shortest sentence comes first. A state that cannot be reached has none. */
  placesOf(state: State): readonly Place[] {
    if (!this.places.has(state))
      this.places.set(
        state,
        [...this.search(state).ways].map(([rule, way]) => ({ rule, sentence: this.spoil(state, way) })),
      );
    return this.places.get(state)!;
  }

  /** The same, by name, as the valid tokens that lead there. These are not replayed. */
  waysTo(state: State): FoundPlaces["ways"] {
    return this.search(state).ways;
  }

  /** The nodes between a state and its places, innermost first. Their number is the state's level. */
  sharedNodes(state: State): readonly string[] {
    return this.search(state).shared;
  }

  /** What can lie `depth` cells below the top of the state's stacks: one layer for each key. */
  layersAt(state: State, depth: number, keyOf: (base: State, state: State) => string): Layer[] {
    return layersAt(this.failures.get(state) ?? [], depth, keyOf);
  }

  private search(state: State): FoundPlaces {
    const facts = this.failures.get(state);
    if (!facts) return { shared: [], ways: new Map() };
    if (!this.found.has(state))
      this.found.set(state, this.finder.find(state, facts, this.whole?.().sharedNodes(state).length));
    return this.found.get(state)!;
  }

  /** Ends valid tokens that lead to `state` with one that fails. */
  spoil(state: State, { top, tokens }: Sentence): Sentence {
    const { automaton, order } = this;
    const run = runSentence(automaton, { top, tokens: [...tokens, INVALID] });
    if (run.read < tokens.length || !closedSteps(automaton, run).has(state))
      throw new Error(`The sentence found for state ${state} does not lead there.`);
    return { top, tokens: [...tokens, badToken(automaton, order, state, run)] };
  }
}

export function listErrorStates(automaton: Automaton, tops?: readonly Top[]): ErrorState[] {
  return new Survey(automaton, tops).states;
}

const surveys = new WeakMap<object, { closing: string; survey: Survey }>();

/** Of all top rules, for an automaton with every dialect on. The last one of a grammar is kept. */
export function wholeSurvey(automaton: Automaton): Survey {
  const closing = automaton.closing.map((reduce) => reduce?.code).join();
  if (surveys.get(automaton.rows)?.closing !== closing)
    surveys.set(automaton.rows, { closing, survey: new Survey(automaton) });
  return surveys.get(automaton.rows)!.survey;
}
