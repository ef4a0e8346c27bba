// Finds the files that a grammar's code depends on, without running it, and even if it is broken.

import { dirname, join, resolve, sep } from "node:path";
import type { Plugin } from "esbuild";
import { bundleBeside, listModule } from "./bundle.js";
import type { LoadedGrammar } from "../generator/grammar.js";
import { isPath, spellingsOf } from "./terms-imports.js";

/** Where a package's manifest appears when it is installed. */
function manifestsOf(source: string, folder: string): string[] {
  const name = source.split("/", source.startsWith("@") ? 2 : 1).join("/");
  const here = join(folder, "node_modules", name, "package.json");
  return dirname(folder) === folder ? [here] : [here, ...manifestsOf(source, dirname(folder))];
}

function placesFor(source: string, folder: string): string[] {
  if (!isPath(source)) return source.startsWith("node:") ? [] : manifestsOf(source, folder);
  const path = resolve(folder, source);
  return [...spellingsOf(path), ...spellingsOf(join(path, "index")), `${path}.json`];
}

/** The list also has the names under which a module that is missing now may appear. */
export async function moduleFiles(loaded: LoadedGrammar): Promise<string[]> {
  const { externals } = loaded.source;
  if (!externals.length) return [];
  const files = new Set<string>();
  const recorder: Plugin = {
    name: "recorder",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ path, resolveDir }) => {
        const isInstalled = resolveDir.split(sep).includes("node_modules");
        if (!isInstalled) for (const place of placesFor(path, resolveDir)) files.add(place);
        return undefined;
      });
      bundler.onLoad({ filter: /./, namespace: "file" }, ({ path }) => void files.add(path));
    },
  };
  const entry = listModule(externals);
  const external = ["@lezer/lr", "@lezer/common", "@lezer/highlight"];
  // Loading the code reports its faults.
  await bundleBeside(loaded, entry, { platform: "node", external, plugins: [recorder] }, files).catch(
    () => {},
  );
  return [...files];
}
