// Takes the productions that the tables are built from back to the author's words. The generator has by then expanded
// templates, made rules of repeats, inlined short rules and merged equal ones.

import { joinLines } from "../../../core/text/printable.js";
import type { Outline } from "../../tables/front-end.js";
import type { Production, Term } from "../../tables/generator.js";
import { groupBy } from "../../../core/text/groups.js";
import { wordAt } from "../generator-words.js";
import type { Span } from "../problem.js";
import { writtenAt } from "./choices.js";
import type { Use, Written } from "./choices.js";
import type { Builder, Expression } from "./generator.js";
import { Spans } from "./spans.js";

/** The generator tells terms of one name apart by a number. */
export const withoutSerial = (name: string): string => name.replace(/-\d+$/, "");

interface Match extends Written {
  /** How many parts of the production are accounted for. */
  readonly end: number;
}

export class Origins {
  readonly spans = new Spans();
  /** Each rule's expression, with a template's arguments filled in. */
  readonly bodies = new Map<Term, Expression>();
  /** Where each token is used, in the order in which the generator came by. */
  readonly tokenUses = new Map<Term, Expression[]>();
  /** Each rule that gave way to an equal one. */
  private readonly heirs = new Map<Term, Term>();
  private readonly known = new Map<Production, Written[]>();
  private original?: Map<Term, Production[]>;

  constructor(
    readonly text: string,
    private readonly outline: Outline,
  ) {}

  noteMerging(before: readonly Production[], after: readonly Production[]): void {
    const survivors = new Set(after.map(({ name }) => name));
    before
      .filter(({ name }) => survivors.has(name))
      .forEach(({ parts }, i) =>
        parts.forEach((part, j) => part !== after[i].parts[j] && this.heirs.set(part, after[i].parts[j])),
      );
  }

  /** The words in a span, on one line. */
  quote({ from, to }: Span): string {
    return joinLines(this.text.slice(from, to));
  }

  nameOf(rule: Term): string {
    if (rule.repeated) return this.quote(this.definitionOf(rule));
    return rule.top ? rule.nodeName! : withoutSerial(rule.name).replace(/^%\w*skip$/, "@skip");
  }

  /** A rule's name where it is defined, or the whole of a repeat or a skip set. */
  definitionOf(rule: Term): Span {
    if (rule.repeated) return this.spans.of(this.outline.definitions.get(rule)!);
    const start = this.outline.placeOf(rule);
    return start === undefined ? this.spans.of(this.bodies.get(rule)!) : wordAt(this.text, start);
  }

  /**
   * The words of a production, and then those of its twins in rules that were merged into its own. Equal repeats are one
   * rule, so `repeat` can say which is meant.
   */
  of(production: Production, repeat?: Expression): Written[] {
    const { name, parts } = production;
    if (production.isRepeatWrap) {
      const expression = repeat ?? this.outline.definitions.get(name)!;
      const use = { expression, span: this.spans.of(expression), gap: null };
      return [{ alternative: use.span, uses: [use, use] }];
    }
    if (!repeat && this.known.has(production)) return this.known.get(production)!;
    const hasSameParts = (other: Production): boolean =>
      other.parts.length === parts.length && other.parts.every((part, i) => part === parts[i]);
    const rank = Math.max(0, name.rules.filter(hasSameParts).indexOf(production));
    const twins = [...this.heirs].flatMap(([rule, heir]) => (heir === name ? rule : []));
    const written = [name, ...twins].map((rule) => {
      const body = repeat?.expr ?? this.bodies.get(rule)!;
      const whole = [...this.matches(rule, body, parts, 0, [])].filter(({ end }) => end === parts.length);
      return whole[rank] ?? whole[0];
    });
    if (!repeat) this.known.set(production, written);
    return written;
  }

  /** The ways in which an original production of `rule` can stand for `parts` from `at` on. */
  private *matches(
    rule: Term,
    body: Expression,
    parts: readonly Term[],
    at: number,
    within: readonly Term[],
  ): Generator<Match> {
    this.original ??= groupBy((this.outline.builder as Builder).rules, ({ name }) => name);
    for (const [index, production] of (this.original.get(rule) ?? []).entries()) {
      if (production.isRepeatWrap) continue;
      // Each way has the inner uses of each original part, or null where the part is still there.
      let ways = [{ end: at, inner: [] as (readonly Use[] | null)[] }];
      for (const part of production.parts)
        ways = ways.flatMap(({ end, inner }) => {
          if ((this.heirs.get(part) ?? part) === parts[end]) return { end: end + 1, inner: [...inner, null] };
          const wasInlined = !part.terminal && !part.rules.length && !this.heirs.has(part);
          if (!wasInlined || within.includes(part)) return [];
          const found = this.matches(part, this.bodies.get(part)!, parts, end, [...within, part]);
          return [...found].map((match) => ({ end: match.end, inner: [...inner, match.uses] }));
        });
      for (const { end, inner } of ways) {
        const { alternative, uses } = writtenAt(this.spans, body, index);
        // The name of an inlined rule stands for its first part, as `kw<"if">` does.
        const all = uses.flatMap(
          (use, i) => inner[i]?.map((own, j) => (j ? own : { ...use, expression: own.expression })) ?? use,
        );
        yield { end, alternative, uses: all };
      }
    }
  }
}
