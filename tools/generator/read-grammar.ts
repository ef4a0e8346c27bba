import { readText, textOf } from "../files/read.js";
import { describeError } from "../terminal/program.js";

/** Lezer's own tools accept bytes that are not UTF-8, as in an old comment. So such bytes give only a `fault` here. */
export function readGrammar(path: string): { text: string; fault?: string } {
  try {
    return { text: readText(path).text };
  } catch (error) {
    const text = textOf(path);
    if (!text.includes("\ufffd")) throw error;
    return { text, fault: describeError(error) };
  }
}
