// Holds a draft grammar together with the tools that explain its faults. The costly tools are made when they are first
// needed, because the trial of a cure needs few of them.

import type { GeneratorTerm } from "../tables/generator.js";
import { startsWithLetter } from "../../core/text/characters.js";
import type { DraftGrammar } from "./draft.js";
import { ExampleFinder } from "./examples/finder.js";
import { Lengths } from "./examples/lengths.js";
import { Machine } from "./examples/machine.js";
import { ExampleRenderer } from "./examples/render.js";
import type { Origins } from "./source/origins.js";
import { TokenCatalogue } from "./tokens/catalogue.js";
import { TokenSamples } from "./tokens/samples.js";

/**
 * What each kind of token adds to the length of an example. The values are close, so that of two examples with equally
 * many tokens, the one that reads better wins. A token in a dialect or without a known text counts for much more.
 */
const LENGTH = { name: 20, number: 21, literal: 22, other: 23, inDialect: 30, withoutText: 70 };

export function once<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

export class GrammarAnalysis {
  readonly origins: Origins;
  readonly catalogue: TokenCatalogue;
  readonly samples: TokenSamples;
  readonly renderer: ExampleRenderer;
  readonly lengths = once(() => new Lengths(this.draft.automaton.rules, (token) => this.lengthOf(token)));
  readonly machine = once(() => new Machine(this.draft.automaton, this.draft.builder.terms.eof));
  readonly finder = once(() => new ExampleFinder(this.machine(), this.lengths()));
  /** Finds examples for states that the grammar's precedences keep the parser from. The generator checks those too. */
  readonly finderWithoutPrecedence = once(
    () =>
      new ExampleFinder(
        new Machine(this.draft.automaton, this.draft.builder.terms.eof, true),
        this.lengths(),
      ),
  );

  constructor(
    readonly draft: DraftGrammar,
    readonly examples: ReadonlyMap<string, string>,
  ) {
    this.origins = draft.origins;
    this.catalogue = new TokenCatalogue(draft);
    this.samples = new TokenSamples(this.catalogue, examples);
    this.renderer = new ExampleRenderer(draft, this.catalogue, this.samples);
  }

  /** Returns the shortest text that leaves the parser in one of `states`, followed by `tail`. Null if none is found. */
  textTo(states: readonly number[], tail = ""): string | null {
    for (const finder of [this.finder, this.finderWithoutPrecedence]) {
      const path = finder().pathTo(states);
      if (path) return this.renderer.render(finder().machine, path.states[0], path.actions, tail).text;
    }
    return null;
  }

  /** Returns a sample text of one of the tokens that can start `term`. */
  firstTextOf(term: GeneratorTerm): string | undefined {
    const { tokens, tokenSets, first } = this.draft.automaton.rules;
    const token = tokens[tokenSets.members(first[term.id])[0]];
    return token && this.samples.textsOf(token)[0];
  }

  private lengthOf(token: GeneratorTerm): number {
    const { catalogue, samples } = this;
    if (catalogue.inDialect.has(token)) return LENGTH.inDialect;
    const family = samples.familyOf(token);
    if (family) return startsWithLetter(family[0]) ? LENGTH.name : LENGTH.number;
    if (samples.layoutOf(token) === "end") return LENGTH.name;
    if (catalogue.literalOf(token) !== undefined) return LENGTH.literal;
    return samples.layoutOf(token) || samples.textsOf(token).length ? LENGTH.other : LENGTH.withoutText;
  }
}
