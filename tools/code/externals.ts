// Loads a grammar's own code (tokenizers, specializers, context tracker and node props), and makes the real parser.

import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { ExternalTokenizer, LRParser } from "@lezer/lr";
import type { Plugin } from "esbuild";
import { plainParser } from "../../src/runtime/engine/fast-parser.js";
import { reasonOf, UserError } from "../user-error.js";
import { bundleBeside, folderOf, isNodeProp, listModule } from "./bundle.js";
import { stoppingAtEnd } from "./end-of-text.js";
import { moduleLocations } from "./module-location.js";
import { CodeError, traceable } from "./thrown.js";
import type { TraceableBundle } from "./thrown.js";
import { isPlain } from "../generator/table-builder.js";
import type { External } from "../generator/parser-source.js";
import type { LoadedGrammar } from "../generator/grammar.js";

/** The grammar's code must share Lezer's classes with the parser, and may be in a folder without Lezer. */
const sharedLezer: Plugin = {
  name: "shared Lezer",
  setup(bundler) {
    // `require` cannot load a URL, so CommonJS code goes through a module that can.
    bundler.onResolve({ filter: /^@lezer\/(lr|common|highlight)$/ }, ({ path, kind }) =>
      kind === "require-call"
        ? { path, namespace: "lezer" }
        : { path: import.meta.resolve(path), external: true },
    );
    bundler.onLoad({ filter: /./, namespace: "lezer" }, ({ path }) => ({
      contents: `export * from "${path}"`,
    }));
  },
};

/**
 * For each role, the method that a value must have (null if it must be a function), and how an error names the type.
 */
const SHAPES: Readonly<Record<External["role"], [method: string | null, words: string]>> = {
  tokenizer: ["token", "an ExternalTokenizer"],
  context: ["shift", "a ContextTracker"],
  prop: ["deserialize", "a NodeProp"],
  specializer: [null, "a function"],
  propSource: [null, "a prop source, such as styleTags returns"],
};

/** Wraps a function, or an object's methods, so that an error which they throw names the code that failed. */
function guarded(value: object, codeName: string, { originOf }: TraceableBundle): unknown {
  const guard = (run: (...args: unknown[]) => unknown) =>
    function (this: unknown, ...args: unknown[]): unknown {
      try {
        return run.apply(this, args);
      } catch (error) {
        const reason = (error as Error)?.message ?? error;
        throw new CodeError(`${codeName} threw an error: ${reason}${originOf(error)}`, args);
      }
    };
  if (typeof value === "function") return guard(value as () => unknown);
  const methods = Object.entries(value).flatMap(([name, field]) =>
    typeof field === "function" ? [[name, guard(field)]] : [],
  );
  return Object.assign(Object.create(value), Object.fromEntries(methods));
}

/**
 * The bundle is imported from a `data:` URL, so `require` and `import.meta` are set up as if it lay beside the grammar.
 */
async function bundleToRun(
  loaded: LoadedGrammar,
  entry: string,
  plugins: readonly Plugin[],
): Promise<TraceableBundle & { warning?: string }> {
  const folder = folderOf(loaded.grammarPath);
  const url = JSON.stringify(pathToFileURL(join(folder, basename(loaded.grammarPath))));
  const locations = moduleLocations(folder);
  const { code, warning } = await bundleBeside(loaded, entry, {
    platform: "node",
    sourcemap: "inline",
    sourcesContent: false,
    plugins: [...plugins, sharedLezer, locations.plugin],
    banner: {
      js: `import {createRequire as __require0} from "node:module"; import {pathToFileURL as __url0} from "node:url";
        const require = __require0(${url});`,
    },
  });
  const resolve = `(name) => name.startsWith("node:") ? name : __url0(require.resolve(name)).href`;
  const meta = `{ url: ${url}, resolve: ${resolve} }`;
  return { ...traceable(code, folder, (mapped) => locations.finish(mapped, meta)), warning };
}

interface ImportOptions {
  /** What an error calls the code. */
  readonly name: string;
  /** Receives the warning that the code may have outdated term ids. */
  readonly warn?: (message: string) => void;
  readonly plugins?: readonly Plugin[];
}

/** Bundles and runs the module whose code is `entry`, and returns its default export. */
export async function importBundled(
  loaded: LoadedGrammar,
  entry: string,
  { name, warn, plugins = [] }: ImportOptions,
): Promise<{ value: unknown; bundle: TraceableBundle }> {
  const bundle = await bundleToRun(loaded, entry, plugins);
  if (bundle.warning) warn?.(bundle.warning);
  const { default: value } = await import(`data:text/javascript,${encodeURIComponent(bundle.code)}`).catch(
    (error) => {
      throw new UserError(
        `${loaded.grammarPath}: Loading ${name} threw an error: ${reasonOf(error).replace(/data:\S+/g, "it")}${bundle.originOf(error)}`,
      );
    },
  );
  return { value, bundle };
}

/** Returns the value of each external. `plugins` come before the usual ones, so they can replace any module. */
export async function importAll(
  loaded: LoadedGrammar,
  externals: readonly External[],
  warn: (message: string) => void,
  plugins: readonly Plugin[] = [],
): Promise<[External, unknown][]> {
  if (!externals.length) return [];
  const { grammarPath } = loaded;
  const { value: list, bundle } = await importBundled(loaded, listModule(externals), {
    name: [...new Set(externals.map(({ module }) => module))].join(", "),
    warn: externals.every(isNodeProp) ? undefined : warn,
    plugins,
  });
  const values = list as (Record<string, unknown> & ExternalTokenizer)[];
  return externals.map((external, i) => {
    const codeName = `${grammarPath}: ${external.name} from ${external.module}`;
    const [method, words] = SHAPES[external.role];
    if (typeof (method ? values[i]?.[method] : values[i]) !== "function")
      throw new UserError(`${codeName} must be ${words}.`);
    const value = external.role === "tokenizer" ? stoppingAtEnd(values[i]) : values[i];
    return [external, isNodeProp(external) ? value : guarded(value, codeName, bundle)];
  });
}

export interface LoadedParser {
  readonly parser: LRParser;
  /** Whether the node props could be loaded. */
  readonly hasProps: boolean;
}

export async function loadParser(
  loaded: LoadedGrammar,
  warn: (message: string) => void,
): Promise<LoadedParser> {
  const { source, settings } = loaded;
  const parserWith = (code: Parameters<typeof source.parser>[0]): LRParser =>
    isPlain(settings.plain) ? plainParser(source.parser(code)) : source.parser(code);
  const needed = await importAll(
    loaded,
    source.externals.filter((external) => !isNodeProp(external)),
    warn,
  );
  try {
    const props = await importAll(loaded, source.externals.filter(isNodeProp), warn);
    return { parser: parserWith(new Map([...needed, ...props])), hasProps: true };
  } catch (error) {
    warn(`Highlighting and other node props are left out, which does not affect errors. ${reasonOf(error)}`);
    return { parser: parserWith(new Map(needed)), hasProps: false };
  }
}
