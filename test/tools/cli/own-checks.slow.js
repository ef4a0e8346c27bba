import assert from "node:assert/strict";
import { folder } from "../../support/cli.js";
import { BREAK_MESSAGE, breakInLoop, LOOPS } from "../../support/loops.js";
import { none, servers, some } from "../../support/lsp.js";
import { watching } from "../../support/watching.js";

const FILES = {
  "x.grammar": LOOPS,
  "rule.ts": `export ${breakInLoop}`,
  "checks.ts": 'import { breakInLoop } from "./rule";\nexport default [breakInLoop];',
};
const LENIENT_RULE = "export const breakInLoop = () => [];";

describe("the file of --checks", () => {
  const start = servers();
  const opened = async (text, files) => {
    const server = await start({ ...FILES, ...files }, ["x.grammar", "--checks", "checks.ts"]);
    server.open("a.x", text);
    return server;
  };

  it("is followed by the server, with the modules that it imports", async () => {
    const server = await opened("\ufeffa = 1;\r\nbreak;");
    const [{ range, message }] = await server.diagnostics("a.x", some);
    assert.deepEqual([server.textOf("a.x", range), message], ["break;", BREAK_MESSAGE]);
    server.work.write("rule.ts", LENIENT_RULE);
    await server.diagnostics("a.x", none);
  });

  it("is stopped by the server if a check never returns", async () => {
    const server = await opened("a = 1;", { "rule.ts": "export const breakInLoop = () => { for (;;); };" });
    const [{ message }] = await server.diagnostics("a.x", some);
    assert.match(message, /look for an endless loop in the checks of checks\.ts/);
  });

  it("is followed by `test --watch`, with the modules that it imports", async () => {
    const work = folder({ ...FILES, "a.x": "break;" });
    const command = watching(work, ["test", "x.grammar", "--checks", "checks.ts", "--valid", "a.x"]);
    try {
      assert.match(await command.next(), /must be inside a loop[^]*Done, with findings/);
      work.write("rule.ts", LENIENT_RULE);
      assert.match(await command.next(), /rule\.ts changed[^]*Valid files: 1 accepted\./);
    } finally {
      await command.stop();
    }
  });
});
