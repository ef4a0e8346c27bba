// Keeps the generator's results. Any fault here costs only the time to generate again.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, utimesSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import { writeAtomically } from "../files/write.js";

/** Beyond these, the files that were used longest ago go. JavaScript's grammar takes a quarter of a megabyte. */
export const LIMITS = { files: 500, bytes: 50 * 2 ** 20 };
/** The folder may be one that the user keeps other things in. */
const OWN_FILE = /^[\da-f]{64}\.cache$/;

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

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** A file holds a checksum, a line feed, and JSON. Its time of change is that of its last use. */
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

/** `newest` stays, however large it is. */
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
