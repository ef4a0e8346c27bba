// Compares a parse by `fastParser` with Lezer's own parse: the tree or the exception, and the calls to the grammar's
// own code. This file imports nothing from Lezer, so that it can judge a parser from any copy of Lezer.

import assert from "node:assert/strict";
import { inspect } from "node:util";
import { fastParser } from "#src/runtime/engine/index.js";
import { recordCalls } from "./recorded-calls.js";

/** Quotes a text for a failure, and shortens each long run of one character. */
const show = (text) =>
  JSON.stringify(text.replace(/(.)\1{99,}/gs, (run, char) => `‹${run.length} × ${char}›`));
const isMount = (prop) => prop?.tree !== undefined;

/** Describes the first index at which two lists differ, or returns null. */
function listDifference(name, ours, theirs) {
  if (ours.constructor !== theirs.constructor) return `${name} is a ${ours.constructor.name}`;
  for (let i = 0; i < Math.max(ours.length, theirs.length); i++)
    if (!Object.is(ours[i], theirs[i])) return `${name}[${i}] is ${ours[i]}, not ${theirs[i]}`;
  return null;
}

/** Describes how two nodes differ, without looking into their children and mounted trees. */
function nodeDifference(ours, theirs) {
  if (Object.getPrototypeOf(ours) !== Object.getPrototypeOf(theirs))
    return `the class is ${ours.constructor.name}, not Lezer's ${theirs.constructor.name}`;
  if (ours.type !== theirs.type) return `the type is another object, named "${ours.type.name}"`;
  if (!Object.is(ours.length, theirs.length)) return `the length is ${ours.length}, not ${theirs.length}`;
  if (theirs.buffer)
    return ours.set === theirs.set
      ? listDifference("buffer", ours.buffer, theirs.buffer)
      : "the buffer has another node set";
  if (ours.children.length !== theirs.children.length)
    return `there are ${ours.children.length} children, not ${theirs.children.length}`;
  return listDifference("positions", ours.positions, theirs.positions) ?? propsDifference(ours, theirs);
}

function propsDifference({ props: ours }, { props: theirs }) {
  if (ours === null && theirs === null) return null;
  // A mount names its parser, which may be the fast one on our side. The top node stands for the parser.
  const comparable = (prop) =>
    isMount(prop) ? [prop.overlay, prop.bracketed, prop.parser.topNode?.id] : prop;
  const describe = (props) =>
    props &&
    inspect(
      Object.entries(props).map(([id, prop]) => [id, comparable(prop)]),
      { depth: 5, breakLength: Infinity, maxArrayLength: null },
    );
  return describe(ours) === describe(theirs)
    ? null
    : `the props are ${describe(ours)}, not ${describe(theirs)}`;
}

/** The children of a node, and then the tree that is mounted on it. */
function partsOf({ children = [], props }) {
  return props
    ? [
        ...children,
        ...Object.values(props)
          .filter(isMount)
          .map(({ tree }) => tree),
      ]
    : children;
}

/** Every `Tree` and `TreeBuffer` in a tree. */
export function nodesOf(tree) {
  const nodes = [tree];
  for (const node of nodes) for (const part of partsOf(node)) nodes.push(part);
  return nodes;
}

/**
 * Describes a difference between two trees, or returns null. Where either tree has reused one of `oldNodes`, the other
 * tree must have the very same object.
 */
export function treeDifference(ourTree, theirTree, oldNodes = new Set()) {
  const pairs = [{ ours: ourTree, theirs: theirTree, from: 0 }];
  while (pairs.length) {
    const { ours, theirs, from } = pairs.pop();
    if (ours === theirs) continue;
    const isReused = oldNodes.has(ours) || oldNodes.has(theirs);
    const difference =
      nodeDifference(ours, theirs) ?? (isReused ? "only one tree reuses the old node" : null);
    if (difference) return `In "${theirs.type.name}" at ${from}, ${difference}.`;
    const ourParts = partsOf(ours);
    partsOf(theirs).forEach((part, i) =>
      pairs.push({ ours: ourParts[i], theirs: part, from: from + (theirs.positions[i] ?? 0) }),
    );
  }
  return null;
}

/** Runs a parse, and returns its `tree` or its `error`. */
export function outcomeOf(parse) {
  try {
    return { tree: parse() };
  } catch (error) {
    return { error };
  }
}

/** Describes a difference between two results of `outcomeOf`, or returns null. */
export function outcomeDifference(ours, theirs, oldNodes) {
  if (ours.tree && theirs.tree) return treeDifference(ours.tree, theirs.tree, oldNodes);
  const [a, b] = [ours.error, theirs.error];
  if (a && b && a.constructor === b.constructor && a.message === b.message) return null;
  return `Lezer gives ${b ?? "a tree"}, but we give ${a?.stack ?? "a tree"}.`;
}

