// Chooses between ES modules and CommonJS for the files that `build` writes.

import { join } from "node:path";
import { readTextIfPresent } from "../files/read.js";
import { UserError } from "../user-error.js";
import { packageRootOf, shortPath } from "../files/locate.js";

export type ModuleStyle = "esm" | "cjs";

/** Finds the package.json that decides how Node reads the folder's `.js` files, and reads its `type`. */
function packageOf(folder: string): { manifest: string; type?: unknown } | undefined {
  const root = packageRootOf(join(folder, "parser.js"));
  if (!root) return undefined;
  const manifest = shortPath(join(root, "package.json"));
  try {
    return { manifest, type: JSON.parse(readTextIfPresent(manifest)!.text).type };
  } catch {
    return undefined;
  }
}

function isCommonJs(generated: string): boolean {
  return /^(module\.exports|exports\.[\w$]+) = /m.test(generated) && !/^export /m.test(generated);
}

/** Keeps the style of the files that are already in `out`, since the project loads those, unless `cjs` is given. */
export function chooseStyle(
  out: string,
  cjs: boolean | undefined,
  warn: (text: string) => void,
): ModuleStyle {
  const { manifest, type } = packageOf(out) ?? {};
  const old = readTextIfPresent(join(out, "parser.js")) ?? readTextIfPresent(join(out, "parser.terms.js"));
  const style = (cjs ?? (type !== "module" && isCommonJs(old?.text ?? ""))) ? "cjs" : "esm";
  if (style === "cjs" && type === "module")
    throw new UserError(
      `${manifest} has "type": "module", so Node could not load CommonJS from ${out}. Nothing was written. ` +
        "Leave out --cjs, or choose another --out.",
    );
  // A bundler can still load the modules, so this is only a warning.
  if (style === "esm" && type === "commonjs" && cjs === undefined)
    warn(
      `${manifest} has "type": "commonjs", so Node cannot load the ES modules in ${out}. ` +
        "Add --cjs, or --no-cjs if a bundler loads them.",
    );
  return style;
}
