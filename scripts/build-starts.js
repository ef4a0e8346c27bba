// Node takes about a millisecond for each module, so what starts a process or a thread is bundled over its loose form.

import { build } from "esbuild";

const STARTS = [
  "cli/start-testing",
  "cli/watch-run",
  "generator/worker",
  "generator/check-run",
  "lsp/main",
  "lsp/project-worker",
  "code/sandbox-worker",
  "web/explain-worker",
];

const ON_DEMAND = /^(node:|esbuild$|diff$)/;

/** A bundle's imports all load at once. Those that match `filter` are required only when their module first runs. */
const onDemand = (filter) => ({
  name: "on-demand",
  setup(bundler) {
    bundler.onResolve({ filter }, ({ path }) => ({
      path,
      namespace: "on-demand",
    }));
    bundler.onLoad({ filter: /./, namespace: "on-demand" }, ({ path }) => ({
      contents: `module.exports = requireOnDemand(${JSON.stringify(path)});`,
    }));
  },
});

/**
 * Leaves the code of `init`, `test`, `sample`, `parse --explain` and the REPL out of a bundle. It is large enough to slow the
 * start of other commands. tools/cli/main.ts chooses a bundle that has this code whenever it may be needed.
 */
const withoutTesting = {
  name: "without testing",
  setup(bundler) {
    bundler.onResolve(
      { filter: /\/(test-run|init-run|testing\/\w+|repl\/(session|terminal))\.js$/ },
      ({ path, kind }) => (kind === "dynamic-import" ? { path, external: true } : undefined),
    );
  },
};

function bundle(starts, lazyImports, plugins = []) {
  return build({
    entryPoints: starts.map((name) => `tools/${name}.ts`),
    outbase: ".",
    outdir: "dist",
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "es2023",
    sourcemap: "external",
    plugins: [onDemand(lazyImports), ...plugins],
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module";\nconst requireOnDemand = requireFrom(import.meta.url);',
    },
  });
}

export function buildStarts() {
  return Promise.all([
    bundle(STARTS, ON_DEMAND),
    bundle(["cli/start"], ON_DEMAND, [withoutTesting]),
    // `generate` runs no parser, so it need not load Lezer's modules either. The other bundles must import them, to
    // share their classes with a grammar's code.
    bundle(["cli/start-generate"], /^(node:|esbuild$|diff$|@lezer\/)/),
  ]);
}
