// Makes grammars with realistic conflicts, by removing precedence markers (`!name`) and ambiguity markers (`~name`)
// from real grammars. A mutant is a grammar with one marker removed. The benchmark and the tests check these mutants.

import { join } from "node:path";
import type { GrammarCheckReport } from "../../src/grammar/conflicts/problem.js";
import { applyChanges } from "../../src/core/text/change.js";
import { textOf } from "../files/read.js";
import { runCheck } from "../generator/check-run.js";
import { locateMessages } from "../files/locate.js";
import { PACKAGE_ROOT } from "../package-root.js";
import { dependencyPath } from "./corpus.js";

export const MARKED_GRAMMARS = {
  Python: dependencyPath("@lezer/python/src/python.grammar"),
  JavaScript: dependencyPath("@lezer/javascript/src/javascript.grammar"),
  Go: dependencyPath("@lezer/go/src/go.grammar"),
  Grain: join(PACKAGE_ROOT, "grammars/grain/grain.grammar"),
};

/** Group 1 is a marker. Strings, character sets and comments match too, so that a `!` or `~` in them is skipped. */
const MARK =
  /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[$!]\[(?:\\.|[^\]\\])*\]|\/\/.*|\/\*[^]*?\*\/|([!~][\w-]+)/g;

export interface Mutant {
  readonly label: string;
  readonly text: string;
}

/** Returns one mutant for each marker in the grammar `text`. */
export function mutantsOf(text: string): Mutant[] {
  return [...text.matchAll(MARK)]
    .filter(([, mark]) => mark)
    .map(({ 0: mark, index }) => ({
      label: `${mark} in line ${text.slice(0, index).split("\n").length}`,
      text: text.slice(0, index) + text.slice(index + mark.length),
    }));
}

export const withoutMarks = (text: string): string =>
  text.replace(MARK, (whole, mark) => (mark ? "" : whole));

/** Runs `check-grammar` on `text`, with the messages file that belongs to the grammar at `path`. */
export function checkAt(path: string, text: string): GrammarCheckReport {
  const result = runCheck({ text, messages: textOf(locateMessages(path)) }, { progress() {}, warn() {} });
  if ("failure" in result) throw new Error(result.failure);
  return result;
}

/** Returns the grammar `text` with the first cure of every problem applied. */
export function cured(text: string, { problems }: GrammarCheckReport): string {
  return applyChanges(
    text,
    problems.flatMap(({ cures }) => cures[0]?.changes ?? []),
  );
}
