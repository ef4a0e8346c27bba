// All that `check-errors` says of a draft. The problems are quick to find. Warnings and tests are not, so an entry whose
// text is the same keeps those of the draft before until it has its own.

import { entriesOf } from "../../../src/messages/file/file.js";
import type { Entry } from "../../../src/messages/file/file.js";
import type { Problem, Warning } from "../../../src/messages/file/problem.js";
import type { Range } from "../../../src/core/text/change.js";
import type { CompiledMessages } from "../../../src/index.js";
import type { Attributed, TextToParse } from "../../code/attribution.js";
import { runOf, testProblems } from "../../project/tests.js";
import type { Draft } from "./draft.js";

export interface Finding {
  readonly kind: Problem["kind"] | Warning["kind"] | "format";
  /** From 1. */
  readonly line: number;
  readonly message: string;
  readonly isWarning?: boolean;
  /** The part of the line, if it is about one word. */
  readonly columns?: Range;
}

/** They all stand on the last line, where nobody reads more. */
const MOST_GAPS = 20;
/** How long a request may have to wait for the search for warnings. */
const SLICE_MS = 20;

const textOf = ({ lines }: Entry): string => lines.map(({ text }) => text).join("\n");

type ByEntry = Map<Entry, readonly Finding[]>;

function carriedOver(old: ByEntry | undefined, entries: readonly Entry[]): ByEntry {
  const byText = new Map(entries.map((entry) => [textOf(entry), entry]));
  return new Map(
    [...(old ?? [])].flatMap(([before, findings]) => {
      const entry = findings.length ? byText.get(textOf(before)) : undefined;
      if (!entry) return [];
      const shift = entry.lines[0].number - before.lines[0].number;
      return [[entry, findings.map((each) => ({ ...each, line: each.line + shift }))] as const];
    }),
  );
}

function problemsOf({ project, faults, lines }: Draft): Finding[] {
  const { problems } = project.check();
  // An entry that is left out is not missing.
  const gaps = faults.length ? [] : problems.filter(({ kind }) => kind === "gap");
  const more = { ...gaps[0], message: `${gaps.length - MOST_GAPS} more error states have no entry.` };
  const misread = new Set(project.analysis.stale.map(({ line }) => line.number));
  const narrowed = (problem: Problem): Finding => {
    const read =
      problem.kind === "unknown" &&
      misread.has(problem.line) &&
      project.readSentence(lines[problem.line - 1]);
    if (!read || !("fault" in read) || !problem.message.startsWith(read.fault)) return problem;
    return { ...problem, columns: { from: read.word.from, to: read.word.from + read.word.text.length } };
  };
  return [
    ...faults.map((fault): Finding => ({ kind: "format", ...fault })),
    ...problems.filter(({ kind }) => kind !== "gap").map(narrowed),
    ...(gaps.length > MOST_GAPS + 1 ? [...gaps.slice(0, MOST_GAPS), more] : gaps),
  ];
}

export class Findings {
  private readonly problems: readonly Finding[];
  private readonly warnings: ByEntry;
  private readonly failures: ByEntry;
  private readonly judging: Iterator<readonly [Entry, Warning[]]>;

  constructor(
    readonly draft: Draft,
    last?: Findings,
  ) {
    const entries = entriesOf(draft.project.file);
    this.problems = problemsOf(draft);
    this.warnings = carriedOver(last?.warnings, entries);
    this.failures = carriedOver(last?.failures, entries);
    const known = new Set(entriesOf(last?.draft.project.file ?? []).map(textOf));
    const edited = new Set(entries.filter((entry) => !known.has(textOf(entry))));
    this.judging = draft.project.warnings((entry) => edited.has(entry));
  }

  all(): Finding[] {
    return [this.problems, ...this.failures.values(), ...this.warnings.values()]
      .flat()
      .sort((a, b) => a.line - b.line);
  }

  /** Goes on with the warnings for a moment. True if that is all of them. */
  judgeSome(): boolean {
    for (const end = performance.now() + SLICE_MS; performance.now() < end;) {
      const next = this.judging.next();
      if (next.done) return true;
      const [entry, warnings] = next.value;
      this.warnings.set(
        entry,
        warnings.map((warning) => ({ ...warning, isWarning: true })),
      );
    }
    return false;
  }

  /** What the grammar's code must be run on, if anything. */
  tests(): { messages: CompiledMessages; runs: TextToParse[] } | undefined {
    const { project } = this.draft;
    const runs = project.analysis.tests.map((test) => runOf(project, test));
    return runs.length ? { messages: project.compiled, runs } : undefined;
  }

  takeResults(results: readonly (Attributed | undefined)[]): void {
    const { project } = this.draft;
    const failed = testProblems(project, results);
    for (const { entry } of project.analysis.tests)
      this.failures.set(
        entry,
        failed.filter(({ line }) => entry.lines.some(({ number }) => number === line)),
      );
  }
}
