// The planter of faults for `npm run bench:faults`.

import assert from "node:assert/strict";
import { applyChanges } from "#src/core/text/change.js";
import { FAULT_KINDS, GrammarEdits } from "#tools/bench/faults/edits.js";
import { plantFaults } from "#tools/bench/faults/plant.js";

const LINES = [
  "@precedence { times @left, plus }",
  '@top List { "(" item* ")" }',
  "item { Name | List }",
  "@tokens { Name { ![ -z] } }",
];
const GRAMMAR = LINES.join("\n");

/** Returns the changed line of every edit of one kind. */
function changedLines(kind) {
  return new GrammarEdits(GRAMMAR)
    .ofKind(kind)
    .flat()
    .flatMap((change) => applyChanges(GRAMMAR, [change]).split("\n"))
    .filter((line) => !LINES.includes(line));
}

describe("planting faults", () => {
  it("removes an alternative with its bar", () => {
    assert.deepEqual(changedLines("alternative removed"), ["item {  List }", "item { Name  }"]);
  });

  it("adds a shorter copy of a sequence, or another symbol", () => {
    const lines = changedLines("alternative added");
    assert.deepEqual(lines.slice(0, 3), [
      '@top List { "(" item* ")" | item* ")" }',
      '@top List { "(" item* ")" | "(" item* }',
      'item { Name | "(" | List }',
    ]);
    assert.ok(!lines.includes("item { Name | List | List }"));
  });

  it("changes or removes the mark of a repeat", () => {
    const marks = changedLines("repeat changed").map((line) => /item(\S*)/.exec(line)[1]);
    assert.deepEqual(marks, ["?", "+", ""]);
  });

  it("flips an associativity, and swaps two ranks", () => {
    assert.deepEqual(changedLines("precedence flipped"), [
      "@precedence { times @right, plus }",
      "@precedence { plus, times @left }",
    ]);
  });

  it("widens a token only by characters that it did not match", () => {
    const lines = changedLines("token widened");
    assert.ok(lines.includes('@tokens { Name { (![ -z] | "a") } }'));
    assert.ok(!lines.includes('@tokens { Name { (![ -z] | "~") } }'));
  });

  it("takes the kinds in turn, and depends only on the seed", () => {
    const plant = (seed) => plantFaults(GRAMMAR, { seed, count: 10 }, () => true);
    const kinds = plant(1).map(({ kind }) => kind);
    assert.deepEqual(kinds, [...FAULT_KINDS, ...FAULT_KINDS]);
    assert.deepEqual(plant(1), plant(1));
    assert.notDeepEqual(plant(1), plant(2));
  });

  it("skips what the generator refuses, and shows each fault as one line", () => {
    const builds = (text) => text.includes("@right");
    const faults = plantFaults(GRAMMAR, { seed: 1, count: 10 }, builds);
    assert.deepEqual(
      faults.map(({ line, diff }) => [line, diff]),
      [[1, "@precedence { times [-@left-]{+@right+}, plus }"]],
    );
  });
});
