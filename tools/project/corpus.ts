// The author's valid files, from which `check-errors` ranks gaps and `build` learns habits.

import { habitTableOf } from "../../src/errors/habits.js";
import { lexiconOf } from "../../src/reading/lexicon.js";
import type { CompiledMessages } from "../../src/diagnose/compiled.js";
import { readTokens } from "../../src/reading/read-tokens.js";
import { readText } from "../files/read.js";
import { warn } from "../terminal/output.js";
import { UserError } from "../user-error.js";
import type { Language } from "./language.js";

export function warnOfBroken(path: string): void {
  warn(`${path} has a syntax error, so it is left out of the corpus. The parse command shows it.`);
}

/** The language's messages, with the habits of the valid ones among `paths`. */
export function withHabits({ parser, messages }: Language, paths: readonly string[]): CompiledMessages {
  const texts = paths.flatMap((path) => {
    const { text } = readText(path);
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
