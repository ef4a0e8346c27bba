// A client that talks to `lezer-workbench lsp` as an editor does. The benchmark and the tests use it.

import { spawn } from "node:child_process";
import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import type {
  CancellationToken,
  Diagnostic,
  InitializeResult,
  MessageConnection,
  Position,
  PublishDiagnosticsParams,
  ShowMessageParams,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { WORKBENCH } from "./browser.js";

const CAPABILITIES = {
  textDocument: {
    publishDiagnostics: { relatedInformation: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    hover: { contentFormat: ["markdown"] },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    rename: { prepareSupport: true },
  },
};

export class LspClient {
  /** The messages that the server has asked the editor to show to the user. */
  readonly told: string[] = [];
  stderr = "";
  private readonly child: ChildProcessWithoutNullStreams;
  readonly connection: MessageConnection;
  private readonly news = new EventEmitter().setMaxListeners(0);
  /** The keys of these two maps are URIs. */
  private readonly documents = new Map<string, TextDocument>();
  private readonly published = new Map<string, PublishDiagnosticsParams>();

  /** Starts `lezer-workbench lsp` with `args` in `folder`. All file names are relative to `folder`. */
  constructor(
    private readonly folder: string,
    args: readonly string[] = [],
  ) {
    this.child = spawn(process.execPath, [WORKBENCH, "lsp", ...args], { cwd: folder });
    this.child.stderr.setEncoding("utf8").on("data", (text: string) => (this.stderr += text));
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin);
    this.connection.onNotification("textDocument/publishDiagnostics", (params: PublishDiagnosticsParams) => {
      this.published.set(params.uri, params);
      this.news.emit("news");
    });
    this.connection.onNotification("window/showMessage", ({ message }: ShowMessageParams) => {
      this.told.push(message);
      this.news.emit("news");
    });
    this.connection.listen();
  }

  async initialize(more: object = {}): Promise<InitializeResult> {
    const params = { processId: process.pid, rootUri: this.uriOf("."), capabilities: CAPABILITIES, ...more };
    const result = await this.connection.sendRequest<InitializeResult>("initialize", params);
    await this.connection.sendNotification("initialized", {});
    return result;
  }

  uriOf(name: string): string {
    return pathToFileURL(resolve(this.folder, name)).href;
  }

  document(name: string): TextDocument {
    return this.documents.get(this.uriOf(name))!;
  }

  open(name: string, text = readFileSync(resolve(this.folder, name), "utf8")): void {
    const uri = this.uriOf(name);
    this.documents.set(uri, TextDocument.create(uri, "", 1, text));
    this.published.delete(uri);
    this.notify("didOpen", { textDocument: { uri, languageId: "", version: 1, text } });
  }

  close(name: string): void {
    this.documents.delete(this.uriOf(name));
    this.notify("didClose", { textDocument: { uri: this.uriOf(name) } });
  }

  /** Replaces the first occurrence of `old` with `text`, and sends only that range to the server. */
  replace(name: string, old: string, text: string): void {
    const range = { start: this.positionOf(name, old), end: this.positionOf(name, old, old.length) };
    this.change(name, { range, text });
  }

  change(name: string, change: Parameters<typeof TextDocument.update>[1][number]): void {
    const document = this.document(name);
    const { uri, version } = TextDocument.update(document, [change], document.version + 1);
    this.notify("didChange", { textDocument: { uri, version }, contentChanges: [change] });
  }

  /** Returns the position that is `offset` characters after the start of the first occurrence of `text`. */
  positionOf(name: string, text: string, offset = 0): Position {
    const at = this.document(name).getText().indexOf(text);
    if (at < 0) throw new Error(`${name} has no ${text}`);
    return this.document(name).positionAt(at + offset);
  }

  request<T>(method: string, name: string, params: object = {}, ...token: CancellationToken[]): Promise<T> {
    const all = { textDocument: { uri: this.uriOf(name) }, ...params };
    return this.connection.sendRequest<T>(`textDocument/${method}`, all, ...token);
  }

  /** Waits until the diagnostics for the document's current version pass `test`, and returns them. */
  async diagnostics(
    name: string,
    test: (diagnostics: Diagnostic[]) => unknown = () => true,
  ): Promise<Diagnostic[]> {
    const latest = (): PublishDiagnosticsParams | undefined => this.published.get(this.uriOf(name));
    await this.until(
      () => latest() && latest()!.version === this.document(name)?.version && test(latest()!.diagnostics),
    );
    return latest()!.diagnostics;
  }

  async until(test: () => unknown): Promise<void> {
    while (!test()) await once(this.news, "news");
  }

  /** Shuts the server down, and returns its exit status. */
  async stop(): Promise<number> {
    await this.connection.sendRequest("shutdown");
    return this.exit();
  }

  /** Tells the server to exit without a `shutdown` request, and returns its exit status. */
  async exit(): Promise<number> {
    const exited = once(this.child, "exit");
    await this.connection.sendNotification("exit");
    const [status] = await exited;
    this.connection.dispose();
    return status;
  }

  private notify(method: string, params: object): void {
    void this.connection.sendNotification(`textDocument/${method}`, params);
  }
}
