// The package's main entry, for compilers and other tools. It loads nothing of CodeMirror.

import { diagnose } from "lezer-workbench";
import type { Diagnosis } from "lezer-workbench";
import { fastParser } from "lezer-workbench/fast";
import checks from "./checks.js";
import { messages } from "./generated/messages.js";
import { parser as generatedParser } from "./generated/parser.js";

export { formatDiagnostic } from "lezer-workbench";
export type { Diagnosis, Diagnostic } from "lezer-workbench";
export * from "./generated/tree.js";

/** The Lezer parser. It gives a tree for any text, with error nodes where the text is wrong. */
export const parser = fastParser(generatedParser);

/** Returns the syntax tree of a text, and its errors. The text is valid if `diagnostics` is empty. */
export function parse(text: string): Diagnosis {
  return diagnose(parser, text, { messages, checks });
}
