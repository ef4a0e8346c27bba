// The language server for the author's language. It reports syntax errors, offers repairs and completes keywords.

import { basename, extname } from "node:path";
import { CompletionItemKind, DiagnosticSeverity } from "vscode-languageserver/node";
import type { CodeActionParams, CompletionItem, CompletionParams } from "vscode-languageserver/node";
import { PARSE_SECONDS } from "../../code/sandbox.js";
import { UserError } from "../../user-error.js";
import { NAME, request, errorText } from "../client.js";
import type { Client } from "../client.js";
import type { QuickFix } from "../edits.js";
import { Latest, within } from "../../threads/latest.js";
import type { Signals } from "../../threads/latest.js";
import { rangesTouch, Source } from "../source.js";
import { FollowedLanguage } from "./followed.js";
import type { LanguageOptions } from "./followed.js";
import { presentDiagnosis } from "./present.js";
import type { DiagnosticWithFixes } from "./present.js";

/** A longer text gets a longer time limit, so that only an endless loop reaches the limit. */
const CHARACTERS_PER_SECOND = 50_000;
/** An outdated parse gets this long to finish. Stopping its worker would lose the cache that makes reparsing quick. */
const GRACE_MS = 2000;
const FIRST_BUILD_MS = 5000;

const secondsFor = ({ text }: Source): number =>
  PARSE_SECONDS + Math.floor(text.length / CHARACTERS_PER_SECOND);

interface OpenDocument {
  readonly check: Latest;
  last?: { readonly source: Source; readonly shown: readonly DiagnosticWithFixes[] };
}

export class LanguageServer {
  private readonly language: FollowedLanguage;
  private readonly name: string;
  /** The open documents, by URI. */
  private readonly open = new Map<string, OpenDocument>();

  constructor(
    private readonly client: Client,
    options: LanguageOptions,
  ) {
    this.name = basename(options.grammar, extname(options.grammar));
    this.language = new FollowedLanguage(client, options);
    this.language.live.on("change", () => this.open.forEach(({ check }) => check.request()));
  }

  listen(): void {
    const { connection, documents } = this.client;
    documents.onDidChangeContent(({ document: { uri } }) => this.changed(uri));
    documents.onDidClose(({ document: { uri } }) => {
      this.open.get(uri)?.check.cancel();
      this.open.delete(uri);
    });
    this.client.onQuickFixes(request((params) => this.repairs(params)));
    connection.onCompletion(request((params, cancelled) => this.keywords(params, cancelled)));
    connection.onInitialized(() => this.language.start());
    this.client.listen(() => ({ completionProvider: {} }));
  }

  private changed(uri: string): void {
    if (!this.open.has(uri)) {
      const check = new Latest(
        (signals) => this.check(uri, signals),
        (error) => this.client.log(errorText(error)),
        { graceMs: GRACE_MS },
      );
      this.open.set(uri, { check });
    }
    this.open.get(uri)!.check.request();
  }

  private async check(uri: string, signals: Signals): Promise<void> {
    const { live, failure } = this.language;
    const document = this.client.documents.get(uri)!;
    const source = new Source(uri, document.getText(), document.version, true);
    const unchecked = (reason: string): DiagnosticWithFixes[] => {
      const message = `This file is not checked. ${reason}`;
      const range = source.rangeOf(source.lineAt(0));
      return [
        { diagnostic: { range, severity: DiagnosticSeverity.Error, source: NAME, message }, actions: [] },
      ];
    };
    const shown = live.current
      ? await live.current.sandbox.ask({ ...signals, seconds: secondsFor(source) }, "lint", source.text).then(
          (result) => presentDiagnosis(source, this.name, result),
          (error) => unchecked(errorText(error)),
        )
      : failure && unchecked(failure);
    if (!shown || signals.skip.aborted) return;
    this.open.get(uri)!.last = { source, shown };
    this.client.publish(
      source,
      shown.map(({ diagnostic }) => diagnostic),
    );
  }

  private repairs({ textDocument, range }: CodeActionParams): QuickFix[] {
    const last = this.open.get(textDocument.uri)?.last;
    // Repairs for an older text would have the wrong positions.
    if (!last || !this.client.isCurrent(last.source)) return [];
    return last.shown.flatMap(({ diagnostic, actions }) =>
      rangesTouch(diagnostic.range, range) ? actions : [],
    );
  }

  private async keywords(
    { textDocument, position }: CompletionParams,
    cancelled: AbortSignal,
  ): Promise<CompletionItem[]> {
    const document = this.client.documents.get(textDocument.uri);
    if (!document) return [];
    const source = new Source(document.uri, document.getText());
    await within(FIRST_BUILD_MS, this.language.started);
    let start = source.offsetOf(position);
    while (/\w/.test(source.text.charAt(start - 1))) start--;
    const limits = { skip: cancelled, seconds: secondsFor(source) };
    const keywords = await this.language.live.current?.sandbox
      .ask(limits, "keywords", source.text, start)
      .catch((error) => {
        // If the grammar's code fails, the document's diagnostic already says so.
        if (!(error instanceof UserError)) throw error;
      });
    return (keywords ?? []).map((label) => ({ label, kind: CompletionItemKind.Keyword }));
  }
}
