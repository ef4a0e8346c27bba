// Finds the nodes that certainly enclose the top of a stack, from the tables alone.
//
// A stack leaves much open. After `f(a`, the call may yet become the left side of a sum, and after `(a` there may be a
// tuple or not. So we go down the stack with every rule that can be in progress, and a node counts only if each way of
// finishing those rules passes through it. The sets of rules are interned and their steps are cached, so that the
// search of all stacks in `error-states/places.ts` can share the same steps.

import { isCapitalised } from "../text/characters.js";
import { kernelsOf } from "./kernels.js";
import type { Stack } from "./stack.js";
import type { Rule, State, Tables } from "./tables.js";

/** A rule that is in progress, and how many cells below the current one also belong to it. */
interface OpenRule {
  readonly rule: Rule;
  readonly cells: number;
}

/** The top rule, whose cells never run out. */
const TOP: OpenRule = { rule: -1, cells: -1 };

/** The state of a walk down a stack: the rules that can be in progress at the current cell. */
export interface Descent {
  readonly open: readonly OpenRule[];
  /** A cache of `descend`, by the state of the next cell down. */
  readonly steps: Map<State, DescentStep>;
}

/** The result of going down one more cell. */
export interface DescentStep {
  /** The nodes that certainly start directly above the new cell, innermost first. */
  readonly nodes: readonly { name: string; rule: Rule }[];
  readonly next: Descent;
}

interface DescentCache {
  readonly byKey: Map<string, Descent>;
  readonly byState: Descent[];
}

const caches = new WeakMap<object, DescentCache>();

function cacheOf({ rows }: Tables): DescentCache {
  if (!caches.has(rows)) caches.set(rows, { byKey: new Map(), byState: [] });
  return caches.get(rows)!;
}

/** Returns the one `Descent` object for this set of rules. */
function intern(tables: Tables, rules: readonly OpenRule[]): Descent {
  const { byKey } = cacheOf(tables);
  // Once the top rule is one of the possibilities, no further node is certain, so the other rules are dropped.
  const open = new Map<number, OpenRule>();
  for (const each of !rules.length || rules.includes(TOP) ? [TOP] : rules)
    open.set((each.cells << 16) | each.rule, each);
  const key = [...open.keys()].sort((a, b) => a - b).join();
  if (!byKey.has(key)) byKey.set(key, { open: [...open.values()], steps: new Map() });
  return byKey.get(key)!;
}

/** Returns the start of a walk down a stack that has `state` on top. */
export function descentFrom(tables: Tables, state: State): Descent {
  const { byState } = cacheOf(tables);
  if (byState[state]) return byState[state];
  const { items, inTop } = kernelsOf(tables);
  const open = inTop.has(state) ? [TOP] : items[state].map(({ rule, dot }) => ({ rule, cells: dot - 1 }));
  return (byState[state] = intern(tables, open));
}

/**
 * Finds the rules around `rules`, which start directly above the state `base`. A rule may first grow into other rules
 * that start with it, as a call can grow into a sum. It never grows through a node called `avoided`.
 *
 * `outer` has the rules that started lower in the stack, and of which the grown rule can be a later part. `way` is one
 * chain of growth, from one of `rules` to a part of an outer rule.
 */
function outerRulesOf(
  tables: Tables,
  base: State,
  rules: readonly Rule[],
  avoided?: string,
): { outer: OpenRule[]; way: Rule[] } {
  const { gotos, inSkipRule } = tables.rows[base];
  const grownFrom = new Map<Rule, Rule | undefined>(rules.map((rule) => [rule, undefined]));
  const outer: OpenRule[] = [];
  let last: Rule | undefined;
  for (const rule of grownFrom.keys()) {
    if (avoided && tables.nodeNames[rule] === avoided) continue;
    const target = gotos.get(rule);
    // A skipped rule, such as a comment, is not a part of any other rule.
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

function computeStep(tables: Tables, { open }: Descent, base: State): DescentStep {
  const starting = open.filter(({ cells }) => !cells).map(({ rule }) => rule);
  const continuing = open.filter(({ cells }) => cells);
  const { outer, way } = outerRulesOf(tables, base, starting);
  // If a rule may continue further down the stack, no node certainly starts here.
  const byName = new Map(continuing.length ? [] : way.map((rule) => [tables.nodeNames[rule] ?? "", rule]));
  // A node is certain if no way to an outer rule avoids it.
  const isSure = (name: string): boolean =>
    isCapitalised(name) && !outerRulesOf(tables, base, starting, name).outer.length;
  const next = continuing
    .concat(outer)
    .map((each) => (each === TOP ? TOP : { rule: each.rule, cells: each.cells - 1 }));
  const nodes = [...byName].flatMap(([name, rule]) => (isSure(name) ? { name, rule } : []));
  return { nodes, next: intern(tables, next) };
}

/**
 * A shortcut for when exactly one rule is in progress and starts here. What encloses the rule is then the same as after
 * its reduction, so every kind of expression can share one cached step.
 */
function stepForSingleRule(tables: Tables, { open }: Descent, base: State): DescentStep | undefined {
  const { rule, cells } = open[0];
  const target = open.length === 1 && !cells ? tables.rows[base].gotos.get(rule) : undefined;
  if (target === undefined) return undefined;
  const after = descentFrom(tables, target);
  if (!after.steps.has(base)) after.steps.set(base, computeStep(tables, after, base));
  const { nodes, next } = after.steps.get(base)!;
  const name = tables.nodeNames[rule] ?? "";
  return {
    nodes: isCapitalised(name) ? [{ name, rule }, ...nodes.filter((node) => node.name !== name)] : nodes,
    next,
  };
}

/** Goes down one cell. `base` is the state of the next cell down. */
export function descend(tables: Tables, descent: Descent, base: State): DescentStep {
  let step = descent.steps.get(base);
  if (!step) {
    step = stepForSingleRule(tables, descent, base) ?? computeStep(tables, descent, base);
    descent.steps.set(base, step);
  }
  return step;
}

/** Returns the name of the top rule that has this start state. */
export function topNameOf({ tops }: Tables, start: State): string {
  return (tops.find((top) => top.start === start) ?? tops[0]).name;
}

export interface Enclosing {
  readonly name: string;
  /** The node's rule and its first cell. The top rule's node has neither. */
  readonly rule?: Rule;
  readonly first?: Stack;
}

/** Returns up to `count` enclosing nodes, innermost first. The outermost node is that of the top rule. */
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

/**
 * Returns the place of a stack, which is its enclosing node at `level`. The level belongs to the stack's error state:
 * it is the number of enclosing nodes that all stacks of that state have in common.
 */
export function placeOf(tables: Tables, stack: Stack, level: number): string {
  return enclosingNodes(tables, stack, level + 1).at(-1)!.name;
}
