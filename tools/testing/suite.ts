// Finds the files that `test` runs when the command line names none.

import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { filesInFolder, isFolder } from "../files/find-files.js";
import { packageRootOf, shortPath } from "../files/locate.js";
import { entriesOf } from "../files/walk.js";
import { reasonOf, UserError } from "../user-error.js";

export interface TestSuite {
  /** The grammar's `test` folder, or null if it has none. */
  readonly folder: string | null;
  /** The `*.txt` files directly in that folder, which hold tree cases. */
  readonly caseFiles: string[];
  /** The files at any depth of its `valid` folder. */
  readonly valid: string[];
  /** The files at any depth of its `invalid` folder. */
  readonly invalid: string[];
}

/**
 * Lists the folders that belong to the grammar's project, from the grammar's own folder up to its package's root.
 * Outside a package, nothing says how far the project reaches, so only a folder named `src` is left for its parent.
 */
function projectFolders(grammarPath: string): string[] {
  const own = dirname(resolve(grammarPath));
  const root = packageRootOf(grammarPath);
  const folders = [own];
  // A package.json above the root of a repository, such as a stray one in a home folder, is another project's.
  for (let folder = own; root && folder !== root && !isRepository(folder); folder = dirname(folder))
    folders.push(dirname(folder));
  if (folders.at(-1) === root) return folders;
  return basename(own) === "src" && !isRepository(own) ? [own, dirname(own)] : [own];
}

function isRepository(folder: string): boolean {
  return existsSync(join(folder, ".git"));
}

export function caseFilesIn(folder: string): string[] {
  try {
    return entriesOf(folder)
      .filter(({ name, isFolder }) => !isFolder && name.endsWith(".txt") && !name.startsWith("."))
      .map(({ name }) => join(folder, name))
      .sort();
  } catch (error) {
    throw new UserError(`Cannot read ${folder}: ${reasonOf(error)}.`);
  }
}

/** Lists the paths where the grammar's test folder may be. The first is beside the grammar. */
export function testFolderCandidates(grammarPath: string): string[] {
  return projectFolders(grammarPath).map((folder) => join(folder, "test"));
}

/** Returns the nearest test folder, or null if the grammar has none. */
export function findTestFolder(grammarPath: string): string | null {
  const nearest = testFolderCandidates(grammarPath).find(isFolder);
  return nearest ? shortPath(nearest) || "." : null;
}

export function findSuite(grammarPath: string): TestSuite {
  const folder = findTestFolder(grammarPath);
  if (!folder) return { folder, caseFiles: [], valid: [], invalid: [] };
  const filesIn = (name: string): string[] =>
    isFolder(join(folder, name)) ? filesInFolder(join(folder, name)) : [];
  return { folder, caseFiles: caseFilesIn(folder), valid: filesIn("valid"), invalid: filesIn("invalid") };
}
