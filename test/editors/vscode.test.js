// The extension, with mocks of the `vscode` module and of the client's library.

import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { compileFunction } from "node:vm";
import { folder, readRepo, ROOT } from "../support/cli.js";

const SOURCE = "editors/vscode/extension.cjs";
const { contributes } = JSON.parse(readRepo("editors/vscode/package.json"));
const BINARY = "node_modules/lezer-workbench/main.js";
const installedIn = (name) => ({
  [`${name}/node_modules/lezer-workbench/package.json`]: '{"bin": {"lezer-workbench": "main.js"}}',
});

/** The patterns of these tests are all `**` + `/*.ext`. */
const matches = ({ scheme, language, pattern }, { uri, languageId }) =>
  (scheme ?? uri.scheme) === uri.scheme &&
  (language ?? languageId) === languageId &&
  (!pattern || uri.fsPath.endsWith(pattern.replace("**/*", "")));

/** `folders` has the settings of each workspace folder, by its name. `shared` are those of the whole workspace. */
function activated(files, folders, shared = {}) {
  const work = folder(files);
  const [clients, warnings, listeners, textDocuments] = [[], [], [], []];
  const workspaceFolders = Object.keys(folders).map((name) => ({
    name,
    uri: { scheme: "file", fsPath: work.path(name) },
  }));
  const getWorkspaceFolder = ({ fsPath }) =>
    workspaceFolders.findLast(({ uri }) => join(fsPath, "/").startsWith(join(uri.fsPath, "/")));
  // VS Code reads a setting from a folder only if the manifest gives it the scope `resource`.
  const setting = (name, uri) => {
    const isPerFolder = contributes.configuration.properties[`lezerWorkbench.${name}`].scope === "resource";
    return { ...shared[name], ...(isPerFolder && uri && folders[getWorkspaceFolder(uri)?.name]?.[name]) };
  };
  const match = (selector, document) => +selector.some((filter) => matches(filter, document));
  const vscode = {
    languages: { match },
    window: { showWarningMessage: (text) => warnings.push(text) },
    workspace: {
      workspaceFolders,
      textDocuments,
      getWorkspaceFolder,
      getConfiguration: (_, uri) => ({
        languages: setting("languages", uri),
        grammars: setting("grammars", uri),
      }),
      onDidOpenTextDocument: (listener) => listeners.push(listener),
    },
  };
  class LanguageClient {
    constructor(_, server, options) {
      Object.assign(this, { server, options });
    }
    start() {
      clients.push(this);
    }
  }
  const mocks = { vscode, "vscode-languageclient/node": { LanguageClient } };
  const real = createRequire(join(ROOT, SOURCE));
  const require = Object.assign((name) => mocks[name] ?? real(name), { resolve: real.resolve });
  const exports = {};
  compileFunction(readRepo(SOURCE), ["require", "exports"])(require, exports);
  exports.activate({ subscriptions: [] });

  /** Gives each server that is told of the document, as its folder, its program and its arguments. */
  const open = async (name, languageId, scheme = "file") => {
    const document = { languageId, uri: { scheme, fsPath: scheme === "untitled" ? name : work.path(name) } };
    for (const listener of listeners) listener(document);
    const told = [];
    for (const { server, options } of clients.filter(({ options }) =>
      match(options.documentSelector, document),
    )) {
      const tell = () =>
        told.push([server.options.cwd, ...server.args].join(" ").replaceAll(work.path("/"), ""));
      await (options.middleware?.didOpen(document, tell) ?? tell());
    }
    return told;
  };
  return { work, clients, warnings, open };
}

describe("the extension for VS Code", () => {
  it("serves files and untitled documents, but not the old side of a Git diff", async () => {
    const { open, clients } = activated(installedIn("a"), { a: {} });
    assert.deepEqual([await open("a/x.messages", "lezer-messages", "git"), clients], [[], []]);
    assert.deepEqual(await open("a/x.messages", "lezer-messages"), [`a a/${BINARY} lsp`]);
    assert.deepEqual(await open("Untitled-1", "lezer", "untitled"), [`a a/${BINARY} lsp`]);
    assert.deepEqual(await open("a/x.grammar", "lezer", "git"), []);
  });

  it("resolves each folder's grammars from that folder", async () => {
    const { open, clients, work } = activated(installedIn("b"), {
      a: { grammars: { "x.messages": "one.grammar" } },
      b: { grammars: { "x.messages": "src/two.grammar" } },
    });
    await open("b/x.messages", "lezer-messages");
    assert.deepEqual(clients[0].options.initializationOptions.grammars, {
      [work.path("a/x.messages")]: work.path("a/one.grammar"),
      [work.path("b/x.messages")]: work.path("b/src/two.grammar"),
    });
  });

  it("gives a document the language of its own folder, also where folders nest", async () => {
    const own = { languages: { "**/*.my": "my.grammar" } };
    const grammars = { "a/my.grammar": "", "a/inner/my.grammar": "", "b/my.grammar": "" };
    const { open, clients } = activated(
      { ...installedIn("a"), ...installedIn("b"), ...grammars },
      { a: own, "a/inner": own, b: own, c: {} },
    );
    assert.deepEqual(await open("a/1.my"), [`a a/${BINARY} lsp my.grammar`]);
    assert.deepEqual(await open("b/1.my"), [`b b/${BINARY} lsp my.grammar`]);
    assert.deepEqual(await open("a/inner/1.my"), [`a/inner a/${BINARY} lsp my.grammar`]);
    assert.deepEqual(await open("c/1.my"), []);
    assert.deepEqual([await open("a/2.my"), clients.length], [[`a a/${BINARY} lsp my.grammar`], 3]);
  });

  it("finds the grammar of a setting for the whole workspace in the folder that has it", async () => {
    const { open } = activated(
      { ...installedIn("b"), "b/my.grammar": "" },
      { a: {}, b: {} },
      { languages: { "**/*.my": "my.grammar" } },
    );
    for (const name of ["a/1.my", "b/1.my", "outside/1.my"])
      assert.deepEqual(await open(name), [`b b/${BINARY} lsp my.grammar`]);
  });
});
