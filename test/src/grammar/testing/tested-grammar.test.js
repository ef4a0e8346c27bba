import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { eachDerivation, leavesOf, roundsOf } from "#src/grammar/testing/derivations.js";
import { stopOf, traceOf, treeOf } from "#src/grammar/testing/tested-grammar.js";
import { testedAt, testedOf } from "../../../support/tested.js";
import { published } from "../../../support/grammars.js";

const GRAMMAR = `
@top File { item+ }
item { Call | Cast }
Call { Name ~kind "(" Name ")" ";" }
Cast { Type "(" Name ")" "!" }
Type { Name ~kind }
@skip { space | Comment }
@skip {} { Comment { "#" Name "#" } }
@tokens { Name { @asciiLetter+ } space { @whitespace+ } }`;

describe("the parser under test", () => {
  it("gives the first error and the tree", async () => {
    const { parser } = await testedOf(GRAMMAR);
    assert.equal(stopOf(parser, "f(x);"), null);
    assert.equal(stopOf(parser, "f(x y);"), 4);
    assert.equal(`${treeOf(parser, "f(x);")}`, "File(Call(Name,Name))");
    assert.equal(treeOf(parser, "f(x"), null);
    assert.equal(traceOf(parser, "f(x"), null);
  });

  it("traces the stack that wins, with what it skipped apart", async () => {
    const { parser, grammar } = await testedOf(GRAMMAR);
    const text = " f(x); T #c# (y)! g(z); ";
    const show = ({ term, from, to }) => `${grammar.names[term]} ${text.slice(from, to)}`;
    const { root, skipped } = traceOf(parser, text);
    const rounds = roundsOf(root.children[0]).map(({ children }) => children[0].children[0]);
    assert.deepEqual(rounds.map(show), ["Call f(x);", "Cast T #c# (y)!", "Call g(z);"]);
    assert.deepEqual(
      skipped.filter(({ children }) => children).map(({ from, to }) => text.slice(from, to)),
      ["#c#"],
    );
  });

  it("traces a real file with productions of the grammar that cover its whole text", async () => {
    const { parser, grammar } = await testedAt(published("javascript"));
    const text = readFileSync("node_modules/@lezer/lr/dist/index.js", "utf8");
    const { root, skipped } = traceOf(parser, text);
    const productions = new Set(grammar.items.productions.map(({ rule, parts }) => `${[rule, ...parts]}`));
    eachDerivation(root, ({ term, children }) => {
      if (children) assert.ok(productions.has(`${[term, ...children.map((child) => child.term)]}`));
    });
    const tokens = [root, ...skipped].flatMap(leavesOf).sort((a, b) => a.from - b.from);
    assert.equal(tokens.map(({ from, to }) => text.slice(from, to)).join(""), text);
  });
});
