// Gathers the type declarations that a package's entries need. Those of the workbench are copied too, and the imports
// are rewritten, so that users of the package need not install the workbench.

import { realpathSync } from "node:fs";
import { dirname, join, posix, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isFile, isPath } from "../code/terms-imports.js";
import { withSlashes } from "../files/glob.js";
import { shortPath } from "../files/locate.js";
import type { Manifest } from "../files/manifest.js";
import { readText } from "../files/read.js";
import { isOwnBuiltFile, PACKAGE_ROOT } from "../package-root.js";
import { UserError } from "../user-error.js";
import { faultOfImport, isWorkbench, packageOf } from "./imports.js";
import { ownLicence } from "./modules.js";

/** The folder of the bundle that gets the workbench's declarations. */
const RUNTIME_TYPES = "runtime-types";

const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/.source;
/** Matches the module name of an import. It also matches comments and other strings, so that they are skipped. */
const IMPORT = new RegExp(
  String.raw`/\*[^]*?\*/|//.*|(\b(?:from|import)\s*\(?\s*)(${STRING})|${STRING}`,
  "g",
);

/** Lists the declaration files that a module's path can mean. */
function candidatesFor(path: string): string[] {
  const [, stem, letter] = /^(.*)\.(m?)[jt]sx?$/s.exec(path) ?? [];
  return stem ? [`${stem}.d.${letter}ts`] : [`${path}.d.ts`, join(path, "index.d.ts")];
}

/** `compiled` holds the compiler's declarations. The entries are in one folder. The result has paths in the bundle. */
export function gatherDeclarations(
  entries: readonly string[],
  compiled: ReadonlyMap<string, string>,
  manifest: Manifest,
): Map<string, string> {
  function find(path: string, importer: string): string {
    const found = candidatesFor(path).find((file) => compiled.has(file) || isFile(file));
    if (found) return compiled.has(found) ? found : realpathSync(found);
    throw new UserError(
      `${shortPath(importer)}: There are no type declarations for ${shortPath(path)}. Write that module in TypeScript, or put a .d.ts file beside it.`,
    );
  }

  function placeOf(file: string): string {
    if (isOwnBuiltFile(file))
      return withSlashes(join(RUNTIME_TYPES, relative(join(PACKAGE_ROOT, "dist"), file)));
    // A file outside the entries' folder must still end up inside the bundle.
    return withSlashes(relative(dirname(entries[0]), file)).replaceAll("../", "_/");
  }

  const needed = new Set(entries.map((entry) => find(resolve(entry), entry)));
  function rewritten(specifier: string, importer: string): string {
    if (!isPath(specifier) && !isWorkbench(specifier)) {
      const fault = packageOf(specifier)
        ? faultOfImport(specifier, manifest)
        : `An exported type comes from the alias ${specifier}. Import it by its relative path.`;
      if (fault) throw new UserError(`${shortPath(importer.replace(/\.d(\.m?ts)$/, "$1"))}: ${fault}`);
      return specifier;
    }
    const path = isPath(specifier)
      ? resolve(dirname(importer), specifier)
      : fileURLToPath(import.meta.resolve(specifier));
    const file = find(path, importer);
    needed.add(file);
    const near = posix.relative(posix.dirname(placeOf(importer)), placeOf(file));
    return near.replace(/^(?!\.\.\/)/, "./").replace(/\.d\.(m?)ts$/, ".$1js");
  }

  const files = new Map<string, string>();
  for (const file of needed) {
    const text = (compiled.get(file) ?? readText(file).text).replace(
      IMPORT,
      (all, start: string | undefined, quoted: string) =>
        start ? start + JSON.stringify(rewritten(quoted.slice(1, -1), file)) : all,
    );
    files.set(placeOf(file), text);
  }
  if ([...needed].some(isOwnBuiltFile)) files.set(`${RUNTIME_TYPES}/LICENSE`, ownLicence());
  return files;
}
