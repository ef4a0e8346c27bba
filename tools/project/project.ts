// A grammar with its messages file: what every command starts from. None of the grammar's code runs here.

import { withDialects } from "../../src/automaton/automaton.js";
import type { Automaton } from "../../src/automaton/automaton.js";
import { describeGrammar } from "../../src/automaton/grammar.js";
import type { Grammar } from "../../src/automaton/grammar.js";
import type { Top } from "../../src/automaton/tables.js";
import { listErrorStates } from "../../src/errors/enumerate.js";
import type { ErrorState } from "../../src/errors/enumerate.js";
import { analyse } from "../../src/messages/analysis.js";
import type { Analysis } from "../../src/messages/analysis.js";
import { MessagesSyntaxError, parseMessages } from "../../src/messages/file.js";
import type { MessagesFile } from "../../src/messages/file.js";
import { didYouMean } from "../../src/text/suggest.js";
import { readText, readTextIfPresent } from "../files/read.js";
import type { TextFile } from "../files/read.js";
import { warn } from "../terminal/output.js";
import { UserError } from "../user-error.js";
import { generate } from "../load/generate.js";
import type { Generated } from "../load/generate.js";
import { locateGrammar, locateMessages } from "../load/locate.js";
import { ParserSource } from "../load/parser-source.js";

export interface ProjectOptions {
  /** A path, or the name of a bundled language. */
  grammar: string;
  messages?: string;
  top?: string;
  dialect?: readonly string[];
  cache?: boolean;
  /** Whether the file that `messages` names may be missing. */
  create?: boolean;
  warn?: (message: string) => void;
  /** Stops the generator. */
  signal?: AbortSignal;
}

export interface LoadedGrammar {
  readonly grammarPath: string;
  readonly generated: Generated;
  readonly source: ParserSource;
  readonly grammar: Grammar;
  /** Whether the cache may be used for other grammars whose terms this one's code imports. */
  readonly cache?: boolean;
}

export interface Project extends LoadedGrammar {
  readonly messagesPath: string;
  readonly stored: TextFile | null;
  readonly analysis: Analysis;
  /** The top rule that was asked for, or else all of them. */
  readonly tops: readonly Top[];
  /** From the options, or else from the messages file. Null if neither names any. */
  readonly dialects: readonly string[] | null;
  /** With those dialects, or with all, and with the file's closing reductions. */
  readonly automaton: Automaton;
}

export function fromGenerated(grammarPath: string, generated: Generated, cache?: boolean): LoadedGrammar {
  const source = new ParserSource(generated.parser);
  return { grammarPath, generated, source, grammar: describeGrammar(source.parser(), generated.log), cache };
}

export async function loadGrammar(options: ProjectOptions): Promise<LoadedGrammar> {
  const path = locateGrammar(options.grammar);
  const { cache, signal } = options;
  return fromGenerated(path, await generate(path, { cache, signal, warn: options.warn ?? warn }), cache);
}

export function parseMessagesFile(
  { automaton }: Grammar,
  { path, text }: Pick<TextFile, "path" | "text">,
): MessagesFile {
  try {
    return parseMessages(
      text,
      automaton.tops.map(({ name }) => name),
    );
  } catch (error) {
    throw error instanceof MessagesSyntaxError
      ? new UserError(`${path}:${error.line}: ${error.message}`)
      : error;
  }
}

function expectKnown(what: string, name: string, known: readonly string[]): void {
  if (known.includes(name)) return;
  const cure = didYouMean(name, known) || ` It has ${known.join(", ") || "none"}.`;
  throw new UserError(`The grammar has no ${what} named ${name}.${cure}`);
}

export function withMessages(loaded: LoadedGrammar, options: Omit<ProjectOptions, "grammar">): Project {
  const { grammar } = loaded;
  const { tops } = grammar.automaton;
  const asked = options.dialect?.flatMap((names) => names.split(/[\s,]+/)).filter(Boolean);
  if (options.top !== undefined)
    expectKnown(
      "top rule",
      options.top,
      tops.map(({ name }) => name),
    );
  for (const name of asked ?? []) expectKnown("dialect", name, [...grammar.automaton.dialects.keys()]);

  const messagesPath = options.messages ?? locateMessages(loaded.grammarPath);
  const stored =
    options.messages && !options.create ? readText(messagesPath) : readTextIfPresent(messagesPath);
  const analysis = analyse(grammar, stored ? parseMessagesFile(grammar, stored) : []);
  const dialects = asked ?? analysis.dialects;
  return {
    ...loaded,
    messagesPath,
    stored,
    analysis,
    tops: tops.filter(({ name }) => name === (options.top ?? name)),
    dialects,
    automaton: dialects ? withDialects(analysis.automaton, dialects) : analysis.automaton,
  };
}

/** The messages file is read last, since the author may edit it while the generator runs. */
export async function loadProject(options: ProjectOptions): Promise<Project> {
  return withMessages(await loadGrammar(options), options);
}

export function errorStatesOf({ automaton, tops }: Project): ErrorState[] {
  return listErrorStates(automaton, tops);
}
