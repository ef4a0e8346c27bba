// Generates valid texts of a grammar. Each text is built around a goal (goals.ts), such as a production that no text
// has used. A walk over the tables chooses its tokens (walk.ts), and a writer finds a text that the real parser reads
// back as those tokens (writer.ts). Only texts that the real parser accepts are given out.

import type { Production } from "../../../core/automaton/items.js";
import type { Token } from "../../../core/automaton/tables.js";
import { UserError } from "../../../core/text/user-error.js";
import { seededRandom } from "../../../messages/error-states/mutate.js";
import { eachDerivation } from "../derivations.js";
import { oneIn } from "../random.js";
import type { RandomSource } from "../random.js";
import { traceOf } from "../tested-grammar.js";
import type { TestedGrammar, ValidText } from "../tested-grammar.js";
import { Composer } from "./composer.js";
import type { SampleCrash, SampleStyle, TracedSample } from "./composer.js";
import { Goals, routeTo } from "./goals.js";
import type { SampleGoal } from "./goals.js";
import type { NumberedProduction } from "./rule-graph.js";
import { Usage } from "./usage.js";

/** `next` gives up after this many tries. */
const MAX_TRIES = 200;
/** `next` aims at a smaller text after each run of this many failed tries. */
const FAILURES_PER_SHRINK = 10;
/** A small language has few texts, so `next` repeats a text once it has made this many that are not new. */
const MAX_REPEATS = 5;
/** To avoid repeats, at most this many texts are remembered. */
const MAX_REMEMBERED = 1_000_000;
/** `using` gives up after this many tries. */
const MAX_TRIES_FOR_PRODUCTION = 40;
/** If the lightest text for a production is refused, `using` compares up to this many others. */
const CANDIDATES_FOR_PRODUCTION = 8;
/** `tokenText` looks for an unknown text in this many of the productions that have the token. */
const MAX_USES_FOR_TOKEN = 2;
/** A route leaves the lightest way to its goal for up to this many steps, so that the goal is met in other places. */
const MAX_DETOURS = 4;
/** Spellings are learnt from at most this many characters of valid text, the shortest texts first. */
const MAX_LEARNT_LENGTH = 200_000;
/** The largest budget of a sample, by how rare such samples are. A token weighs about 4. */
const BUDGETS = { usual: 80, oneInTen: 240, oneInFifty: 800 };

interface SamplerOptions {
  readonly seed: number;
  /** Texts from which to learn the tokens that the grammar's code reads. */
  readonly validTexts?: readonly ValidText[];
}

/** The same seed and the same calls give the same texts. */
export class Sampler {
  private readonly random: RandomSource;
  private readonly composer: Composer;
  private readonly usage: Usage;
  private readonly goals: Goals;
  private readonly given = new Set<string>();
  /** The tokens whose text `tokenText` has looked for. */
  private readonly searched = new Set<Token>();

  constructor(
    private readonly tested: TestedGrammar,
    { seed, validTexts = [] }: SamplerOptions,
  ) {
    this.random = seededRandom(seed);
    this.composer = new Composer(tested, this.random);
    const { graph, difficulty, texts } = this.composer;
    this.usage = new Usage(graph);
    this.goals = new Goals(graph, difficulty.weights, this.usage, texts, this.random);
    this.learnFrom(validTexts);
  }

  /**
   * The first text on which the parse would never end, or on which the grammar's code threw. Such a text is left out.
   */
  get firstCrash(): SampleCrash | null {
    return this.composer.firstCrash;
  }

  /** The tokens for which no text has been found in spite of several tries. No sample has them. */
  get unwrittenTokens(): Token[] {
    return this.composer.difficulty.neverRead();
  }

  /** Returns a valid text, or null if a bounded search finds none. */
  next(): string | null {
    let repeated: string | null = null;
    for (let tries = 0, repeats = 0; tries < MAX_TRIES && repeats < MAX_REPEATS; tries++) {
      const goal = this.goals.next();
      if (!goal) break;
      const detours = goal.tries || oneIn(3, this.random) ? 1 + this.random(MAX_DETOURS) : 0;
      const route = this.composer.difficulty.weights.completeRoute(goal.route, detours, this.random);
      const sample = this.composer.compose(route, this.styleFor(goal, tries));
      if (!sample) continue;
      this.usage.noteTrace(sample.trace);
      if (!this.given.has(sample.text)) {
        if (this.given.size >= MAX_REMEMBERED) this.given.clear();
        this.given.add(sample.text);
        return sample.text;
      }
      repeated = sample.text;
      repeats++;
    }
    return repeated;
  }

