import assert from "node:assert/strict";
import { setImmediate as nextTurn } from "node:timers/promises";
import { GuardedReference } from "#tools/testing/reference/guarded.js";

/** A reference whose outcome is the first word of the text. `turnsFor` says how long each call takes. */
function scripted(turnsFor = () => 0) {
  const asked = [];
  async function run(text) {
    for (let turns = turnsFor(asked.push(text)); turns > 0; turns--) await nextTurn();
    return { kind: text.split(" ")[0], reason: "scripted" };
  }
  const reference = new GuardedReference("scripted", { run, close() {} });
  const judgeAll = (kinds) => Promise.all(kinds.map((kind, i) => reference.judge(`${kind} ${i}`)));
  return { reference, asked, judgeAll };
}

describe("the guard around a reference", () => {
  it("asks once about a short text, and keeps no long text", async () => {
    const { reference, asked } = scripted();
    const long = "valid ".repeat(1000);
    await Promise.all(["valid", "valid", "stall", "stall", long, long].map((text) => reference.judge(text)));
    assert.deepEqual(asked, ["valid", "stall", long, long]);
  });

  it("gives up after three stalls in a row, whichever job ends first", async () => {
    for (const turnsFor of [(call) => call, (call) => 10 - call]) {
      const { reference, asked, judgeAll } = scripted(turnsFor);
      const verdicts = await judgeAll(["stall", "stall", "valid", "stall", "stall", "stall", "valid"]);
      assert.deepEqual(verdicts.map(({ kind }) => kind[0]).join(""), "ffvffff");
      assert.match((await reference.judge("valid")).reason, /not asked any more.* 5 texts/);
      assert.equal(asked.length, 7);
    }
  });

  it("gives up after ten stalls in all", async () => {
    const verdicts = await scripted().judgeAll(Array(12).fill(["stall", "valid"]).flat());
    assert.equal(verdicts.filter(({ kind }) => kind === "valid").length, 9);
  });

  it("goes on after any number of quick failures", async () => {
    const verdicts = await scripted().judgeAll([...Array(50).fill("failure"), "valid"]);
    assert.equal(verdicts.at(-1).kind, "valid");
  });
});
