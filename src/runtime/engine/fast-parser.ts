// Puts the engine into a copy of a parser, or keeps it out. The choice is the copy's own `createParse` method.
// `configure` copies a parser's own properties, so every further copy keeps that choice.
//
// The build bundles the engine into this module, so that it loads quickly. Other folders must reach it through this file.

import type { PartialParse } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { isLRParser, rawParse, rawParser } from "../../core/automaton/lezer/internals.js";
import type { RawParse, RawParser } from "../../core/automaton/lezer/internals.js";
import { cached } from "./cache.js";
import { Engine } from "./engine.js";
import { FastParse } from "./fast-parse.js";
import { lezerClassesOf } from "./probe.js";

type ParseArguments = Parameters<RawParser["createParse"]>;

function createPlainParse(this: RawParser, ...args: ParseArguments): PartialParse {
  return (Object.getPrototypeOf(this) as RawParser).createParse.apply(this, args);
}

function createFastParse(this: RawParser, ...args: ParseArguments): PartialParse {
  // Between several ranges, what Lezer's stream reads depends on all its earlier moves, and the engine makes fewer.
  const classes = args[2].length === 1 && lezerClassesOf(this);
  if (!classes) return createPlainParse.apply(this, args);
  const parse = new FastParse(new classes.Parse(this, ...args), classes.Buffer);
  return this.wrappers.reduce<PartialParse>((inner, wrap) => wrap(inner, ...args), parse);
}

/**
 * Returns a parser that gives the same trees and exceptions as `parser`, several times faster. It can stand wherever
 * `parser` stood, and `configure` keeps it fast. `parser` itself stays as it is.
 */
export function fastParser(parser: LRParser): LRParser {
  if (isLRParser((parser as { parser?: unknown } | undefined)?.parser))
    throw new TypeError("fastParser takes a parser, and not a language. Pass `language.parser`.");
  const { createParse } = rawParser(parser);
  const copy = parser.configure({});
  // If the parser has another method than Lezer's, then it is fast already, or plain, or someone has extended it.
  if (createParse !== (Object.getPrototypeOf(copy) as RawParser).createParse) return parser;
  // V8 keeps the result of `configure` as a dictionary, which slows Lezer's own steps. An object literal is faster.
  return Object.setPrototypeOf(
    { ...copy, createParse: createFastParse, isFast: true },
    Object.getPrototypeOf(copy),
  );
}

const plainCopies = new WeakMap<LRParser, LRParser>();

/** Returns a parser with which nothing uses the engine. It is always the same copy, so caches by parser keep working. */
export function plainParser(parser: LRParser): LRParser {
  return cached(plainCopies, parser, () => {
    const copy = parser.configure({});
    if (allowsEngine(rawParser(copy))) Object.assign(copy, { createParse: createPlainParse, isFast: false });
    return copy;
  });
}

/** A fast parser has a mark, because its method may come from another copy of this package. */
function allowsEngine(parser: RawParser & { isFast?: boolean }): boolean {
  return parser.isFast || !Object.hasOwn(parser, "createParse");
}

/** Starts Lezer's own parse, for a parser without wrappers. `startEngine` is null if the engine must not take part. */
export function startLezerParse(
  parser: RawParser,
  ...args: ParseArguments
): { parse: RawParse; startEngine: (() => Engine) | null } {
  const isAllowed = allowsEngine(parser);
  const parse = rawParse(isAllowed ? createPlainParse.apply(parser, args) : parser.createParse(...args));
  const classes = isAllowed ? lezerClassesOf(parser) : null;
  return { parse, startEngine: classes && (() => new Engine(parse, classes.Buffer)) };
}
