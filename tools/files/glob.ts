// Searches for globs with tinyglobby, and matches paths with picomatch, which is the matcher that tinyglobby uses.
// Both are loaded on first use, so that a command line without a glob starts no slower.

import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { relative, sep } from "node:path";
import type * as Tinyglobby from "tinyglobby";
import { entriesOf } from "./walk.js";

type Picomatch = (globs: string[], options: { dot: boolean; posix: boolean }) => (path: string) => boolean;

const load = (name: string): unknown => createRequire(import.meta.url)(name);

export function hasGlobSyntax(pattern: string): boolean {
  return /[*?]|\[.+\]|\{.+\}|[!+@]\(.+\)/.test(pattern);
}

export function withSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

/**
 * Expands `{a,b}` as a shell does. tinyglobby reads braces too, but it finds nothing for an alternative that is a
 * folder or that leaves the current folder, as in `{src,../lib}`.
 */
export function expandBraces(pattern: string): string[] {
  const innermost = /(?<!\\)\{([^{}]*,[^{}]*)\}/.exec(pattern);
  if (!innermost) return [pattern];
  const before = pattern.slice(0, innermost.index);
  const after = pattern.slice(innermost.index + innermost[0].length);
  return innermost[1].split(",").flatMap((alternative) => expandBraces(before + alternative + after));
}

/**
 * Splits a pattern after the last folder that it names literally. So `app/[id]/*.js` searches the folder `app/[id]/`,
 * if there is one. `base` is empty or ends in a slash.
 */
export function splitGlob(pattern: string): { base: string; glob: string } {
  const slashed = withSlashes(pattern);
  let end = 0;
  for (const { index } of slashed.matchAll(/\/+(?=[^/])/g)) {
    if (!existsSync(slashed.slice(0, index + 1))) break;
    end = index + 1;
  }
  return { base: slashed.slice(0, end), glob: slashed.slice(end).replace(/^\/+/, "") };
}

/**
 * Lists the files that match a glob, as paths from `folder`, in no particular order. Hidden entries and
 * `node_modules` are searched only if the glob names them. A folder that cannot be read is listed like a file, so that
 * it will be reported.
 */
export function searchGlob(folder: string, glob: string): string[] {
  const { globSync } = load("tinyglobby") as typeof Tinyglobby;
  const namesHidden = /(^|[/(|])\./.test(glob);
  const isSearched = (name: string): boolean =>
    name === "node_modules" ? glob.includes(name) : namesHidden || !name.startsWith(".");
  const unreadable: string[] = [];
  // By itself, tinyglobby would drop broken links and unreadable folders without a word.
  const readdirSync = (path: string): object[] => {
    try {
      return entriesOf(path)
        .filter(({ name }) => isSearched(name))
        .map(({ name, isFolder }) => ({
          name,
          isFile: () => !isFolder,
          isDirectory: () => isFolder,
          isSymbolicLink: () => false,
        }));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== "ENOENT" && code !== "ENOTDIR") unreadable.push(relative(folder, path));
      return [];
    }
  };
  const fs = { readdirSync } as Tinyglobby.FileSystemAdapter;
  return [...globSync(glob, { cwd: folder, expandDirectories: false, fs }), ...unreadable];
}

/** Returns a test of whether a path with forward slashes matches a glob, or lies in a folder that matches it. */
export function globMatcher(glob: string): (path: string) => boolean {
  const picomatch = load("picomatch") as Picomatch;
  return picomatch([glob, `${glob}/**`], { dot: true, posix: true });
}
