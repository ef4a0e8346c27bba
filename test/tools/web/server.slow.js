import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { request } from "node:http";
import { folder } from "../../support/cli.js";
import { LIST } from "../../support/grammars.js";
import { serve } from "../../support/server.js";

describe("the workbench server", () => {
  let work, server;
  before(async () => {
    work = folder({ "x.grammar": LIST, "a.txt": "[1, 2, a]" });
    server = await serve(["x.grammar"], work.dir);
  });
  after(() => server.stop());

  async function status(path, headers = {}, method = "GET") {
    const [response] = await once(
      request(server.url, { path, method, headers }).end(method === "POST" ? "{}" : undefined),
      "response",
    );
    return response.resume().statusCode;
  }

  it("listens on loopback, and serves its page and no other file", async () => {
    assert.match(server.url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
    const paths = ["/", "/app.js", "/x.grammar", "/../server.js", "/%2e%2e/server.js", "/api/constructor"];
    assert.deepEqual(await Promise.all(paths.map((path) => status(path))), [200, 200, 404, 404, 404, 404]);
  });

  it("refuses other hosts, other origins and forms", async () => {
    const json = { "Content-Type": "application/json" };
    assert.equal(await status("/api/overview", json, "POST"), 200);
    assert.equal(await status("/", { Host: "other.example" }), 403);
    for (const Origin of ["http://other.example", "http://127.0.0.1:1", "null"])
      assert.equal(await status("/api/overview", { ...json, Origin }, "POST"), 403);
    assert.equal(await status("/api/save", { "Content-Type": "text/plain" }, "POST"), 415);
  });

  it("refuses a save that would turn the check red, or that is about another grammar", async () => {
    const { fingerprint, states } = await server.call("overview");
    const save = async (fields) =>
      (await server.call("save", { fingerprint, states: [0], message: "A.", replaced: null, ...fields }))
        .error;
    assert.match(await save({ message: "$3" }), /deeper than the stack/);
    const deep = states.find(({ sentence }) => sentence === 'List: "[" Number @eof').state;
    assert.match(await save({ states: [deep, 0], message: "$1" }), /^State 0 cannot share/);
    assert.match(await save({ fingerprint: "old" }), /grammar has changed/);
    assert.match(await save({ states: [999] }), /not an error state/);
    assert.deepEqual(readdirSync(work.dir).sort(), ["a.txt", "x.grammar"]);
  });

  it("says when its port is taken", () => {
    const { status, stderr } = work.run(["serve", "--port", new URL(server.url).port]);
    assert.equal(status, 2);
    assert.match(stderr, /it is in use/);
  });

  it("has its ranking of gaps in check-errors too", () => {
    work.write("m", 'List: "]"\n\nText.\n');
    const check = (...args) =>
      work.run(["check-errors", "x.grammar", "--messages", "m", ...args, "--corpus", "a.txt", "x.grammar"]);
    const { mistakes, written, gaps } = JSON.parse(check("--format", "json").stdout).corpus;
    assert.equal(written + gaps.reduce((sum, { count }) => sum + count, 0), mistakes);
    assert.ok(written > 0 && gaps[0].count > gaps.at(-1).count);
    assert.match(check().stdout, /% {2}List: "\[" Number @eof\n[^]*% of 1000 one-token mistakes/);
    assert.match(check().stderr, /x.grammar has a syntax error/);
  });
});
