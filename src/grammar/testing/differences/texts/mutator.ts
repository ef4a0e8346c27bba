// Makes the texts that a comparison judges. First come valid texts: the seeds. The seeds that both sides accept form a
// corpus, and all later texts are mutants of those. So a mutant differs from an agreed text in only one place.

import type { Production } from "../../../../core/automaton/items.js";
import { seededRandom } from "../../../../messages/error-states/mutate.js";
import { eachDerivation, leavesOf } from "../../derivations.js";
import type { Derivation } from "../../../../core/automaton/derivation.js";
import { pick, shuffled } from "../../random.js";
import type { RandomSource } from "../../random.js";
import type { SampleCrash } from "../../sampler/composer.js";
import { Sampler } from "../../sampler/sampler.js";
import { safeTraceOf } from "../../tested-grammar.js";
import type { TestedGrammar, ValidText } from "../../tested-grammar.js";
import { surelyAccepts } from "../parses.js";
import { MutationCorpus } from "./corpus.js";
import { excerptsOf } from "./excerpts.js";
import { Fillers } from "./fillers.js";
import { productionUses } from "./places.js";
import { changedRuns, extraParts, nestings, otherAlternatives, otherParts } from "./rule-mutations.js";
import type { MutationTools } from "./rule-mutations.js";
import { drawn, inTurns, unseen, withTurns } from "./streams.js";
import { isWritable, randomCharacter, tokenMutations } from "./token-mutations.js";

/** How many turns each kind of mutation gets. A kind that has tried everything leaves its turns to the others. */
const RULE_MUTATIONS = [
  { mutation: changedRuns, turns: 4 },
  { mutation: otherAlternatives, turns: 3 },
  { mutation: otherParts, turns: 2 },
  { mutation: extraParts, turns: 3 },
  { mutation: nestings, turns: 2 },
];
const TOKEN_TURNS = 4;
/** The sampler is slower than a mutation, so it is given up sooner when it only repeats itself. */
const MAX_SAMPLER_REPEATS = 50;
/** A longer random text probably has several causes of a difference, and takes long to shrink. */
const MAX_GENERATED = 300;

export class Mutator {
  readonly corpus: MutationCorpus;
  private readonly sampler: Sampler;
  private readonly random: RandomSource;

  /** `seen` has the texts that were already judged. The mutators of two versions share it. */
  constructor(
    private readonly tested: TestedGrammar,
    private readonly validTexts: readonly ValidText[],
    seed: number,
    private readonly seen = new Set<string>(),
  ) {
    this.corpus = new MutationCorpus(tested);
    this.sampler = new Sampler(tested, { seed, validTexts });
    this.random = seededRandom(seed);
  }

  get firstCrash(): SampleCrash | null {
    return this.sampler.firstCrash;
  }

  /** Yields short valid texts for each production, those of `first` before the others, and for each skipped token. */
  seeds(first: Iterable<Production> = []): Generator<string> {
    const { tested, random } = this;
    const productions = new Set([...first, ...shuffled(tested.grammar.items.productions, random)]);
    const streams = [this.textsUsing(productions), excerptsOf(tested, this.validTexts, random)];
    return this.fresh(inTurns([...streams, this.withSkippedTokens()]));
  }

  /** Yields random valid texts. */
  generated(): Generator<string> {
    const draw = (): string | null => {
      const text = this.sampler.next();
      return text !== null && text.length <= MAX_GENERATED && isWritable(text) ? text : null;
    };
    return this.fresh(drawn(draw, this.seen, MAX_SAMPLER_REPEATS));
  }

  /** Adds a text that both sides accept to the corpus. */
  agree(text: string): void {
    const trace = safeTraceOf(this.tested.parser, text);
    if (trace) this.corpus.add(text, trace);
  }

  /** Yields mutants of the corpus. The productions in `focus` get a share of their own. */
  mutants(focus: readonly Production[] = []): Generator<string> {
    const { corpus, random } = this;
    const tools = { corpus, random, fillers: new Fillers(corpus, random) };
    const tokens = this.fresh(inTurns(tokenMutations(corpus, random)));
    const plain = this.fresh(drawn(() => this.plainMutant(tools), this.seen));
    return inTurns([
      ...this.ruleMutants(tools, focus),
      ...this.ruleMutants(tools, this.tested.grammar.items.productions),
      ...withTurns(tokens, TOKEN_TURNS),
      plain,
    ]);
  }

  /** Yields those of the texts that were not judged before. */
  *fresh(texts: Iterable<string>): Generator<string> {
    for (const text of unseen(texts, this.seen)) if (isWritable(text)) yield text;
  }

  private ruleMutants(tools: MutationTools, productions: readonly Production[]): Iterator<string>[] {
    const uses = productionUses(this.corpus, productions, this.random);
    return RULE_MUTATIONS.flatMap(({ mutation, turns }) =>
      withTurns(this.fresh(inTurns(mutation(tools, uses))), turns),
    );
  }

  private *textsUsing(productions: Iterable<Production>): Generator<string> {
    for (const production of productions) {
      const text = this.sampler.using(production);
      if (text !== null) yield text;
    }
  }

  /** No production has white space or comments, so they are put into a text of the top rule. */
  private *withSkippedTokens(): Generator<string> {
    const { automaton, items } = this.tested.grammar;
    const skipped = new Set(automaton.rows.flatMap(({ skips }) => [...skips.keys()]));
    let base = "";
    for (base of this.textsUsing(items.productions)) if (base.trim()) break;
    const [first] = leavesOf(
      safeTraceOf(this.tested.parser, base)?.root ?? { term: 0, children: [], from: 0, to: 0 },
    );
    for (const token of skipped) {
      const piece = this.tested.lexicon.texts.get(token);
      if (!piece) continue;
      const inside = base.slice(0, first?.to) + piece + base.slice(first?.to ?? base.length);
      const candidates = [inside, `${piece}\n${base}`, base + piece];
      yield* candidates.filter((text) => surelyAccepts(this.tested, text)).slice(0, 1);
    }
  }

  /**
   * Makes one random mistake in a random text. This reaches what the aimed mutations do not, such as external tokens.
   */
  private plainMutant({ corpus, fillers, random }: MutationTools): string | null {
    if (!corpus.texts.length) return null;
    const { text, node: root } = pick(corpus.texts, random);
    const nodes: Derivation[] = [];
    eachDerivation(root, (node) => void (node.children?.length === 1 || nodes.push(node)));
    const [node, other] = [pick(nodes, random), pick(nodes, random)];
    const [piece, filler] = [text.slice(node.from, node.to), pick(fillers.all, random)];
    const at = random(text.length + 1);
    const editCharacters = (removed: number, insert: string): string =>
      text.slice(0, at) + insert + text.slice(at + removed);
    const mistakes = [
      () => corpus.splice(text, node),
      () => corpus.splice(text, node, piece, piece),
      () => corpus.splice(text, node, filler),
      () => corpus.splice(text, node, filler, piece),
      () => corpus.splice(text, node, piece, pick(fillers.tokens, random), filler),
      () => corpus.splice(text, node, text.slice(other.from, other.to)),
      () => editCharacters(1, ""),
      () => editCharacters(0, pick([" ", "\n", text.charAt(at)], random)),
      () => editCharacters(random(2), randomCharacter(random)),
    ];
    const mutant = pick(mistakes, random)();
    return isWritable(mutant) ? mutant : null;
  }
}
