// Measures how much the runtime and the compiled messages add to a bundle that already has Lezer,
// CodeMirror and a parser.

import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { messagesModule } from "../project/emit.js";
import { Project } from "../project/project.js";
import { PACKAGE_ROOT } from "../package-root.js";
import { dependencyPath } from "./corpus.js";
import type { Figure } from "./measure.js";

const GRAMMARS = {
  "Grain, with all its messages": "grain",
  "JavaScript, with no message yet": dependencyPath("@lezer/javascript/src/javascript.grammar"),
};

/** Returns a module's minified and gzipped size. `bundle` adds the modules that it imports, but no package. */
function kilobytes(contents: string, bundle = false): number {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: join(PACKAGE_ROOT, "dist/src") },
    ...(bundle && { bundle, packages: "external" }),
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
}

const shown = (size: number): string => `${size.toFixed(1)} KB`;

export async function* sizeFigures(): AsyncGenerator<Figure> {
  const runtime = kilobytes('export * from "./index.js"', true);
  const editor = kilobytes('export * from "./runtime/codemirror/index.js"', true);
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
