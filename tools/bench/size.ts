// Measures how much the runtime and the compiled messages add to a bundle that already has Lezer,
// CodeMirror and a parser.

import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { messagesModule } from "../project/emit.js";
import { Project } from "../project/project.js";
import { PACKAGE_ROOT } from "../package-root.js";
import { dependencyPath } from "./corpus.js";
import { sum } from "./measure.js";
import type { Figure } from "./measure.js";

const GRAMMARS = {
  "Grain, with all its messages": "grain",
  "JavaScript, with no message yet": dependencyPath("@lezer/javascript/src/javascript.grammar"),
};

const gzippedKilobytes = (bytes: Uint8Array): number => gzipSync(bytes, { level: 9 }).length / 1000;

/** Returns a module's minified and gzipped size. `bundle` adds the modules that it imports, but no package. */
function kilobytes(contents: string, bundle = false): number {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: join(PACKAGE_ROOT, "dist/src") },
    ...(bundle && { bundle, packages: "external" }),
    minify: true,
    format: "esm",
    write: false,
  });
  return gzippedKilobytes(outputFiles[0].contents);
}

/**
 * Returns the minified and gzipped size of what a page loads at once for a module of `dist/src`. The module is split at
 * its dynamic imports, and each chunk that it imports statically counts as a download of its own.
 */
function firstLoadKilobytes(module: string): number {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: join(PACKAGE_ROOT, "dist/src"),
    entryPoints: { entry: module },
    outdir: "chunks",
    bundle: true,
    splitting: true,
    packages: "external",
    minify: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  const loaded = new Set(["chunks/entry.js"]);
  for (const chunk of loaded)
    for (const { path, kind, external } of metafile.outputs[chunk].imports)
      if (kind === "import-statement" && !external) loaded.add(path);
  const files = outputFiles.filter(({ path }) => loaded.has(`chunks/${basename(path)}`));
  return sum(files.map(({ contents }) => gzippedKilobytes(contents)));
}

const shown = (size: number): string => `${size.toFixed(1)} KB`;

export async function* sizeFigures(): AsyncGenerator<Figure> {
  const runtime = kilobytes('export * from "./index.js"', true);
  const editor = kilobytes('export * from "./runtime/codemirror/index.js"', true);
  yield {
    work: "The engine: `lezer-workbench/fast`",
    result: shown(kilobytes('export * from "./runtime/engine/index.js"', true)),
  };
  yield {
    work: "The first load of `lezer-workbench/codemirror/lazy`",
    result: shown(firstLoadKilobytes("./runtime/codemirror/lazy.js")),
  };
  yield { work: "The runtime: `diagnose` and `formatDiagnostic`", result: shown(runtime) };
  yield { work: "The runtime as the two CodeMirror extensions", result: shown(editor) };
  for (const [name, grammar] of Object.entries(GRAMMARS)) {
    const { compiled, loaded } = await Project.open({ grammar, warn() {} });
    const { parser } = loaded.generated;
    const messages = kilobytes(messagesModule(compiled));
    const names = kilobytes(parser) - kilobytes(parser.replace(/^ *termNames: .*$/m, ""));
    yield {
      work: `${name}: runtime + compiled messages + term names`,
      result: `${shown(runtime + messages + names)} (${[runtime, messages, names].map((size) => size.toFixed(1)).join(" + ")})`,
    };
  }
}
