// A messages file that the editor has open. It is checked whenever it changes, or its grammar's tables or code do.

import { basename } from "node:path";
import { DiagnosticSeverity } from "vscode-languageserver/node";
import type { Diagnostic } from "vscode-languageserver/node";
import { printable } from "../../../src/core/text/printable.js";
import type { Attributed } from "../../code/attribution.js";
import { UserError } from "../../user-error.js";
import { NAME, wordsFor } from "../client.js";
import type { Client } from "../client.js";
import { Latest, unlessAborted } from "../../threads/latest.js";
import type { Signals } from "../../threads/latest.js";
import { withEditorAdvice } from "../messages/advice.js";
import type { Finding } from "../messages/findings.js";
import { readUnfinished } from "../messages/unfinished.js";
import type { Unfinished } from "../messages/unfinished.js";
import type { Text } from "../project-worker.js";
import type { Source } from "../source.js";
import type { ProjectThread } from "../project-thread.js";
import type { Files } from "./files.js";
import type { OpenGrammar } from "./open-grammar.js";

/** A hover waits for so many tests at most. */
const TESTS_AT_ONCE = 10;

export function diagnosticOf(
  source: Source,
  { kind, line, message, isWarning, columns }: Finding,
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
  /** Absent while none is found. */
  grammar?: OpenGrammar;
  private unpaired = "";
  private readonly check = new Latest(
    (signals) => this.runCheck(signals),
    (error) => this.showAlone(wordsFor(error)),
  );

  constructor(
    readonly path: string,
    private readonly client: Client,
    private readonly files: Files,
    private readonly openGrammar: (path: string) => OpenGrammar,
  ) {}

  get source(): Source {
    return this.files.read(this.path);
  }

  get file(): Text {
    return { path: this.path, text: this.source.text };
  }

  get unfinished(): Unfinished {
    return readUnfinished(this.source.text, this.grammar?.names.tops ?? []);
  }

  readonly changed = (): void => {
    if (!this.grammar) this.pair();
    this.check.request();
  };

  close(): void {
    this.check.cancel();
    this.grammar?.live.off("change", this.changed);
  }

  private pair(): void {
    try {
      this.grammar = this.openGrammar(this.files.grammarOf(this.path));
      this.grammar.live.on("change", this.changed);
    } catch (error) {
      this.unpaired = wordsFor(error).replace(`${this.path}: `, "");
    }
  }

  private note(message: string, severity: DiagnosticSeverity): Diagnostic {
    const { source } = this;
    return { range: source.rangeOf(source.lineAt(0)), severity, source: NAME, message };
  }

  /** Without tables, the format is all that can be checked. */
  private showAlone(reason: string): void {
    const { source } = this;
    const faults = this.unfinished.faults.map((fault) => diagnosticOf(source, { kind: "format", ...fault }));
    this.client.publish(source, [
      this.note(`This file is not checked. ${reason}`, DiagnosticSeverity.Warning),
      ...faults,
    ]);
  }

  private async runCheck({ skip }: Signals): Promise<void> {
    const { grammar, source, file } = this;
    if (!grammar) return this.showAlone(this.unpaired);
    const { projects } = grammar.live.current ?? {};
    if (!projects) return void (grammar.failure && this.showAlone(grammar.failure));

    // A grammar that is open shows its own errors.
    const isBehind = grammar.failure && !this.files.isOpen(grammar.path);
    const behind = `${grammar.failure} This file is checked against the last ${basename(grammar.path)} that built.`;
    const notes = isBehind ? [this.note(behind, DiagnosticSeverity.Information)] : [];
    const show = async (): Promise<void> => {
      const findings = await projects.ask({ skip }, "findings", file);
      skip.throwIfAborted();
      this.client.publish(source, [...notes, ...findings.map((finding) => diagnosticOf(source, finding))]);
    };
    do await show();
    while (!(await projects.ask({ skip }, "judgeSome", file)));
    await show();
    await this.runTests(projects, file, skip).catch((error) => {
      if (!(error instanceof UserError)) throw error;
      notes.push(this.note(`The @test lines could not be run. ${wordsFor(error)}`, DiagnosticSeverity.Error));
    });
    await show();
  }

  private async runTests(projects: ProjectThread, file: Text, skip: AbortSignal): Promise<void> {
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
    await projects.ask({ skip }, "takeResults", file, results);
  }
}
