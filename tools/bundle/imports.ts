// Decides what becomes of an import of a package. The workbench is bundled. Any other package stays an import, so the
// users of the bundle must get it too.

import { isBuiltin } from "node:module";
import { isPath } from "../code/terms-imports.js";
import { specIn } from "../files/manifest.js";
import type { Manifest } from "../files/manifest.js";
import { PACKAGE_NAME } from "../package-root.js";

/** Returns `@lezer/lr` for `@lezer/lr/dist`. Returns undefined for a path, and for an alias such as `#src/a`. */
export function packageOf(specifier: string): string | undefined {
  return isPath(specifier) ? undefined : /^(?:@[^/]+\/)?[^#/][^/]*/.exec(specifier)?.[0];
}

export const isWorkbench = (specifier: string): boolean => packageOf(specifier) === PACKAGE_NAME;

/** Says why the import would fail for the package's users. Returns undefined if it would work. */
export function faultOfImport(specifier: string, manifest: Manifest): string | undefined {
  const name = packageOf(specifier)!;
  const isInstalled = name === manifest.name || specIn({ ...manifest, devDependencies: {} }, name);
  if (isBuiltin(specifier) || isInstalled) return undefined;
  return `${name} is imported, but users of the package would not get it. Add it to "dependencies" in package.json.`;
}
