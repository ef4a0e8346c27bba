// Compares walks through the views of a generated module with the same walks through plain `SyntaxNode`s.
//
// Each language runs in a process of its own, as in a user's program. Otherwise the walks here would see the view classes
// of several modules, which would slow down only one side of the comparison.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { typesModuleOf } from "../cli/types-run.js";
import { builtTool, PACKAGE_ROOT } from "../package-root.js";
import { dependencyPath } from "./corpus.js";
import { inScratchFolder, ratioFigure } from "./measure.js";
import type { Figure } from "./measure.js";
import type { RealLanguage } from "./real-files.js";
import type { WalkTimes } from "./views-run.js";

const GRAMMARS: readonly [RealLanguage, string][] = [
  ["JSON", dependencyPath("@lezer/json/src/json.grammar")],
  ["Python", dependencyPath("@lezer/python/src/python.grammar")],
  ["JavaScript", dependencyPath("@lezer/javascript/src/javascript.grammar")],
  ["Grain", join(PACKAGE_ROOT, "grammars/grain/grain.grammar")],
];

export const viewFigures = (): AsyncGenerator<Figure> =>
  inScratchFolder(async function* (folder) {
    for (const [language, grammar] of GRAMMARS) {
      const [source, outfile] = [join(folder, "nodes.ts"), join(folder, "nodes.mjs")];
      // The benchmark needs the names of the accessors, which a module does not export.
      writeFileSync(source, `${typesModuleOf(readFileSync(grammar, "utf8"))}export { SHAPES };\n`);
      buildSync({
        entryPoints: [source],
        outfile,
        bundle: true,
        format: "esm",
        nodePaths: [dependencyPath()],
      });
      const output = execFileSync(process.execPath, [builtTool("bench/views-run.js"), language, outfile]);
      for (const { work, views, plain } of JSON.parse(output.toString()) as WalkTimes[])
        yield ratioFigure(`${language}: ${work}`, views, plain);
    }
  });
