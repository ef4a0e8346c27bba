import { realpathSync, statSync } from "node:fs";

/** Returns a key that is the same for all the paths of one file, through symbolic or hard links. */
export function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // A file system that does not number its files must not make them all the same file.
    return ino ? `${dev}:${ino}` : realpathSync(path);
  } catch {
    return path;
  }
}
