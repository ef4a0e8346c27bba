import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { folder } from "../../support/cli.js";
import { LIST } from "../../support/grammars.js";
import { watching } from "../../support/watching.js";

const CHANGED = LIST.replaceAll("Number", "Integer");
const WRITE = ["types", "g.grammar", "-o", "src/nodes.ts"];
const CHECK = [...WRITE, "--check"];

function assertRun(work, args, status, pattern) {
  const result = work.run(args);
  assert.match(result.stdout + result.stderr, pattern);
  assert.equal(result.status, status);
}

describe("types", () => {
  it("writes the module, and checks that it is up to date", () => {
    const work = folder({ "g.grammar": LIST });
    assertRun(work, CHECK, 1, /nodes\.ts is missing/);
    assertRun(work, WRITE, 0, /^Wrote src\/nodes\.ts\n$/);
    const written = work.read("src/nodes.ts");
    assert.match(written, /export type NodeName = "List" \| "Name" \| "Number" \| "⚠";/);
    assert.equal(work.run(["types", "g.grammar", "--plain"]).stdout, written);

    work.write("src/nodes.ts", written.replaceAll("\n", "\r\n"));
    assertRun(work, CHECK, 0, /is up to date/);
    work.write("g.grammar", CHANGED);
    assertRun(work, CHECK, 1, /is out of date/);
    assert.doesNotMatch(work.read("src/nodes.ts"), /Integer/);
  });

  it("leaves alone a file that it did not write", () => {
    const work = folder({ "g.grammar": LIST, "src/nodes.ts": "export const mine = 1;\n" });
    assertRun(work, WRITE, 2, /was not written by `types`/);
    assert.equal(work.read("src/nodes.ts"), "export const mine = 1;\n");
  });

  it("explains wrong options and wrong grammars, and writes nothing", () => {
    const work = folder({
      "g.grammar": '@top P { e }\ne { "a" | e "+" e }\n',
      "odd.grammar": '@top P { A[@name="⚠"] { "a" } }',
    });
    assertRun(work, ["types", "g.grammar", "--check"], 2, /Name it with -o FILE/);
    assertRun(work, ["types", "g.grammar", "-o", "nodes.d.ts"], 2, /such as nodes\.ts/);
    assertRun(work, WRITE, 2, /g\.grammar:2/);
    assertRun(work, ["types", "odd.grammar", "-o", "src/nodes.ts"], 2, /odd\.grammar: A node is named ⚠/);
    assert.ok(!existsSync(work.path("src")));
  });

  it("follows the grammar with --watch", async () => {
    const work = folder({ "g.grammar": LIST });
    const watcher = watching(work, WRITE);
    try {
      assert.match(await watcher.next(), /Wrote/);
      work.write("g.grammar", CHANGED);
      await watcher.next(/Wrote[^]*Done/);
      assert.match(work.read("src/nodes.ts"), /IntegerNode/);
    } finally {
      await watcher.stop();
    }
  });
});
