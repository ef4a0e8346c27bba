// Runs files of tree cases. A failing case, or a file that cannot be read, gives a finding and does not end the run.

import type { LRParser } from "@lezer/lr";
import type { TreeCase } from "../../../src/grammar/testing/cases/case-file.js";
import { judgeCase } from "../../../src/grammar/testing/cases/failure.js";
import type { CaseFailure } from "../../../src/grammar/testing/cases/failure.js";
import { caseFinding, formatFindings } from "../../../src/grammar/testing/cases/findings.js";
import { acceptingParser } from "../../../src/grammar/testing/cases/valid-cases.js";
import type { Finding } from "../../../src/grammar/testing/finding.js";
import type { ValidText } from "../../../src/grammar/testing/tested-grammar.js";
import type { TestedProject } from "../load.js";
import { caseFilter, loadJudge, openCases } from "./open.js";
import { withinTimeLimit } from "./time-limit.js";

export interface CaseOptions {
  /** A regular expression. Only the cases whose name matches it are used. */
  readonly grep?: string;
  /** The milliseconds that one case may take. */
  readonly timeLimit?: number;
}

interface CaseResults {
  passed: number;
  failed: number;
  /** One finding for each failing case, and one for each file that is unreadable or malformed. */
  readonly findings: Finding[];
  readonly validTexts: ValidText[];
}

interface CaseOutcome {
  readonly failure: CaseFailure | null;
  /** The parser that accepts the case's text, if the text is valid. */
  readonly parser: LRParser | null;
}

export async function runCases(
  tested: TestedProject,
  paths: readonly string[],
  { grep, timeLimit }: CaseOptions = {},
): Promise<CaseResults> {
  const isChosen = caseFilter(grep);
  const judge = await loadJudge({ parser: tested.parser, messages: tested.language.messages });
  const outcomeOf = (treeCase: TreeCase): CaseOutcome =>
    withinTimeLimit(
      () => ({ failure: judgeCase(judge, treeCase), parser: acceptingParser(tested.parser, treeCase) }),
      (failure): CaseOutcome => ({ failure, parser: null }),
      timeLimit,
    );

  const results: CaseResults = { passed: 0, failed: 0, findings: [], validTexts: [] };
  for (const path of paths) {
    const opened = openCases(path);
    if ("finding" in opened) {
      results.findings.push(opened.finding);
      continue;
    }
    const { file } = opened;
    for (const treeCase of file.cases.filter(isChosen)) {
      const { failure, parser } = outcomeOf(treeCase);
      results[failure ? "failed" : "passed"]++;
      if (failure) results.findings.push(caseFinding(file, treeCase, failure));
      const { input, inputLine } = treeCase;
      if (parser) results.validTexts.push({ text: input.text, parser, file: path, line: inputLine });
    }
    results.findings.push(...formatFindings(file));
  }
  return results;
}
