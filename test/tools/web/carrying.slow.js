import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { readRepo } from "../../support/cli.js";
import { entries } from "../../support/script.js";
import { serve } from "../../support/server.js";
import { folder } from "../../support/warm-cli.js";

const [GRAMMAR, MESSAGES] = ["grammar", "messages"].map((kind) =>
  readRepo(`test/src/messages/carry-over/fixtures/my.${kind}`),
);
const FACTORED = `${GRAMMAR.replace('Name "=" expression', "Name Init")}\nInit { "=" expression }\n`;
const DEFINITION = 'Script: "let" Name "=" Name ")"';

const shapeOf = ({ fingerprint, states }) => `${fingerprint} ${states.map(({ sentence }) => sentence)}`;

describe("the workbench, while messages await their carry-over", () => {
  let server, work;
  afterEach(() => server.stop());

  /** Returns the overviews before and after the edit of the grammar. */
  async function across(grammar, messages = MESSAGES) {
    work = folder({ "x.grammar": GRAMMAR, "x.messages": messages });
    work.run(["update-errors", "x.grammar"]);
    server = await serve(["x.grammar"], work.dir);
    const before = await server.call("overview");
    work.write("x.grammar", grammar);
    for (; ; await sleep(50)) {
      const after = await server.call("overview");
      if (shapeOf(after) !== shapeOf(before)) return { before, after };
    }
  }
  const rowOf = ({ states, narrow }, key) => [...states, ...narrow].find((row) => row.key === key);
  const NUMBERED = entries(
    [DEFINITION, "End the definition of `$2`."],
    ['Script: "print" ")"', "Print what?"],
  );
  const PRINT = 'Script: "print" ")"';

  const EDITS = {
    "a save of the entry": ({ state, message }) => ["save", { states: [state], message, replaced: message }],
    "a save of another entry": (_, { state, message }) => [
      "save",
      { states: [state], message: "New.", replaced: message },
    ],
    "a save by the entry's source": ({ source, message }) => [
      "save",
      { states: [], source, message, replaced: message },
    ],
    "a changed sentence": ({ source }) => [
      "line",
      { source, old: DEFINITION, text: DEFINITION.replace(")", "]") },
    ],
    "a pinned test": ({ source }) => ["pin", { source, text: "let a = b)", top: "Script", dialect: "" }],
    "a sort": () => ["tidy", { sort: true }],
  };
  for (const [name, edit] of Object.entries(EDITS))
    it(`renumbers a variable once with ${name}`, async () => {
      const { after } = await across(FACTORED, NUMBERED);
      const [route, request] = edit(rowOf(after, DEFINITION), rowOf(after, PRINT));
      const answer = await server.call(route, { fingerprint: after.fingerprint, ...request });
      assert.ok(!answer.error && !answer.conflict, answer.error);
      assert.match(work.read("x.messages"), /^End the definition of `\$1`\.$/m);
      work.run(["update-errors", "x.grammar"]);
      assert.match(work.read("x.messages"), /^End the definition of `\$1`\.$/m);
    });

  it("refuses a message that was typed for the old numbers", async () => {
    const { before, after } = await across(FACTORED, NUMBERED);
    const request = {
      states: [rowOf(after, DEFINITION).state],
      message: "Finish `$0`.",
      replaced: rowOf(before, DEFINITION).message,
    };
    assert.deepEqual(await server.call("save", { fingerprint: after.fingerprint, ...request }), {
      conflict: true,
      stored: "End the definition of `$1`.",
    });
  });

  it("keeps a review that only the old comments asked for, until it is accepted", async () => {
    const grammar = GRAMMAR.replace("statement {", 'statement { Stop { kw<"stop"> } |');
    const { after } = await across(
      grammar,
      entries(['Script: ")"', "Start."], ['Script: "if" "(" Name ")" "{" ")"', "In a block."]),
    );
    const { fingerprint } = after;
    const [{ state, source, message }] = after.states.filter(({ review }) => review);
    const reviews = async () =>
      (await server.call("overview")).states.flatMap((row) => (row.review ? row.message : []));
    await server.call("save", { fingerprint, states: [state], message: "Reworded.", replaced: message });
    assert.deepEqual(await reviews(), ["Reworded.", "In a block."]);
    assert.equal(work.read("x.messages").match(/## REVIEW/g).length, 1);
    await server.call("accept", { fingerprint, source });
    assert.deepEqual(await reviews(), ["In a block."]);
  });

  it("keeps each row's key and message through a rename, and lists no new gap", async () => {
    const narrow = entries(
      ['Script: "print" Name Name @only', "Two names."],
      ['Script: "if" "(" Name "]" @in IfStatement', "In an if."],
      ['@mistake "=" -> "+" @in Condition', "No assignment here."],
    );
    const renamed = GRAMMAR.replace(/\bName\b/g, "Identifier").replaceAll("Condition", "Test");
    const { before, after } = await across(renamed, `${MESSAGES}\n${narrow}`);
    const rows = ({ states, narrow }) =>
      [...states, ...narrow].map(({ key, message, gap }) => [key, message, gap]).sort();
    assert.deepEqual(rows(after), rows(before));
    assert.deepEqual([after.stale, after.movable > 0, after.narrow.length >= 3], [0, true, true]);
  });

  it("keeps the key of a row without an entry with its rule, when two rules swap keywords", async () => {
    const swapped = GRAMMAR.replace(/"(let|print)"/g, (_, word) => (word === "let" ? '"print"' : '"let"'));
    const { before, after } = await across(swapped, "");
    const rules = ({ states }) => states.map(({ key, rule }) => [key, rule]).sort();
    assert.deepEqual(rules(after), rules(before));
  });
});
