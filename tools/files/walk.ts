// Reads the folders of a tree of source files. A walk of a folder and a glob search see the same entries.

import { readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";

interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

/** Whether a link leads to a folder that contains the link. A walk that followed it would never end. */
function leadsBack(link: string): boolean {
  const target = join(realpathSync.native(link), sep);
  for (let folder = dirname(resolve(link)); ; folder = dirname(folder)) {
    if (join(realpathSync.native(folder), sep).startsWith(target)) return true;
    if (dirname(folder) === folder) return false;
  }
}

function entryForLink(folder: string, name: string): FolderEntry | [] {
  const link = join(folder, name);
  try {
    const target = statSync(link);
    if (target.isFile()) return { name, isFolder: false };
    return target.isDirectory() && !leadsBack(link) ? { name, isFolder: true } : [];
  } catch {
    // A broken link counts as a file, so that the command that tries to read it can report it.
    return { name, isFolder: false };
  }
}

/**
 * Lists a folder's files and folders, and follows symbolic links. Pipes and devices are left out, since reading them
 * may never end. Throws if the folder cannot be read.
 */
export function entriesOf(folder: string): FolderEntry[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.isSymbolicLink()) return entryForLink(folder, entry.name);
    return entry.isFile() || entry.isDirectory() ? { name: entry.name, isFolder: entry.isDirectory() } : [];
  });
}

/**
 * Lists the files at any depth of a folder, as paths from that folder, in no particular order. Hidden entries and
 * `node_modules` are skipped. A folder that cannot be read is listed like a file, so that it will be reported.
 */
export function filesUnder(root: string, ending = ""): string[] {
  const files: string[] = [];
  const folders = [""];
  for (const folder of folders) {
    try {
      for (const { name, isFolder } of entriesOf(join(root, folder))) {
        if (name.startsWith(".") || name === "node_modules") continue;
        if (isFolder) folders.push(join(folder, name));
        else if (name.endsWith(ending)) files.push(join(folder, name));
      }
    } catch {
      files.push(folder);
    }
  }
  return files;
}
