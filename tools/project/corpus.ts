// Reads a corpus: valid files in the author's language. `check-errors` uses it to rank the error states that have no
// message, and `build` collects statistics from it that help to rank repairs.

import { corpusStatisticsOf } from "../../src/messages/error-states/corpus-statistics.js";
import { lexiconOf } from "../../src/runtime/reading/lexicon.js";
import type { CompiledMessages } from "../../src/runtime/diagnose/compiled.js";
import { readTokens } from "../../src/runtime/reading/read-tokens.js";
import { readText } from "../files/read.js";
import { heapBytes, MORE_MEMORY } from "../files/size-limit.js";
import { warn } from "../terminal/output.js";
import { UserError } from "../user-error.js";
import type { Language } from "./language.js";

/** The heap that a token of a corpus needs, in bytes. A million tokens of the calculator take about 200 MB. */
const BYTES_PER_TOKEN = 300;

/** Counts words and punctuation, as real tokens could fill the heap. Long words are split to keep the stack small. */
function roughTokenCount(text: string): number {
  let count = 0;
  for (const token = /[\p{L}\p{N}_]{1,100}|\S/gu; token.test(text);) count++;
  return count;
}

/** Returns the texts of the files. Throws if their tokens would not all fit in memory at once. */
export function readCorpus(paths: readonly string[]): string[] {
  let tokens = 0;
  return paths.map((path) => {
    const { text } = readText(path);
    tokens += roughTokenCount(text);
    if (tokens * BYTES_PER_TOKEN > heapBytes())
      throw new UserError(
        `With ${path}, the corpus is too large for Node's memory. Give --corpus less text, or ${MORE_MEMORY}.`,
      );
    return text;
  });
}

export function warnOfBroken(path: string): void {
  warn(`${path} has a syntax error, so it is left out of the corpus. The parse command shows it.`);
}

/** Returns the language's messages, with the corpus statistics of those files in `paths` that parse. */
export function withCorpusStatistics(
  { parser, messages }: Language,
  paths: readonly string[],
): CompiledMessages {
  const texts = paths.flatMap((path) => {
    // The statistics are counted one file at a time, so only a single file's tokens must fit in memory.
    const [text] = readCorpus([path]);
    // Like the `parse` command, this tries again with line feeds, in case the grammar does not accept CRLF.
    const valid = [text, text.replaceAll("\r\n", "\n")].find(
      (each) => readTokens(parser, each).stop === null,
    );
    if (valid === undefined) warnOfBroken(path);
    return valid ?? [];
  });
  const habits = corpusStatisticsOf(lexiconOf(parser, messages), texts);
  if (!Object.keys(habits).length)
    throw new UserError(
      "The corpus has no valid text to learn from, so nothing was written. Give --corpus files that parse.",
    );
  return { ...messages, habits };
}
