// Loads the other version of a grammar for `test --against`.
//
// An old version is often a single file, such as the output of `git show`. It then runs with the current version's
// code. That code must get the old version's term ids, so it is bundled as if the old version stood in the current
// one's place.

import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { folderOf } from "../../code/bundle.js";
import { filesForImport, isPath } from "../../code/terms-imports.js";
import { loadGrammar } from "../../generator/grammar.js";
import type { LoadedGrammar } from "../../generator/grammar.js";
import { loadLanguage } from "../../project/language.js";
import { Project } from "../../project/project.js";
import { UserError } from "../../user-error.js";
import { testedProjectOf } from "../load.js";
import type { TestedProject } from "../load.js";

/** Whether a grammar lies in another folder than the current version, together with the modules that it imports. */
function hasOwnCode({ grammarPath, source }: LoadedGrammar, currentPath: string): boolean {
  const folder = folderOf(grammarPath);
  const modules = source.externals.map(({ module }) => module).filter(isPath);
  const isPresent = (module: string): boolean =>
    filesForImport(resolve(folder, module)).some((file) => existsSync(file));
  return folder !== folderOf(currentPath) && modules.some(isPresent);
}

export async function loadOldGrammar(current: TestedProject, path: string): Promise<TestedProject> {
  const { loaded, dialects } = current.project;
  // The old version's warnings are of no interest any more.
  const old = await loadGrammar({ ...loaded.settings, grammar: path, warn() {} });
  const choices = { top: current.parser.topNode.name, dialect: dialects ?? undefined };
  try {
    const hasOneTop = old.grammar.automaton.tops.length === 1 && current.grammar.automaton.tops.length === 1;
    const open = (grammar: LoadedGrammar): Project =>
      Project.of(grammar, hasOneTop ? { dialect: choices.dialect } : choices).withEntries([]);
    const withCode = hasOwnCode(old, current.path) ? old : { ...old, grammarPath: current.path };
    return testedProjectOf(open(old), await loadLanguage(open(withCode)));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const advice = "If the old version needs code of its own, put both in another folder.";
    throw new UserError(`Cannot compare with ${path}. ${error.message}\n${advice}`);
  }
}
