// Prints GitHub's workflow commands, which mark lines in a pull request. `print` escapes other control characters.

import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { realFolder } from "../files/folders.js";
import { STDIN } from "../files/read.js";
import { counted, print } from "./output.js";

/** GitHub shows no more errors than this for one step, and no more warnings. */
const MAX_SHOWN = 10;

export interface Annotation {
  readonly file: string;
  readonly line: number;
  readonly col?: number;
  readonly title: string;
  readonly message: string;
}

function printCommand(name: string, properties: Record<string, number | string>, message: string): void {
  const pairs = Object.entries(properties).map(
    ([key, value]) => `${key}=${`${value}`.replace(/[%\r\n:,]/g, encodeURIComponent)}`,
  );
  print(`::${name} ${pairs.join(",")}::${message.replace(/[%\r\n]/g, encodeURIComponent)}`);
}

/** Returns the path from the repository's root. A step of a workflow may run in another folder. */
function workspacePath(file: string): string {
  if (file === STDIN) return file;
  const workspace = process.env.GITHUB_WORKSPACE || ".";
  const path = relative(workspace, file);
  // A file only seems to be outside if one of the two paths goes through a symbolic link.
  const seemsOutside = path.startsWith(`..${sep}`) || isAbsolute(path);
  const real = seemsOutside
    ? relative(realFolder(workspace), join(realFolder(dirname(file)), basename(file)))
    : path;
  return real.replaceAll(sep, "/");
}

/** The errors of one run, or its warnings. */
export class Annotations {
  private count = 0;

  constructor(private readonly level: "error" | "warning" = "error") {}

  add({ file, message, ...rest }: Annotation): void {
    const path = workspacePath(file);
    // GitHub marks only the first few errors. The others are read in the log, so their text must give the position.
    const place = [path, rest.line, rest.col ?? []].flat().join(":");
    const isShown = ++this.count <= MAX_SHOWN;
    printCommand(this.level, { file: path, ...rest }, isShown ? message : `${place}: ${message}`);
  }

  /** Says how many GitHub leaves out, if any. `aside` is a sentence to add to that. */
  finish(aside?: string): void {
    if (this.count <= MAX_SHOWN) return;
    const more = counted(this.count - MAX_SHOWN, `more ${this.level}`);
    const message = `GitHub shows only ${MAX_SHOWN} ${this.level}s for a step. See ${more} in this step's log.`;
    printCommand("notice", { title: more }, aside ? `${message} ${aside}` : message);
  }
}
