// Gives access to the npm packages that only the benchmark needs, and installs them at their first use.
//
// `packages/package.json` pins them. They are not dev dependencies, because they take 100 MB, and because the
// tree-sitter grammars name different releases of tree-sitter as their peer.

import { execSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { PACKAGE_ROOT } from "../package-root.js";
import { dependencyPath } from "./corpus.js";

const PINNED = join(PACKAGE_ROOT, "tools/bench/packages");
/** The packages are installed outside `tools/`, where the build and the linters would read their files. */
const INSTALLED = dependencyPath(".cache/bench-packages");

function isInstalled(): boolean {
  const lockIn = (folder: string): string => readFileSync(join(folder, "package-lock.json"), "utf8");
  // npm writes this file last, so an interrupted install does not count.
  return (
    existsSync(join(INSTALLED, "node_modules/.package-lock.json")) && lockIn(INSTALLED) === lockIn(PINNED)
  );
}

/** Returns the path of a file in one of the packages, such as "acorn/package.json". */
export function benchPackagePath(path: string): string {
  if (!isInstalled()) {
    cpSync(PINNED, INSTALLED, { recursive: true });
    execSync("npm ci --legacy-peer-deps --ignore-scripts --no-audit --no-fund --loglevel error", {
      cwd: INSTALLED,
      stdio: ["ignore", 2, 2],
    });
  }
  return join(INSTALLED, "node_modules", path);
}

/**
 * Runs a native package's install script, and returns whether it succeeded. The script of tree-sitter does nothing if
 * its prebuilt library loads. On an older Linux it compiles the library, which needs a C++ compiler.
 */
export function buildBenchPackage(name: string): boolean {
  const cwd = benchPackagePath("..");
  return (
    spawnSync(`npm rebuild ${name} --legacy-peer-deps`, { cwd, shell: true, stdio: "ignore" }).status === 0
  );
}

/** Imports one of the packages. The caller states its type, because it is not installed when types are checked. */
export async function importBenchPackage<Exports>(name: string): Promise<Exports> {
  const module = await import(pathToFileURL(createRequire(benchPackagePath(name)).resolve(name)).href);
  return module.default ?? module;
}
