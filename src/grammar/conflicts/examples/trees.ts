// Builds the derivation tree of a parse, and draws the part in which two trees of one text differ.

import type { GeneratorTerm } from "../../tables/generator.js";
import type { Numbering } from "../../tables/numbering.js";
import type { ExampleTree } from "../problem.js";
import type { Origins } from "../source/origins.js";
import type { TokenCatalogue } from "../tokens/catalogue.js";
import { isShift } from "./machine.js";
import type { MachineAction } from "./machine.js";
import type { Both } from "./search.js";
import type { RenderedText } from "./render.js";

export interface DerivationNode {
  readonly term: GeneratorTerm;
  readonly action: MachineAction;
  readonly children: readonly DerivationNode[];
  /** `from` and `to` count tokens, not characters. */
  readonly from: number;
  readonly to: number;
  parent?: DerivationNode;
}

/** Builds the derivation tree of a parse. Returns one node for each action, so the root is the last. */
export function nodesOf(
  { tokens, production, dot }: Numbering,
  actions: readonly MachineAction[],
): DerivationNode[] {
  const stack: DerivationNode[] = [];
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

export function textOfNode(
  { text, spans }: RenderedText,
  { from, to }: Pick<DerivationNode, "from" | "to">,
): string {
  return from === to ? "" : text.slice(spans[from].from, spans[to - 1].to).trim();
}

const covers = (a: DerivationNode, b: DerivationNode): boolean =>
  a.term === b.term && a.from === b.from && a.to === b.to;

function isSame(a: DerivationNode, b: DerivationNode): boolean {
  return (
    a.action === b.action && covers(a, b) && a.children.every((child, i) => isSame(child, b.children[i]))
  );
}

/**
 * Returns the smallest node of each tree that holds the whole difference. A repeat alone would say little, so the node
 * around it is taken.
 */
function differing(a: DerivationNode, b: DerivationNode): Both<DerivationNode> {
  const isAlike = a.action === b.action && a.children.every((child, i) => covers(child, b.children[i]));
  const differingChildren = isAlike
    ? [...a.children.keys()].filter((i) => !isSame(a.children[i], b.children[i]))
    : [];
  if (differingChildren.length !== 1) return [a, b];
  const inner = differing(a.children[differingChildren[0]], b.children[differingChildren[0]]);
  return inner[0].term.repeated ? [a, b] : inner;
}

export class TreeDrawing {
  constructor(
    private readonly origins: Origins,
    private readonly catalogue: TokenCatalogue,
    private readonly rendered: RenderedText,
  ) {}

  /**
   * Draws the two trees briefly. It leaves out repeats, rules that have no node name and only one child, and the inside
   * of subtrees that both trees have. The nodes in `keys` show the conflict, so they are kept even with one child. If
   * the brief trees look the same, it draws every node.
   */
  of(parses: Both<readonly DerivationNode[]>, keys: readonly DerivationNode[]): ExampleTree[] {
    const roots = differing(parses[0].at(-1)!, parses[1].at(-1)!);
    const isLink = (node: DerivationNode): boolean =>
      node.term.repeated || (!node.term.nodeName && node.children.length === 1 && !keys.includes(node));
    const shown = (node: DerivationNode): readonly DerivationNode[] =>
      isLink(node) ? node.children.flatMap(shown) : [node];
    const brief = roots.map((root, side) => {
      const isCommon = (node: DerivationNode): boolean =>
        parses[1 - side].some((other) => isSame(node, other));
      return this.treeOf(root, (node) =>
        isCommon(node) && node !== root ? [] : node.children.flatMap(shown),
      );
    });
    const looksSame = JSON.stringify(brief[0]) === JSON.stringify(brief[1]);
    return looksSame ? roots.map((root) => this.treeOf(root, ({ children }) => children)) : brief;
  }

  private treeOf(
    node: DerivationNode,
    childrenOf: (node: DerivationNode) => readonly DerivationNode[],
  ): ExampleTree {
    const { term } = node;
    const text = textOfNode(this.rendered, node);
    const children = childrenOf(node).map((child) => this.treeOf(child, childrenOf));
    if (!term.terminal) return { name: this.origins.nameOf(term), text, children };
    const isItsText = this.catalogue.literalOf(term) !== undefined;
    return { name: isItsText ? "" : this.catalogue.nameOf(term), text, children };
  }
}
