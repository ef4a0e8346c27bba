// A messages file that is open in the editor. It is checked whenever it, its grammar or the grammar's code changes.

import { basename } from "node:path";
import { DiagnosticSeverity } from "vscode-languageserver/node";
import type { Diagnostic } from "vscode-languageserver/node";
import { printable } from "../../../src/core/text/printable.js";
import type { Attributed } from "../../code/attribution.js";
import { UserError } from "../../user-error.js";
import { NAME, errorText } from "../client.js";
import type { Client } from "../client.js";
import { Latest, unlessAborted } from "../../threads/latest.js";
import type { Signals } from "../../threads/latest.js";
import { withEditorAdvice } from "../messages/advice.js";
import type { LineDiagnostic } from "../messages/check.js";
import { readUnfinished } from "../messages/unfinished.js";
import type { UnfinishedFile } from "../messages/unfinished.js";
import type { MessagesText } from "../project-worker.js";
import type { Source } from "../source.js";
import type { ProjectThread } from "../project-thread.js";
import type { AuthorFiles } from "./files.js";
import type { OpenGrammar } from "./open-grammar.js";

/** Tests run in batches of this size, so that a hover which needs the sandbox waits for one batch at most. */
const TESTS_AT_ONCE = 10;

export function diagnosticOf(
  source: Source,
  { kind, line, message, isWarning, columns }: LineDiagnostic,
): Diagnostic {
  const { from, text } = source.lineAt(line - 1);
  const marked = columns ?? { from: Math.max(0, text.search(/\S/)), to: text.trimEnd().length };
  return {
    range: source.rangeOf({ from: from + marked.from, to: from + marked.to }),
    severity: isWarning ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error,
    source: NAME,
    code: kind,
    message: printable(withEditorAdvice(message)),
  };
}

export class OpenMessages {
  /** The file's grammar. It is absent until one is found. */
  grammar?: OpenGrammar;
  private whyNoGrammar = "";
  private readonly check = new Latest(
    (signals) => this.runCheck(signals),
    (error) => this.showUnchecked(errorText(error)),
  );

  constructor(
    readonly path: string,
    private readonly client: Client,
    private readonly files: AuthorFiles,
    private readonly openGrammar: (path: string) => OpenGrammar,
  ) {}

  get source(): Source {
    return this.files.read(this.path);
  }

  get file(): MessagesText {
    return { path: this.path, text: this.source.text };
  }

  get unfinished(): UnfinishedFile {
    return readUnfinished(this.source.text, this.grammar?.names.tops ?? []);
  }

  readonly changed = (): void => {
    if (!this.grammar) this.findGrammar();
    this.check.request();
  };

  close(): void {
    this.check.cancel();
    this.grammar?.live.off("change", this.changed);
  }

  private findGrammar(): void {
    try {
      this.grammar = this.openGrammar(this.files.grammarOf(this.path));
      this.grammar.live.on("change", this.changed);
    } catch (error) {
      this.whyNoGrammar = errorText(error).replace(`${this.path}: `, "");
    }
  }

  private note(message: string, severity: DiagnosticSeverity): Diagnostic {
    const { source } = this;
    return { range: source.rangeOf(source.lineAt(0)), severity, source: NAME, message };
  }

  /** Says why the file is not checked, and reports its format errors, which need no tables. */
  private showUnchecked(reason: string): void {
    const { source } = this;
    const faults = this.unfinished.faults.map((fault) => diagnosticOf(source, { kind: "format", ...fault }));
    this.client.publish(source, [
      this.note(`This file is not checked. ${reason}`, DiagnosticSeverity.Warning),
      ...faults,
    ]);
  }

  private async runCheck({ skip }: Signals): Promise<void> {
    const { grammar, source, file } = this;
    if (!grammar) return this.showUnchecked(this.whyNoGrammar);
    const { projects } = grammar.live.current ?? {};
    if (!projects) return void (grammar.failure && this.showUnchecked(grammar.failure));

    // A broken grammar is mentioned here only if it is not open, since an open grammar shows its own errors.
    const isBehind = grammar.failure && !this.files.isOpen(grammar.path);
    const behind = `${grammar.failure} This file is checked against the last ${basename(grammar.path)} that built.`;
    const notes = isBehind ? [this.note(behind, DiagnosticSeverity.Information)] : [];
    const show = async (): Promise<void> => {
      const found = await projects.ask({ skip }, "diagnostics", file);
      skip.throwIfAborted();
      this.client.publish(source, [...notes, ...found.map((each) => diagnosticOf(source, each))]);
    };
    // The quick results are published first. The warnings follow a few at a time, and the test results come last.
    do await show();
    while (!(await projects.ask({ skip }, "continueWarnings", file)));
    await show();
    await this.runTests(projects, file, skip).catch((error) => {
      if (!(error instanceof UserError)) throw error;
      const message = `The @test lines could not be run. ${errorText(error)}`;
      notes.push(this.note(message, DiagnosticSeverity.Error));
    });
    await show();
  }

  private async runTests(projects: ProjectThread, file: MessagesText, skip: AbortSignal): Promise<void> {
    const tests = await projects.ask({ skip }, "tests", file);
    if (!tests) return;
    const { sandbox } = this.grammar!.live.current!;
    const results: (Attributed | undefined)[] = [];
    while (results.length < tests.runs.length) {
      const runs = tests.runs.slice(results.length, results.length + TESTS_AT_ONCE);
      results.push(
        ...(await unlessAborted(skip, sandbox.ask({ skip }, "firstDiagnostics", tests.messages, runs))),
      );
    }
    await projects.ask({ skip }, "setTestResults", file, results);
  }
}
