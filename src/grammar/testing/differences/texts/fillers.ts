// What a mutation puts into a text: a token, or a short text of some rule. A forgotten alternative is usually something
// that the grammar has in a similar place, so the terms that are used like the place's own terms come first.

import type { Term, Token } from "../../../../core/automaton/tables.js";
import { unquote } from "../../../../core/automaton/names.js";
import { termsOf } from "../../../../core/automaton/terms.js";
import { isSymbols } from "../../../../core/text/characters.js";
import { groupBy } from "../../../../core/text/groups.js";
import { shuffled } from "../../random.js";
import type { RandomSource } from "../../random.js";
import { wordsOf } from "../versions/definitions.js";
import { joinsOfRepeat } from "./places.js";
import { COMMON_OPERATORS, COMMON_VALUES } from "./common-texts.js";
import type { MutationCorpus } from "./corpus.js";
import { rotated } from "./streams.js";

const SEPARATORS = [",", ";"];
/** A longer piece makes the mutant hard to read, and rarely fits anywhere. */
const MAX_FILLER = 60;

/** A part of a production with its neighbours. An end of the production is undefined. */
interface Neighbourhood {
  readonly rule: Term;
  readonly before: Term | undefined;
  readonly part: Term;
  readonly after: Term | undefined;
  /** Parts with the same key are alternatives of each other, like `"+"` and `"-"` in `a ("+" | "-") b`. */
  readonly key: string;
}

export class Fillers {
  /** The texts of all tokens, and common operators. */
  readonly tokens: readonly string[];
  /** The tokens, and a short text of each rule. */
  private readonly main: readonly string[];
  /** The main fillers, and then a short text of each production. */
  readonly all: readonly string[];
  /** The separators that the language has. */
  readonly separators: readonly string[];
  /** The texts of tokens that are defined but that no rule uses. They may be left over from a lost alternative. */
  private readonly unused: readonly string[];
  /** The tokens that are punctuation, and common operators. */
  private readonly operators: readonly string[];
  private readonly byPart: Map<Term, Neighbourhood[]>;
  private readonly byKey: Map<string, Neighbourhood[]>;

  constructor(
    private readonly corpus: MutationCorpus,
    private readonly random: RandomSource,
  ) {
    const { grammar } = corpus.tested;
    const neighbourhoods = grammar.items.productions
      .filter((production) => !joinsOfRepeat(production))
      .flatMap(({ rule, parts }) =>
        parts.map((part, at) => {
          const [before, after] = [parts[at - 1], parts[at + 1]];
          return { rule, before, part, after, key: `${rule} ${before} ${after}` };
        }),
      );
    this.byPart = groupBy(neighbourhoods, ({ part }) => part);
    this.byKey = groupBy(neighbourhoods, ({ key }) => key);

    const tokens = [...grammar.automaton.tokens.keys()];
    const tokenTexts = this.textsOf(tokens);
    const ruleTexts = this.textsOf(termsOf(grammar).rules);
    const others = shuffled(corpus.pieces.values(), random).filter(({ length }) => length <= MAX_FILLER);
    this.separators = SEPARATORS.filter((separator) => tokenTexts.includes(separator));
    this.unused = this.textsOf(tokens.filter((token) => !this.byPart.has(token) && !corpus.uses.has(token)));
    // The generator leaves out a token that no rule uses, but its string is still in the grammar's text.
    const strings = wordsOf(corpus.tested.source.text).flatMap(({ text }) => unquote(text) || []);
    this.tokens = shuffled(new Set([...tokenTexts, ...strings, ...COMMON_OPERATORS]), random);
    this.operators = this.tokens.filter(isSymbols);
    this.main = shuffled(new Set([...this.tokens, ...ruleTexts, ...COMMON_VALUES]), random);
    this.all = [...new Set([...this.main, ...others])];
  }

  /** Returns a short text for each term that has one, in random order. */
  private textsOf(terms: Iterable<Term | undefined>): string[] {
    const { pieces, tested } = this.corpus;
    const texts = [...new Set(terms)].map(
      (term) => pieces.get(term!) ?? tested.lexicon.texts.get(term as Token),
    );
    return shuffled(new Set(texts), this.random).filter(
      (text): text is string => !!text && text.length <= MAX_FILLER,
    );
  }

  private neighbourhoodsOf(terms: readonly Term[]): Neighbourhood[] {
    return terms.flatMap((term) => this.byPart.get(term) ?? []);
  }

  /** Returns the other terms that the grammar allows in some place of one of `terms`. */
  private alternativesOf(terms: readonly Term[]): Term[] {
    const keys = new Set(this.neighbourhoodsOf(terms).map(({ key }) => key));
    const parts = [...keys].flatMap((key) => this.byKey.get(key)!.map(({ part }) => part));
    return parts.filter((part) => !terms.includes(part));
  }

  /** Yields the terms and rules first, and then the other productions of those rules. */
  private *rest(): Generator<string> {
    yield* rotated(this.main, this.random);
    yield* rotated(this.all.slice(this.main.length), this.random);
  }

  /** Yields what might be an alternative to one of `terms`, the likeliest first. */
  *insteadOf(terms: readonly Term[], onlyTokens: boolean): Generator<string> {
    yield* this.unused;
    yield* this.textsOf(this.alternativesOf(terms));
    // If `number { Integer }` is an alternative of `Negative` somewhere, then `Integer` may be one here.
    const wholeParts = this.neighbourhoodsOf(terms).filter(({ before, after }) => !before && !after);
    if (!onlyTokens) yield* this.textsOf(this.alternativesOf(wholeParts.map(({ rule }) => rule)));
    const isOperator = terms.some((term) => COMMON_OPERATORS.includes(this.corpus.pieces.get(term)!));
    if (onlyTokens && isOperator) yield* rotated(this.operators, this.random);
    if (onlyTokens) yield* rotated(this.tokens, this.random);
    yield* this.rest();
  }

  /** Yields what might be a forgotten optional part between two parts, the likeliest first. */
  *between(before: Term | undefined, after: Term | undefined): Generator<string> {
    const followers = (this.byPart.get(before!) ?? []).map((each) => each.after);
    const leaders = (this.byPart.get(after!) ?? []).map((each) => each.before);
    yield* this.separators;
    yield* this.textsOf([...followers, ...leaders]);
    yield* this.unused;
    yield "\n";
    yield* this.rest();
  }
}
