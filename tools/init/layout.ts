// Decides where the parts of the package are, from what the current folder already holds. Every path is relative to
// that folder, and has forward slashes.

import { existsSync } from "node:fs";
import { basename, dirname, join, posix, relative } from "node:path";
import { oneLine } from "../../src/core/text/printable.js";
import { isFolder } from "../files/find-files.js";
import { withSlashes } from "../files/glob.js";
import { locateGrammar } from "../files/locate.js";
import type { Manifest } from "../files/manifest.js";
import { filesUnder } from "../files/walk.js";
import { mayReplace } from "../bundle/output.js";
import { UserError } from "../user-error.js";
import type { LanguageName } from "./name.js";

export interface Layout extends LanguageName {
  /** Whether the folder has no grammar yet, and so gets the starter language. */
  readonly isStarter: boolean;
  readonly grammar: string;
  readonly messages: string;
  /** The grammar's test folder. */
  readonly tests: string;
  /** The folder that `bundle` writes. */
  readonly out: string;
  /** Whether the package is already built or published in a way of its own, which must keep working. */
  readonly hasOwnBuild: boolean;
}

export const GENERATED = "src/generated";
export const TYPES = `${GENERATED}/tree.ts`;
export const CHECKS = "src/checks.ts";
export const MAIN_ENTRY = "src/index.ts";
export const EDITOR_ENTRY = "src/codemirror.ts";

/** Lists a file's folders, from its own folder up to the current one. */
function foldersOf(path: string): string[] {
  const folder = posix.dirname(path);
  return folder === "." ? [folder] : [folder, ...foldersOf(folder)];
}

/** Lists the files of this package with that ending. Those of a package inside it, such as a clone, are left out. */
export function ownFiles(ending: string): string[] {
  const isOtherPackage = (folder: string): boolean =>
    folder !== "." && existsSync(join(folder, "package.json"));
  return filesUnder(".", ending)
    .map(withSlashes)
    .filter((path) => path.endsWith(ending) && !foldersOf(path).some(isOtherPackage))
    .sort();
}

function findGrammar(stem: string): string | undefined {
  const all = ownFiles(".grammar");
  if (all.length < 2) return all[0];
  const named = all.filter((path) => basename(path, ".grammar") === stem);
  if (named.length === 1) return named[0];
  throw new UserError(`This folder has several grammars: ${all.join(", ")}. Choose one with --grammar.`);
}

/** The path goes into scripts, which every shell must read in the same way. */
function checkedGrammarPath(path: string): string {
  if (/^\.\.\/|^\/|^\w:/.test(path))
    throw new UserError(`${path} is outside this folder. Copy the grammar here, or run init in its package.`);
  if (!/^(?!-)[\p{L}\p{M}\p{N} ./_+@-]+$/u.test(path))
    throw new UserError(
      `${oneLine(path)}: A script cannot hold this path. Use only letters, digits and hyphens in it.`,
    );
  return path;
}

/** Returns the folder that the package's scripts already give to `bundle`, if they call it. */
function bundledTo({ scripts = {} }: Manifest): string | undefined {
  return /lezer-workbench bundle [^&|;\n]*--out[ =]([\w./-]+)/.exec(Object.values(scripts).join("\n"))?.[1];
}

/** Lists the scripts that a script starts with `npm run`. */
export const scriptsCalledBy = (script = ""): string[] =>
  [...script.matchAll(/\bnpm run (?:-\S+ )*([\w:.-]+)/g)].map(([, name]) => name);

/** Each of these fields says that the package already publishes something. */
const ENTRY_FIELDS = ["exports", "files", "bin", "module", "browser", "types", "typings"];

function hasOwnBuild(manifest: Manifest): boolean {
  const { scripts = {}, main = "index.js" } = manifest;
  if (scripts.build !== undefined) {
    const steps = [scripts.build, ...scriptsCalledBy(scripts.build).map((name) => scripts[name])];
    return !steps.join("\n").includes("lezer-workbench bundle");
  }
  // index.js is the entry of a package without `main`. `npm init` names it even if there is no such file.
  const hasMain = main !== "index.js" || existsSync(main);
  return hasMain || ENTRY_FIELDS.some((field) => field in manifest) || existsSync(".npmignore");
}

export function chooseLayout(name: LanguageName, manifest: Manifest, chosenGrammar?: string): Layout {
  const found =
    chosenGrammar === undefined
      ? findGrammar(name.stem)
      : withSlashes(relative(".", locateGrammar(chosenGrammar)));
  const grammar = checkedGrammarPath(found ?? `src/${name.stem}.grammar`);
  const messagesName = `${posix.parse(grammar).name}.messages`;
  const messages = [posix.join(dirname(grammar), messagesName), `messages/${messagesName}`];
  const testFolders = foldersOf(grammar).map((folder) => posix.join(folder, "test"));
  const ownBuild = hasOwnBuild(manifest);
  return {
    ...name,
    isStarter: found === undefined,
    grammar,
    messages: messages.find((path) => existsSync(path)) ?? messages[0],
    tests: testFolders.find(isFolder) ?? "test",
    out: bundledTo(manifest) ?? (ownBuild || !mayReplace("dist") ? "bundle" : "dist"),
    hasOwnBuild: ownBuild,
  };
}
