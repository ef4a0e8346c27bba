// Reads the rules of a grammar from the generator's front end, which resolves names and expands templates. The
// productions alone would not do: `a? ":" a?` gives the productions `a ":"` and `":" a`, which no longer show that they
// have different `a`s. So this file notes the form of each expression while the generator expands it.

import type { GrammarExpression, WideBuilder } from "../conflicts/source/generator.js";
import type { GeneratorDeclaration, GeneratorTerm, Seam, Syntax } from "../tables/generator.js";

/** The body of a rule. A `?` is a choice with an empty sequence. A `+` is a rule of its own, whose body is a repeat. */
export type Body =
  | { readonly kind: "term"; readonly term: GeneratorTerm }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Body[] }
  | { readonly kind: "repeat"; readonly part: Body };

export interface Rule {
  readonly body: Body;
  /** The name in the grammar's text. It is null for a repeat, a top rule and a skip rule. */
  readonly name: string | null;
  /** For a use of a template, the text of each argument. */
  readonly args: readonly string[];
  /** The rule for what is skipped between the parts of the body. */
  readonly skip: GeneratorTerm;
}

export interface Rules {
  readonly rules: ReadonlyMap<GeneratorTerm, Rule>;
  /** The rules and tokens that make a node, without the error node. */
  readonly nodes: readonly GeneratorTerm[];
  readonly skips: readonly GeneratorTerm[];
  /** By name, the node names in each group. */
  readonly groups: ReadonlyMap<string, ReadonlySet<string>>;
}

type NodeTerm = GeneratorTerm & { readonly props: { readonly group?: string } };

interface FrontEnd extends WideBuilder {
  readonly currentSkip: readonly GeneratorTerm[];
  readonly terms: WideBuilder["terms"] & { readonly error: GeneratorTerm };
}

const optional = (body: Body): Body => ({ kind: "choice", parts: [{ kind: "sequence", parts: [] }, body] });

/** `parts` are the bodies of the expressions inside this one. `term` is the first term of its last production. */
function bodyOf({ exprs, markers, kind }: GrammarExpression, parts: Body[], term: GeneratorTerm): Body {
  if (exprs) return { kind: markers ? "sequence" : "choice", parts };
  if (kind === "?") return optional(parts[0]);
  return kind === "*" ? optional({ kind: "term", term }) : { kind: "term", term };
}

function groupsOf(nodes: readonly NodeTerm[]): Map<string, Set<string>> {
  const groups = new Map<string, Set<string>>();
  for (const { props, nodeName } of nodes)
    for (const group of props.group?.split(" ") ?? [])
      groups.set(group, (groups.get(group) ?? new Set<string>()).add(nodeName!));
  return groups;
}

/** The generator must accept the text. */
export function readRules(seam: Seam, text: string): Rules {
  const rules = new Map<GeneratorTerm, Rule>();
  /** For each expression that is being expanded, the bodies of its finished parts. */
  const open: Body[][] = [[]];
  const Plain = seam.stages.Builder as unknown as new (text: string, options: object) => FrontEnd;

  class Watched extends Plain {
    override normalizeExpr(expression: GrammarExpression): ReturnType<FrontEnd["normalizeExpr"]> {
      open.push([]);
      const choices = super.normalizeExpr(expression);
      const body = bodyOf(expression, open.pop()!, choices.at(-1)!.terms[0]);
      open.at(-1)!.push(body);
      return choices;
    }

    // The generator defines a rule right after it has expanded the rule's body.
    override defineRule(rule: GeneratorTerm, choices: readonly unknown[]): void {
      const part: Body = choices.length ? open.at(-1)!.pop()! : { kind: "sequence", parts: [] };
      const body: Body = rule.repeated ? { kind: "repeat", part } : part;
      rules.set(rule, { body, name: null, args: [], skip: this.currentSkip.at(-1) ?? rule });
      super.defineRule(rule, choices);
    }

    override buildRule(
      rule: GeneratorDeclaration,
      args: readonly Syntax[],
      ...rest: unknown[]
    ): GeneratorTerm {
      const term = super.buildRule(rule, args, ...rest);
      rules.set(term, { ...rules.get(term)!, name: rule.id.name, args: args.map(String) });
      return term;
    }
  }

  // The real build has shown the warnings already.
  const { terms, skipRules } = new Watched(text, { warn() {} });
  const nodes = terms.terms.filter((term) => term.nodeName !== null && term !== terms.error);
  return { rules, nodes, skips: skipRules, groups: groupsOf(nodes as NodeTerm[]) };
}
