// Turns the files, folders and globs of a command line into a list of files.

import { lstatSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { reasonOf, UserError } from "../user-error.js";
import { expandBraces, globMatcher, hasGlobSyntax, searchGlob, splitGlob, withSlashes } from "./glob.js";
import { filesUnder } from "./walk.js";

interface FileSearchOptions {
  /** Takes only the files with this extension from a folder. Files that are named or match a glob are always taken. */
  readonly extension?: string;
}

/** Returns `.lua` for both `lua` and `.lua`, and an empty string for no extension. */
export function withDot(extension = ""): string {
  return extension && !extension.startsWith(".") ? `.${extension}` : extension;
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Whether something has this very name. A broken link counts, as does a plain path that may not be looked at. */
function isPresent(path: string): boolean {
  try {
    return !!lstatSync(path);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ENOENT" && !hasGlobSyntax(path);
  }
}

/** Keeps the folder as the user spelled it. `path.join` would drop `./`, and misread `..` after a symbolic link. */
function pathIn(folder: string, path: string): string {
  if (!folder || !path) return folder || path || ".";
  return withSlashes(folder).endsWith("/") ? folder + path : folder + sep + path;
}

/** Lists the files at any depth of a folder, sorted. */
export function filesInFolder(folder: string, { extension }: FileSearchOptions = {}): string[] {
  return filesUnder(realpathSync.native(folder), withDot(extension))
    .map((path) => pathIn(folder, path))
    .sort();
}

/** Lists the files of a pattern that has no braces left to expand. */
function filesMatching(pattern: string, options: FileSearchOptions): string[] {
  if (isFolder(pattern)) return filesInFolder(pattern, options);
  if (isPresent(pattern)) return [pattern];
  if (!hasGlobSyntax(pattern)) return [];
  const { base, glob } = splitGlob(pattern);
  if (!isFolder(base || ".")) return [];
  return searchGlob(realpathSync.native(base || "."), glob).map((path) => pathIn(base, path));
}

function whyNothingMatches(pattern: string, { extension }: FileSearchOptions): string {
  if (isFolder(pattern)) {
    const files = extension ? `${withDot(extension)} files` : "files";
    return `The folder ${pattern} has no ${files}. Hidden files and node_modules are not searched.`;
  }
  if (hasGlobSyntax(pattern)) return `No file matches ${pattern}. Check the pattern.`;
  return `Cannot read ${pattern}: ${reasonOf({ code: "ENOENT" })}.`;
}

/** Lists the files of one file, folder or glob, sorted. Throws if there are none. */
export function filesOf(pattern: string, options: FileSearchOptions = {}): string[] {
  const alternatives = isPresent(pattern) ? [pattern] : expandBraces(pattern);
  const files = new Set(alternatives.flatMap((alternative) => filesMatching(alternative, options)));
  if (!files.size) throw new UserError(whyNothingMatches(pattern, options));
  return [...files].sort();
}

/** Whether a pattern removes files, as `!vendor` does. `!(a|b)` is a glob for other names than `a` and `b`. */
export function isExclusion(pattern: string): boolean {
  return /^![^(]/.test(pattern) && !isPresent(pattern);
}

/** As in `.gitignore`, a name such as `*_test.go`, or a glob that starts with `**`, applies in every folder. */
function exclusionTest(pattern: string): (path: string) => boolean {
  const trimmed = withSlashes(pattern).replace(/(?<=.)\/+$/, "");
  const isPath = trimmed.includes("/") && !trimmed.startsWith("**/");
  if (!isPath) {
    const matches = globMatcher(`**/${trimmed}`);
    // A leading `../` or `/` would not match `**`.
    return (path) => matches(withSlashes(path).replace(/^(.*\/)?\.\.?\/|^\/+/, "")) || path === trimmed;
  }
  const { base, glob } = isPresent(trimmed) ? { base: trimmed, glob: "" } : splitGlob(trimmed);
  const matches = glob ? globMatcher(glob) : () => true;
  return (path) => {
    const inner = relative(base || ".", path);
    const isInside = inner.split(sep)[0] !== ".." && !isAbsolute(inner);
    return isInside && matches(withSlashes(inner));
  };
}

/** Returns a test of whether one of the exclusions among `patterns` removes a file. Their order does not matter. */
export function excludedBy(patterns: readonly string[]): (path: string) => boolean {
  const tests = patterns
    .filter(isExclusion)
    .flatMap((pattern) => expandBraces(pattern.slice(1)))
    .map(exclusionTest);
  return (path) => tests.some((test) => test(path));
}

export function nothingLeftError(patterns: readonly string[]): UserError {
  const exclusions = patterns.filter(isExclusion).join(" ");
  return new UserError(
    `No file is left after ${exclusions}. A pattern with ! only removes files from the others.`,
  );
}

/**
 * Lists the files of some files, folders and globs. The list is sorted, and has each path once. Throws if a pattern
 * finds nothing. The list may have files that cannot be read, so that the caller can name them.
 */
export function findFiles(patterns: readonly string[], options: FileSearchOptions = {}): string[] {
  const isExcluded = excludedBy(patterns);
  const found = patterns.flatMap((pattern) => (isExclusion(pattern) ? [] : filesOf(pattern, options)));
  const byAbsolutePath = new Map(
    found.filter((path) => !isExcluded(path)).map((path) => [resolve(path), path]),
  );
  if (patterns.length && !byAbsolutePath.size) throw nothingLeftError(patterns);
  return [...byAbsolutePath.values()].sort();
}
