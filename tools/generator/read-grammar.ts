import { readText, textOf } from "../files/read.js";
import { describeError } from "../terminal/program.js";

/** Lezer's own tools pass over bytes that are not UTF-8, as in an old comment, so they must not stop a build. */
export function readGrammar(path: string): { text: string; fault?: string } {
  try {
    return { text: readText(path).text };
  } catch (error) {
    const text = textOf(path);
    if (!text.includes("\ufffd")) throw error;
    return { text, fault: describeError(error) };
  }
}
