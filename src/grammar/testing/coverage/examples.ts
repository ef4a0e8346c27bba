// Finds a text that uses an alternative. The sampler gives a text for a production of the tables, but one production
// can stand for alternatives in several places of the grammar. If the sampler's text uses the wrong place, the
// production's part of that text is moved into a text that has the right place. Every result is parsed, and checked.

import type { Derivation } from "../../../core/automaton/derivation.js";
import type { Term, Token } from "../../../core/automaton/tables.js";
import { termsOf } from "../../../core/automaton/terms.js";
import type { Range } from "../../../core/text/change.js";
import type { Sampler } from "../sampler/sampler.js";
import { productionKey } from "../source-map.js";
import { safeTraceOf } from "../tested-grammar.js";
import type { TestedGrammar } from "../tested-grammar.js";
import type { WrittenAlternative } from "./alternatives.js";
import { possibleAlternativesOf } from "./rule-uses.js";
import type { UsedProduction } from "./rule-uses.js";
import type { TraceReader } from "./trace-reader.js";
import type { UsableProductions } from "./usable.js";

/** A rule with many `?` has hundreds of productions for one alternative. If a few of them fail, the rest do too. */
const PRODUCTIONS_TRIED = 6;
const PARENTS_TRIED = 4;
const SIBLINGS_TRIED = 4;
/** How many rules up the search for the right place goes. This also keeps the recursion shallow. */
const MAX_LEVELS = 12;
/** What to put around a moved text: its neighbours may join with it, and a line comment needs a line break. */
const SEPARATORS = [
  ["", ""],
  [" ", " "],
  ["", "\n"],
  ["\n", "\n"],
];

/** A place in a valid text where a production is used. */
interface ProductionOccurrence {
  readonly text: string;
  readonly whole: Derivation;
  readonly parts: readonly Derivation[];
}

export class AlternativeExamples {
  /** These four maps hold the shortest of all the texts that have been read so far. */
  private readonly examples = new Map<WrittenAlternative, string>();
  private readonly occurrences = new Map<UsedProduction, ProductionOccurrence>();
  /** The text of a production alone, by the production's key. */
  private readonly pieces = new Map<string, string>();
  private readonly ruleTexts = new Map<Term, string>();

  private readonly searched = new Set<UsedProduction>();
  private readonly productions = new Map<WrittenAlternative, UsedProduction[]>();

  constructor(
    private readonly tested: TestedGrammar,
    private readonly reader: TraceReader,
    private readonly usable: UsableProductions,
    private readonly sampler: Sampler,
  ) {
    for (const used of usable.productions)
      for (const alternative of possibleAlternativesOf(used))
        if (!this.productions.get(alternative)?.push(used)) this.productions.set(alternative, [used]);
  }

  /** Returns the shortest text for an alternative, of those that all the searches so far have found. */
  known(alternative: WrittenAlternative): string | undefined {
    return this.examples.get(alternative);
  }

  search(alternative: WrittenAlternative): void {
    for (const used of this.shortestFirst(this.productions.get(alternative) ?? [], PRODUCTIONS_TRIED)) {
      if (!this.occurrenceOf(used, 0)) this.rewriteSibling(used);
      const occurrence = this.occurrences.get(used);
      if (occurrence) this.tryKeyword(alternative, used, occurrence);
      if (this.examples.has(alternative)) return;
    }
  }

  private shortestFirst(all: readonly UsedProduction[], count: number): UsedProduction[] {
    const terms = termsOf(this.tested.grammar);
    const lengths = new Map(all.map((used) => [used, terms.shortest(used.production.parts).length]));
    return [...lengths.keys()].sort((a, b) => lengths.get(a)! - lengths.get(b)!).slice(0, count);
  }

  private occurrenceOf(used: UsedProduction, level: number): ProductionOccurrence | undefined {
    if (!this.searched.has(used) && level < MAX_LEVELS) {
      this.searched.add(used);
      const sample = this.sampler.using(used.production);
      if (sample !== null) this.read(sample);
      if (!this.occurrences.has(used)) this.moveIntoParent(used, level);
    }
    return this.occurrences.get(used);
  }

