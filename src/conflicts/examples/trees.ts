// The derivation that a parse makes, and the drawing of two that differ.

import type { Term } from "../../tables/generator.js";
import type { Numbering } from "../../tables/numbering.js";
import type { Tree } from "../problem.js";
import type { Origins } from "../source/origins.js";
import type { Catalogue } from "../tokens/catalogue.js";
import { isShift } from "./machine.js";
import type { Action } from "./machine.js";
import type { Both } from "./search.js";
import type { Spelled } from "./spelling.js";

export interface Node {
  readonly term: Term;
  readonly action: Action;
  readonly children: readonly Node[];
  /** In tokens. */
  readonly from: number;
  readonly to: number;
  parent?: Node;
}

/** A node for each action. The root is the last. */
export function nodesOf({ tokens, production, dot }: Numbering, actions: readonly Action[]): Node[] {
  const stack: Node[] = [];
  let read = 0;
  return actions.map((action) => {
    const children = isShift(action) ? [] : stack.splice(stack.length - dot[action]);
    const from = children[0]?.from ?? read;
    const term = isShift(action) ? tokens[~action] : production[action].name;
    const node = { term, action, children, from, to: isShift(action) ? ++read : read };
    for (const child of children) child.parent = node;
    stack.push(node);
    return node;
  });
}

export function textOf({ text, spans }: Spelled, { from, to }: Pick<Node, "from" | "to">): string {
  return from === to ? "" : text.slice(spans[from].from, spans[to - 1].to).trim();
}

const covers = (a: Node, b: Node): boolean => a.term === b.term && a.from === b.from && a.to === b.to;

function isSame(a: Node, b: Node): boolean {
  return (
    a.action === b.action && covers(a, b) && a.children.every((child, i) => isSame(child, b.children[i]))
  );
}

/** The smallest nodes that hold all of the difference. A repeat alone would say little. */
function differing(a: Node, b: Node): Both<Node> {
  const isAlike = a.action === b.action && a.children.every((child, i) => covers(child, b.children[i]));
  const places = isAlike ? [...a.children.keys()].filter((i) => !isSame(a.children[i], b.children[i])) : [];
  if (places.length !== 1) return [a, b];
  const inner = differing(a.children[places[0]], b.children[places[0]]);
  return inner[0].term.repeated ? [a, b] : inner;
}

export class Drawing {
  constructor(
    private readonly origins: Origins,
    private readonly catalogue: Catalogue,
    private readonly spelled: Spelled,
  ) {}

  /** Leaves out repeats and the lowercase links of a chain, unless they are all that differs. */
  of(parses: Both<readonly Node[]>, keys: readonly Node[]): Tree[] {
    const roots = differing(parses[0].at(-1)!, parses[1].at(-1)!);
    const isLink = (node: Node): boolean =>
      node.term.repeated || (!node.term.nodeName && node.children.length === 1 && !keys.includes(node));
    const draw = (hides: (node: Node) => boolean): Tree[] =>
      roots.map((root, side) => this.treeOf(root, parses[1 - side], hides));
    const brief = draw(isLink);
    return JSON.stringify(brief[0]) === JSON.stringify(brief[1]) ? draw(() => false) : brief;
  }

  private treeOf(node: Node, others: readonly Node[], hides: (node: Node) => boolean): Tree {
    const { term } = node;
    const text = textOf(this.spelled, node);
    if (term.terminal) {
      const isItsText = this.catalogue.literalOf(term) !== undefined;
      return { name: isItsText ? "" : this.catalogue.nameOf(term), text, children: [] };
    }
    const shown = (child: Node): readonly Node[] => (hides(child) ? child.children.flatMap(shown) : [child]);
    const isCommon = others.some((other) => isSame(node, other));
    const children = isCommon
      ? []
      : node.children.flatMap(shown).map((child) => this.treeOf(child, others, hides));
    return { name: this.origins.nameOf(term), text, children };
  }
}