/** An `Input` that gives its text in chunks of `size` characters, or else line by line as CodeMirror does. */
export function chunkedInput(text, size) {
  const lineChunks = size === "lines";
  const lineEnd = (from) => (text[from] === "\n" ? from + 1 : (text.indexOf("\n", from) + 1 || Infinity) - 1);
  return {
    length: text.length,
    lineChunks,
    chunk: (from) => text.slice(from, lineChunks ? lineEnd(from) : from + size),
    read: (from, to) => text.slice(from, to),
  };
}

/** Advances a parse until it gives its tree. */
export function finish(parse) {
  for (;;) {
    const tree = parse.advance();
    if (tree) return tree;
  }
}

function run(parser, text, { chunks, fragments, ranges, stopAt }) {
  const parse = parser.startParse(chunks ? chunkedInput(text, chunks) : text, fragments, ranges);
  if (stopAt !== undefined) parse.stopAt(stopAt);
  return finish(parse);
}

class TooManySteps extends Error {}

/** How often Lezer may look at its table of states in one call of `advance`. Real grammars need a few dozen looks. */
const MOST_LOOKS = 6000;

/**
 * Returns a parser that throws when one step takes too long, or reaches a state that does not exist. Lezer never ends
 * on some random grammars. `startWatchedParse` proves that, but takes too long for thousands of cases.
 */
function withStepLimit(parser) {
  let looks = 0;
  const wrap = (parse) => ({
    stopAt: (pos) => parse.stopAt(pos),
    advance() {
      looks = 0;
      return parse.advance();
    },
  });
  return Object.assign(parser.configure({ wrap }), {
    stateSlot(state, slot) {
      if (++looks > MOST_LOOKS || !(state >= 0 && state * 6 < parser.states.length)) throw new TooManySteps();
      return parser.stateSlot(state, slot);
    },
    // A reduction that pops more cells than the stack has never returns, unless `canShift` only simulates it.
    getGoto(state, term, loose) {
      if (state === undefined && !new Error().stack.includes("canShift")) throw new TooManySteps();
      return parser.getGoto(state, term, loose);
    },
  });
}

/** Returns Lezer's outcome and our `difference` from it, or null if Lezer runs out of steps. */
function compare(base, text, options) {
  const { config = {}, calls, fast = fastParser, mayLoop, fragments = [] } = options;
  const recording = calls ? recordCalls(base) : null;
  const parser = recording?.parser ?? base;
  const plain = parser.configure(config);
  const reference = mayLoop ? withStepLimit(plain) : plain;
  const theirs = outcomeOf(() => run(reference, text, options));
  if (theirs.error instanceof TooManySteps) return null;
  recording?.expectSameCalls();
  const ours = outcomeOf(() => run(fast(parser).configure(config), text, options));
  const oldNodes = new Set([...new Set(fragments.map(({ tree }) => tree))].flatMap(nodesOf));
  const differences = [recording?.difference(), outcomeDifference(ours, theirs, oldNodes)];
  return { ...theirs, ourTree: ours.tree, difference: differences.filter(Boolean).join("\n") };
}

/** Deletes ever smaller pieces of a text while `fails` holds, until it has tried a few million characters. */
function shrink(text, fails) {
  let budget = 3e6;
  for (let size = text.length >> 1; size > 0; size >>= 1)
    for (let from = 0; from < text.length && budget > 0; budget -= text.length + 500) {
      const shorter = text.slice(0, from) + text.slice(from + size);
      if (fails(shorter)) text = shorter;
      else from += size;
    }
  return text;
}

/**
 * Asserts that the fast parser does what `parser` does with a text, and returns Lezer's `tree` or `error`, and
 * `ourTree`. A failure shows the shortest text that it could find. The options are:
 *
 * - `config`: the argument of `configure`, for both parsers.
 * - `ranges`, `fragments`, `stopAt`: as in Lezer. `chunks`: the `size` for `chunkedInput`.
 * - `calls`: whether to compare the calls to the grammar's code too.
 * - `mayLoop`: whether Lezer might never end. If it does not, nothing is compared and the result is null.
 * - `fast`: another copy of `fastParser`.
 * - `label`: what a failure says about the parser.
 */
export function assertSameParse(parser, text, options = {}) {
  const result = compare(parser, text, options);
  if (!result?.difference) return result;
  const { label = "", fragments, ...shown } = options;
  const differenceIn = (other) => compare(parser, other, { ...options, mayLoop: true })?.difference;
  const shortest = fragments || options.ranges ? text : shrink(text, differenceIn);
  const difference = differenceIn(shortest) || result.difference;
  assert.fail(`${difference}\ntext: ${show(shortest)}\noptions: ${JSON.stringify(shown)}\n${label}`);
}

/** Whether the engine takes the parses of a parser that `fastParser` returned. Only Lezer's own parse has `stacks`. */
export const usesEngine = (parser) => !("stacks" in parser.startParse(""));
