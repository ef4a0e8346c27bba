// A grammar with its tables. None of its own code runs here.

import { describeGrammar } from "../../src/core/automaton/grammar.js";
import type { Grammar } from "../../src/core/automaton/grammar.js";
import { warn } from "../terminal/output.js";
import { generate } from "./generate.js";
import type { Generated, Settings } from "./generate.js";
import { locateGrammar } from "../files/locate.js";
import { ParserSource } from "./parser-source.js";

export interface GrammarOptions {
  /** A path, or the name of a bundled language. */
  grammar: string;
  /** The messages file, if not the default one. */
  messages?: string;
  cache?: boolean;
  /** Has the generator build the tables itself. */
  plain?: boolean;
  warn?: (message: string) => void;
  /** Stops the generator. */
  signal?: AbortSignal;
  /** Is waited for before the result is given. */
  onLoad?: (loaded: LoadedGrammar) => Promise<void>;
}

export interface LoadedGrammar {
  readonly grammarPath: string;
  readonly generated: Generated;
  readonly source: ParserSource;
  readonly grammar: Grammar;
  /** For other grammars, whose terms this one's code imports. */
  readonly settings: Settings;
}

export function fromGenerated(
  grammarPath: string,
  generated: Generated,
  settings: Settings = {},
): LoadedGrammar {
  const source = new ParserSource(generated.parser);
  return {
    grammarPath,
    generated,
    source,
    grammar: describeGrammar(source.parser(), generated.rules),
    settings,
  };
}

export async function loadGrammar(options: GrammarOptions): Promise<LoadedGrammar> {
  const path = locateGrammar(options.grammar);
  const { messages, cache, plain, signal } = options;
  const generated = await generate(path, { messages, cache, plain, signal, warn: options.warn ?? warn });
  const loaded = fromGenerated(path, generated, { cache, plain });
  await options.onLoad?.(loaded);
  return loaded;
}
