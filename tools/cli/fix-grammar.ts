// `check-grammar --fix`. It applies the cures, lets the grammar's tests judge them, and writes the file at most once.

import { sep } from "node:path";
import { createPatch } from "diff";
import type { GrammarCheckReport } from "../../src/grammar/conflicts/problem.js";
import { applyCures } from "../../src/grammar/testing/cures/apply.js";
import type { CuredGrammar } from "../../src/grammar/testing/cures/apply.js";
import { chooseCures, passesTests } from "../../src/grammar/testing/cures/choose.js";
import type { CureChoice, CureVerdict } from "../../src/grammar/testing/cures/choose.js";
import { readText } from "../files/read.js";
import { replaceText } from "../files/write.js";
import { reportOn } from "../generator/report.js";
import { counted, paint, warn } from "../terminal/output.js";
import { readCureTests, runCureTests } from "../testing/cure-tests.js";
import type { CureTestOptions, CureTests } from "../testing/cure-tests.js";
import { findSuite } from "../testing/suite.js";
import { describeCures, describeStop, describeTestedCures } from "./fix-report.js";

export interface FixOptions extends CureTestOptions {
  readonly unsafe?: boolean;
  readonly allowFailures?: boolean;
}

export interface CheckedGrammar {
  readonly text: string;
  readonly report: GrammarCheckReport;
  /** Whether the grammar was left alone because of its tests. */
  readonly isStopped?: boolean;
}

const HEADERS = { includeIndex: false, includeUnderline: false, includeFileHeaders: true };

function describeDiff(path: string, before: string, after: string): string {
  const [old, edited] = [before, after].map((text) => text.replace(/\r\n?/g, "\n"));
  const patch = createPatch(path, old, edited, undefined, undefined, { context: 2, headerOptions: HEADERS });
  return patch.replace(/^([-+]).*/gm, (line, sign) => paint(sign === "+" ? "green" : "red", line));
}

/** Cures one text of a grammar in several ways. It writes nothing. */
class GrammarFixer {
  constructor(
    private readonly path: string,
    private readonly text: string,
    private readonly options: FixOptions,
  ) {}

  cure(rejected: readonly string[] = [], withUnsafe = !!this.options.unsafe): Promise<CuredGrammar> {
    const fix = withUnsafe ? "all" : "safe";
    return applyCures(this.text, (text, fixes) =>
      reportOn(this.path, text, { ...this.options, fix: fixes ? fix : undefined, rejected }),
    );
  }

  /** Runs the tests with the first cures, and tries the other cures if a test fails. */
  async choose(tests: CureTests, first: CuredGrammar): Promise<CureVerdict> {
    const best = await this.test(tests, first, []);
    // A problem that is left leaves no parser, and then no test can give a reason to pass over a cure.
    if (first.report.problems.length) return { best, rejections: [], tried: 1, isExhaustive: false };
    const tryChoice = async (rejected: readonly string[], withUnsafe: boolean): Promise<CureChoice> =>
      this.test(tests, await this.cure(rejected, withUnsafe), rejected);
    return chooseCures({ allowsUnsafe: !!this.options.unsafe, tryChoice }, best);
  }

  private async test(
    tests: CureTests,
    cured: CuredGrammar,
    rejected: readonly string[],
  ): Promise<CureChoice> {
    const { length } = cured.report.problems;
    const run = length
      ? {
          failures: [],
          obstacle: `The grammar still has ${counted(length, "problem")}, so it has no parser.`,
        }
      : await runCureTests(tests, this.path, cured.text, this.options);
    return { ...cured, ...run, rejected };
  }
}

/** Applies the cures, writes the file once, and returns what is left. */
export async function fixGrammar(
  path: string,
  options: FixOptions,
  say: (text: string) => void,
): Promise<CheckedGrammar> {
  const file = readText(path);
  const write = (cured: CuredGrammar, lines: readonly string[]): CheckedGrammar => {
    replaceText(path, file, cured.text);
    say([...lines, describeDiff(path, file.text, cured.text)].join("\n"));
    return cured;
  };

  const fixer = new GrammarFixer(path, file.text, options);
  const first = await fixer.cure();
  if (first.text === file.text) {
    if (first.withheld.length) say([...describeCures(first), "Nothing was changed.\n"].join("\n"));
    else if (first.report.problems.length) say("No problem has a cure, so nothing was changed.\n");
    return first;
  }

  const suite = findSuite(path);
  const tests = readCureTests(suite);
  for (const { place, message } of tests.leftOut)
    warn(`${place.file}:${place.line}: The cures are not tested with this text. ${message}`);
  if (!tests.tests.length) return write(first, describeCures(first));

  const verdict = await fixer.choose(tests, first);
  const summary = { folder: suite.folder + sep, count: tests.tests.length };
  if (passesTests(verdict.best) || options.allowFailures)
    return write(verdict.best, describeTestedCures(verdict, summary));
  say([...describeStop(verdict, summary), "Nothing was changed.\n"].join("\n"));
  const report = await reportOn(path, file.text, { ...options, fix: undefined });
  return { text: file.text, report, isStopped: true };
}
