// Explains a peer dependency that is not installed. This loads before any of them, so it may import none.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../package-root.js";

interface Manifest {
  peerDependencies: Record<string, string>;
  peerDependenciesMeta: Record<string, { optional?: boolean } | undefined>;
}

/** The error codes for a missing module, from `import` and from `require`. */
const NOT_FOUND_CODES = ["ERR_MODULE_NOT_FOUND", "MODULE_NOT_FOUND"];

function isInstalled(name: string): boolean {
  try {
    return !!import.meta.resolve(name);
  } catch {
    return false;
  }
}

export function missingPeers(): string[] {
  const manifest = JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")) as Manifest;
  return Object.keys(manifest.peerDependencies).filter(
    (name) => !manifest.peerDependenciesMeta[name]?.optional && !isInstalled(name),
  );
}

export function describeMissingPeers(missing: readonly string[]): string {
  const [what, them] = missing.length === 1 ? ["dependency", "it"] : ["dependencies", "them"];
  return (
    `lezer-workbench cannot find its peer ${what} ${missing.join(", ")}. ` +
    `An install with --legacy-peer-deps, for one, leaves peers out.\n` +
    `Add ${them} where lezer-workbench is installed: npm install ${missing.join(" ")}`
  );
}

/** If `error` comes from a missing peer, this names all the missing peers, so that one command installs them. */
export function explainMissingPeer(error: unknown): string | undefined {
  const { code = "", message = "" } = Object(error) as NodeJS.ErrnoException;
  const missing = NOT_FOUND_CODES.includes(code) ? missingPeers() : [];
  return missing.some((name) => message.includes(name)) ? describeMissingPeers(missing) : undefined;
}
