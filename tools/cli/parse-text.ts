// What `parse` does with one text, in whichever process it runs.

import type { Diagnostic } from "../../src/index.js";
import type { Memo } from "../../src/runtime/reading/memo.js";
import { diagnoseFile } from "../code/diagnose-file.js";
import type { Language } from "../project/language.js";
import { print } from "../terminal/output.js";
import { drawSyntaxTree } from "../terminal/tree.js";

export interface ParseOptions {
  readonly format: string;
  readonly tree?: boolean;
  readonly maxErrors?: number;
  readonly excerptLength?: number;
}

export interface Parsed {
  readonly diagnostics: Diagnostic[];
  readonly truncated: boolean;
  /** Whether the grammar refuses the text's CRLF line ends, so that they were read as line feeds. */
  readonly refusesCrlf: boolean;
  /** The syntax tree, for `--tree --format json`. */
  readonly tree?: string;
}

/** With `--tree` and any format but JSON, this also prints the tree. */
export function parseText(language: Language, source: string, options: ParseOptions, memo?: Memo): Parsed {
  const { format, tree, maxErrors, excerptLength } = options;
  const { text, diagnosis } = diagnoseFile(language, source, { maxErrors, excerptLength }, memo);
  if (tree && format !== "json") print(drawSyntaxTree(diagnosis.tree, text));
  return {
    diagnostics: diagnosis.diagnostics,
    truncated: diagnosis.truncated,
    refusesCrlf: text !== source,
    ...(tree && format === "json" && { tree: diagnosis.tree.toString() }),
  };
}
