// Node takes about a millisecond for each module, so what starts a process or a thread is bundled over its loose form.

import { build } from "esbuild";

const STARTS = [
  "cli/start",
  "cli/start-generate",
  "cli/watch-run",
  "generator/worker",
  "generator/check-run",
  "lsp/main",
  "lsp/project-worker",
  "code/sandbox-worker",
];

/** A bundle's imports all load at once. These are required instead, when the module that wants them first runs. */
const onDemand = {
  name: "on-demand",
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:|esbuild$|diff$)/ }, ({ path }) => ({
      path,
      namespace: "on-demand",
    }));
    bundler.onLoad({ filter: /./, namespace: "on-demand" }, ({ path }) => ({
      contents: `module.exports = requireOnDemand(${JSON.stringify(path)});`,
    }));
  },
};

export function buildStarts() {
  return build({
    entryPoints: STARTS.map((name) => `tools/${name}.ts`),
    outbase: ".",
    outdir: "dist",
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "es2023",
    sourcemap: "external",
    plugins: [onDemand],
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module";\nconst requireOnDemand = requireFrom(import.meta.url);',
    },
  });
}
