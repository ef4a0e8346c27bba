// Seeded ways to damage a text and to run a parse, for the tests that compare the engine with Lezer.

import assert from "node:assert/strict";
import { TreeFragment } from "@lezer/common";
import { assertSameParse, outcomeDifference, outcomeOf } from "./same-parse.js";

/** Characters at the edges of the tokenizer's tables, and runs on both sides of Lezer's lookahead margin of 25. */
const ODD_TEXTS = [
  ...[
    "é",
    "ÿ",
    "Ā",
    "日本",
    "😀",
    "\ud83d",
    "\ude00",
    "\uffff",
    "\0",
    "\x7f",
    "\x80",
    "\u2028",
    "\r\n",
    "\t",
  ],
  ...["\n", '"', "'", "\\", "(", ")", "{", "}", "/*", "//", "#", " constructor ", " __proto__ "],
  ...[" ", "\n", "x", "7"].flatMap((char) => [25, 26, 90].map((length) => char.repeat(length))),
];

export const BUFFER_LENGTHS = [1, 4, 16, 64, 1024, 100_000];

/** Returns a small random change to a text. It may copy a piece from one of `others`. */
export function randomChange({ below, pick }, text, others) {
  const from = below(text.length + 1);
  const to = Math.min(text.length, from + pick([0, 0, 1, 1, 2, 8]));
  const other = pick(others);
  const start = below(other.length + 1);
  const insert = pick(["", pick(ODD_TEXTS), other.slice(start, start + 1 + below(12))]);
  return { from, to, insert };
}

const apply = (text, { from, to, insert }) => text.slice(0, from) + insert + text.slice(to);

/** Returns a change that pastes a long piece of a text into that text. The engine takes only long new pieces. */
export function randomPaste({ below }, text) {
  const [from, start] = [below(text.length + 1), below(text.length >> 1 || 1)];
  return { from, to: from, insert: text.slice(start, start + 600 + below(3000)) };
}

/** Returns a text with `count` random changes. */
export function damage(random, text, others, count = 1 + random.below(3)) {
  while (count--) text = apply(text, randomChange(random, text, others));
  return text;
}

/** Each top rule of a parser, with no dialect, each single dialect and all dialects. */
export function topsAndDialects(parser) {
  const names = Object.keys(parser.dialects);
  const dialects = [...new Set(["", ...names, names.join(" ")])];
  return Object.keys(parser.topRules).flatMap((top) => dialects.map((dialect) => ({ top, dialect })));
}

/** Returns a text with junk put into it, and the ranges that leave the junk out. Ranges may be empty or touch. */
export function withGaps({ below, pick, some }, text) {
  const cuts = some(4, () => below(text.length + 1)).sort((a, b) => a - b);
  const junk = () => pick(["", "?", "\n(", '"'.repeat(40)]);
  let whole = junk();
  const ranges = [0, ...cuts].map((cut, i) => {
    const from = whole.length;
    whole += text.slice(cut, cuts[i]);
    const to = whole.length;
    whole += junk();
    return { from, to };
  });
  return { text: whole, ranges };
}

/** Compares one parse of a text, with a random choice of ranges, chunks and a place to stop. */
export function assertSameInPieces(random, parser, text, options) {
  const { below, chance, pick } = random;
  const margin = pick([0, 3, 70_000]);
  const inside = {
    text: `${"(".repeat(margin)}${text})`,
    ranges: [{ from: margin, to: margin + text.length }],
  };
  const { text: whole, ranges } = pick([{ text }, inside, withGaps(random, text)]);
  const chunks = pick([undefined, 1, 7, 300, "lines"]);
  const stopAt = chance(25) ? (ranges?.[0].from ?? 0) + below(text.length + 1) : undefined;
  return assertSameParse(parser, whole, { ...options, ranges, chunks, stopAt });
}

/** The fragments of a tree that remain after a change. */
export function fragmentsAfter(tree, { from, to, insert }) {
  const change = { fromA: from, toA: to, fromB: from, toB: from + insert.length };
  return TreeFragment.applyChanges(TreeFragment.addTree(tree), [change], 8);
}

/**
 * Parses a text, changes it, and parses it again. The fast parser must reuse an old tree as Lezer does, and Lezer must
 * get the same result from our old tree as from its own. Returns what the second parse returned.
 */
export function assertSameAfterChange(parser, text, change, options) {
  const first = assertSameParse(parser, text, options);
  if (!first?.tree) return null;
  const changed = apply(text, change);
  const label = `${options.label ?? ""}\nafter the change ${JSON.stringify(change)}`;
  const fragments = fragmentsAfter(first.tree, change);
  const second = assertSameParse(parser, changed, { ...options, fragments, label });
  if (!second) return null;
  const plain = parser.configure(options.config ?? {});
  const [fromOurs, fromTheirs] = [first.ourTree, first.tree].map((tree) =>
    outcomeOf(() => plain.parse(changed, fragmentsAfter(tree, change))),
  );
  assert.equal(outcomeDifference(fromOurs, fromTheirs), null, `${JSON.stringify(text)}${label}`);
  return { ...second, oldTree: first.tree };
}

/** Parses a text up to each of `stops` in turn, and then to its end. Each parse reuses the trees before it. */
export function assertSameWhenContinued(parser, text, stops, options) {
  let fragments = [];
  for (const stopAt of [...stops, undefined]) {
    const tree = assertSameParse(parser, text, { ...options, fragments, stopAt, chunks: "lines" })?.tree;
    if (tree) fragments = TreeFragment.addTree(tree, fragments, true);
  }
}
