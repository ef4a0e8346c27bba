// What `parse` does with one text, in whichever process it runs.

import type { Explanation } from "../../src/grammar/testing/explain/explanation.js";
import type { Diagnostic } from "../../src/index.js";
import type { Memo } from "../../src/runtime/reading/memo.js";
import { diagnoseFile } from "../code/diagnose-file.js";
import { loadLanguage } from "../project/language.js";
import type { Language } from "../project/language.js";
import { Project } from "../project/project.js";
import type { ProjectOptions } from "../project/project.js";
import { print } from "../terminal/output.js";
import { drawSyntaxTree } from "../terminal/tree.js";
import type { ErrorExplainer } from "../testing/explain.js";

export interface ParseOptions {
  readonly format: string;
  readonly checks?: string;
  readonly tree?: boolean;
  readonly explain?: boolean;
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
  /** With `--explain`, each diagnostic has one explanation here. */
  readonly explanations?: readonly Explanation[];
}

export interface ParsingLanguage extends Language {
  /** The explainer is loaded only for `--explain`. */
  readonly explain?: ErrorExplainer;
}

export async function loadForParsing(options: ProjectOptions & ParseOptions): Promise<ParsingLanguage> {
  const project = await Project.open(options);
  const language = await loadLanguage(project, options.warn, options.checks);
  if (!options.explain) return language;
  const { errorExplainerOf } = await import("../testing/explain.js");
  return { ...language, explain: errorExplainerOf(project, language) };
}

/** With `--tree` and any format but JSON, this also prints the tree. */
export function parseText(
  language: ParsingLanguage,
  source: string,
  options: ParseOptions,
  memo?: Memo,
): Parsed {
  const { format, tree, maxErrors, excerptLength } = options;
  const { text, diagnosis, errorStarts } = diagnoseFile(language, source, { maxErrors, excerptLength }, memo);
  if (tree && format !== "json") print(drawSyntaxTree(diagnosis.tree, text));
  return {
    diagnostics: diagnosis.diagnostics,
    truncated: diagnosis.truncated,
    refusesCrlf: text !== source,
    ...(tree && format === "json" && { tree: diagnosis.tree.toString() }),
    ...(language.explain && { explanations: language.explain(text, errorStarts) }),
  };
}
