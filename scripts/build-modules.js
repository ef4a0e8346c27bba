// Compiles each TypeScript file to one module in dist/, with two exceptions for the sake of the fast engine.
//
// esbuild puts the values of another file's enums into the code only when it bundles that file, so each `encoding.ts` is
// bundled into its users. And Node needs about a millisecond for each module, so the engine is bundled into one.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const ENGINE = join("src", "runtime", "engine", "fast-parser.ts");

/** Bundles the imports whose paths match `pattern`, and leaves the others as they are. */
const bundleOnly = (pattern) => ({
  name: "bundle only",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ path, kind }) =>
      kind === "entry-point" || pattern.test(path) ? undefined : { path, external: true },
    );
  },
});

export async function buildModules(files, outdir) {
  const options = { outbase: ".", outdir, format: "esm", target: "es2023", sourcemap: "external" };
  const bundle = (entryPoints, pattern) =>
    build({ ...options, entryPoints, bundle: true, plugins: [bundleOnly(pattern)] });
  const usingEnums = files.filter((file) => readFileSync(file, "utf8").includes('/encoding.js"'));
  await build({ ...options, entryPoints: files.filter((file) => !usingEnums.includes(file)) });
  await bundle(usingEnums, /\/encoding\.js$/);
  await bundle([ENGINE], /^\.\/|\/encoding\.js$/);
}
