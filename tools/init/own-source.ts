// Finds out where this copy of the workbench came from, so that a new package can depend on the same source. A version
// range would not do, because the workbench is not on the registry.

import { existsSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { withSlashes } from "../files/glob.js";
import { readManifest, specIn } from "../files/manifest.js";
import { PACKAGE_NAME, PACKAGE_ROOT } from "../package-root.js";
import { UserError } from "../user-error.js";

const fileSpec = (path: string): string => `file:${withSlashes(relative(".", path)) || "."}`;

/** A relative path in another folder's package.json is rewritten to start from the current folder. */
function seenFromHere(spec: string, folder: string): string {
  const path = /^(?:file:|link:|(?=\.\.?[/\\]))(.*)/.exec(spec)?.[1];
  return path === undefined || isAbsolute(path) || path.startsWith("~")
    ? spec
    : fileSpec(resolve(folder, path));
}

/** `folder` has the workbench in its `node_modules`. It is a project, or the folder that `npx` installs into. */
function specRecordedIn(folder: string): string | undefined {
  const manifest = readManifest(join(folder, "package.json"))?.fields;
  // After `npm install --no-save`, only npm's own list of the installed packages knows the source.
  const installed = readManifest(join(folder, "node_modules/.package-lock.json"))?.fields.packages as
    Record<string, { resolved?: string } | undefined> | undefined;
  const spec =
    (manifest && specIn(manifest, PACKAGE_NAME)) ?? installed?.[`node_modules/${PACKAGE_NAME}`]?.resolved;
  return spec && seenFromHere(spec, folder);
}

/** Returns the value for the workbench in the `devDependencies` of a package in the current folder. */
export function ownSource(): string {
  // npm runs a linked folder's `prepare` script, so only a clone can be linked. An installed copy lacks the scripts.
  if (existsSync(join(PACKAGE_ROOT, "scripts/build.js"))) return fileSpec(PACKAGE_ROOT);
  const parts = PACKAGE_ROOT.split(sep);
  for (const [i, part] of parts.entries()) {
    const spec = part === "node_modules" && specRecordedIn(parts.slice(0, i).join(sep) + sep);
    if (spec) return spec;
  }
  throw new UserError(
    `There is no record of where this copy of ${PACKAGE_NAME} came from, so the package could not depend on it. ` +
      'Run "npm install --save-dev SOURCE" in this folder, where SOURCE is its tarball or git address. Then run init again.',
  );
}
