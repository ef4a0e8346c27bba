// The author's valid files, from which `check-errors` ranks gaps and `build` learns habits.

import { habitTableOf } from "../../src/messages/error-states/habits.js";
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

/**
 * Counts words and punctuation marks, since reading the real tokens is what would fill the heap.
 * A very long word counts as several, so that the search needs no deep stack.
 */
function roughTokenCount(text: string): number {
  let count = 0;
  for (const token = /[\p{L}\p{N}_]{1,100}|\S/gu; token.test(text);) count++;
  return count;
}

/** The texts of the files. Throws if their tokens would not all fit in memory at once. */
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

/** The language's messages, with the habits of the valid ones among `paths`. */
export function withHabits({ parser, messages }: Language, paths: readonly string[]): CompiledMessages {
  const texts = paths.flatMap((path) => {
    // The habits are counted one file at a time.
    const [text] = readCorpus([path]);
    // As `parse` does for a grammar that takes no CRLF.
    const valid = [text, text.replaceAll("\r\n", "\n")].find(
      (each) => readTokens(parser, each).stop === null,
    );
    if (valid === undefined) warnOfBroken(path);
    return valid ?? [];
  });
  const habits = habitTableOf(lexiconOf(parser, messages), texts);
  if (!Object.keys(habits).length)
    throw new UserError(
      "The corpus has no valid text to learn from, so nothing was written. Give --corpus files that parse.",
    );
  return { ...messages, habits };
}
