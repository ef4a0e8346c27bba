// Keeps the generator's results. Any fault here costs only the time to generate again.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { writeAtomically } from "../files/write.js";

export function hashOf(...parts: (string | Buffer)[]): string {
  return parts.reduce((hash, part) => hash.update(part).update("\0"), createHash("sha256")).digest("hex");
}

function cachePath(key: string): string {
  const { LEZER_WORKBENCH_CACHE, XDG_CACHE_HOME = "" } = process.env;
  // A relative one would leave a cache in every folder, and run code from whichever is the current one.
  const caches = (): string => (isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(homedir(), ".cache"));
  const folder = LEZER_WORKBENCH_CACHE || join(caches(), "lezer-workbench");
  return join(folder, `${key}.cache`);
}

/** A file holds a checksum, a line feed, and JSON. */
export function readCache<T>(key: string): T | undefined {
  try {
    const content = readFileSync(cachePath(key));
    const cut = content.indexOf("\n");
    const json = content.subarray(cut + 1);
    return content.toString("latin1", 0, cut) === hashOf(key, json)
      ? (JSON.parse(json.toString()) as T)
      : undefined;
  } catch {
    return undefined;
  }
}

/** Returns a warning if the value could not be kept. */
export function writeCache(key: string, value: unknown): string | undefined {
  const json = JSON.stringify(value);
  try {
    writeAtomically(cachePath(key), `${hashOf(key, json)}\n${json}`);
    return undefined;
  } catch (error) {
    const reason = (error as Error).message.replace(/ The file is unchanged\.$/, "");
    return `The parser was not cached. ${reason} LEZER_WORKBENCH_CACHE can name another folder.`;
  }
}
