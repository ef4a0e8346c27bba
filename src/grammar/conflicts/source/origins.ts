// Maps the rules and productions that the tables are built from back to the grammar's text. That takes some work,
// because the generator has by then expanded templates, made rules for repeats, inlined short rules and merged equal
// rules.

import { joinLines } from "../../../core/text/printable.js";
import type { Outline } from "../../tables/front-end.js";
import type { GeneratorProduction, GeneratorTerm } from "../../tables/generator.js";
import { groupBy } from "../../../core/text/groups.js";
import { grammarWordAt } from "../generator-words.js";
import type { GrammarSpan } from "../problem.js";
import { writtenAt } from "./choices.js";
import type { WrittenPart, WrittenProduction } from "./choices.js";
import type { GrammarExpression, WideBuilder } from "./generator.js";
import { Spans } from "./spans.js";

/** Removes the number that the generator appends to distinguish terms with the same name, as in `list-2`. */
export const withoutSerial = (name: string): string => name.replace(/-\d+$/, "");

interface ProductionMatch extends WrittenProduction {
  /** The index of the first part of the final production that this match does not cover. */
  readonly end: number;
}

export class Origins {
  readonly spans = new Spans();
  /** Each rule's expression, with a template's arguments filled in. */
  readonly bodies = new Map<GeneratorTerm, GrammarExpression>();
  /** The expressions that use each token, in the order in which the generator expanded them. */
  readonly tokenUses = new Map<GeneratorTerm, GrammarExpression[]>();
  /** Maps each rule that was merged into an equal rule to that other rule. */
  readonly mergedInto = new Map<GeneratorTerm, GeneratorTerm>();
  private readonly known = new Map<GeneratorProduction, WrittenProduction[]>();
  /** By rule, the productions before inlining and merging. */
  private original?: Map<GeneratorTerm, GeneratorProduction[]>;

  constructor(
    readonly text: string,
    readonly outline: Outline,
  ) {}

  /** Records which rules the generator has merged, by comparing the productions before and after that step. */
  noteMerging(before: readonly GeneratorProduction[], after: readonly GeneratorProduction[]): void {
    const survivors = new Set(after.map(({ name }) => name));
    before
      .filter(({ name }) => survivors.has(name))
      .forEach(({ parts }, i) =>
        parts.forEach(
          (part, j) => part !== after[i].parts[j] && this.mergedInto.set(part, after[i].parts[j]),
        ),
      );
  }

  /** Returns the text of a span, on one line. */
  quote({ from, to }: GrammarSpan): string {
    return joinLines(this.text.slice(from, to));
  }

  nameOf(rule: GeneratorTerm): string {
    if (rule.repeated) return this.quote(this.definitionOf(rule));
    return rule.top ? rule.nodeName! : withoutSerial(rule.name).replace(/^%\w*skip$/, "@skip");
  }

  /** Returns the span of a rule's name in its definition. For a repeat or a skip set, it is the whole expression. */
  definitionOf(rule: GeneratorTerm): GrammarSpan {
    if (rule.repeated) return this.spans.of(this.outline.definitions.get(rule)!);
    const start = this.outline.offsetOf(rule);
    return start === undefined ? this.spans.of(this.bodies.get(rule)!) : grammarWordAt(this.text, start);
  }

  /**
   * Finds a production in the grammar's text. The first result is in the production's own rule. Any further results are
   * the same production in rules that were merged into that rule.
   *
   * Equal repeats are one rule to the generator, so `repeat` can say which of them is meant.
   */
  of(production: GeneratorProduction, repeat?: GrammarExpression): WrittenProduction[] {
    const { name, parts } = production;
    if (production.isRepeatWrap) {
      const expression = repeat ?? this.outline.definitions.get(name)!;
      const use = { expression, span: this.spans.of(expression), gap: null };
      return [{ alternative: use.span, uses: [use, use] }];
    }
    if (!repeat && this.known.has(production)) return this.known.get(production)!;
    const hasSameParts = (other: GeneratorProduction): boolean =>
      other.parts.length === parts.length && other.parts.every((part, i) => part === parts[i]);
    // A rule can have several productions with the same parts. The nth of these takes the nth match.
    const rank = Math.max(0, name.rules.filter(hasSameParts).indexOf(production));
    const twins = [...this.mergedInto].flatMap(([rule, survivor]) => (survivor === name ? rule : []));
    const written = [name, ...twins].map((rule) => {
      const body = repeat?.expr ?? this.bodies.get(rule)!;
      const whole = [...this.matches(rule, body, parts, 0, [])].filter(({ end }) => end === parts.length);
      return whole[rank] ?? whole[0];
    });
    if (!repeat) this.known.set(production, written);
    return written;
  }

  /**
   * Yields each way in which an original production of `rule` can have become the `parts` that start at index `at`.
   * `within` has the inlined rules that are being matched, so that the recursion ends.
   */
  private *matches(
    rule: GeneratorTerm,
    body: GrammarExpression,
    parts: readonly GeneratorTerm[],
    at: number,
    within: readonly GeneratorTerm[],
  ): Generator<ProductionMatch> {
    this.original ??= groupBy((this.outline.builder as WideBuilder).rules, ({ name }) => name);
    for (const [index, production] of (this.original.get(rule) ?? []).entries()) {
      if (production.isRepeatWrap) continue;
      // `inner` has an entry for each original part so far: the parts that were inlined for it, or null if it is still
      // there.
      let ways = [{ end: at, inner: [] as (readonly WrittenPart[] | null)[] }];
      for (const part of production.parts)
        ways = ways.flatMap(({ end, inner }) => {
          if ((this.mergedInto.get(part) ?? part) === parts[end])
            return { end: end + 1, inner: [...inner, null] };
          const wasInlined = !part.terminal && !part.rules.length && !this.mergedInto.has(part);
          if (!wasInlined || within.includes(part)) return [];
          const found = this.matches(part, this.bodies.get(part)!, parts, end, [...within, part]);
          return [...found].map((match) => ({ end: match.end, inner: [...inner, match.uses] }));
        });
      for (const { end, inner } of ways) {
        const { alternative, uses } = writtenAt(this.spans, body, index);
        // The first part of an inlined rule is shown where that rule is used, such as at `kw<"if">`.
        const all = uses.flatMap(
          (use, i) =>
            inner[i]?.map((innerUse, j) => (j ? innerUse : { ...use, expression: innerUse.expression })) ??
            use,
        );
        yield { end, alternative, uses: all };
      }
    }
  }
}
