// Turns the rules of a node into a *pattern*: a regular expression for the node's children. A pattern may allow more
// than the grammar does, as for a hidden rule that nests inside itself, but it never allows less.

import type { GeneratorTerm } from "../tables/generator.js";
import { alternativesOf, partsOf } from "./hidden-rules.js";
import type { HiddenRules } from "./hidden-rules.js";
import type { Body } from "./rules.js";

/** What a child is written as in its parent's rule. An accessor takes its name from there. */
export interface Source {
  readonly kind: "node" | "token" | "role";
  readonly name: string;
}

export type Pattern =
  /** One child with one of these names. An *extra* child, such as punctuation in a role, gets no accessor. */
  | { readonly kind: "child"; readonly names: readonly string[]; readonly isExtra: boolean }
  | { readonly kind: "source"; readonly source: Source; readonly part: Pattern }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Pattern[] }
  /** One or more rounds. */
  | { readonly kind: "repeat"; readonly part: Pattern };

export const EMPTY: Pattern = { kind: "sequence", parts: [] };

export const isEmpty = (pattern: Pattern): boolean => pattern.kind === "sequence" && !pattern.parts.length;

const child = (names: readonly string[], isExtra = false): Pattern => ({ kind: "child", names, isExtra });
const sequence = (...parts: Pattern[]): Pattern =>
  parts.every(isEmpty) ? EMPTY : parts.length === 1 ? parts[0] : { kind: "sequence", parts };
const repeat = (part: Pattern): Pattern => (isEmpty(part) ? EMPTY : { kind: "repeat", part });
const anyNumberOf = (parts: readonly Pattern[]): Pattern => choice([EMPTY, repeat(choice(parts))]);

/** Makes a choice, in which all the alternatives that are one plain child become a single alternative. */
export function choice(given: readonly Pattern[]): Pattern {
  const flat = given.flatMap((part) => (part.kind === "choice" ? part.parts : [part]));
  const single = flat.filter((part) => part.kind === "child" && !part.isExtra);
  const names = new Set(single.flatMap((part) => (part.kind === "child" ? part.names : [])));
  const parts = [
    ...(flat.some(isEmpty) ? [EMPTY] : []),
    ...(names.size ? [child([...names])] : []),
    ...new Set(flat.filter((part) => !isEmpty(part) && !single.includes(part))),
  ];
  return parts.length > 1 ? { kind: "choice", parts } : (parts[0] ?? EMPTY);
}

/** Where a body stands: directly in a node, among the members of a role, or in a role's punctuation. */
type Position = "node" | "role" | "extra";

export class Patterns {
  private readonly known = {
    node: new Map<GeneratorTerm, Pattern>(),
    role: new Map<GeneratorTerm, Pattern>(),
    extra: new Map<GeneratorTerm, Pattern>(),
  };

  constructor(private readonly hidden: HiddenRules) {}

  ofBody(body: Body, position: Position = "node"): Pattern {
    if (body.kind === "term") return this.ofTerm(body.term, position);
    const punctuation = position === "role" ? this.hidden.punctuationIn(body) : [];
    const parts = partsOf(body).map((part) =>
      this.ofBody(part, punctuation.includes(part) ? "extra" : position),
    );
    if (body.kind === "repeat") return repeat(parts[0]);
    return body.kind === "choice" ? choice(parts) : sequence(...parts);
  }

  /** Returns a pattern that allows the children of a body in any order and number. */
  inAnyOrder(start: Body): Pattern {
    const found: Pattern[] = [];
    const seen = new Set<GeneratorTerm>();
    const visit = (body: Body): void => {
      if (body.kind !== "term") return partsOf(body).forEach(visit);
      const { term } = body;
      if (seen.has(term)) return;
      seen.add(term);
      if (this.hidden.isRole(term)) found.push(this.asRole(term, this.loosely(body)));
      else if (this.hidden.isHidden(term)) visit(this.hidden.rule(term).body);
      else found.push(this.ofTerm(term, "node"));
    };
    visit(start);
    return anyNumberOf(found);
  }

  private ofTerm(term: GeneratorTerm, position: Position): Pattern {
    const known = this.known[position];
    if (!known.has(term)) known.set(term, this.expand(term, position));
    return known.get(term)!;
  }

  private expand(term: GeneratorTerm, position: Position): Pattern {
    const { hidden } = this;
    if (term.nodeName !== null) {
      const part = child([term.nodeName], position === "extra");
      const source: Source = { kind: term.terminal ? "token" : "node", name: term.nodeName };
      return position === "node" ? { kind: "source", source, part } : part;
    }
    if (term.terminal) return EMPTY;
    if (position === "node" && hidden.isRole(term)) return this.asRole(term, this.ofTerm(term, "role"));
    const { body } = hidden.rule(term);
    if (!hidden.termsBelow(body).has(term)) return this.ofBody(body, position);
    if (position === "node") return this.asLoop(term) ?? this.inAnyOrder(body);
    return position === "role" ? this.loosely(body) : anyNumberOf([child(hidden.namesIn(body), true)]);
  }

  private asRole(term: GeneratorTerm, part: Pattern): Pattern {
    return { kind: "source", source: { kind: "role", name: this.hidden.rule(term).name! }, part };
  }

  /** Returns a pattern for the body of a role, which keeps only the number of its members. */
  private loosely(body: Body): Pattern {
    const { members, punctuation } = this.hidden.contentOf(body);
    const { min, max } = this.hidden.countOf(body);
    const around = anyNumberOf(punctuation.length ? [child(punctuation, true)] : []);
    const one = sequence(members.length ? child(members) : EMPTY, around);
    const some = max > 1 ? repeat(one) : one;
    return sequence(around, min ? some : choice([EMPTY, some]));
  }

  /**
   * Rewrites a rule that uses itself only at the start or the end of an alternative. For example,
   * `list { item | list "," item }` becomes `item ("," item)*`. Returns null for any other recursion.
   */
  private asLoop(term: GeneratorTerm): Pattern | null {
    const isSelf = (body?: Body): boolean => body?.kind === "term" && body.term === term;
    const before: (readonly Body[])[] = [];
    const middle: (readonly Body[])[] = [];
    const after: (readonly Body[])[] = [];
    for (const alternative of alternativesOf(this.hidden.rule(term).body)) {
      const parts = alternative.kind === "sequence" ? alternative.parts : [alternative];
      if (isSelf(parts[0])) after.push(parts.slice(1));
      else if (isSelf(parts.at(-1))) before.push(parts.slice(0, -1));
      else middle.push(parts);
    }
    if ([before, middle, after].flat(2).some((part) => this.hidden.termsBelow(part).has(term))) return null;
    const patterns = (alternatives: (readonly Body[])[]): Pattern[] =>
      alternatives.map((parts) => this.ofBody({ kind: "sequence", parts }));
    return sequence(anyNumberOf(patterns(before)), choice(patterns(middle)), anyNumberOf(patterns(after)));
  }
}
