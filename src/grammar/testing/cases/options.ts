// Applies the JSON options of a case, such as `{"dialect": "ts"}`, to a parser.

import type { LRParser, ParserConfig } from "@lezer/lr";
import { rawParser } from "../../../core/automaton/lezer/internals.js";
import { excerpt } from "../../../core/text/printable.js";
import { didYouMean } from "../../../core/text/suggest.js";
import { UserError } from "../../../core/text/user-error.js";
import { cached } from "../../../runtime/engine/cache.js";
import type { TreeCase } from "./case-file.js";

/** The options of `LRParser.configure` whose values JSON can hold. */
const OPTION_NAMES = ["top", "dialect", "strict", "bufferLength"];

/** The options of a case are not JSON, or the parser does not take them. */
export class BadOptions extends UserError {}

export function optionsOf({ options }: TreeCase): ParserConfig {
  try {
    return options ? (JSON.parse(options.text) as ParserConfig) : {};
  } catch {
    throw new BadOptions(
      'Braces at the end of a name hold options, and these are not valid JSON. Write them as in `{"top": "Name"}`.',
    );
  }
}

function describeUnknown(kind: string, name: string, known: readonly string[]): string {
  const choices = known.length ? ` It has ${known.join(", ")}.` : "";
  return `The grammar has no ${kind} \`${excerpt(name)}\`.${didYouMean(name, known) || choices}`;
}

function describeRefusal(parser: LRParser, { dialect }: ParserConfig, error: unknown): string {
  if (dialect && typeof dialect !== "string") return 'Give the dialects as one string, as in `"one two"`.';
  const dialects = Object.keys(rawParser(parser).dialects);
  const unknown = (dialect ? dialect.split(" ") : []).find((name) => !dialects.includes(name));
  if (unknown !== undefined) return describeUnknown("dialect", unknown, dialects);
  return `Lezer does not take these options: ${(error as Error).message}`;
}

/** Returns the parser with a case's options. `strict` applies unless the options say otherwise. */
export function parserFor(parser: LRParser, treeCase: TreeCase, strict: boolean): LRParser {
  const options = optionsOf(treeCase);
  const { topRules } = rawParser(parser);
  try {
    if (!options.top || Object.hasOwn(topRules, options.top)) return parser.configure({ strict, ...options });
  } catch (error) {
    throw new BadOptions(describeRefusal(parser, options, error));
  }
  throw new BadOptions(describeUnknown("top rule", `${options.top}`, Object.keys(topRules)));
}

const settingsOf = (parser: LRParser): string => `${parser.topNode.name} ${rawParser(parser).dialect.flags}`;
const sharedCopies = new WeakMap<LRParser, Map<string, LRParser>>();

/**
 * Returns the parser with only a case's top rule and dialects. Cases with the same settings get the same object,
 * because diagnostics and the other checks keep costly caches for each parser.
 */
export function sharedParserFor(parser: LRParser, treeCase: TreeCase): LRParser {
  if (!treeCase.options) return parser;
  const copies = cached(sharedCopies, parser, () => new Map([[settingsOf(parser), parser]]));
  const settings = settingsOf(parserFor(parser, treeCase, false));
  const { top, dialect } = optionsOf(treeCase);
  return cached(copies, settings, () => parser.configure({ top, dialect }));
}

/** Describes the options that Lezer ignores without a word, since they may be why a case fails. */
export function describeIgnoredOptions(treeCase: TreeCase): string[] {
  if (/\{\s*".*\}\s+$/.test(treeCase.header.text))
    return ["Lezer ignores the options of this case, because white space follows them. Remove it."];
  return Object.keys(optionsOf(treeCase))
    .filter((name) => !OPTION_NAMES.includes(name))
    .map((name) => `The option \`${excerpt(name)}\` has no effect.${didYouMean(name, OPTION_NAMES)}`);
}
