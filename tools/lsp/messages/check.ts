// Runs the checks of `check-errors` on the editor's text of a messages file. Problems are quick to find, but warnings
// and tests are slow. So an unchanged entry keeps its warnings and test failures from the previous check until it has
// been checked again.

import { entriesOf } from "../../../src/messages/file/file.js";
import type { Entry } from "../../../src/messages/file/file.js";
import type { Problem, Warning } from "../../../src/messages/file/problem.js";
import type { Range } from "../../../src/core/text/change.js";
import type { CompiledMessages } from "../../../src/index.js";
import type { Attributed, TextToParse } from "../../code/attribution.js";
import { testInputOf, testProblems } from "../../project/tests.js";
import type { EditorProject } from "./editor-project.js";

export interface LineDiagnostic {
  readonly kind: Problem["kind"] | Warning["kind"] | "format";
  /** The line number, counted from 1. */
  readonly line: number;
  readonly message: string;
  readonly isWarning?: boolean;
  /** The columns to underline, if the diagnostic is about one word. */
  readonly columns?: Range;
}

/** A gap is an error state without an entry. All gaps are reported on the last line, so more would not be read. */
const MAX_GAPS = 20;
/** The search for warnings pauses after this time, so that other requests need not wait long. */
const SLICE_MS = 20;

const textOf = ({ lines }: Entry): string => lines.map(({ text }) => text).join("\n");

type ByEntry = Map<Entry, readonly LineDiagnostic[]>;

function keepForUnchangedEntries(old: ByEntry | undefined, entries: readonly Entry[]): ByEntry {
  const byText = new Map(entries.map((entry) => [textOf(entry), entry]));
  return new Map(
    [...(old ?? [])].flatMap(([before, diagnostics]) => {
      const entry = diagnostics.length ? byText.get(textOf(before)) : undefined;
      if (!entry) return [];
      const shift = entry.lines[0].number - before.lines[0].number;
      return [[entry, diagnostics.map((each) => ({ ...each, line: each.line + shift }))] as const];
    }),
  );
}

function problemsOf({ project, faults, lines }: EditorProject): LineDiagnostic[] {
  const { problems } = project.check();
  // After a format error some entries are left out, and their error states would wrongly look like gaps.
  const gaps = faults.length ? [] : problems.filter(({ kind }) => kind === "gap");
  const more = { ...gaps[0], message: `${gaps.length - MAX_GAPS} more error states have no entry.` };
  const misread = new Set(project.analysis.stale.map(({ line }) => line.number));
  const withColumns = (problem: Problem): LineDiagnostic => {
    const read =
      problem.kind === "unknown" &&
      misread.has(problem.line) &&
      project.readSentence(lines[problem.line - 1]);
    if (!read || !("fault" in read) || !problem.message.startsWith(read.fault)) return problem;
    return { ...problem, columns: { from: read.word.from, to: read.word.from + read.word.text.length } };
  };
  return [
    ...faults.map((fault): LineDiagnostic => ({ kind: "format", ...fault })),
    ...problems.filter(({ kind }) => kind !== "gap").map(withColumns),
    ...(gaps.length > MAX_GAPS + 1 ? [...gaps.slice(0, MAX_GAPS), more] : gaps),
  ];
}

export class MessagesCheck {
  private readonly problems: readonly LineDiagnostic[];
  private readonly warnings: ByEntry;
  private readonly testFailures: ByEntry;
  private readonly pendingWarnings: Iterator<readonly [Entry, Warning[]]>;

  constructor(
    readonly editorProject: EditorProject,
    last?: MessagesCheck,
  ) {
    const entries = entriesOf(editorProject.project.file);
    this.problems = problemsOf(editorProject);
    this.warnings = keepForUnchangedEntries(last?.warnings, entries);
    this.testFailures = keepForUnchangedEntries(last?.testFailures, entries);
    const known = new Set(entriesOf(last?.editorProject.project.file ?? []).map(textOf));
    const edited = new Set(entries.filter((entry) => !known.has(textOf(entry))));
    this.pendingWarnings = editorProject.project.warnings((entry) => edited.has(entry));
  }

  all(): LineDiagnostic[] {
    return [this.problems, ...this.testFailures.values(), ...this.warnings.values()]
      .flat()
      .sort((a, b) => a.line - b.line);
  }

  /** Searches for warnings for `SLICE_MS`, edited entries first. Returns true when the search is complete. */
  continueWarnings(): boolean {
    for (const end = performance.now() + SLICE_MS; performance.now() < end;) {
      const next = this.pendingWarnings.next();
      if (next.done) return true;
      const [entry, warnings] = next.value;
      this.warnings.set(
        entry,
        warnings.map((warning) => ({ ...warning, isWarning: true })),
      );
    }
    return false;
  }

  /** Returns the inputs of the `@test` lines, if there are any, for the sandbox to parse. */
  tests(): { messages: CompiledMessages; runs: TextToParse[] } | undefined {
    const { project } = this.editorProject;
    const runs = project.analysis.tests.map((test) => testInputOf(project, test));
    return runs.length ? { messages: project.compiled, runs } : undefined;
  }

  setTestResults(results: readonly (Attributed | undefined)[]): void {
    const { project } = this.editorProject;
    const failed = testProblems(project, results);
    for (const { entry } of project.analysis.tests)
      this.testFailures.set(
        entry,
        failed.filter(({ line }) => entry.lines.some(({ number }) => number === line)),
      );
  }
}
