// A Rollup and Vite plugin that turns imported .grammar and .messages files into modules.

import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { messagesModule, NODE_MESSAGES_MARK } from "../project/emit.js";
import { grammarOf } from "../files/find-grammar.js";
import { locateMessages } from "../files/locate.js";
import { generate } from "../generator/generate.js";
import type { Generated } from "../generator/tasks.js";
import { compileProject } from "../project/language.js";
import { fromData } from "../generator/grammar.js";
import { warnOfAwaitedUpdate } from "../project/describe-carry-over.js";
import { Project } from "../project/project.js";
import { TermsImports } from "../code/terms-imports.js";
import { readGrammar } from "../generator/read-grammar.js";
import { render } from "../terminal/output.js";
import { describeError } from "../terminal/program.js";
import { readId, resolveImport } from "./ids.js";

const PAIRING_ADVICE =
  'Tell the plugin which grammar is meant: lezer({ grammars: { "path/to.messages": "path/to.grammar" } }).';

export interface LezerPluginOptions {
  /** The name under which a grammar exports its parser. The default is `parser`. */
  exportName?: string;
  /** The grammar of each messages file that is not named after its grammar. Paths are from the current folder. */
  grammars?: Readonly<Record<string, string>>;
  /** If false, the generator runs even if its result is cached. */
  cache?: boolean;
  /** If true, `@lezer/generator` builds the tables itself. That is slower, and gives the same tables. */
  plain?: boolean;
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

/**
 * Whether a messages file of the grammar seems to use `@node`. The files are not parsed, because their faults must not
 * stop the import of the grammar. A wrong yes only makes the lazy linter fetch its code early.
 */
function hasNodeMessages(grammarPath: string, grammars: Readonly<Record<string, string>>): boolean {
  const paired = Object.keys(grammars).filter((messages) => resolve(grammars[messages]) === grammarPath);
  return [locateMessages(grammarPath), ...paired].some(
    (path) =>
      statSync(path, { throwIfNoEntry: false })?.isFile() && /^\s*@node\s/m.test(readFileSync(path, "utf8")),
  );
}

export function lezer({
  exportName = "parser",
  grammars = {},
  cache,
  plain,
}: LezerPluginOptions = {}): LezerPlugin {
  const imports = new TermsImports();
  const runs = new Map<string, { text: string; result: Promise<Generated> }>();
  /** Runs the generator once for each text of a grammar. The parser, the terms and the messages share that run. */
  function generateOnce(path: string, warn: (message: string) => void): Promise<Generated> {
    const { text, fault } = readGrammar(path);
    if (runs.get(path)?.text !== text) {
      if (fault) warn(fault);
      runs.set(path, { text, result: generate(path, { text, cache, plain, warn, background: true }) });
    }
    return runs.get(path)!.result;
  }

  return {
    name: "lezer-workbench",
    // Otherwise Vite would find a stale terms file first.
    enforce: "pre",
    resolveId: (source, importer) => resolveImport(imports, source, importer),
    async load(id) {
      const { path, terms } = readId(imports, id) ?? {};
      if (!path) return null;
      const warn = (message: string): void => this.warn(render(message));
      try {
        const grammarPath = path.endsWith(".grammar")
          ? resolve(path)
          : grammarOf(resolve(path), grammars, PAIRING_ADVICE);
        for (const file of new Set([path, grammarPath])) this.addWatchFile(file);
        const result = await generateOnce(grammarPath, warn);
        if (terms) return result.terms;
        if (path.endsWith(".grammar")) {
          const parser = result.parser + (hasNodeMessages(grammarPath, grammars) ? NODE_MESSAGES_MARK : "");
          return !exportName || exportName === "parser"
            ? parser
            : `${parser}export { parser as ${exportName} }\n`;
        }
        const project = Project.of(fromData({ grammarPath, generated: result, settings: {} }), {
          messages: path,
        });
        warnOfAwaitedUpdate(project, warn);
        return messagesModule(compileProject(project, warn));
      } catch (error) {
        return this.error(render(describeError(error)));
      }
    },
  };
}

// Lezer's own plugin has this name too.
export { lezer as rollup };
export default lezer;
