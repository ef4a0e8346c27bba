// Loads a grammar and its code for `test`, for `sample` and for explanations.

import type { TestedGrammar } from "../../src/grammar/testing/tested-grammar.js";
import { lexiconOf } from "../../src/runtime/reading/lexicon.js";
import { loadLanguage } from "../project/language.js";
import type { Language } from "../project/language.js";
import type { Project } from "../project/project.js";
import { warn as warnOnStderr } from "../terminal/output.js";
import { sourceMapOf } from "./source.js";

export interface TestedProject extends TestedGrammar {
  readonly project: Project;
  readonly language: Language;
}

export function testedProjectOf(project: Project, language: Language): TestedProject {
  const { parser, messages } = language;
  const { grammarPath: path, grammar, generated } = project.loaded;
  const source = sourceMapOf(generated.text, grammar);
  return { path, grammar, parser, lexicon: lexiconOf(parser, messages), source, project, language };
}

export async function loadTested(
  project: Project,
  warn = warnOnStderr,
  checksFile?: string,
): Promise<TestedProject> {
  return testedProjectOf(project, await loadLanguage(project, warn, checksFile));
}
