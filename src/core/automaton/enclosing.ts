// The nodes that surely enclose the top of a stack, from the tables alone.
//
// A stack leaves much open. After `f(a`, the call may yet become the left side of a sum, and after `(a` there may be a
// tuple or not. So we go down the stack with every rule that can be under way, and a node counts only if each way of
// finishing them passes through it. The sets of rules are interned, so that the same steps serve a search of all stacks.

import { isCapitalised } from "../text/characters.js";
import { kernelsOf } from "./kernels.js";
import type { Stack } from "./stack.js";
import type { Rule, State, Tables } from "./tables.js";

/** A rule that is under way, and how many more cells of the stack belong to it. */
interface Open {
  readonly rule: Rule;
  readonly cells: number;
}

/** The top rule, whose cells never run out. */
const TOP: Open = { rule: -1, cells: -1 };

/** The rules that can be under way, some cells down from the top. */
export interface Descent {
  readonly open: readonly Open[];
  readonly steps: Map<State, Stride>;
}

/** What one more cell shows: the nodes that surely start right above it, innermost first. */
export interface Stride {
  readonly nodes: readonly { name: string; rule: Rule }[];
  readonly next: Descent;
}

interface Known {
  readonly byKey: Map<string, Descent>;
  readonly byState: Descent[];
}

const known = new WeakMap<object, Known>();

function knownOf({ rows }: Tables): Known {
  if (!known.has(rows)) known.set(rows, { byKey: new Map(), byState: [] });
  return known.get(rows)!;
}

function intern(tables: Tables, rules: readonly Open[]): Descent {
  const { byKey } = knownOf(tables);
  // Where the top rule is one possibility, no node is sure any more.
  const open = new Map<number, Open>();
  for (const each of !rules.length || rules.includes(TOP) ? [TOP] : rules)
    open.set((each.cells << 16) | each.rule, each);
  const key = [...open.keys()].sort((a, b) => a - b).join();
  if (!byKey.has(key)) byKey.set(key, { open: [...open.values()], steps: new Map() });
  return byKey.get(key)!;
}

/** For a stack with `state` on top. */
export function descentFrom(tables: Tables, state: State): Descent {
  const { byState } = knownOf(tables);
  if (byState[state]) return byState[state];
  const { items, inTop } = kernelsOf(tables);
  const open = inTop.has(state) ? [TOP] : items[state].map(({ rule, dot }) => ({ rule, cells: dot - 1 }));
  return (byState[state] = intern(tables, open));
}

/**
 * What `rules` on `base` can be a later part of, once they have grown into any rules that start with them, and the
 * rules on one way there. None of them is a node called `avoided`.
 */
function grow(
  tables: Tables,
  base: State,
  rules: readonly Rule[],
  avoided?: string,
): { outer: Open[]; way: Rule[] } {
  const { gotos, inSkipRule } = tables.rows[base];
  const grownFrom = new Map<Rule, Rule | undefined>(rules.map((rule) => [rule, undefined]));
  const outer: Open[] = [];
  let last: Rule | undefined;
  for (const rule of grownFrom.keys()) {
    if (avoided && tables.nodeNames[rule] === avoided) continue;
    const target = gotos.get(rule);
    // A comment is a part of nothing.
    const parents = target === undefined ? (inSkipRule ? [TOP] : []) : descentFrom(tables, target).open;
    for (const parent of parents)
      if (parent.cells) outer.push(parent);
      else if (!grownFrom.has(parent.rule)) grownFrom.set(parent.rule, rule);
    if (outer.length) last ??= rule;
  }
  const way = [];
  for (; last !== undefined; last = grownFrom.get(last)) way.unshift(last);
  return { outer, way };
}

function strideOf(tables: Tables, { open }: Descent, base: State): Stride {
  const starting = open.filter(({ cells }) => !cells).map(({ rule }) => rule);
  const longer = open.filter(({ cells }) => cells);
  const { outer, way } = grow(tables, base, starting);
  const byName = new Map(longer.length ? [] : way.map((rule) => [tables.nodeNames[rule] ?? "", rule]));
  const isSure = (name: string): boolean =>
    isCapitalised(name) && !grow(tables, base, starting, name).outer.length;
  const next = longer
    .concat(outer)
    .map((each) => (each === TOP ? TOP : { rule: each.rule, cells: each.cells - 1 }));
  const nodes = [...byName].flatMap(([name, rule]) => (isSure(name) ? { name, rule } : []));
  return { nodes, next: intern(tables, next) };
}

/** Where one rule alone is under way, the rest is as if it were reduced. Every kind of expression shares that. */
function strideOfOne(tables: Tables, { open }: Descent, base: State): Stride | undefined {
  const { rule, cells } = open[0];
  const target = open.length === 1 && !cells ? tables.rows[base].gotos.get(rule) : undefined;
  if (target === undefined) return undefined;
  const after = descentFrom(tables, target);
  if (!after.steps.has(base)) after.steps.set(base, strideOf(tables, after, base));
  const { nodes, next } = after.steps.get(base)!;
  const name = tables.nodeNames[rule] ?? "";
  return {
    nodes: isCapitalised(name) ? [{ name, rule }, ...nodes.filter((node) => node.name !== name)] : nodes,
    next,
  };
}

/** `base` is the state of the next cell down. */
export function descend(tables: Tables, descent: Descent, base: State): Stride {
  let stride = descent.steps.get(base);
  if (!stride)
    descent.steps.set(base, (stride = strideOfOne(tables, descent, base) ?? strideOf(tables, descent, base)));
  return stride;
}

export function topNameOf({ tops }: Tables, start: State): string {
  return (tops.find((top) => top.start === start) ?? tops[0]).name;
}

export interface Enclosing {
  readonly name: string;
  /** The node's rule and its first cell. The top rule's node has neither. */
  readonly rule?: Rule;
  readonly first?: Stack;
}

/** The first `count` of them, innermost first. The last that there is, is the top rule's. */
export function enclosingNodes(tables: Tables, stack: Stack, count: number): Enclosing[] {
  const found: Enclosing[] = [];
  let [cell, descent] = [stack, descentFrom(tables, stack.state)];
  while (cell.below && found.length < count) {
    const { nodes, next } = descend(tables, descent, cell.below.state);
    for (const node of nodes) found.push({ ...node, first: cell });
    [cell, descent] = [cell.below, next];
  }
  return [...found, { name: topNameOf(tables, cell.state) }].slice(0, count);
}

/** `level` is that of the stack's error state: how many enclosing nodes all its stacks have in common. */
export function placeOf(tables: Tables, stack: Stack, level: number): string {
  return enclosingNodes(tables, stack, level + 1).at(-1)!.name;
}
