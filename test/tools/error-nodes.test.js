// Follows one `@node` of a published grammar through every tool that shows diagnostics.

import assert from "node:assert/strict";
import { folder } from "../support/cli.js";
import { published } from "../support/grammars.js";
import { servers } from "../support/lsp.js";
import { serve } from "../support/server.js";

const TEXT = "<a><b>x</c></a>";
const MESSAGE = "`</c>` does not close the element that is open here.";
const FILES = {
  "a.xml": TEXT,
  m: `@node MismatchedCloseTag\n@code X1\n@test "${TEXT}"\n\n$found does not close the element that is open here.\n`,
};
const XML = [published("xml"), "--messages", "m"];

describe("@node MismatchedCloseTag, for XML", () => {
  const start = servers();

  it("is an error of parse", () => {
    const { status, stdout } = folder(FILES).run(["parse", ...XML, "a.xml", "--format", "json"]);
    const [{ diagnostics }] = JSON.parse(stdout);
    assert.deepEqual(
      [status, diagnostics.map(({ from, to, message, code }) => [TEXT.slice(from, to), message, code])],
      [1, [["</c>", MESSAGE, "X1"]]],
    );
  });

  it("is an error of the language's server", async () => {
    const server = await start(FILES, XML);
    server.open("a.xml");
    const found = await server.diagnostics("a.xml", (all) => all.length);
    assert.deepEqual(
      found.map(({ range, message, code }) => [server.textOf("a.xml", range), message, code]),
      [["</c>", MESSAGE, "X1"]],
    );
  });

  it("passes its @test, and fails a test with a valid text", () => {
    const work = folder({ ...FILES, m: FILES.m.replace("@code", '@test "<a></a>"\n@code') });
    const { stdout } = work.run(["check-errors", ...XML, "--format", "json"]);
    const failed = JSON.parse(stdout).problems.filter(({ kind }) => kind === "test");
    assert.deepEqual(
      failed.map(({ line }) => line),
      [2],
    );
  });

  it("is an error in the page's Try view, which leads to its entry", async () => {
    const server = await serve(XML, folder(FILES).dir);
    try {
      const { narrow } = await server.call("overview");
      const { diagnostics } = await server.call("text", { text: TEXT, top: "Document", dialect: "" });
      assert.deepEqual(
        diagnostics.map(({ message, code, source }) => [message, code, source]),
        [[MESSAGE, "X1", narrow.find(({ tag }) => tag === "@node").source]],
      );
    } finally {
      await server.stop();
    }
  });
});
