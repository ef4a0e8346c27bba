// Checks the `@test` lines of a messages file. `runTests` parses their texts on this thread. A server parses them in
// its sandbox instead, and passes the results to `testProblems`.

import { messageOf } from "../../src/messages/file/file.js";
import type { TestLine } from "../../src/messages/file/tags.js";
import type { Problem } from "../../src/messages/file/problem.js";
import { oneLine } from "../../src/core/text/printable.js";
import { UserError } from "../user-error.js";
import { firstDiagnostic, ownerOfSource } from "../code/attribution.js";
import type { Attributed, TextToParse } from "../code/attribution.js";
import type { Project } from "./project.js";

/** Returns what to parse for a test. `--top` is ignored, since one messages file serves all top rules. */
export function testInputOf(
  { analysis, automaton, dialects }: Project,
  test: Omit<TestLine, "line">,
): TextToParse {
  const sentence = analysis.claims.find(({ entry }) => entry === test.entry)?.sentence;
  return {
    text: test.text,
    top: test.top ?? (sentence?.top ?? automaton.tops[0]).name,
    dialect: (test.dialects ?? dialects ?? []).join(" "),
  };
}

/** Whether two inputs have the same text, top rule and dialects. The order of the dialects does not matter. */
export function isSameInput(a: TextToParse, b: TextToParse): boolean {
  const dialectsOf = ({ dialect }: TextToParse): string => dialect.split(" ").sort().join(" ");
  return a.text === b.text && a.top === b.top && dialectsOf(a) === dialectsOf(b);
}

/** Says why a test fails, given the first diagnostic of its text. Returns undefined if the test passes. */
export function failureOf(
  { analysis }: Project,
  { entry }: TestLine,
  got: Attributed | undefined,
): string | undefined {
  if (!got) return "This text has no syntax error. Correct the test, or remove it.";
  const winner = ownerOfSource(analysis, got.source);
  const isSame =
    winner && messageOf(winner.entry) === messageOf(entry) && got.code === analysis.codes.get(entry);
  if (isSame) return undefined;
  const whose = winner ? `the message of line ${winner.line.number}` : "an automatic message";
  const words = JSON.stringify(oneLine(got.message));
  return `At ${got.line}:${got.column}, this text gets ${whose}: ${words}. Make this entry apply there, or correct the test.`;
}

/** `results` are the first diagnostics of the project's tests. */
export function testProblems(project: Project, results: readonly (Attributed | undefined)[]): Problem[] {
  return project.analysis.tests.flatMap((test, i) => {
    const message = failureOf(project, test, results[i]);
    return message ? { kind: "test", line: test.line.number, message } : [];
  });
}

export async function runTests(project: Project): Promise<Problem[]> {
  const { loadLanguage } = await import("./language.js");
  // Warnings are ignored here, because the other checks report the file's problems.
  const { base, messages } = await loadLanguage(project, () => {});
  const run = firstDiagnostic(base, messages);
  const results = project.analysis.tests.map((test) => {
    try {
      return run(testInputOf(project, test));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const place = `${project.messagesPath}:${test.line.number}`;
      throw new UserError(`${error.message}\nIt was running the @test at ${place}.`);
    }
  });
  return testProblems(project, results);
}
