import assert from "node:assert/strict";
import { compareWithGrammar } from "#src/grammar/testing/differences/compare-with-grammar.js";
import { lineOf, summaryOf, sumsWith } from "../../../../support/differences.js";

async function afterEdits(...edits) {
  const [tested, old] = [await sumsWith(...edits), await sumsWith()];
  return compareWithGrammar(tested, old, [], { seed: 1, samples: 300 });
}

describe("compareWithGrammar", () => {
  it("finds nothing after comments, reordering and a new name for a lower-case rule", async () => {
    const results = await afterEdits(
      ["Number |\n  Name", "Name | // a comment\n  Number"],
      ["expression", "term"],
    );
    assert.deepEqual(results, { findings: [], compared: 300 });
  });

  it("places each of several differences at its own edit", async () => {
    const results = await afterEdits([' ","?', ""], ["plus @left", "plus @right"], ["$[0-9]", "$[0-9€]"]);
    assert.deepEqual(summaryOf(results), [
      ["refused", "problem", lineOf("List {")],
      ["tree", "problem", lineOf("@precedence")],
      ["accepted", "warning", lineOf("digit {")],
    ]);
    const [refused, tree, accepted] = results.findings;
    assert.match(refused.example, /, ?\]/);
    assert.match(tree.notes[0].block.text, /^- .*Sum\(Sum\(.*\n\+ .*Sum\(\w+, Sum\(/);
    assert.match(accepted.example, /€/);
  });

  it("places a moved precedence on its new line", async () => {
    const ranking = (order) => sumsWith(["times @left, plus @left", `first @left,\n${order},\nlast @left`]);
    const [tested, old] = [
      await ranking("plus @left,\ntimes @left"),
      await ranking("times @left,\nplus @left"),
    ];
    const [{ place }] = (await compareWithGrammar(tested, old, [], { seed: 1, samples: 300 })).findings;
    assert.match(tested.source.text.split("\n")[place.line - 1], /plus|times/);
  });

  it("gives a renamed node one group, which hides no other difference", async () => {
    const results = await afterEdits(["Program", "Script"], ["times @left", "times @right"]);
    assert.deepEqual(summaryOf(results), [
      ["tree", "problem", lineOf("@top")],
      ["tree", "problem", lineOf("@precedence")],
    ]);
    assert.match(results.findings[0].message, /`Program` is now called `Script`/);
  });

  it("shows the ranges of nodes that differ in nothing else", async () => {
    const results = await afterEdits(['"!" expression ";" }', '"!" expression } ";"']);
    assert.deepEqual(summaryOf(results), [["tree", "problem", lineOf("Print")]]);
    assert.match(results.findings[0].notes[0].block.text, /Print 0-\d.*\n.*Print 0-\d/);
  });

  it("compares the valid texts besides the samples", async () => {
    const [tested, old] = [
      await sumsWith(["Program", "Script"], ["times @left", "times @right"]),
      await sumsWith(),
    ];
    const valid = [{ text: "a = 1; b = 1 * 2 * 3;", parser: tested.parser, file: "a", line: 1 }];
    const { findings, compared } = await compareWithGrammar(tested, old, valid, { seed: 1, samples: 0 });
    assert.deepEqual([compared, findings.length], [1, 1]);
    assert.match(findings[0].example, /^[^;]*\*[^;]*\*[^;]*;$/);
  });
});
