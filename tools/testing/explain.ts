// Explains the errors of a text in the grammar's terms. `parse` loads this file only for `--explain`.

import { explainErrors } from "../../src/grammar/testing/explain/errors.js";
import type { ErrorToExplain } from "../../src/grammar/testing/explain/errors.js";
import type { Explanation } from "../../src/grammar/testing/explain/explanation.js";
import type { Language } from "../project/language.js";
import type { Project } from "../project/project.js";
import { testedProjectOf } from "./load.js";

/** Returns an explanation for each error. The errors' offsets must refer to `text`. */
export type ErrorExplainer = (text: string, errors: readonly ErrorToExplain[]) => Explanation[];

export function errorExplainerOf(project: Project, language: Language): ErrorExplainer {
  const tested = testedProjectOf(project, language);
  return (text, errors) => explainErrors(tested, text, errors);
}
