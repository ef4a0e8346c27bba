import assert from "node:assert/strict";
import { parseRelax } from "#grammars/relax/index.js";
import { readRepo } from "../../support/cli.js";
import { folder, run } from "../../support/warm-cli.js";
import { check, load, update } from "../../support/grammars.js";

describe("the messages of relax", () => {
  for (const [text, from, message, entryPoint = "main"] of [
    ["", 0, /^Expected a relaxation/],
    ["?", 0, /^Expected a fence/, "cumul"],
    [" , ", 3, /Commas alone/],
    ["A, ,B", 3, /second comma/],
    ["[A,,B]", 3, /second comma/],
    ["A,|B", 2, /after `,`, but found `\|`/],
    ["A||B", 2, /single bar/],
    ["A|?", 2, /put `\?` after it/],
    ["[A|]", 3, /another alternative after `\|`, but found `\]`/],
    ["A;B", 1, /found `;`. Names are made of/],
    ["[A ;B]", 3, /`\]` to close the group, but found `;`/],
    ["A ]", 2, /no `\[` to close/],
    ["A[B]", 1, /a space before `\[`/],
    ["[[A]Bc]", 4, /a space before `Bc`/],
    ["A?B", 2, /a space before `B`/, "topLevelChoice"],
    ["[ ]", 2, /cannot be empty/],
    ["[|A]", 1, /to begin the group/],
    ["[A,]", 3, /cannot end in a comma/],
    ["[A,", 3, /go on with the group/],
    ["[A B", 4, /^Expected `\]` to close the group\.$/],
  ])
    it(`explain ${JSON.stringify(text)}`, () => {
      const [first] = parseRelax(text, entryPoint).diagnostics;
      assert.match(first.message, message);
      assert.equal(first.from, from);
    });

  it("cover every error state, and are up to date", async () => {
    const [{ grammar }, text] = [await load("relax"), readRepo("messages/relax.messages")];
    const { total, covered, problems } = check(grammar, text);
    assert.deepEqual({ covered, problems }, { covered: total, problems: [] });
    assert.equal(update(grammar, text), text);
  });

  it("have real text for every error state", () => {
    const { states } = JSON.parse(run(["list-errors", "relax", "--examples", "--format", "json"]).stdout);
    assert.ok(states.length);
    for (const { state, example, top } of states)
      assert.equal(parseRelax(example, top).diagnostics[0].state, state);
  });

  it("let `parse` take files that end in a line break", () => {
    const files = folder({ lf: "Rfe [A,B]\n", crlf: "Rfe,\r\n" });
    assert.equal(files.run(["parse", "relax", "--top", "cumul", "lf", "crlf"]).status, 0);
  });
});
