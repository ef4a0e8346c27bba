// Watches the generator's front end, which turns a grammar's text into productions, without changing its results. It
// notes where each rule is defined. It also stops a grammar whose productions or templates multiply, before they fill
// the memory.

import type {
  GeneratorBuilder,
  GeneratorTerm,
  GrammarSyntax,
  PositionMarkers,
  GeneratorDeclaration,
  Stages,
  Syntax,
} from "./generator.js";
import { endlessTemplate, MAX_PRODUCTIONS, runsAway, tooManyProductions } from "./growth.js";

const byStart = (a: Syntax, b: Syntax): number => a.start - b.start;

function declarations(ast: GrammarSyntax, kind: "rules" | "topRules"): GeneratorDeclaration[] {
  return [ast, ...ast.scopedSkip].flatMap((scope) => scope[kind]).sort(byStart);
}

/** What has been noted about one grammar while the front end runs. */
export class Outline {
  builder!: GeneratorBuilder;
  readonly definitions = new Map<GeneratorTerm, Syntax>();
  readonly productionCounts = new Map<GeneratorTerm, number>();
  productions = 0;
  /** How many uses of each rule or template are being expanded. */
  readonly depths = new Map<GeneratorDeclaration, number>();
  /**
   * One entry for each expression that is being expanded. For a sequence, it is the number of productions that its
   * parts have multiplied to so far. For any other expression it is null.
   */
  readonly products: (number | null)[] = [];

  /** Returns the offset of a rule's definition. A skip rule has none. */
  offsetOf(rule: GeneratorTerm): number | undefined {
    const { ast, terms } = this.builder;
    return (rule.top ? declarations(ast, "topRules")[terms.tops.indexOf(rule)] : this.definitions.get(rule))
      ?.start;
  }

  /**
   * Refuses the grammar with an error at `offset`. `explain` makes the message from the name of the rule defined there.
   */
  refuse(offset: number | undefined, explain: (name: string) => string): never {
    const { ast, input } = this.builder;
    const all = [...declarations(ast, "rules"), ...declarations(ast, "topRules")].sort(byStart);
    const holder = all.findLast(({ start }) => start <= (offset ?? -1));
    return input.raise(explain(holder?.id.name ?? "@skip"), offset);
  }
}

/**
 * Returns subclasses of the generator's classes that take the notes. `outline` gives the notes of the current grammar.
 */
export function watchFrontEnd(plain: Stages, outline: () => Outline): Pick<Stages, "Builder" | "Rule"> {
  return {
    Builder: class extends plain.Builder {
      override buildRule(
        declaration: GeneratorDeclaration,
        args: readonly Syntax[],
        ...rest: unknown[]
      ): GeneratorTerm {
        const { depths } = outline();
        const depth = depths.get(declaration) ?? 0;
        if (runsAway(depth, args)) outline().refuse(declaration.start, endlessTemplate);
        depths.set(declaration, depth + 1);
        const rule = super.buildRule(declaration, args, ...rest);
        depths.set(declaration, depth);
        outline().definitions.set(rule, declaration);
        return rule;
      }

      override normalizeRepeat(expression: Syntax): { readonly terms: readonly GeneratorTerm[] } {
        const repeat = super.normalizeRepeat(expression);
        const { definitions } = outline();
        if (!definitions.has(repeat.terms[0])) definitions.set(repeat.terms[0], expression);
        return repeat;
      }

      override normalizeExpr(expression: Syntax): readonly unknown[] {
        const { products } = Object.assign(outline(), { builder: this });
        products.push("markers" in expression ? 1 : null);
        const choices = super.normalizeExpr(expression);
        products.pop();
        const product = products.at(-1);
        if (product && (products[products.length - 1] = product * choices.length) > MAX_PRODUCTIONS)
          outline().refuse(expression.start, tooManyProductions);
        return choices;
      }
    },

    // Inlining multiplies productions too, so every new production is counted.
    Rule: class extends plain.Rule {
      constructor(
        name: GeneratorTerm,
        parts: readonly GeneratorTerm[],
        conflicts: readonly PositionMarkers[],
        skip: GeneratorTerm,
      ) {
        super(name, parts, conflicts, skip);
        const counts = outline().productionCounts;
        counts.set(name, (counts.get(name) ?? 0) + 1);
        if (++outline().productions <= 2 * MAX_PRODUCTIONS) return;
        const [[largest]] = [...counts].sort((a, b) => b[1] - a[1]);
        outline().refuse(outline().offsetOf(largest), tooManyProductions);
      }
    },
  };
}
