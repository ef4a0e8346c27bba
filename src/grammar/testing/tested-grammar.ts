// The grammar that `test` examines, and the three questions that every check asks of its real parser: where it stops in
// a text, which tree it builds, and which productions it uses.

import type { Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import type { Grammar } from "../../core/automaton/grammar.js";
import { traceParse } from "../../core/automaton/lezer/trace.js";
import type { ParseTrace } from "../../core/automaton/lezer/trace.js";
import { catchUserError, UserError } from "../../core/text/user-error.js";
import { cached } from "../../runtime/engine/cache.js";
import { LiveParse, strictParser } from "../../runtime/engine/live-parse.js";
import { EditedText } from "../../runtime/reading/edited-text.js";
import type { Lexicon } from "../../runtime/reading/lexicon.js";
import type { SourceMap } from "./source-map.js";

export interface TestedGrammar {
  /** The grammar's file, as findings name it. */
  readonly path: string;
  readonly grammar: Grammar;
  /** The real parser with the grammar's code, set to the top rule and the dialects that are tested. */
  readonly parser: LRParser;
  readonly lexicon: Lexicon;
  readonly source: SourceMap;
}

/** A text that the grammar accepts, from a file or a tree case. */
export interface ValidText {
  readonly text: string;
  /** The parser that accepts the text. It is the tested parser, unless a case chooses another dialect or top rule. */
  readonly parser: LRParser;
  readonly file: string;
  /** The line of the file on which the text starts. */
  readonly line: number;
}

const strictCopies = new WeakMap<LRParser, LRParser>();

function strictCopyOf(parser: LRParser): LRParser {
  return cached(strictCopies, parser, () => strictParser(parser));
}

function parseStrictly(parser: LRParser, text: string, buildsTree: boolean): LiveParse {
  const parse = new LiveParse(strictCopyOf(parser), new EditedText(text), 0, buildsTree);
  parse.run(Infinity);
  return parse;
}

// The next four functions throw a `UserError` if the parse would never end, or if the grammar's code throws.

/** Returns the offset of the first error, or null if the text is valid. */
export function stopOf(parser: LRParser, text: string): number | null {
  const { status, pos } = parseStrictly(parser, text, false);
  return status === "accepted" ? null : pos;
}

export const accepts = (parser: LRParser, text: string): boolean => stopOf(parser, text) === null;

/** Returns the tree of a valid text, or else null. */
export function treeOf(parser: LRParser, text: string): Tree | null {
  return parseStrictly(parser, text, true).tree;
}

/** Returns the derivation of a valid text, or else null. This is several times slower than `stopOf`. */
export function traceOf(parser: LRParser, text: string): ParseTrace | null {
  return traceParse(strictCopyOf(parser), new EditedText(text));
}

/** This is like `traceOf`, but it also returns null if the parse would never end, or if the grammar's code throws. */
export function safeTraceOf(parser: LRParser, text: string): ParseTrace | null {
  const trace = catchUserError(() => traceOf(parser, text));
  return trace instanceof UserError ? null : trace;
}
