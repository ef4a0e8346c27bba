// Says what a *hidden* rule, one that makes no node, puts into the node around it. A hidden rule that stands for one
// node, or that chooses among nodes, is a *role*: it gives its name to an accessor and to a union. An example is
// `expression { Number | Call }`. Any other hidden rule, such as `commaSep<x>`, counts as if its body stood in its place.

import type { GeneratorTerm } from "../tables/generator.js";
import type { Body, Rule, Rules } from "./rules.js";

/** How many nodes something yields. `MANY` stands for two or more. */
export interface Count {
  readonly min: number;
  readonly max: number;
}

export const MANY = 2;

/** Whether a name is a word, as opposed to punctuation. */
export const isWord = (name: string): boolean => /[\p{L}_]/u.test(name);

export const partsOf = (body: Body): readonly Body[] =>
  body.kind === "term" ? [] : body.kind === "repeat" ? [body.part] : body.parts;

const termsIn = (body: Body): GeneratorTerm[] =>
  body.kind === "term" ? [body.term] : partsOf(body).flatMap(termsIn);

/** Lists the alternatives of a body, also those in nested choices. */
export const alternativesOf = (body: Body): Body[] =>
  body.kind === "choice" ? body.parts.flatMap(alternativesOf) : [body];

export class HiddenRules {
  readonly all: readonly GeneratorTerm[];
  private readonly reached = new Map<Body, ReadonlySet<GeneratorTerm>>();
  private readonly counts = new Map<GeneratorTerm, Count>();

  constructor(private readonly grammar: Rules) {
    this.all = [...grammar.rules.keys()].filter((term) => this.isHidden(term));
    for (const term of this.all) this.counts.set(term, { min: MANY, max: 0 });
    // Rules can be recursive, so their counts widen until none changes.
    for (let changed = true; changed;) {
      changed = false;
      for (const [term, old] of this.counts) {
        const count = this.countOf(this.rule(term).body);
        changed ||= count.min !== old.min || count.max !== old.max;
        this.counts.set(term, count);
      }
    }
  }

  rule(term: GeneratorTerm): Rule {
    return this.grammar.rules.get(term)!;
  }

  isHidden(term: GeneratorTerm): boolean {
    return term.nodeName === null && !term.terminal;
  }

  /** Returns the terms in a body and in the hidden rules that it uses, however deeply. */
  termsBelow(body: Body): ReadonlySet<GeneratorTerm> {
    const known = this.reached.get(body);
    if (known) return known;
    const terms = new Set(termsIn(body));
    for (const term of terms)
      if (this.isHidden(term)) for (const inner of termsIn(this.rule(term).body)) terms.add(inner);
    this.reached.set(body, terms);
    return terms;
  }

  /** Returns the names of the nodes that a body can yield. */
  namesIn(body: Body): string[] {
    return [...new Set([...this.termsBelow(body)].flatMap(({ nodeName }) => nodeName ?? []))];
  }

  /**
   * Returns the parts of a sequence that are only punctuation beside other nodes, such as the parentheses in
   * `"(" expression ")"`. They do not belong to a role.
   */
  punctuationIn(body: Body): readonly Body[] {
    if (body.kind !== "sequence") return [];
    const visible = body.parts.filter((part) => this.namesIn(part).length);
    return visible.length > 1 ? visible.filter((part) => !this.namesIn(part).some(isWord)) : [];
  }

  /** Counts the nodes that a body yields, without its punctuation. */
  countOf(body: Body): Count {
    if (body.kind === "term") {
      const own = body.term.nodeName === null ? 0 : 1;
      return this.counts.get(body.term) ?? { min: own, max: own };
    }
    const punctuation = this.punctuationIn(body);
    const counts = partsOf(body)
      .filter((part) => !punctuation.includes(part))
      .map((part) => this.countOf(part));
    const mins = counts.map(({ min }) => min);
    const maxes = counts.map(({ max }) => max);
    if (body.kind === "repeat") return { min: mins[0], max: maxes[0] && MANY };
    if (body.kind === "choice") return { min: Math.min(...mins), max: Math.max(...maxes) };
    const sum = (numbers: number[]): number => numbers.reduce((a, b) => Math.min(a + b, MANY), 0);
    return { min: sum(mins), max: sum(maxes) };
  }

  isRole(term: GeneratorTerm): boolean {
    if (!this.isHidden(term)) return false;
    const { body, name, args } = this.rule(term);
    if (name === null) return false;
    const chooses = alternativesOf(body).filter((each) => this.countOf(each).max === 1).length > 1;
    // The name of a template such as `kw<word>` says nothing about its node.
    return chooses || (!args.length && this.countOf(body).max === 1);
  }

  /** Returns the names of the nodes that a body can yield, as the members of a role and as punctuation. */
  contentOf(start: Body): { members: string[]; punctuation: string[] } {
    const members = new Set<string>();
    const punctuation = new Set<string>();
    const seen = new Set<GeneratorTerm>();
    const visit = (body: Body): void => {
      if (body.kind === "term" && !seen.has(body.term)) {
        seen.add(body.term);
        if (body.term.nodeName !== null) members.add(body.term.nodeName);
        else if (this.isHidden(body.term)) visit(this.rule(body.term).body);
      }
      const beside = this.punctuationIn(body);
      for (const part of partsOf(body))
        if (beside.includes(part)) for (const name of this.namesIn(part)) punctuation.add(name);
        else visit(part);
    };
    visit(start);
    return { members: [...members], punctuation: [...punctuation] };
  }
}
