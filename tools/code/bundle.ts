// Bundles the modules that a grammar imports, JavaScript or TypeScript, with esbuild.

import { basename, dirname, join, resolve } from "node:path";
import { build } from "esbuild";
import type { BuildFailure, BuildOptions, Message } from "esbuild";
import { realFolder } from "../files/folders.js";
import { UserError } from "../user-error.js";
import { shortPath } from "../files/locate.js";
import type { External } from "../generator/parser-source.js";
import type { LoadedGrammar } from "../generator/grammar.js";
import { missingTermAdvice } from "./missing-term.js";
import { TERMS_ENDING } from "./terms-imports.js";
import { freshTerms } from "./terms-plugin.js";
import type { FreshTerms } from "./terms-plugin.js";

export function importLines(externals: readonly External[]): string {
  return externals
    .map(({ name, local, module }) => `import {${name} as ${local}} from ${JSON.stringify(module)}\n`)
    .join("");
}

/** Returns the code of a module whose default export lists the values of `externals`. */
export function listModule(externals: readonly External[]): string {
  return `${importLines(externals)}export default [${externals.map(({ local }) => local)}]`;
}

/** Returns the code of a module with the default export of a file. That is undefined if the file has no such export. */
export function defaultExportModule(file: string): string {
  return `import * as all from ${JSON.stringify(resolve(file))}\nexport default {...all}.default`;
}

export function isNodeProp({ role }: External): boolean {
  return role === "prop" || role === "propSource";
}

/** Returns the grammar's folder as esbuild names it, with symbolic links resolved. */
export function folderOf(grammarPath: string): string {
  return realFolder(dirname(grammarPath));
}

function adviceFor(text: string, inGrammar: boolean, { served }: FreshTerms): string {
  const [, grammar, name] = /^No matching export in "terms:(.*)" for import "(.*)"$/.exec(text) ?? [];
  const termAdvice = served.has(grammar) && missingTermAdvice(served.get(grammar)!, name);
  if (termAdvice) return ` ${termAdvice}`;
  const missing = /^Could not resolve "(.*)"/.exec(text)?.[1];
  if (missing === undefined) return "";
  if (inGrammar) return " The path is read from the grammar's folder.";
  return TERMS_ENDING.test(missing)
    ? " For the terms of a grammar, import the path of its file with .terms added, as in ./my.grammar.terms."
    : "";
}

function describeBundleError(
  grammarPath: string,
  terms: FreshTerms,
  { text, location, detail }: Message,
): string {
  if (detail instanceof UserError) return detail.message;
  const inGrammar = !location || location.file === "<stdin>";
  const place = inGrammar
    ? grammarPath
    : `${shortPath(resolve(folderOf(grammarPath), location.file))}:${location.line}:${location.column + 1}`;
  return `${place}: ${text.replace(/"terms:(.*?)"/, "the terms of $1")}.${adviceFor(text, inGrammar, terms)}`;
}

/**
 * Bundles `contents` as if it were a module beside the grammar. The other grammars whose terms it imports are added to
 * `grammars`, even if bundling fails. `warning` is set if the bundle may have outdated term ids.
 */
export async function bundleBeside(
  loaded: LoadedGrammar,
  contents: string,
  options: BuildOptions,
  grammars = new Set<string>(),
): Promise<{ code: string; warning?: string }> {
  const { grammarPath } = loaded;
  const folder = folderOf(grammarPath);
  const own = join(folder, basename(grammarPath));
  const terms = freshTerms(loaded, own);
  try {
    const { outputFiles } = await build({
      format: "esm",
      ...options,
      stdin: { contents, resolveDir: folder },
      absWorkingDir: folder,
      bundle: true,
      write: false,
      logLevel: "silent",
      plugins: [terms.plugin, ...(options.plugins ?? [])],
    });
    return { code: outputFiles[0].text, warning: terms.warning() };
  } catch (error) {
    if (!("errors" in Object(error))) throw error;
    throw new UserError(
      (error as BuildFailure).errors.map((each) => describeBundleError(grammarPath, terms, each)).join("\n"),
    );
  } finally {
    for (const grammar of terms.grammars) if (grammar !== own) grammars.add(grammar);
  }
}
