// Walks a Lezer tree, and calls the builder of each node after those of its children (see parts.ts). It keeps its own
// stacks, so a deep tree cannot overflow the call stack.
//
// The walk reads the arrays of `Tree` and `TreeBuffer` itself, which is faster than a cursor. It also visits the
// anonymous nodes of repeats, because they count towards Lezer's depth. They have no builder, so their parts pass on to
// their parent.

import { Tree } from "@lezer/common";
import { BlockComment, LineComment } from "../generated/parser.terms.js";
import type { AstBuilder, AstPart } from "./parts.js";

/**
 * Deeper than this, Lezer's `Tree.build` keeps only the tokens, and gives no sign that it has dropped their structure.
 */
export const MAX_TREE_DEPTH = 2500;

export interface TooDeep {
  kind: "TooDeep";
  at: number;
}

export interface Walked {
  kind: "Walked";
  /** The parts that no builder has taken, which are those of the top node's children. */
  parts: AstPart[];
  /** Where the comments are. A comment can stand inside any node, so it is not a part. */
  comments: { from: number; to: number }[];
}

/** The builder for each type of node, by the type's id. */
export type BuilderTable = readonly (AstBuilder | undefined)[];

/** A `Tree` that the walk is inside. */
interface OpenTree {
  readonly tree: Tree;
  readonly from: number;
  /** The index in `Walk.parts` at which the parts of the tree's children begin. */
  readonly firstPart: number;
  /** The index of the next child to visit. */
  next: number;
}

// A `TreeBuffer` has four numbers for each node, and a parent stands before its children. The numbers are the id of
// the type, the start, the end, and the index after the node's last descendant.
const FROM = 1;
const TO = 2;
const AFTER = 3;
const NODE_SIZE = 4;

/**
 * The id of the error node in every `LRParser`. Such a node in a valid text means that it is too deep: if the tree
 * overflows the call stack, `diagnose` gives Lezer's own tree, which cuts long chains.
 */
const ERROR = 0;

class Walk {
  /** The parts that wait for their parent. Shrinking an array is slow, so `partCount` says how many are in use. */
  private readonly parts: AstPart[] = [];
  private partCount = 0;
  /** For each depth, the index in `parts` at which the parts of the open node's children begin. */
  private readonly firstParts: number[] = [];
  /** For each depth inside a buffer, the index of the open node in the buffer. */
  private readonly openNodes: number[] = [];
  private readonly comments: Walked["comments"] = [];

  constructor(
    private readonly source: string,
    private readonly builders: BuilderTable,
  ) {}

  visitTree(top: Tree): Walked | TooDeep {
    const open: OpenTree[] = [{ tree: top, from: 0, firstPart: 0, next: 0 }];
    while (open.length) {
      const parent = open[open.length - 1];
      const { tree, from, firstPart } = parent;
      if (parent.next === tree.children.length) {
        open.pop();
        if (!this.finish(tree.type.id, from, from + tree.length, firstPart)) return tooDeep(from);
        continue;
      }
      const childFrom = from + tree.positions[parent.next];
      const child = tree.children[parent.next++];
      if (child instanceof Tree) {
        if (open.length > MAX_TREE_DEPTH) return tooDeep(childFrom);
        open.push({ tree: child, from: childFrom, firstPart: this.partCount, next: 0 });
      } else {
        const stop = this.visitBuffer(child.buffer, childFrom, MAX_TREE_DEPTH - open.length);
        if (stop) return stop;
      }
    }
    return { kind: "Walked", parts: this.partsFrom(0), comments: this.comments };
  }

  /** Visits the nodes of a buffer that starts at `offset`. They may have at most `maxDepth` ancestors in the buffer. */
  private visitBuffer(buffer: Uint16Array, offset: number, maxDepth: number): TooDeep | null {
    const { openNodes, firstParts } = this;
    let depth = 0;
    for (let next = 0; next < buffer.length;) {
      let node = next;
      let firstPart = this.partCount;
      next += NODE_SIZE;
      if (depth > maxDepth) return tooDeep(offset + buffer[node + FROM]);
      if (buffer[node + AFTER] > next) {
        openNodes[depth] = node;
        firstParts[depth++] = firstPart;
        continue;
      }
      // This node is a leaf. Finish it, and then each open node that ends with it.
      for (;;) {
        const from = offset + buffer[node + FROM];
        if (!this.finish(buffer[node], from, offset + buffer[node + TO], firstPart)) return tooDeep(from);
        if (depth === 0 || buffer[openNodes[depth - 1] + AFTER] > next) break;
        node = openNodes[--depth];
        firstPart = firstParts[depth];
      }
    }
    return null;
  }

  /** Replaces the parts of a node's children with the node's own part. Returns false for an error node. */
  private finish(id: number, from: number, to: number, firstPart: number): boolean {
    const build = this.builders[id];
    if (build !== undefined) {
      this.parts[firstPart] = build(this.partsFrom(firstPart) as never, from, to, this.source);
      this.partCount = firstPart + 1;
    } else if (id === LineComment || id === BlockComment) this.comments.push({ from, to });
    return id !== ERROR;
  }

  /** Copies the parts from `first` on. Most nodes have few parts, and an array literal is much faster than `slice`. */
  private partsFrom(first: number): AstPart[] {
    const { parts, partCount } = this;
    switch (partCount - first) {
      case 0:
        return [];
      case 1:
        return [parts[first]];
      case 2:
        return [parts[first], parts[first + 1]];
      case 3:
        return [parts[first], parts[first + 1], parts[first + 2]];
      default:
        return parts.slice(first, partCount);
    }
  }
}

function tooDeep(at: number): TooDeep {
  return { kind: "TooDeep", at };
}

export function walkTree(tree: Tree, source: string, builders: BuilderTable): Walked | TooDeep {
  return new Walk(source, builders).visitTree(tree);
}
