// `fastParser`, which puts the engine into a copy of a parser.

import type { Input, PartialParse, TreeFragment } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { rawParser } from "../../core/automaton/lezer/internals.js";
import type { RawParser } from "../../core/automaton/lezer/internals.js";
import type { Range } from "../../core/text/change.js";
import { FastParse } from "./fast-parse.js";
import { lezerClassesOf } from "./probe.js";

const lezerMethodsOf = (parser: object): RawParser => Object.getPrototypeOf(parser) as RawParser;

function createParse(
  this: RawParser,
  input: Input,
  fragments: readonly TreeFragment[],
  ranges: readonly Range[],
): PartialParse {
  const classes = lezerClassesOf(this);
  if (!classes) return lezerMethodsOf(this).createParse.call(this, input, fragments, ranges);
  const parse = new FastParse(new classes.Parse(this, input, fragments, ranges), classes.Buffer);
  return this.wrappers.reduce<PartialParse>((inner, wrap) => wrap(inner, input, fragments, ranges), parse);
}

/**
 * Returns a parser that gives the same trees and exceptions as `parser`, several times faster. It can stand wherever
 * `parser` stood, and `configure` keeps it fast. `parser` itself stays as it is.
 */
export function fastParser(parser: LRParser): LRParser {
  const own = rawParser(parser).createParse;
  const copy = parser.configure({});
  // A parser with a method of its own is fast already, or does something that we know nothing about.
  if (own !== lezerMethodsOf(copy).createParse) return parser;
  // `configure` copies a parser's own properties, so every further copy has this method too.
  return Object.assign(copy, { createParse });
}
