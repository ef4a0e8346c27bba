// Supplies whole source files in the languages of which the dev dependencies have too few. Most come from Debian
// packages. An environment variable can name another folder for each language.

import { spawnSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { LRParser } from "@lezer/lr";
import { parser as xml } from "@lezer/xml";
import { parser as yaml } from "@lezer/yaml";
import { parser as julia } from "@plutojl/lezer-julia";
import { globSync } from "tinyglobby";
import type { Sample } from "./corpus.js";
import { stockParser } from "./explain/stock-parser.js";
import { LUA_GRAMMAR } from "./faults/languages.js";

export interface SourceFile extends Sample {
  readonly path: string;
}

interface Source {
  readonly parser: () => LRParser | Promise<LRParser>;
  /** The environment variable that names a folder to use instead of the Debian packages. */
  readonly variable: string;
  /** Matches the paths of the files to use. */
  readonly paths: RegExp;
  readonly debianPackages: readonly string[];
}

async function luaParser(): Promise<LRParser> {
  const parser = await stockParser(LUA_GRAMMAR, readFileSync(LUA_GRAMMAR, "utf8"));
  if (!parser) throw new Error(`${LUA_GRAMMAR} does not build.`);
  return parser;
}

const SOURCES = {
  Lua: {
    parser: luaParser,
    variable: "LUA_FILES",
    paths: /\.lua$/,
    debianPackages: ["lua-penlight", "neovim-runtime"],
  },
  Julia: { parser: () => julia, variable: "JULIA_FILES", paths: /\.jl$/, debianPackages: [] },
  XML: {
    parser: () => xml,
    variable: "XML_FILES",
    paths: /\.(xml|pom|conf)$/,
    debianPackages: ["fontconfig-config", "gsettings-desktop-schemas", "libmaven-parent-java"],
  },
  YAML: { parser: () => yaml, variable: "YAML_FILES", paths: /\.ya?ml$/, debianPackages: ["ansible-core"] },
} satisfies Record<string, Source>;

export type OutsideLanguage = keyof typeof SOURCES;

/** Returns no path unless all the packages are installed, since a part of the files would give other figures. */
function pathsInPackages(packages: readonly string[]): string[] {
  if (!packages.length) return [];
  const { status, stdout } = spawnSync("dpkg", ["--listfiles", ...packages], { encoding: "utf8" });
  return status === 0 ? stdout.split("\n") : [];
}

/** Julia's installation keeps its library in `base` and `stdlib`, so the variable may list several folders. */
function pathsInFolders(folders: string): string[] {
  // `npm run` starts a script in the package's root. INIT_CWD is the folder in which the user typed the command.
  return folders
    .split(":")
    .filter(Boolean)
    .flatMap((folder) =>
      globSync("**", { cwd: resolve(process.env.INIT_CWD ?? "", folder), absolute: true }),
    );
}

/**
 * Returns the files of a language in the order of their paths, even the files that its grammar refuses. Empty files and
 * copies are left out. The list is empty if the files are not installed.
 */
export async function outsideFiles(language: OutsideLanguage): Promise<SourceFile[]> {
  const source: Source = SOURCES[language];
  const folders = process.env[source.variable];
  const paths = (folders ? pathsInFolders(folders) : pathsInPackages(source.debianPackages))
    .filter((path) => source.paths.test(path) && statSync(path, { throwIfNoEntry: false })?.isFile())
    .sort();
  if (!paths.length) return [];
  const parser = await source.parser();
  const byText = new Map<string, SourceFile>();
  for (const path of paths) {
    const text = readFileSync(path, "utf8");
    if (text.trim() && !byText.has(text)) byText.set(text, { parser, text, path });
  }
  return [...byText.values()];
}

/** Returns the result to print for a language that has no valid files. It says how to get them. */
export function lackOfFiles(language: OutsideLanguage): string {
  const { variable, debianPackages }: Source = SOURCES[language];
  if (process.env[variable]) return `not measured: ${variable} names no folder with valid ${language} files`;
  const install = debianPackages.length ? `install Debian's ${debianPackages.join(", ")}, or ` : "";
  return `not measured: ${install}set ${variable} to a folder of ${language} files`;
}
