// `Client` is a server's handle on the editor: its open documents, its capabilities, and what is sent to it. The server
// for grammar authors and the server for a grammar's language both use it.

import {
  createConnection,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  TextDocuments,
  TextDocumentSyncKind,
} from "vscode-languageserver/node";
import type {
  CancellationToken,
  ClientCapabilities,
  CodeActionParams,
  Connection,
  Diagnostic,
  InitializeParams,
  ServerCapabilities,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { packageVersion } from "../package-root.js";
import { render } from "../terminal/output.js";
import { describeError } from "../terminal/program.js";
import { UserError } from "../user-error.js";
import { actionOf, editIn, quickFixCapabilities } from "./edits.js";
import type { QuickFix } from "./edits.js";
import { Lifecycle } from "./lifecycle.js";
import type { Source } from "./source.js";

export const NAME = "lezer-workbench";
/** How often both servers look for changed files. They run all day, so they poll half as often as `--watch`. */
export const POLL_MS = 100;

export const errorText = (error: unknown): string => render(describeError(error));

/** Wraps a request handler, so that the editor can cancel it and its errors reach the user as plain sentences. */
export function request<Params, Result>(
  handler: (params: Params, cancelled: AbortSignal) => Result | Promise<Result>,
): (params: Params, token: CancellationToken) => Promise<Result> {
  return (params, token) =>
    new Promise((resolve, reject) => {
      const controller = new AbortController();
      const cancel = (): void => {
        reject(new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled."));
        controller.abort();
      };
      if (token.isCancellationRequested) return cancel();
      token.onCancellationRequested(cancel);
      (async () => handler(params, controller.signal))().then(resolve, (error) =>
        reject(new ResponseError(LSPErrorCodes.RequestFailed, errorText(error))),
      );
    });
}

export class Client {
  private readonly lifecycle = new Lifecycle();
  readonly connection: Connection = createConnection(process.stdin, process.stdout, {
    messageStrategy: this.lifecycle,
  });
  readonly documents = new TextDocuments(TextDocument);
  capabilities: ClientCapabilities = {};
  /** For each URI, the version and the diagnostics that were sent last, as JSON. */
  private readonly published = new Map<string, string>();

  listen(capabilitiesFor: (params: InitializeParams) => ServerCapabilities): void {
    const { connection, documents, lifecycle } = this;
    lifecycle.listen(connection);
    connection.onInitialize((params) => {
      this.capabilities = params.capabilities ?? {};
      const textDocumentSync = { openClose: true, change: TextDocumentSyncKind.Incremental } as const;
      const capabilities = {
        textDocumentSync,
        ...quickFixCapabilities(this.capabilities),
        ...capabilitiesFor(params),
      };
      lifecycle.initialized();
      return { capabilities, serverInfo: { name: NAME, version: packageVersion() } };
    });
    documents.onDidClose(({ document: { uri } }) => {
      this.published.delete(uri);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
    });
    documents.listen(connection);
    connection.listen();
  }

  onQuickFixes(
    fixesFor: (params: CodeActionParams, token: CancellationToken) => Promise<readonly QuickFix[] | null>,
  ): void {
    const { connection } = this;
    connection.onCodeAction(async (params, token) =>
      (await fixesFor(params, token))?.map((fix) => actionOf(fix, this.capabilities)),
    );
    connection.onExecuteCommand(
      request(async (command) => {
        const edit = editIn(command);
        if (!edit)
          throw new UserError(`The command ${command.command} is not one of this server's quick fixes.`);
        const { applied, failureReason = "" } = await connection.workspace.applyEdit({ edit });
        if (!applied) throw new UserError(`The editor did not apply the quick fix. ${failureReason}`.trim());
      }),
    );
  }

  /** Whether the editor has the document open, and still at this version. */
  isCurrent({ uri, version }: Source): boolean {
    return version !== undefined && this.documents.get(uri)?.version === version;
  }

  publish(source: Source, all: readonly Diagnostic[]): void {
    const { uri, version } = source;
    const diagnostics = all.map((diagnostic) => this.withNotesIfNeeded(diagnostic));
    const key = JSON.stringify([version, diagnostics]);
    if (!this.isCurrent(source) || this.published.get(uri) === key) return;
    this.published.set(uri, key);
    void this.connection.sendDiagnostics({ uri, version, diagnostics });
  }

  showMessage(message: string, type: MessageType = MessageType.Warning): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message: render(message) });
  }

  log(message: string): void {
    this.connection.console.warn(render(message));
  }

  /** Appends a diagnostic's related notes to its message, if the editor cannot show them separately. */
  private withNotesIfNeeded(diagnostic: Diagnostic): Diagnostic {
    const { message, relatedInformation = [] } = diagnostic;
    if (this.capabilities.textDocument?.publishDiagnostics?.relatedInformation) return diagnostic;
    const notes = relatedInformation.map(
      ({ location: { range }, message }) =>
        `${range.start.line + 1}:${range.start.character + 1}: ${message}`,
    );
    return { ...diagnostic, message: [message, ...notes].join("\n") };
  }
}
