// Replaces the contents of the folder that `bundle` writes. Its chunks get new names, so the old files must go.

import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { isFolder } from "../files/find-files.js";
import { textOf } from "../files/read.js";
import { writeAtomically } from "../files/write.js";
import { reasonOf, UserError } from "../user-error.js";

const MARK = "Written by lezer-workbench bundle, which replaces this whole folder.";

/** This file marks the folder as ours. It also makes the bundle ES modules, whatever the package's own type is. */
const MANIFEST = `${JSON.stringify({ description: MARK, type: "module", sideEffects: false }, null, 2)}\n`;

/** Whether the folder is missing, is empty, or comes from an earlier run. */
export function mayReplace(out: string): boolean {
  if (!existsSync(out)) return true;
  return isFolder(out) && (!readdirSync(out).length || textOf(join(out, "package.json")).includes(MARK));
}

export function checkOutput(out: string): void {
  if (!mayReplace(out))
    throw new UserError(
      `${out} holds files that bundle did not write. Remove them, or choose another --out.`,
    );
}

/** `files` maps paths inside the folder to their texts. */
export function replaceOutput(out: string, files: ReadonlyMap<string, string>): void {
  checkOutput(out);
  writeAtomically(join(out, "package.json"), MANIFEST);
  try {
    for (const name of readdirSync(out))
      if (name !== "package.json") rmSync(join(out, name), { recursive: true });
  } catch (error) {
    throw new UserError(`Cannot empty ${out}: ${reasonOf(error)}.`);
  }
  for (const [name, text] of files) writeAtomically(join(out, name), text);
}
