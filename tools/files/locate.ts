// Finds a grammar from what the user typed, and its messages file.

import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join, relative, resolve } from "node:path";
import { didYouMean } from "../../src/core/text/suggest.js";
import { PACKAGE_ROOT } from "../package-root.js";
import { UserError } from "../user-error.js";
import { recogniseNonGrammar } from "./not-a-grammar.js";

export function bundledLanguages(): string[] {
  return readdirSync(join(PACKAGE_ROOT, "grammars")).sort();
}

/** The path from the current folder, if the file is inside it. */
export function shortPath(path: string): string {
  const near = relative(".", path);
  return near.startsWith("..") || isAbsolute(near) ? resolve(path) : near;
}

function refuseNonGrammar(name: string): void {
  const found = recogniseNonGrammar(name);
  if (!found) return;
  const guess = found.candidates.length ? ` Did you mean ${found.candidates.join(" or ")}?` : "";
  throw new UserError(
    `${name} is ${found.what}, but the commands need a grammar's source. Name the .grammar file that the parser is built from.${guess}`,
  );
}

export function locateGrammar(name: string): string {
  const bundled = bundledLanguages();
  const found = existsSync(name) ? statSync(name) : undefined;
  if (bundled.includes(name) && !found?.isFile())
    return shortPath(join(PACKAGE_ROOT, "grammars", name, `${name}.grammar`));
  if (extname(name) === ".messages")
    throw new UserError(
      `${name} is a messages file. Name the .grammar file here, and this one with --messages.`,
    );
  refuseNonGrammar(name);
  if (found) return name;
  const cure = existsSync(`${name}.grammar`) ? ` Did you mean ${name}.grammar?` : didYouMean(name, bundled);
  throw new UserError(
    `Cannot find the grammar ${name}.${cure || ` Name a .grammar file, or one of ${bundled.join(", ")}.`}`,
  );
}

export function packageRootOf(path: string): string | undefined {
  const folder = dirname(resolve(path));
  if (existsSync(join(folder, "package.json"))) return folder;
  return folder === resolve(path) ? undefined : packageRootOf(folder);
}

/** Where a grammar's default messages file may be, in order of preference. */
export function messagesCandidates(grammarPath: string): string[] {
  const name = `${basename(grammarPath, extname(grammarPath))}.messages`;
  const root = packageRootOf(grammarPath);
  return [join(dirname(grammarPath), name), ...(root ? [shortPath(join(root, "messages", name))] : [])];
}

/** The default file if there is one, and otherwise the place for a new one. */
export function locateMessages(grammarPath: string): string {
  const candidates = messagesCandidates(grammarPath);
  return candidates.find((path) => existsSync(path)) ?? candidates[0];
}
