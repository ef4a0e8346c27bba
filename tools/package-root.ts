import { readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";

/** This file runs from dist/tools or, as a part of a bundle, from a folder in it. */
export const PACKAGE_ROOT: string = fileURLToPath(import.meta.url.replace(/^(.*\/)dist\/tools\/.*/, "$1"));

export const PACKAGE_NAME = "lezer-workbench";

/** Whether an absolute path is that of a built module or declaration of this package. */
export const isOwnBuiltFile = (path: string): boolean => path.startsWith(join(PACKAGE_ROOT, "dist", sep));

export function packageVersion(): string {
  return (JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")) as { version: string })
    .version;
}

/** Returns the path of a built file of tools/. A path from `import.meta.url` would be wrong inside a bundle. */
export function builtTool(path: string): string {
  return join(PACKAGE_ROOT, "dist/tools", path);
}
