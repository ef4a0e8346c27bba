// Runs the `@test` lines of a messages file. The caller runs the grammar's code, where it sees fit.

import type { LRParser } from "@lezer/lr";
import { diagnose } from "../../src/index.js";
import type { CompiledMessages } from "../../src/index.js";
import { messageOf } from "../../src/messages/file/file.js";
import type { Test } from "../../src/messages/file/heads.js";
import type { Problem } from "../../src/messages/file/problem.js";
import { oneLine } from "../../src/core/text/printable.js";
import { UserError } from "../user-error.js";
import { markSources, readMark, subjectOf } from "../code/attribution.js";
import type { Attributed } from "../code/attribution.js";
import type { Project } from "./project.js";

export interface TestRun {
  readonly text: string;
  readonly top: string;
  readonly dialect: string;
}

/** A test does not depend on `--top`, since the file is one for all top rules. */
export function runOf({ analysis, automaton, dialects }: Project, test: Omit<Test, "line">): TestRun {
  const sentence = analysis.claims.find(({ entry }) => entry === test.entry)?.sentence;
  return {
    text: test.text,
    top: test.top ?? (sentence?.top ?? automaton.tops[0]).name,
    dialect: (test.dialects ?? dialects ?? []).join(" "),
  };
}

/** Whether two runs parse the same text in the same way. The order of the dialects does not matter. */
export function isSameRun(a: TestRun, b: TestRun): boolean {
  const dialectsOf = ({ dialect }: TestRun): string => dialect.split(" ").sort().join(" ");
  return a.text === b.text && a.top === b.top && dialectsOf(a) === dialectsOf(b);
}

/** Returns a function that gives the first diagnostic of a text. */
function testRunner(base: LRParser, plain: CompiledMessages): (run: TestRun) => Attributed | undefined {
  const messages = markSources(plain);
  const parsers = new Map<string, LRParser>();
  return ({ text, top, dialect }) => {
    const key = `${top} ${dialect}`;
    if (!parsers.has(key)) parsers.set(key, base.configure({ top, dialect }));
    return diagnose(parsers.get(key)!, text, { messages, maxErrors: 1 }).diagnostics.map(readMark)[0];
  };
}

/** The first diagnostic of each text. */
export function firstDiagnostics(
  base: LRParser,
  messages: CompiledMessages,
  runs: readonly TestRun[],
): (Attributed | undefined)[] {
  return runs.map(testRunner(base, messages));
}

/** Why a test fails, given the first diagnostic of its text. */
export function failureOf(
  { analysis }: Project,
  { entry }: Test,
  got: Attributed | undefined,
): string | undefined {
  if (!got) return "This text has no syntax error. Correct the test, or remove it.";
  const winner = subjectOf(analysis, got.source);
  const isSame =
    winner && messageOf(winner.entry) === messageOf(entry) && got.code === analysis.codes.get(entry);
  if (isSame) return undefined;
  const whose = winner ? `the message of line ${winner.line.number}` : "an automatic message";
  const words = JSON.stringify(oneLine(got.message));
  return `At ${got.line}:${got.column}, this text gets ${whose}: ${words}. Make this entry apply there, or correct the test.`;
}

/** `results` are those of `firstDiagnostics` for the project's tests. */
export function testProblems(project: Project, results: readonly (Attributed | undefined)[]): Problem[] {
  return project.analysis.tests.flatMap((test, i) => {
    const message = failureOf(project, test, results[i]);
    return message ? { kind: "test", line: test.line.number, message } : [];
  });
}

export async function runTests(project: Project): Promise<Problem[]> {
  const { loadLanguage } = await import("./language.js");
  // The checks report the file's faults themselves.
  const { base, messages } = await loadLanguage(project, () => {});
  const run = testRunner(base, messages);
  const results = project.analysis.tests.map((test) => {
    try {
      return run(runOf(project, test));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const place = `${project.messagesPath}:${test.line.number}`;
      throw new UserError(`${error.message}\nIt was running the @test at ${place}.`);
    }
  });
  return testProblems(project, results);
}
