// Prepares the sampler for the `sample` command, and says what kept it from making texts.

import { excerpt } from "../../src/core/text/printable.js";
import { Sampler } from "../../src/grammar/testing/sampler/sampler.js";
import { accepts } from "../../src/grammar/testing/tested-grammar.js";
import type { ValidText } from "../../src/grammar/testing/tested-grammar.js";
import { findFiles } from "../files/find-files.js";
import { readText } from "../files/read.js";
import { counted, warn } from "../terminal/output.js";
import { UserError } from "../user-error.js";
import { runCases } from "./cases/run.js";
import type { TestedProject } from "./load.js";
import { findSuite } from "./suite.js";

/**
 * Reads the files that the grammar accepts. One warning covers all the others, since `test` is there to explain them.
 */
function readValidFiles({ parser }: TestedProject, paths: readonly string[]): ValidText[] {
  const texts: ValidText[] = [];
  const reasons: string[] = [];
  for (const file of paths) {
    try {
      const { text } = readText(file);
      if (accepts(parser, text)) texts.push({ text, parser, file, line: 1 });
      else reasons.push(`The grammar refuses ${file}.`);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      reasons.push(error.message.includes(file) ? error.message : `${file}: ${error.message}`);
    }
  }
  if (reasons.length)
    warn(
      `Nothing was learnt from ${reasons.length} of ${counted(paths.length, "valid file")}. ${reasons[0]}`,
    );
  return texts;
}

/** Returns a sampler that has learnt from the grammar's test folder, and from the files that `patterns` name. */
export async function openSampler(
  tested: TestedProject,
  seed: number,
  patterns: readonly string[],
): Promise<Sampler> {
  const suite = findSuite(tested.path);
  const files = new Set([...suite.valid, ...(patterns.length ? findFiles(patterns) : [])]);
  const fromCases = suite.caseFiles.length ? (await runCases(tested, suite.caseFiles)).validTexts : [];
  return new Sampler(tested, { seed, validTexts: [...fromCases, ...readValidFiles(tested, [...files])] });
}

/** Returns a sentence for each reason why the samples leave out a part of the grammar. */
export function describeGaps({ grammar }: TestedProject, { firstCrash, unwrittenTokens }: Sampler): string[] {
  const gaps = [];
  if (firstCrash)
    gaps.push(
      `A text was left out, because parsing "${excerpt(firstCrash.text)}" failed. ${firstCrash.error.message}`,
    );
  if (unwrittenTokens.length) {
    const names = unwrittenTokens.map((token) => grammar.names[token]).join(", ");
    gaps.push(
      `No text was found that the parser reads as ${unwrittenTokens.length > 1 ? "these tokens" : "this token"}: ${names}. ` +
        "Name a file that has such a token with --valid, give its text with @example in the messages file, " +
        "or turn on its dialect with --dialect.",
    );
  }
  return gaps;
}

export function describeShortfall(
  tested: TestedProject,
  sampler: Sampler,
  made: number,
  count: number,
): string {
  const summary = made
    ? `Only ${made} of ${count} valid texts could be made.`
    : "No valid text could be made.";
  const gaps = describeGaps(tested, sampler);
  const otherwise =
    `No text of the top rule ${tested.parser.topNode.name} is short enough and allowed by the precedences and the dialects. ` +
    "Run check-grammar to find rules that can never end, or choose another --top or --dialect.";
  return [`${tested.path}: ${summary}`, ...(gaps.length ? gaps : [otherwise])].join("\n");
}
