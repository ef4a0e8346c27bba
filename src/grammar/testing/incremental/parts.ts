// Collects the parts of valid texts, as material for edits: for each rule and token, some texts that it matched.

import type { Derivation } from "../../../core/automaton/derivation.js";
import type { Term, Token } from "../../../core/automaton/tables.js";
import { termsOf } from "../../../core/automaton/terms.js";
import { groupBy } from "../../../core/text/groups.js";
import { eachDerivation, joinsRounds } from "../derivations.js";
import { pick } from "../random.js";
import type { RandomSource } from "../random.js";
import type { TestedGrammar } from "../tested-grammar.js";

const MAX_TEXTS_PER_TERM = 24;
const MAX_PART_LENGTH = 120;

/** The parts of one derivation that have text, by their term. */
export class PartsByTerm {
  private readonly groups: Derivation[][];

  constructor(root: Derivation, includes: (part: Derivation) => boolean = () => true) {
    const parts: Derivation[] = [];
    eachDerivation(root, (part, parent) => {
      if (parent && part.from < part.to && !joinsRounds(part) && includes(part)) parts.push(part);
    });
    this.groups = [...groupBy(parts, ({ term }) => term).values()];
  }

  /** Picks a term first, so that the one directive at the top of a file is as likely as any of its hundred names. */
  pick(random: RandomSource): Derivation | undefined {
    return this.groups.length ? pick(pick(this.groups, random), random) : undefined;
  }
}

export class PartTexts {
  private readonly texts = new Map<Term, Set<string>>();
  /** For each term, the terms that stand in its place in some other production of the same rule. */
  private readonly rivals = new Map<Term, Term[]>();
  readonly repeats = new Set<Term>();
  /** The texts of the grammar's tokens. */
  readonly words: string[];

  constructor(private readonly tested: TestedGrammar) {
    const { productions } = tested.grammar.items;
    const gaps = productions.flatMap(({ rule, parts }) =>
      parts.map((term, i) => ({ term, around: `${rule} ${i} ${parts.toSpliced(i, 1)}` })),
    );
    for (const group of groupBy(gaps, ({ around }) => around).values()) {
      const terms = group.map(({ term }) => term);
      for (const term of terms)
        if (terms.length > (this.rivals.get(term)?.length ?? 1)) this.rivals.set(term, terms);
    }
    for (const { rule, parts } of productions)
      if (parts.length === 2 && parts.every((part) => part === rule)) this.repeats.add(rule);
    this.words = [...tested.lexicon.texts.values()];
  }

  learn(text: string, root: Derivation): void {
    eachDerivation(root, ({ term, from, to }) => {
      if (!this.texts.has(term)) this.texts.set(term, new Set());
      const texts = this.texts.get(term)!;
      if (texts.size < MAX_TEXTS_PER_TERM && to - from <= MAX_PART_LENGTH) texts.add(text.slice(from, to));
    });
  }

  /** Returns a text of the term. A term that no valid text has is written with its shortest tokens. */
  textOf(term: Term, random: RandomSource): string {
    const known = [...(this.texts.get(term) ?? [])];
    if (known.length) return pick(known, random);
    const { grammar, lexicon } = this.tested;
    const spell = (token: Token): string =>
      this.texts.get(token)?.values().next().value ??
      lexicon.texts.get(token) ??
      grammar.automaton.tokens.get(token)?.sample ??
      "";
    return termsOf(grammar).shortest([term]).map(spell).join(" ");
  }

  /** Returns the text of a term that the grammar allows in the place of this one, such as `-` for `+`. */
  rivalText(term: Term, random: RandomSource): string {
    const others = this.rivals.get(term)?.filter((rival) => rival !== term) ?? [];
    return this.textOf(others.length ? pick(others, random) : term, random);
  }
}
