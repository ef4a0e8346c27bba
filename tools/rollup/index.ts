// A Rollup and Vite plugin that turns imported .grammar and .messages files into modules.

import { existsSync, readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { readText } from "../files/read.js";
import { TERMS_IMPORT } from "../load/bundle.js";
import { messagesModule } from "../load/emit.js";
import { generate } from "../load/generate.js";
import type { Generated } from "../load/generate.js";
import { compileProject } from "../load/language.js";
import { fromGenerated, withMessages } from "../load/project.js";
import { render } from "../terminal/output.js";
import { describeError } from "../terminal/program.js";
import { grammarOf } from "./find-grammar.js";

export interface LezerPluginOptions {
  /** The name under which a grammar exports its parser. The default is `parser`. */
  exportName?: string;
  /** The grammar of each messages file that is not named after its grammar. Paths are from the current folder. */
  grammars?: Readonly<Record<string, string>>;
  /** False runs the generator even if its result is cached. */
  cache?: boolean;
}

/** The part of Rollup's plugin interface that is used, so that the types need no Rollup. */
export interface LezerPlugin {
  name: string;
  enforce: "pre";
  resolveId(source: string, importer?: string): string | null;
  load(
    this: { addWatchFile(path: string): void; warn(message: string): void; error(message: string): never },
    id: string,
  ): Promise<string | null>;
}

function resolveId(source: string, importer?: string): string | null {
  if (!importer || !source.startsWith(".")) return null;
  const path = resolve(dirname(importer), source);
  // A grammar's `./tokens.js` may mean `tokens.ts`.
  if (importer.endsWith(".grammar") && !existsSync(path)) {
    const stem = path.replace(/\.js$/, "");
    return [`${stem}.ts`, `${stem}.js`].find(existsSync) ?? null;
  }
  if (!TERMS_IMPORT.test(source)) return null;

  // A terms file on disk may be missing or stale, so a grammar in its folder comes first.
  const [named, folder] = [path.replace(/(\.grammar)?\.terms(\.\w+)?$/, ".grammar"), dirname(path)];
  const grammars = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith(".grammar")) : [];
  return existsSync(named)
    ? `${named}.terms`
    : grammars.length === 1
      ? join(folder, `${grammars[0]}.terms`)
      : null;
}

export function lezer({ exportName = "parser", grammars = {}, cache }: LezerPluginOptions = {}): LezerPlugin {
  const runs = new Map<string, { text: string; result: Promise<Generated> }>();
  /** The parser, the terms and the messages are asked for at the same time, and share one run. */
  function generated(path: string, warn: (message: string) => void): Promise<Generated> {
    const { text } = readText(path);
    if (runs.get(path)?.text !== text) runs.set(path, { text, result: generate(path, { cache, warn }) });
    return runs.get(path)!.result;
  }

  return {
    name: "lezer-workbench",
    // Otherwise Vite would find a stale terms file first.
    enforce: "pre",
    resolveId,
    async load(id) {
      const [, path, terms] = /^([^\0?]*\.(?:grammar|messages))(\.terms)?(\?import)?$/.exec(id) ?? [];
      if (!path) return null;
      const warn = (message: string): void => this.warn(render(message));
      try {
        const grammarPath = path.endsWith(".grammar") ? resolve(path) : grammarOf(resolve(path), grammars);
        for (const file of new Set([path, grammarPath])) this.addWatchFile(file);
        const result = await generated(grammarPath, warn);
        if (terms) return result.terms;
        if (path.endsWith(".grammar"))
          return exportName === "parser"
            ? result.parser
            : `${result.parser}export { parser as ${exportName} }\n`;
        return messagesModule(
          compileProject(withMessages(fromGenerated(grammarPath, result), { messages: path }), warn),
        );
      } catch (error) {
        return this.error(render(describeError(error)));
      }
    },
  };
}

export default lezer;