  /**
   * Returns a short and plain valid text whose derivation uses a production, or null if a bounded search finds none.
   */
  using(production: Production): string | null {
    const { graph, difficulty } = this.composer;
    const wanted = graph.find(production);
    if (!wanted || !difficulty.weights.isUsable(wanted)) return null;
    // The search has a random source of its own, so that the example in a report does not change with the seed.
    const random = seededRandom(wanted.id);
    const found: string[] = [];
    for (
      let tries = 0;
      tries < MAX_TRIES_FOR_PRODUCTION && found.length < CANDIDATES_FOR_PRODUCTION;
      tries++
    ) {
      const detours = tries ? random(MAX_DETOURS) : 0;
      const route = difficulty.weights.completeRoute(routeTo(wanted), detours, random);
      const budget = tries && oneIn(2, random) ? random(2 + tries) : 0;
      const sample = this.composer.compose(route, {
        random,
        usage: null,
        budget,
        variety: "plain",
        fillers: 0,
      });
      if (!sample || !this.uses(sample, wanted)) continue;
      // The first try is the lightest text. The later tries are random, so the shortest of several is taken.
      if (!tries) return sample.text;
      found.push(sample.text);
    }
    return found.sort((a, b) => a.length - b.length)[0] ?? null;
  }

  /** Returns a text for a token, or null if none is known. A token with many texts gets a readable one at random. */
  tokenText(token: Token): string | null {
    const { spellings, graph } = this.composer;
    if (!this.tested.lexicon.automaton.allows(token)) return null;
    if (!spellings.of(token).length && !this.searched.has(token)) {
      this.searched.add(token);
      // Writing a text with the token finds its spelling.
      for (const { production } of graph.usesOf(token).slice(0, MAX_USES_FOR_TOKEN))
        if (this.using(production) !== null) break;
    }
    const [usual] = spellings.of(token);
    return usual ? this.composer.vary(token, usual, { variety: "readable", random: this.random }).text : null;
  }

  /** `failures` counts the tries that this call of `next` has already made. */
  private styleFor({ token, tries }: SampleGoal, failures: number): SampleStyle {
    const { random, usage } = this;
    const limit = oneIn(50, random)
      ? BUDGETS.oneInFifty
      : oneIn(10, random)
        ? BUDGETS.oneInTen
        : BUDGETS.usual;
    // Each token can spoil a sample. So a goal that was missed gets a smaller sample, and so does a run of failures.
    const divisor = (1 + tries + Math.floor(failures / FAILURES_PER_SHRINK)) ** 2;
    const budget = Math.floor((limit / 4 + random((3 * limit) / 4)) / divisor);
    const isUnusual = oneIn(token === undefined ? 12 : 2, random);
    const fillers = oneIn(3, random) ? 1 + random(4) : 0;
    return { random, usage, budget, variety: isUnusual ? "any" : "readable", fillers };
  }

  private uses({ trace }: TracedSample, wanted: NumberedProduction): boolean {
    let isUsed = false;
    for (const root of [trace.root, ...trace.skipped])
      eachDerivation(root, (each) => {
        isUsed ||= each.term === wanted.rule && this.composer.graph.productionOf(each) === wanted;
      });
    return isUsed;
  }

  private learnFrom(validTexts: readonly ValidText[]): void {
    const { spellings } = this.composer;
    if (![...this.tested.lexicon.automaton.tokens.keys()].some((token) => spellings.isReadByCode(token)))
      return;
    let length = 0;
    for (const { text, parser } of validTexts.toSorted((a, b) => a.text.length - b.text.length)) {
      if (length > MAX_LEARNT_LENGTH) break;
      length += text.length;
      try {
        const trace = traceOf(parser, text);
        if (trace) spellings.learn(text, trace);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        this.composer.firstCrash ??= { text, error };
      }
    }
  }
}
