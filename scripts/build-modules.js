// Compiles each TypeScript file to one module in dist/.

import { readFileSync } from "node:fs";
import { build } from "esbuild";

const ENUMS = /\/encoding\.js$/;

/** esbuild puts the values of another file's enums into the code only when it bundles that file. */
const bundleOnlyEnums = {
  name: "bundle only enums",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ path, kind }) =>
      kind === "entry-point" || ENUMS.test(path) ? undefined : { path, external: true },
    );
  },
};

export async function buildModules(files, outdir) {
  const options = { outbase: ".", outdir, format: "esm", target: "es2023", sourcemap: "external" };
  const usingEnums = files.filter((file) => readFileSync(file, "utf8").includes('/encoding.js"'));
  await build({ ...options, entryPoints: files.filter((file) => !usingEnums.includes(file)) });
  await build({ ...options, entryPoints: usingEnums, bundle: true, plugins: [bundleOnlyEnums] });
}
