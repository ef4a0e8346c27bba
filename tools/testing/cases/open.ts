// What running and updating cases have in common: the judge, the files, and the choice of cases by name.

import { readCases } from "../../../src/grammar/testing/cases/case-file.js";
import type { CaseFile, TreeCase } from "../../../src/grammar/testing/cases/case-file.js";
import { fileFinding } from "../../../src/grammar/testing/cases/findings.js";
import type { CaseJudge } from "../../../src/grammar/testing/cases/judge.js";
import type { Finding } from "../../../src/grammar/testing/finding.js";
import { readText } from "../../files/read.js";
import type { TextFile } from "../../files/read.js";
import { UserError } from "../../user-error.js";

export async function loadJudge({ parser, messages }: Omit<CaseJudge, "testTree">): Promise<CaseJudge> {
  // This import is lazy, because a bundle loads all its other imports at the start of every command.
  const { testTree } = await import("@lezer/generator/test");
  return { parser, messages, testTree };
}

/** Returns a test for the cases whose name matches a regular expression. As in mocha, `/…/i` gives it flags. */
export function caseFilter(grep = ""): (treeCase: TreeCase) => boolean {
  const [, source = grep, flags] = /^\/(.*)\/([gimsu]*)$/.exec(grep) ?? [];
  try {
    const pattern = new RegExp(source, flags);
    return ({ name }) => name.search(pattern) >= 0;
  } catch (error) {
    const advice = "To find a character such as `(`, put a backslash before it.";
    throw new UserError(`--grep takes a regular expression. ${(error as Error).message}. ${advice}`);
  }
}

/** Turns an error about a file into a finding. An error about the encoding starts with its place. */
export function findingFromError(path: string, error: unknown): Finding {
  if (!(error instanceof UserError)) throw error;
  const afterPath = error.message.startsWith(path) ? error.message.slice(path.length) : "";
  const [, line = 1, message = error.message] = /^:(\d+):\d+: (.*)/s.exec(afterPath) ?? [];
  return fileFinding({ file: path, line: Number(line) }, message);
}

export function openCases(path: string): { source: TextFile; file: CaseFile } | { finding: Finding } {
  try {
    const source = readText(path);
    return { source, file: readCases(path, source.text) };
  } catch (error) {
    return { finding: findingFromError(path, error) };
  }
}
