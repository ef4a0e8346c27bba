// Runs the checks of the package's `npm test` that need no installation, and says what the author must still do.

import { pendingReview } from "../../src/messages/carry-over/review-warnings.js";
import { isMissingMessage } from "../../src/messages/file/check.js";
import { Project } from "../project/project.js";
import { runTests } from "../project/tests.js";
import { counted } from "../terminal/output.js";
import { loadTested } from "../testing/load.js";
import { runChecks } from "../testing/run/checks.js";
import { findSuite } from "../testing/suite.js";
import { UserError } from "../user-error.js";
import { CHECKS, TYPES } from "./layout.js";
import type { Layout } from "./layout.js";

async function notesOnMessages(project: Project, isStrict: boolean): Promise<string[]> {
  const path = project.messagesPath;
  const problems = [
    ...project.check().problems,
    ...(project.analysis.tests.length ? await runTests(project) : []),
  ];
  const missing = problems.filter(isMissingMessage).length;
  const others = problems.length - missing;
  const hasReviews = project.carrying.entries.some(pendingReview);
  // The search for false messages is slow, and its warnings make only a strict check fail.
  const warnings = isStrict ? project.allWarnings().filter(({ kind }) => kind !== "review").length : 0;
  const untilThen = isStrict ? " Until then, npm test fails." : "";
  return [
    missing > 0 &&
      `${path} lacks ${counted(missing, "message")}, so npm test fails. "npm run messages -- --fill" adds automatic messages.`,
    others > 0 &&
      `${path} has ${counted(others, "problem")}, so npm test fails. See "npm run test:messages".`,
    hasReviews &&
      `Review the messages marked ## REVIEW in ${path}, and then run "npm run messages -- --accept all".${untilThen}`,
    warnings > 0 &&
      `${path} has ${counted(warnings, "warning")}, so npm test fails. See "npm run test:messages".`,
  ].filter((note) => note !== false);
}

async function notesOnTests(
  project: Project,
  { grammar, tests }: Layout,
  isStrict: boolean,
): Promise<string[]> {
  const suite = findSuite(grammar);
  if (!suite.caseFiles.length && !suite.valid.length && !suite.invalid.length)
    return [
      `No valid text could be generated, so npm test fails. Put a file of your language in ${tests}/valid.`,
    ];
  const { findings } = await runChecks(
    await loadTested(project, () => {}, CHECKS),
    suite,
    { seed: 1 },
    () => {},
  );
  const failing = findings.filter(({ severity }) => isStrict || severity === "problem").length;
  return failing
    ? [
        `The grammar's tests have ${counted(failing, "finding")}, so npm test fails. See "npm run test:grammar".`,
      ]
    : [];
}

/** `scripts` are those of the package. With `--strict` in a script, a warning makes it fail too. */
export async function remainingWork(
  layout: Layout,
  scripts: Readonly<Record<string, string>>,
  hasCurrentTypes: boolean,
): Promise<string[]> {
  const isStrict = (script: string): boolean => scripts[script].includes("--strict");
  const notes: string[] = [];
  if (!scripts["test:grammar"].includes(layout.grammar))
    notes.push(`The scripts in package.json do not name ${layout.grammar}. Change them to use that grammar.`);
  try {
    const project = await Project.open({ grammar: layout.grammar, warn() {} });
    notes.push(...(await notesOnMessages(project, isStrict("test:messages"))));
    if (hasCurrentTypes) notes.push(...(await notesOnTests(project, layout, isStrict("test:grammar"))));
    else
      notes.push(
        `${TYPES} does not match the grammar, so the grammar's tests were not run. Run "npm run test:grammar".`,
      );
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    notes.push(`The tests cannot run yet. ${error.message}`);
  }
  return notes;
}
