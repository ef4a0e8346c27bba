// Caches the generator's results on disk. A fault in the cache costs only the time to generate again.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, utimesSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { writeAtomically } from "../files/write.js";

/** Beyond these limits, the least recently used files are deleted. JavaScript's grammar takes a quarter of a megabyte. */
export const LIMITS = { files: 500, bytes: 50 * 2 ** 20 };
/** Only files with such a name are deleted, since the user may keep other files in the folder. */
const OWN_FILE = /^[\da-f]{64}\.cache$/;

export function hashOf(...parts: (string | Buffer)[]): string {
  return parts.reduce((hash, part) => hash.update(part).update("\0"), createHash("sha256")).digest("hex");
}

function cachePath(key: string): string {
  const { LEZER_WORKBENCH_CACHE, XDG_CACHE_HOME = "" } = process.env;
  // A relative XDG_CACHE_HOME is ignored. It would put a cache in every folder, and run code from the current folder.
  const caches = (): string => (isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(homedir(), ".cache"));
  const folder = LEZER_WORKBENCH_CACHE || join(caches(), "lezer-workbench");
  return join(folder, `${key}.cache`);
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** A file holds a checksum, a line feed, and JSON. Reading a file updates its modification time. */
export function readCache<T>(key: string): T | undefined {
  return attempt(() => {
    const content = readFileSync(cachePath(key));
    const cut = content.indexOf("\n");
    const json = content.subarray(cut + 1);
    if (content.toString("latin1", 0, cut) !== hashOf(key, json)) return undefined;
    attempt(() => utimesSync(cachePath(key), new Date(), new Date()));
    return JSON.parse(json.toString()) as T;
  });
}

/** Deletes the files that are over the limits. `newest` stays, however large it is. */
function prune(newest: string): void {
  const files = readdirSync(dirname(newest))
    .filter((name) => OWN_FILE.test(name))
    .map((name) => join(dirname(newest), name))
    .flatMap((path) => attempt(() => ({ path, stats: statSync(path) })) ?? [])
    .sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs);
  let bytes = 0;
  files.forEach(({ path, stats }, newer) => {
    bytes += stats.size;
    if (path !== newest && (newer >= LIMITS.files || bytes > LIMITS.bytes)) attempt(() => rmSync(path));
  });
}

/** Returns a warning if the value could not be kept. */
export function writeCache(key: string, value: unknown): string | undefined {
  const json = JSON.stringify(value);
  try {
    writeAtomically(cachePath(key), `${hashOf(key, json)}\n${json}`);
    attempt(() => prune(cachePath(key)));
    return undefined;
  } catch (error) {
    const reason = (error as Error).message.replace(/ The file is unchanged\.$/, "");
    return `The parser was not cached. ${reason} LEZER_WORKBENCH_CACHE can name another folder.`;
  }
}
