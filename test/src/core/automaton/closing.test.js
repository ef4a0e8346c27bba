import assert from "node:assert/strict";
import { printItems } from "#src/core/automaton/item-ranking.js";
import { closedSteps, runSentence } from "#src/core/automaton/sentence.js";
import { readSentence } from "#src/messages/file/sentence-text.js";
import { analysisOf, load, projectOf } from "../../../support/grammars.js";

function itemsAfter({ grammar }, text, directives = "") {
  const { automaton } = analysisOf(grammar, directives);
  const run = runSentence(automaton, readSentence(grammar, text));
  return [...closedSteps(automaton, run).keys()].flatMap((state) => printItems(grammar, state));
}

describe("error states", () => {
  let calc;
  before(async () => (calc = await load("calc")));

  it("reports `f(a + b c` in the argument list, whatever the bad token is", () => {
    for (const bad of ["Identifier", '";"', "@eof", "@invalid"])
      assert.deepEqual(itemsAfter(calc, `Identifier "(" Identifier "+" Identifier ${bad}`), [
        'Arguments -> "(" list<expression> · ")"',
        'list<expression> -> list<expression> · "," expression',
      ]);
  });

  it("stays after a literal token that can go on, unless @close says otherwise", async () => {
    const project = await projectOf('@top T { Return ";" } Return { "r" "x"? }');
    assert.deepEqual(itemsAfter(project, '"r" "r"'), ['Return -> "r" · "x"', 'Return -> "r" ·']);
    assert.deepEqual(itemsAfter(project, '"r" "r"', "@close Return"), ['T -> Return · ";"']);
  });

  it("stays in a rule that @keep names", () => {
    const items = itemsAfter(calc, '"(" Number "+" Number Number', "@keep BinaryExpression");
    assert.ok(items.includes('BinaryExpression -> expression "+" expression ·'));
  });

  it("expects only the tokens that this very stack can shift", () => {
    const expected = (text) => calc.expectedAfter(calc.run(calc.readSentence(text))).sort();
    const operators = ['"*"', '"+"', '"-"', '"/"', '"^"'];
    assert.deepEqual(expected("Number"), [...operators, '";"'].sort());
    assert.deepEqual(expected('Identifier "(" Identifier'), [...operators, '"("', '")"', '","'].sort());
  });

  it("gives an ambiguous sentence the state of each stack", async () => {
    const project = await projectOf('@top T { A "x" "y" | B "x" "z" } A { "n" ~two } B { "n" ~two }');
    assert.deepEqual(itemsAfter(project, '"n" "x" "n"').sort(), ['T -> A "x" · "y"', 'T -> B "x" · "z"']);
  });

  it("folds the items that optional parts multiply", async () => {
    const project = await projectOf('@top T { "a" "b" "c"? "d"? "e"? }');
    assert.deepEqual(itemsAfter(project, '"a" "a"'), ['T -> "a" · "b" …']);
  });

  it("reads items whose tokens are commas, spaces and dots", async () => {
    const project = await projectOf('@top T { "a" (", " | ",") "·" | "a" " -> " }');
    assert.deepEqual(itemsAfter(project, '"a" "a"'), [
      'T -> "a" · " -> "',
      'T -> "a" · ", " "·"',
      'T -> "a" · "," "·"',
    ]);
  });
});
