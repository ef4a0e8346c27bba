import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { folder } from "../../support/cli.js";
import { LIST } from "../../support/grammars.js";
import { serve } from "../../support/server.js";

const tokenizer = (body) => `
  import { ExternalTokenizer } from "@lezer/lr";
  import { A } from "./x.grammar.terms";
  export const t = new ExternalTokenizer((input) => { ${body} });`;

describe("the server's tree cases, in unusual projects", () => {
  let server;
  afterEach(() => server.stop());

  async function casesWhen(holds) {
    for (; ; await sleep(20)) {
      const report = await server.call("cases");
      if (holds(report)) return report;
    }
  }
  async function save(file) {
    const { fingerprint, tops } = await server.call("overview");
    return server.call("saveCase", { fingerprint, name: "New", text: "", top: tops[0], dialect: "", file });
  }

  it("runs the cases of a bundled language, but saves none", async () => {
    server = await serve(["calc"], folder().dir);
    const { failures, files } = await casesWhen(({ passed }) => passed > 0);
    assert.deepEqual([failures, files], [[], []]);
    assert.match((await save("test/cases.txt")).error, /bundled language/);
  });

  it("saves no case in an installed package", async () => {
    const work = folder({ "node_modules/x/x.grammar": LIST });
    server = await serve(["node_modules/x/x.grammar"], work.dir);
    assert.match((await save("node_modules/x/test/cases.txt")).error, /installed package/);
    assert.deepEqual(readdirSync(work.path("node_modules/x")), ["x.grammar"]);
  });

  it("follows the grammar's code, and outlives code that ends its thread", async () => {
    const work = folder({
      "x.grammar": '@top T { A } @external tokens t from "./t.js" { A }',
      "t.js": tokenizer("process.exit(1);"),
      "test/a.txt": "# First\na\n==> T(A)\n# Second\na\n==> T(A)\n",
    });
    server = await serve(["x.grammar"], work.dir);
    const { failures, obstacle } = await casesWhen(({ failures }) => failures.length);
    assert.deepEqual(
      failures.map(({ message }) => message),
      ['The case "First" could not be run.'],
    );
    assert.match(obstacle, /later cases were not run/);

    work.write("t.js", "export const");
    await casesWhen(({ obstacle }) => /error above/.test(obstacle));
    work.write("t.js", tokenizer("if (input.next === 97) input.acceptToken(A, 1);"));
    assert.equal((await casesWhen(({ passed }) => passed === 2)).obstacle, undefined);
  });
});
