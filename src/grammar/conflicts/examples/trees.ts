// Builds the derivation tree of a parse, and draws the part in which two trees of one text differ.

import type { Term } from "../../tables/generator.js";
import type { Numbering } from "../../tables/numbering.js";
import type { Tree } from "../problem.js";
import type { Origins } from "../source/origins.js";
import type { Catalogue } from "../tokens/catalogue.js";
import { isShift } from "./machine.js";
import type { Action } from "./machine.js";
import type { Both } from "./search.js";
import type { Spelled } from "./render.js";

export interface Node {
  readonly term: Term;
  readonly action: Action;
  readonly children: readonly Node[];
  /** `from` and `to` count tokens, not characters. */
  readonly from: number;
  readonly to: number;
  parent?: Node;
}

/** Builds the derivation tree of a parse. Returns one node for each action, so the root is the last. */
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

/**
 * Returns the smallest node of each tree that holds the whole difference. A repeat alone would say little, so the node
 * around it is taken.
 */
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

  /**
   * Draws the two trees briefly. It leaves out repeats, rules that have no node name and only one child, and the inside
   * of subtrees that both trees have. The nodes in `keys` show the conflict, so they are kept even with one child. If
   * the brief trees look the same, it draws every node.
   */
  of(parses: Both<readonly Node[]>, keys: readonly Node[]): Tree[] {
    const roots = differing(parses[0].at(-1)!, parses[1].at(-1)!);
    const isLink = (node: Node): boolean =>
      node.term.repeated || (!node.term.nodeName && node.children.length === 1 && !keys.includes(node));
    const shown = (node: Node): readonly Node[] => (isLink(node) ? node.children.flatMap(shown) : [node]);
    const brief = roots.map((root, side) => {
      const isCommon = (node: Node): boolean => parses[1 - side].some((other) => isSame(node, other));
      return this.treeOf(root, (node) =>
        isCommon(node) && node !== root ? [] : node.children.flatMap(shown),
      );
    });
    const looksSame = JSON.stringify(brief[0]) === JSON.stringify(brief[1]);
    return looksSame ? roots.map((root) => this.treeOf(root, ({ children }) => children)) : brief;
  }

  private treeOf(node: Node, childrenOf: (node: Node) => readonly Node[]): Tree {
    const { term } = node;
    const text = textOf(this.spelled, node);
    const children = childrenOf(node).map((child) => this.treeOf(child, childrenOf));
    if (!term.terminal) return { name: this.origins.nameOf(term), text, children };
    const isItsText = this.catalogue.literalOf(term) !== undefined;
    return { name: isItsText ? "" : this.catalogue.nameOf(term), text, children };
  }
}
