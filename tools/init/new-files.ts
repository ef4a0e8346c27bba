// Creates files without ever replacing one. If a step fails, the files and folders made so far are removed again.

import { closeSync, lstatSync, mkdirSync, openSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { reasonOf, UserError } from "../user-error.js";

/** Whether something has this name. A broken link counts. */
export function isTaken(path: string): boolean {
  try {
    return !!lstatSync(path);
  } catch {
    return false;
  }
}

/** `lastStep` runs when all the files are written, and may throw. */
export function createFiles(files: ReadonlyMap<string, string>, lastStep: () => void): void {
  const made: string[] = [];
  function create(path: string, text: string): void {
    try {
      const firstNewFolder = mkdirSync(dirname(path), { recursive: true });
      if (firstNewFolder) made.push(firstNewFolder);
      const file = openSync(path, "wx");
      made.push(path);
      try {
        writeFileSync(file, text);
      } finally {
        closeSync(file);
      }
    } catch (error) {
      throw new UserError(`Cannot write ${path}: ${reasonOf(error)}. Nothing was changed.`);
    }
  }
  try {
    for (const [path, text] of files) create(path, text);
    lastStep();
  } catch (error) {
    for (const path of made.reverse()) rmSync(path, { recursive: true, force: true });
    throw error;
  }
}
