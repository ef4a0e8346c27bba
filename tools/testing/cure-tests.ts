// Runs a grammar's test folder on a cured text of the grammar, for `check-grammar --fix`. The text is only in memory.
// The grammar's code is bundled anew for each text, so that it imports the term ids of that text.

import { Lines } from "../../src/core/text/lines.js";
import type { CaseFile, TreeCase } from "../../src/grammar/testing/cases/case-file.js";
import { judgeCase } from "../../src/grammar/testing/cases/failure.js";
import { caseFinding, formatFindings } from "../../src/grammar/testing/cases/findings.js";
import type { CaseJudge } from "../../src/grammar/testing/cases/judge.js";
import { acceptingParser } from "../../src/grammar/testing/cases/valid-cases.js";
import type { CureTestRun, TestFailure } from "../../src/grammar/testing/cures/choose.js";
import type { Finding } from "../../src/grammar/testing/finding.js";
import { stopOf } from "../../src/grammar/testing/tested-grammar.js";
import { readText } from "../files/read.js";
import { generate } from "../generator/generate.js";
import type { GeneratorSettings } from "../generator/generate.js";
import { fromData } from "../generator/grammar.js";
import { loadLanguage } from "../project/language.js";
import type { Language } from "../project/language.js";
import { Project } from "../project/project.js";
import { UserError } from "../user-error.js";
import { findingFromError, loadJudge, openCases } from "./cases/open.js";
import { withinTimeLimit } from "./cases/time-limit.js";
import { errorsInTree } from "./run/tree-errors.js";
import type { TestSuite } from "./suite.js";

/** A case, a valid file or an invalid file. */
interface CureTest {
  /** The file, and for a case also its line. */
  readonly place: string;
  run(judge: CaseJudge, language: Language): Omit<TestFailure, "test"> | null;
}

export interface CureTests {
  readonly tests: readonly CureTest[];
  /** The files that are unreadable or malformed. No cure can change that, so they are no reason to reject a cure. */
  readonly leftOut: readonly Finding[];
}

function caseTest(file: CaseFile, treeCase: TreeCase): CureTest {
  const place = `${file.path}:${file.lines.positionOf(treeCase.header.from).line}`;
  const run: CureTest["run"] = (judge) => {
    // `test --update` cannot write a tree until the grammar builds. So a case without a tree only has to be valid.
    if (!treeCase.expected?.text && acceptingParser(judge.parser, treeCase)) return null;
    const failure = judgeCase(judge, treeCase);
    if (!failure) return null;
    const { message, notes } = caseFinding(file, treeCase, failure);
    const details = [notes[0]?.message, notes[0]?.block?.text].filter(Boolean).join("\n");
    return { message: `${place}: ${message}`, details };
  };
  return { place, run };
}

type FileFailure = Omit<TestFailure, "test"> | null;

function describeRefusal({ parser }: Language, path: string, text: string): FileFailure {
  const stop = stopOf(parser, text);
  if (stop === null) return null;
  const { line, column } = new Lines(text).positionOf(stop);
  return { message: `${path}:${line}:${column}: This valid file is refused.` };
}

/** As in `test`, a file also counts as refused if `@node` or one of the author's checks finds an error in its tree. */
function describeAcceptance(language: Language, path: string, text: string): FileFailure {
  if (stopOf(language.parser, text) !== null) return null;
  const { errors, failures } = errorsInTree(language, text);
  if (errors.length) return null;
  const details = language.checks
    ? failures[0]?.message
    : "If only one of your own checks refuses it, add --checks FILE.";
  return { message: `${path}: This invalid file is accepted.`, details };
}

function fileTest(path: string, describeFailure: typeof describeRefusal): CureTest {
  const { text } = readText(path);
  const run: CureTest["run"] = (_, language) => {
    try {
      return describeFailure(language, path, text);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      return { message: `${path}: This file cannot be parsed.`, details: error.message };
    }
  };
  return { place: path, run };
}

export function readCureTests({ caseFiles, valid, invalid }: TestSuite): CureTests {
  const tests: CureTest[] = [];
  const leftOut: Finding[] = [];
  for (const path of caseFiles) {
    const opened = openCases(path);
    if ("finding" in opened) leftOut.push(opened.finding);
    else {
      for (const treeCase of opened.file.cases) tests.push(caseTest(opened.file, treeCase));
      leftOut.push(...formatFindings(opened.file));
    }
  }
  const addFile = (path: string, describeFailure: typeof describeRefusal): void => {
    try {
      tests.push(fileTest(path, describeFailure));
    } catch (error) {
      leftOut.push(findingFromError(path, error));
    }
  };
  for (const path of valid) addFile(path, describeRefusal);
  for (const path of invalid) addFile(path, describeAcceptance);
  return { tests, leftOut };
}

export interface CureTestOptions extends GeneratorSettings {
  /** The messages file, if not the default one. As in `test`, it may turn on dialects. */
  readonly messages?: string;
  /** The module with the author's own checks. */
  readonly checks?: string;
}

/**
 * The grammar's warnings are shown by the check, and those about its messages or its highlighting do not matter here.
 */
const ignoreWarning = (): void => {};

async function languageOf(path: string, text: string, options: CureTestOptions): Promise<Language> {
  const { cache, plain, messages, checks } = options;
  const generated = await generate(path, { text, cache, plain, warn: ignoreWarning });
  const loaded = fromData({ grammarPath: path, generated, settings: { cache, plain } });
  return loadLanguage(Project.of(loaded, { messages }), ignoreWarning, checks);
}

/** Runs the tests as if the grammar at `path` had this text. */
export async function runCureTests(
  { tests }: CureTests,
  path: string,
  text: string,
  options: CureTestOptions,
): Promise<CureTestRun> {
  try {
    const language = await languageOf(path, text, options);
    const judge = await loadJudge(language);
    const failures = tests.flatMap(({ place, run }) => {
      const failure = withinTimeLimit(
        () => run(judge, language),
        // A loop in the grammar's code would cost each later test the whole time limit as well.
        ({ summary, notes }) => {
          throw new UserError(`${place}: This test ${summary}. ${notes[0].message}`);
        },
      );
      return failure ? { test: place, ...failure } : [];
    });
    return { failures };
  } catch (error) {
    if (error instanceof UserError) return { failures: [], obstacle: error.message };
    throw error;
  }
}
