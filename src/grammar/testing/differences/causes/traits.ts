// The traits of a valid text are the parts of the grammar that it needs: its productions, what stands in each part of
// those, and the steps of its tokens. A trait that differing texts have, and that agreed texts lack, is the likely
// cause.

import type { Derivation } from "../../../../core/automaton/derivation.js";
import type { Production } from "../../../../core/automaton/items.js";
import type { Scanner, Term, Token } from "../../../../core/automaton/tables.js";
import { sampleTokens } from "../../../../core/automaton/scanner.js";
import type { Range } from "../../../../core/text/change.js";
import { hasLineBreak } from "../../../../core/text/characters.js";
import { cached } from "../../../../runtime/engine/cache.js";
import { eachDerivation, leavesOf } from "../../derivations.js";
import { safeTraceOf } from "../../tested-grammar.js";
import type { TestedGrammar } from "../../tested-grammar.js";
import { productionOf } from "../productions.js";
import { scannersOf } from "../texts/token-mutations.js";

/** The kinds of trait, from the most general to the most special. */
export const TRAIT_KINDS = [
  "production",
  "spelling",
  "nested term",
  "nested production",
  "word",
  "gap",
] as const;

export interface Trait {
  readonly kind: (typeof TRAIT_KINDS)[number];
  /** The rule or token that is to blame if this trait is the cause. */
  readonly term: Term;
  /** Where in the grammar's text it is to blame, if that is known. */
  readonly range: Range | undefined;
  /** Traits with the same place are corrected together, as `1 = x` and `f() = x` are. */
  readonly place: string;
  /** The other alternatives that take part, such as the inner operation of `a * b + c`. */
  readonly involves: readonly Range[];
}

/** A part of a production, which holds a token or a rule. */
interface Holder {
  readonly production: Production;
  readonly dot: number;
  readonly range: Range | undefined;
  readonly traits: Map<Production | Term, Trait>;
}

/** A longer token is no keyword or number that could be special as a whole. */
const MAX_WORD = 12;

/** Finds the traits of texts. Equal traits are the same object. */
export class Traits {
  private readonly known = new Map<Production | string, Trait>();
  private readonly holders = new Map<Production, Holder[]>();
  private readonly holdersByPlace = new Map<string, Holder>();
  private readonly scanners = new Map<Term, Scanner>();

  constructor(readonly tested: TestedGrammar) {
    for (const scanner of scannersOf(tested))
      for (const token of sampleTokens(scanner, 1).keys()) this.scanners.set(token, scanner);
  }

  /** Returns the traits of a text, the outer ones first. An invalid text has none. */
  of(text: string): Set<Trait> {
    const traits = new Set<Trait>();
    const trace = safeTraceOf(this.tested.parser, text);
    if (!trace) return traits;
    for (const root of [trace.root, ...trace.skipped]) this.addRules(root, traits);
    const leaves = [trace.root, ...trace.skipped].flatMap(leavesOf).filter(({ from, to }) => from < to);
    for (const leaf of leaves) this.addSpelling(leaf.term as Token, text.slice(leaf.from, leaf.to), traits);
    this.addGaps(text, leavesOf(trace.root), traits);
    return traits;
  }

  private trait(
    kind: Trait["kind"],
    term: Term,
    range: Range | undefined,
    involves: (Range | undefined)[],
  ): Trait {
    const place = range ? `${range.from}-${range.to}` : `term ${term}`;
    return { kind, term, range, place, involves: involves.filter((each) => each !== undefined) };
  }

  private tokenTrait(kind: Trait["kind"], token: Term, detail: string): Trait {
    const make = (): Trait => this.trait(kind, token, this.tested.source.ofTerm(token), []);
    return cached(this.known, `${kind} ${token} ${detail}`, make);
  }

  /** The productions that `?` and `|` expand to share the holders of their common parts. */
  private holdersOf(production: Production): Holder[] {
    return cached(this.holders, production, () =>
      production.parts.map((part, dot) => {
        const range = this.tested.source.ofItem({ ...production, dot });
        const key = `${production.rule} ${part} ${range?.from ?? dot}`;
        return cached(this.holdersByPlace, key, () => ({ production, dot, range, traits: new Map() }));
      }),
    );
  }

  private nestedTrait({ production, range, traits }: Holder, inner: Production | Term): Trait {
    return cached(traits, inner, () => {
      const { source } = this.tested;
      const outer = source.ofProduction(production);
      return typeof inner === "number"
        ? this.trait("nested term", production.rule, range, [outer])
        : this.trait("nested production", production.rule, range, [outer, source.ofProduction(inner)]);
    });
  }

  /**
   * A part is held by the nearest production of several parts, and also by the nearest node. In `a, 1 = x`, the number
   * is held by the list and by the left side of the assignment.
   */
  private addRules(root: Derivation, traits: Set<Trait>): void {
    const { grammar, source } = this.tested;
    const heldBy = new Map<Derivation, { inSequence?: Holder; inNode?: Holder }>();
    eachDerivation(root, (node) => {
      const production = productionOf(grammar, node);
      const { inSequence, inNode } = heldBy.get(node) ?? {};
      for (const holder of [inNode, inSequence]) {
        if (!holder) continue;
        if (holder.production.parts[holder.dot] !== node.term)
          traits.add(this.nestedTrait(holder, node.term));
        if (production) traits.add(this.nestedTrait(holder, production));
      }
      if (!production) return;
      const make = (): Trait => this.trait("production", node.term, source.ofProduction(production), []);
      traits.add(cached(this.known, production, make));
      const isNode = !!grammar.automaton.nodeNames[node.term];
      this.holdersOf(production).forEach((holder, index, all) =>
        heldBy.set(node.children![index], {
          inSequence: all.length > 1 ? holder : inSequence,
          inNode: isNode ? holder : inNode,
        }),
      );
    });
  }

  private addSpelling(token: Token, text: string, traits: Set<Trait>): void {
    const scanner = this.scanners.get(token);
    const kind = this.tested.grammar.automaton.tokens.get(token)?.kind;
    if (kind === "keyword") return;
    if (text.length <= MAX_WORD) traits.add(this.tokenTrait("word", token, text));
    if (kind !== "pattern" || !scanner) return;
    let state = 0;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      const edge = scanner[state].edges.find(({ from, to }) => unit >= from && unit < to);
      if (!edge) return;
      // One edge may have both right and wrong characters, as `!["]` has the line break.
      traits.add(this.tokenTrait("spelling", token, `${state} ${edge.from}`));
      traits.add(this.tokenTrait("spelling", token, `${state} ${edge.from} ${Math.min(unit, 0x80)}`));
      state = edge.target;
    }
    traits.add(this.tokenTrait("spelling", token, `${state} end`));
  }

  /** A language may need a space between two tokens, as in `1 a`, or forbid a line break there. */
  private addGaps(text: string, leaves: readonly Derivation[], traits: Set<Trait>): void {
    const visible = leaves.filter(({ from, to }) => from < to);
    for (let at = 1; at < visible.length; at++) {
      const [before, after] = [visible[at - 1], visible[at]];
      const gap = text.slice(before.to, after.from);
      const width = hasLineBreak(gap) ? "line" : gap ? "space" : "none";
      traits.add(this.tokenTrait("gap", before.term, `${width} ${after.term}`));
      if (!gap && /\w/.test(text[after.from])) traits.add(this.tokenTrait("gap", before.term, "word"));
    }
  }
}
