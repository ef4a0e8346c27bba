// Finds the files that a grammar's code and its checks depend on, without running it, and even if it is broken.

import { dirname, join, resolve, sep } from "node:path";
import type { Plugin } from "esbuild";
import { bundleBeside, defaultExportModule, listModule } from "./bundle.js";
import type { LoadedGrammar } from "../generator/grammar.js";
import { isPath, filesForImport } from "./terms-imports.js";

/** Returns each path at which the imported package's `package.json` may appear when it is installed. */
function manifestsOf(source: string, folder: string): string[] {
  const name = source.split("/", source.startsWith("@") ? 2 : 1).join("/");
  const here = join(folder, "node_modules", name, "package.json");
  return dirname(folder) === folder ? [here] : [here, ...manifestsOf(source, dirname(folder))];
}

function candidateFiles(source: string, folder: string): string[] {
  if (!isPath(source)) return source.startsWith("node:") ? [] : manifestsOf(source, folder);
  const path = resolve(folder, source);
  return [...filesForImport(path), ...filesForImport(join(path, "index")), `${path}.json`];
}

/** Returns the files to watch. These include the paths at which a module that is missing now may appear. */
export async function moduleFiles(loaded: LoadedGrammar, checksFile?: string): Promise<string[]> {
  const { externals } = loaded.source;
  const entries = [
    ...(externals.length ? [listModule(externals)] : []),
    ...(checksFile ? [defaultExportModule(checksFile)] : []),
  ];
  const files = new Set<string>();
  const recorder: Plugin = {
    name: "recorder",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ path, resolveDir }) => {
        const isInstalled = resolveDir.split(sep).includes("node_modules");
        if (!isInstalled) for (const file of candidateFiles(path, resolveDir)) files.add(file);
        return undefined;
      });
      bundler.onLoad({ filter: /./, namespace: "file" }, ({ path }) => void files.add(path));
    },
  };
  const external = ["@lezer/lr", "@lezer/common", "@lezer/highlight"];
  // Errors are ignored here, since they are reported when the code is loaded.
  for (const entry of entries)
    await bundleBeside(loaded, entry, { platform: "node", external, plugins: [recorder] }, files).catch(
      () => {},
    );
  return [...files];
}