  private moveIntoParent(used: UsedProduction, level: number): void {
    const parents = this.usable.parents.get(used.use);
    const piece = this.pieces.get(productionKey(used.production)) ?? this.assemble(used, []);
    if (piece === null || !parents) return;
    // The first parent is the nearest to the top rule, so the search cannot go only in circles.
    const [nearest, ...others] = parents.keys();
    for (const parent of [nearest, ...this.shortestFirst(others, PARENTS_TRIED - 1)]) {
      const around = this.occurrenceOf(parent, level + 1);
      if (!around) continue;
      const index = parents.get(parent)!;
      const { from, to } = around.parts[index] ?? around.whole;
      const isSkipped = parent.parts[index]?.use !== used.use;
      const range = isSkipped ? { from, to: from } : { from, to };
      this.tryReplacing(around.text, range, piece, () => this.occurrences.has(used));
      if (this.occurrences.has(used)) return;
    }
  }

  /**
   * Rewrites the text of another production of the same rule use. This helps in an ambiguous grammar, where the other
   * text has what makes the parser choose this rule. In Go, `x(y,)` is a call, but `[]x(y)` leads to `[]x(y,)`.
   */
  private rewriteSibling(used: UsedProduction): void {
    const siblings = used.use.productions.filter(
      (each) => each !== used && this.usable.productions.has(each),
    );
    for (const sibling of this.shortestFirst(siblings, SIBLINGS_TRIED)) {
      const other = this.occurrenceOf(sibling, 0);
      if (!other) continue;
      const texts = other.parts.map(({ term, from, to }) => [term, other.text.slice(from, to)] as const);
      const piece = this.assemble(used, texts);
      if (piece !== null) this.tryReplacing(other.text, other.whole, piece, () => this.occurrences.has(used));
      if (this.occurrences.has(used)) return;
    }
  }

  /** Joins a text for each part of a production. `preferred` has the texts to use for some terms. */
  private assemble({ parts }: UsedProduction, preferred: Iterable<readonly [Term, string]>): string | null {
    const given = new Map(preferred);
    const texts = parts.map(
      ({ term, use }) =>
        given.get(term) ?? (use ? this.ruleTexts.get(term) : this.sampler.tokenText(term as Token)) ?? null,
    );
    return texts.includes(null) ? null : texts.join(" ");
  }

  /** If the alternative is one of the texts of a keyword in the production, tries that text in the keyword's place. */
  private tryKeyword(alternative: WrittenAlternative, used: UsedProduction, at: ProductionOccurrence): void {
    used.parts.forEach(({ keywords }, i) => {
      for (const [keyword, itsAlternative] of keywords ?? [])
        if (itsAlternative === alternative)
          this.tryReplacing(at.text, at.parts[i], keyword, () => this.examples.has(alternative));
    });
  }

  private tryReplacing(text: string, { from, to }: Range, piece: string, isFound: () => boolean): void {
    for (const [before, after] of SEPARATORS) {
      this.read(text.slice(0, from) + before + piece + after + text.slice(to));
      if (isFound()) return;
    }
  }

  /** Parses a text, and notes all that it is an example of. */
  private read(text: string): void {
    const trace = safeTraceOf(this.tested.parser, text);
    if (!trace) return;
    const isShorter = (piece: string, known: string | undefined): boolean =>
      known === undefined || piece.length < known.length;
    for (const alternative of this.reader.alternativesIn(text, trace))
      if (isShorter(text, this.examples.get(alternative))) this.examples.set(alternative, text);
    this.reader.eachProduction(trace, (used, parts, whole) => {
      if (isShorter(text, this.occurrences.get(used)?.text))
        this.occurrences.set(used, { text, whole, parts });
      const key = productionKey(used.production);
      const piece = text.slice(whole.from, whole.to);
      if (isShorter(piece, this.pieces.get(key))) this.pieces.set(key, piece);
      if (isShorter(piece, this.ruleTexts.get(whole.term))) this.ruleTexts.set(whole.term, piece);
    });
  }
}
