// Module hooks that let Node import a reference module that is written in TypeScript. The module is not bundled, so
// that it finds its packages, native addons and data files as it would under Node alone.

import { readFileSync } from "node:fs";
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";
import type { TransformFailure } from "esbuild";

const TYPESCRIPT = /^file:.*\.([cm]?)ts$/;

/** TypeScript code imports `./x.ts` as `./x.js` or as `./x`. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return await next(specifier, context);
  } catch (error) {
    if (!specifier.startsWith(".") || !TYPESCRIPT.test(context.parentURL ?? "")) throw error;
    const source = specifier.replace(/(?:\.([cm]?)js)?$/, ".$1ts");
    return Promise.resolve(next(source, context)).catch(() => Promise.reject(error));
  }
};

export const load: LoadHook = async (url, context, next) => {
  const kind = TYPESCRIPT.exec(url)?.[1];
  if (kind === undefined) return next(url, context);
  const path = fileURLToPath(url);
  const { code } = await transform(readFileSync(path, "utf8"), {
    loader: "ts",
    format: kind === "c" ? "cjs" : "esm",
    target: `node${process.versions.node}`,
  }).catch((failure: TransformFailure) => {
    const [{ location, text }] = failure.errors;
    throw new SyntaxError(`${path}:${location?.line ?? 1}: ${text}`);
  });
  return { format: kind === "c" ? "commonjs" : "module", source: code, shortCircuit: true };
};
