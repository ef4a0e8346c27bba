// Starts the servers of the lezer-workbench that the workspace has installed, which has the project's own generator.

const { dirname, join } = require("node:path");
const { window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const AUTHORS_FILES = [{ language: "lezer" }, { language: "lezer-messages" }];
const clients = [];

function installationIn(cwd) {
  try {
    const manifest = require.resolve("lezer-workbench/package.json", { paths: [cwd] });
    return { cwd, binary: join(dirname(manifest), require(manifest).bin["lezer-workbench"]) };
  } catch {
    return undefined;
  }
}

function start(name, args, options) {
  const folders = workspace.workspaceFolders ?? [];
  const { cwd, binary } = folders.map(({ uri }) => installationIn(uri.fsPath)).find(Boolean) ?? {};
  if (!binary)
    return window.showWarningMessage(
      "Install lezer-workbench in a folder of this workspace, and reload the window.",
    );
  const server = { command: "node", args: [binary, "lsp", ...args], options: { cwd } };
  const client = new LanguageClient(name, server, options);
  clients.push(client);
  return client.start();
}

exports.activate = ({ subscriptions }) => {
  const { languages, grammars } = workspace.getConfiguration("lezerWorkbench");
  for (const [pattern, grammar] of Object.entries(languages))
    start(`lezer-workbench: ${grammar}`, [grammar], { documentSelector: [{ scheme: "file", pattern }] });

  let isStarted = false;
  const startFor = ({ languageId }) => {
    if (isStarted || !AUTHORS_FILES.some(({ language }) => language === languageId)) return;
    isStarted = true;
    start("lezer-workbench", [], { documentSelector: AUTHORS_FILES, initializationOptions: { grammars } });
  };
  workspace.textDocuments.forEach(startFor);
  subscriptions.push(workspace.onDidOpenTextDocument(startFor));
};

exports.deactivate = () => Promise.all(clients.map((client) => client.stop()));
