// What LSP 3.17 asks of any server, for both of ours.

import assert from "node:assert/strict";
import { ErrorCodes } from "vscode-languageserver/node";
import { LspClient } from "#tools/bench/lsp-client.js";
import { folder } from "../../support/cli.js";
import { CALC, CALC_MESSAGES, servers, some } from "../../support/lsp.js";

const [G, M] = ["calc.grammar", "calc.messages"];
const LITERALS = { codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } } };
const VERSIONS = { workspaceEdit: { documentChanges: true } };
const START = { position: { line: 0, character: 0 } };

/** A document for each kind of quick fix: a cure, an update and a repair. */
const FIXABLE = [
  { args: [], name: "e.grammar", text: '@top P { e }\ne { "a" | e "+" e }\n' },
  { args: [], name: M, text: "" },
  { args: [G], name: "a.calc", text: "f(1 2);" },
];

describe("the protocol", () => {
  const start = servers();

  for (const [which, args] of [
    ["the author's server", []],
    ["a language's server", [G]],
  ]) {
    it(`${which} takes requests only between initialize and shutdown`, async () => {
      const server = new LspClient(folder({ [G]: CALC }).dir, args);
      const { connection } = server;
      const codeOf = (answer) =>
        answer.then(
          () => "answered",
          ({ code }) => code,
        );
      const complete = () => codeOf(server.request("completion", G, START));
      server.open(G);
      const seen = [await complete(), await codeOf(connection.sendRequest("shutdown"))];
      await server.initialize();
      // The document was opened too early, so the server does not know it.
      const completions = await server.request("completion", G, START);
      seen.push(await complete(), await codeOf(server.initialize()));
      await connection.sendRequest("shutdown");
      seen.push(await complete(), await codeOf(connection.sendRequest("unknown/method")));
      assert.equal(await server.exit(), 0);
      const { ServerNotInitialized: early, InvalidRequest: invalid } = ErrorCodes;
      assert.deepEqual(seen, [early, early, "answered", invalid, invalid, invalid]);
      assert.deepEqual(completions, args.length ? [] : null);
    });

    it(`${which} exits without initialize, and with status 1`, async () => {
      assert.equal(await new LspClient(folder({ [G]: CALC }).dir, args).exit(), 1);
    });

    it(`${which} sends options only to a client that declares support`, async () => {
      const offered = async (textDocument) => {
        const { capabilities } = await start({ [G]: CALC }, args, { capabilities: { textDocument } });
        return [capabilities.codeActionProvider, capabilities.renameProvider];
      };
      assert.deepEqual(await offered({ rename: {}, codeAction: {} }), [true, args.length ? undefined : true]);
      assert.deepEqual(await offered({ ...LITERALS, rename: { prepareSupport: true } }), [
        { codeActionKinds: ["quickfix"] },
        args.length ? undefined : { prepareProvider: true },
      ]);
    });
  }

  for (const { args, name, text } of FIXABLE) {
    /** The first quick fix for the document's second version. */
    const firstFix = async (capabilities) => {
      const server = await start({ [G]: CALC }, args, { capabilities });
      server.open(name, "");
      server.change(name, { text });
      const [action] = await server.fixes(name, (await server.diagnostics(name, some))[0]);
      return { server, action };
    };

    it(`gives a quick fix in ${name} the document's version`, async () => {
      const { server, action } = await firstFix({ workspace: VERSIONS, textDocument: LITERALS });
      assert.deepEqual(Object.keys(action.edit), ["documentChanges"]);
      const [{ textDocument, edits }] = action.edit.documentChanges;
      assert.deepEqual([textDocument, edits.length > 0], [{ uri: server.uriOf(name), version: 2 }, true]);
    });

    it(`gives a quick fix in ${name} as a command, to a client that takes no code actions`, async () => {
      const { server, action } = await firstFix({ workspace: { applyEdit: true } });
      assert.deepEqual(Object.keys(action), ["title", "command", "arguments"]);
      assert.deepEqual(server.capabilities.executeCommandProvider.commands, [action.command]);
      server.connection.onRequest(
        "workspace/applyEdit",
        ({ edit }) => (server.apply(edit), { applied: true }),
      );
      await server.connection.sendRequest("workspace/executeCommand", action);
      await server.diagnostics(name, (all) => all.every(({ code }) => code === "placeholder"));
      server.connection.onRequest("workspace/applyEdit", () => ({ applied: false }));
      await assert.rejects(
        server.connection.sendRequest("workspace/executeCommand", action),
        /did not apply/,
      );
    });
  }

  it("gives a rename the version of an open document, and null for a file on disk", async () => {
    const server = await start({ [G]: CALC, [M]: CALC_MESSAGES }, [], {
      capabilities: { workspace: VERSIONS },
    });
    server.open(G);
    server.replace(G, "A small", "A tiny");
    const { documentChanges } = await server.at("rename", G, "Group {", { newName: "Bracket" });
    assert.deepEqual(
      documentChanges.map(({ textDocument }) => textDocument),
      [
        { uri: server.uriOf(G), version: 2 },
        { uri: server.uriOf(M), version: null },
      ],
    );
  });

  it("follows the client's order of hover formats", async () => {
    for (const contentFormat of [
      ["plaintext", "markdown"],
      ["markdown", "plaintext"],
    ]) {
      const server = await start({ [G]: CALC }, [], {
        capabilities: { textDocument: { hover: { contentFormat } } },
      });
      server.open(G);
      const { kind, value } = (await server.at("hover", G, "Group {")).contents;
      assert.deepEqual([kind, value.includes("```")], [contentFormat[0], contentFormat[0] === "markdown"]);
    }
  });

  it("says in plain words that a messages file which is not on disk has no grammar", async () => {
    const server = await start({});
    const textDocument = { uri: "untitled:Untitled-1", languageId: "lezer-messages", version: 1, text: "" };
    const published = new Promise((resolve) =>
      server.connection.onNotification("textDocument/publishDiagnostics", resolve),
    );
    await server.connection.sendNotification("textDocument/didOpen", { textDocument });
    assert.equal(
      (await published).diagnostics[0].message,
      "This file is not checked. It is not a file on disk. Save it beside its grammar.",
    );
  });
});
