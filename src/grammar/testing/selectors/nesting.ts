// Works out from the productions which nodes can be the parent of which. It covers every top rule and every dialect.
// It errs towards allowing a parent, so that a selector is never called wrong when some tree could match it.

import { NodeProp } from "@lezer/common";
import type { NodeType } from "@lezer/common";
import type { Grammar } from "../../../core/automaton/grammar.js";
import { reductionsOf } from "../../../core/automaton/tables.js";
import type { Term } from "../../../core/automaton/tables.js";
import { termsOf } from "../../../core/automaton/terms.js";

/** In a path, this stands for any one parent. A node that is called `*` is written with quotes, and is a string. */
export const ANY_PARENT = null;
export type PathStep = string | typeof ANY_PARENT;

/** Returns the tokens and rules that the `@skip` declarations list. */
function skippedTerms({ automaton: { rows } }: Grammar): Set<Term> {
  const terms = new Set<Term>();
  for (const skips of new Set(rows.map((row) => row.skips)))
    for (const [token, actions] of skips) if (actions.some(({ kind }) => kind === "skip")) terms.add(token);
  for (const row of rows.filter(({ inSkipRule }) => inSkipRule))
    for (const { rule, resume } of reductionsOf(row)) if (resume) terms.add(rule);
  return terms;
}

export const groupsOf = (type: NodeType): readonly string[] => type.prop(NodeProp.group) ?? [];

export class NodeNesting {
  /** All node types but those of repeats, which no selector sees. */
  readonly types: readonly NodeType[];
  private readonly parents = new Map<NodeType, Set<NodeType>>();

  constructor(grammar: Grammar, allTypes: readonly NodeType[]) {
    this.types = allTypes.filter((type) => !type.isAnonymous);
    for (const type of this.types) this.parents.set(type, new Set());
    const terms = termsOf(grammar);
    const makesNode = (term: Term): boolean => this.parents.has(allTypes[term]);
    const skipped = [...skippedTerms(grammar)];
    for (const parent of this.types.filter(({ id }) => terms.isRule(id))) {
      const parts = terms.productionsOf(parent.id).flatMap((production) => production.parts);
      for (const term of terms.within([...parts, ...skipped], (rule) => !makesNode(rule)))
        this.parents.get(allTypes[term])?.add(parent);
    }
  }

  /** Returns the node types with this name, or in this group. */
  matching(nameOrGroup: string): NodeType[] {
    return this.types.filter((type) => type.is(nameOrGroup));
  }

  named(name: string): NodeType[] {
    return this.types.filter((type) => type.name === name);
  }

  /** Returns the parents that these nodes can have in the tree of a valid text. */
  parentsOf(children: readonly NodeType[]): NodeType[] {
    return [...new Set(children.flatMap((child) => [...this.parents.get(child)!]))];
  }

  /**
   * Follows a path from its last node outwards. Returns the index of the first step that cannot be a parent there,
   * with the nodes that it should have held, or null if some tree can have the path.
   */
  findBreak(path: readonly PathStep[]): { index: number; children: NodeType[] } | null {
    let children = this.matching(path.at(-1)!);
    if (!children.length) return { index: path.length - 1, children };
    for (let index = path.length - 2; index >= 0; index--) {
      const step = path[index];
      // A top node can be mounted in any node of another language.
      if (children.some((child) => child.isTop)) return null;
      const isError = step !== ANY_PARENT && this.named(step).some((type) => type.isError);
      const canBeAnywhere = isError || children.some((child) => child.isError);
      const possible = canBeAnywhere ? this.types : this.parentsOf(children);
      const parents = possible.filter(({ name }) => step === ANY_PARENT || name === step);
      if (!parents.length) return { index, children };
      children = parents;
    }
    return null;
  }

  /** Returns the names on a shortest way down from `ancestor` to one of `children`, without either end. */
  namesBetween(ancestor: string, children: readonly NodeType[]): string[] | null {
    const ways = new Map<NodeType, string[]>(children.map((child) => [child, []]));
    for (const [type, way] of ways)
      for (const parent of this.parents.get(type)!) {
        if (parent.name === ancestor) return way;
        if (!ways.has(parent)) ways.set(parent, [parent.name, ...way]);
      }
    return null;
  }
}
