// Finds out which selectors a grammar's `@external propSource`s were made from. A prop source is a function that does
// not tell, so the code is loaded once more, with private copies of Lezer's modules that note the selectors on each
// source.

import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "esbuild";
import type { SelectorKeys } from "../../src/grammar/testing/selectors/selector-sets.js";
import { importAll } from "../code/externals.js";
import type { LoadedGrammar } from "../generator/grammar.js";

const NAMESPACE = "recording";

/** The code that stands in for each package. `real` is the quoted path of the package's own module. */
const RECORDERS: Readonly<Record<string, (real: string) => string>> = {
  "@lezer/common": (real) => `
    import {NodeProp} from ${real};
    export * from ${real};
    const {add} = NodeProp.prototype;
    NodeProp.prototype.add = function (match) {
      const keys = typeof match === "function" ? [] : Object.keys(match ?? {});
      return Object.assign(add.call(this, match), {selectors: {syntax: "add", keys}});
    };`,
  "@lezer/highlight": (real) => `
    import {styleTags as plain} from ${real};
    export * from ${real};
    export function styleTags(spec) {
      return Object.assign(plain(spec), {selectors: {syntax: "styleTags", keys: Object.keys(spec ?? {})}});
    }`,
};

const ownModule = (name: string): string => fileURLToPath(import.meta.resolve(name));

function recordingLezer(files: Set<string>): Plugin {
  return {
    name: "recording Lezer",
    setup(bundler) {
      bundler.onResolve({ filter: /^@lezer\/(common|highlight)$/ }, ({ path }) => ({
        path,
        namespace: NAMESPACE,
      }));
      bundler.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => ({
        contents: RECORDERS[path](JSON.stringify(ownModule(path))),
        resolveDir: dirname(ownModule(path)),
      }));
      bundler.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: "file" }, ({ path }) => void files.add(path));
    },
  };
}

interface RecordedSources {
  /** `name` is the name that the grammar imports. */
  readonly sources: readonly (SelectorKeys & { readonly name: string })[];
  /** The modules that were loaded for the sources. */
  readonly files: readonly string[];
}

/** A source that does not come straight from `styleTags` or `add` has no selectors, and is left out. */
export async function recordPropSources(loaded: LoadedGrammar): Promise<RecordedSources> {
  const externals = loaded.source.externals.filter(({ role }) => role === "propSource");
  const files = new Set<string>();
  const values = await importAll(loaded, externals, () => {}, [recordingLezer(files)]);
  const sources = values.flatMap(([{ name }, value]) => {
    const { selectors } = value as { selectors?: SelectorKeys };
    return selectors ? { ...selectors, name } : [];
  });
  return { sources, files: [...files].sort() };
}
