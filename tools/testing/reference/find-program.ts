// Checks that a reference's program exists, so that a typo is reported before any text is generated.

import { accessSync, constants, existsSync, statSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { UserError } from "../../user-error.js";
import type { ReferenceCommand } from "./command-words.js";

/** What Windows adds to a program's name. A `.cmd` file is not among them, since it needs a shell. */
const ENDINGS = process.platform === "win32" ? ["", ".com", ".exe"] : [""];

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function requireProgram({ program, variables }: ReferenceCommand): void {
  const isPath = basename(program) !== program;
  const folders = (variables.PATH ?? process.env.PATH ?? "/usr/bin:/bin").split(delimiter);
  const candidates = isPath ? [program] : folders.map((folder) => join(folder, program));
  if (candidates.some((path) => ENDINGS.some((ending) => isExecutable(path + ending)))) return;
  if (isPath && existsSync(program))
    throw new UserError(
      `Cannot run the reference ${program}: it is not an executable file. Use chmod +x, or put its interpreter before it.`,
    );
  const advice = existsSync(program)
    ? `For the file in this folder, write ./${program}.`
    : `Install it, or check its ${isPath ? "path" : "name and the PATH"}.`;
  throw new UserError(`Cannot find the reference program ${program}. ${advice}`);
}
