import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** This file runs from dist/tools or, in the bundled binary, from dist/chunks. */
export const PACKAGE_ROOT: string = fileURLToPath(new URL("../..", import.meta.url));

export function packageVersion(): string {
  return (JSON.parse(readFileSync(join(PACKAGE_ROOT, "package.json"), "utf8")) as { version: string })
    .version;
}

/** The built form of a file in tools/. A path from `import.meta.url` would be wrong in the bundled binary. */
export function builtTool(path: string): string {
  return join(PACKAGE_ROOT, "dist/tools", path);
}
