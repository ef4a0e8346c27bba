// Writes files so that a reader, or a crash, finds either all of the old content or all of the new.

import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { reasonOf, UserError } from "../user-error.js";
import { encode, UTF8 } from "./encoding.js";
import type { TextFile } from "./read.js";

/** Follows symbolic links, even to a file that does not exist yet. */
function targetOf(path: string): string {
  if (fs.statSync(path, { throwIfNoEntry: false })) return fs.realpathSync(path);
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path))) : path;
}

/** On Windows, these codes can also mean that a virus scanner or another program has the file open for a moment. */
const BRIEF_ON_WINDOWS = ["EPERM", "EACCES", "EBUSY"];
/** The waits between the tries of a rename, about two and a half seconds in all. */
const RETRY_WAITS_MS = [10, 20, 40, 80, 160, 320, 640, 1280];

/** `lastCheck` runs before every try, since the program that holds the file may be writing to it. */
function renameWithRetries(from: string, to: string, lastCheck?: () => void): void {
  for (const waits = process.platform === "win32" ? [...RETRY_WAITS_MS] : []; ;)
    try {
      lastCheck?.();
      return fs.renameSync(from, to);
    } catch (error) {
      if (!waits.length || !BRIEF_ON_WINDOWS.includes((error as NodeJS.ErrnoException).code ?? ""))
        throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, waits.shift());
    }
}

function replace(target: string, content: Buffer | string, lastCheck?: () => void): void {
  const old = fs.statSync(target, { throwIfNoEntry: false });
  if (old && !old.isFile()) throw new Error("it is not a regular file");
  // A rename would go through even where the file itself is read-only.
  if (old) fs.accessSync(target, fs.constants.W_OK);
  fs.mkdirSync(dirname(target), { recursive: true });
  const temporary = join(dirname(target), `.${basename(target)}.${randomBytes(4).toString("hex")}.tmp`);
  const file = fs.openSync(temporary, "wx");
  try {
    try {
      if (old && process.getuid?.() === 0) fs.fchownSync(file, old.uid, old.gid);
      if (old) fs.fchmodSync(file, old.mode);
      fs.writeFileSync(file, content);
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    renameWithRetries(temporary, target, lastCheck);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** `lastCheck` runs just before the new content takes the place of the old, and may throw. */
export function writeAtomically(path: string, content: Buffer | string, lastCheck?: () => void): void {
  try {
    replace(targetOf(path), content, lastCheck);
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`Cannot write ${path}: ${reasonOf(error)}. The file is unchanged.`);
  }
}

function lineEndOf(text: string): string {
  const counts = new Map([["\n", 0]]);
  for (const [end] of text.matchAll(/\r\n?|\n/g)) counts.set(end, (counts.get(end) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0][0];
}

/** Replaces `old` by `text`, in the old encoding. Refuses if someone else has changed the file since it was read. */
export function replaceText(path: string, old: TextFile | null, text: string): TextFile {
  const encoding = old?.encoding ?? UTF8;
  const bytes = encode(text, encoding);
  writeAtomically(path, bytes, () => {
    const current = fs.existsSync(path) ? fs.readFileSync(path) : null;
    if (current && !current.equals(bytes) && !old?.bytes.equals(current))
      throw new UserError(`${path} changed while it was being updated, so it was left alone. Try again.`);
  });
  return { path, bytes, text, encoding };
}

/** Is like `replaceText`, but keeps the old line ends. Returns null, and writes nothing, if the file would not change. */
export function rewriteText(path: string, old: TextFile | null, text: string): TextFile | null {
  const lines = (some: string): string => some.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  if (old && lines(old.text) === lines(text)) return null;
  return replaceText(path, old, text.replaceAll("\n", lineEndOf(old?.text ?? "")));
}
