// Starts the servers of the lezer-workbench that the workspace has installed, which has the project's own generator.
// A server starts when its first document opens, since the settings can differ from folder to folder.

const { existsSync } = require("node:fs");
const { dirname, join, resolve } = require("node:path");
const { languages, window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** Other schemes, such as `git` in a diff, show old versions, which have no grammar beside them. */
const AUTHORS_FILES = ["file", "untitled"].flatMap((scheme) =>
  ["lezer", "lezer-messages"].map((language) => ({ scheme, language })),
);

/** The clients, by the `key` of their server. */
const clients = new Map();
let hasWarned = false;

const settingsAt = (uri) => workspace.getConfiguration("lezerWorkbench", uri);

/** The paths of the workspace's folders. The document's own folder comes first. */
function foldersFor({ uri }) {
  const folders = [workspace.getWorkspaceFolder(uri) ?? [], workspace.workspaceFolders ?? []].flat();
  return folders.map((folder) => folder.uri.fsPath);
}

function binaryIn(folder) {
  try {
    const manifest = require.resolve("lezer-workbench/package.json", { paths: [folder] });
    return join(dirname(manifest), require(manifest).bin["lezer-workbench"]);
  } catch {
    return undefined;
  }
}

/** The `grammars` setting of every folder, with its paths resolved from that folder. */
function grammarsOfAllFolders() {
  const pairs = (workspace.workspaceFolders ?? []).flatMap(({ uri }) =>
    Object.entries(settingsAt(uri).grammars).map((pair) => pair.map((path) => resolve(uri.fsPath, path))),
  );
  return Object.fromEntries(pairs);
}

/** There is one for the whole workspace, so that a grammar and its messages can be in different folders. */
function authorServer(document) {
  const [key, name] = ["author", "lezer-workbench"];
  return { key, name, cwd: foldersFor(document)[0], args: [], documentSelector: AUTHORS_FILES };
}

/** A setting of the whole workspace may name a grammar that only another folder has. */
function languageServer(document, pattern, grammar) {
  const folders = foldersFor(document);
  const cwd = folders.find((folder) => existsSync(resolve(folder, grammar))) ?? folders[0];
  return {
    key: JSON.stringify([cwd, pattern, grammar]),
    name: `lezer-workbench: ${grammar}`,
    cwd,
    args: [grammar],
    documentSelector: [{ scheme: "file", pattern }],
  };
}

function serversFor(document) {
  const own = Object.entries(settingsAt(document.uri).languages);
  return [authorServer(document), ...own.map((entry) => languageServer(document, ...entry))].filter(
    ({ documentSelector }) => languages.match(documentSelector, document),
  );
}

function start({ key, name, cwd, args, documentSelector }, binary) {
  // Two folders can give one pattern different grammars. A server ignores a document that it was not told of.
  const didOpen = async (document, next) =>
    serversFor(document).some((server) => server.key === key) ? next(document) : undefined;
  const client = new LanguageClient(
    name,
    { command: "node", args: [binary, "lsp", ...args], options: { cwd } },
    {
      documentSelector,
      middleware: { didOpen },
      initializationOptions: { grammars: grammarsOfAllFolders() },
    },
  );
  clients.set(key, client);
  client.start();
}

function startServersFor(document) {
  for (const server of serversFor(document).filter(({ key }) => !clients.has(key))) {
    const binary = [server.cwd ?? [], foldersFor(document)].flat().map(binaryIn).find(Boolean);
    if (binary) start(server, binary);
    else if (!hasWarned) {
      hasWarned = true;
      window.showWarningMessage(
        "Install lezer-workbench in a folder of this workspace, and reload the window.",
      );
    }
  }
}

exports.activate = ({ subscriptions }) => {
  workspace.textDocuments.forEach(startServersFor);
  subscriptions.push(workspace.onDidOpenTextDocument(startServersFor));
};

exports.deactivate = () => Promise.all([...clients.values()].map((client) => client.stop()));
