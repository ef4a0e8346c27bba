// Builds the syntax tree of a text, with or without Lezer's error recovery.

import type { Parser, Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { isLRParser } from "../../core/automaton/lezer/internals.js";
import { startWatchedParse } from "../../core/automaton/lezer/watchdog.js";
import type { Lines } from "../../core/text/lines.js";
import type { View } from "../../core/text/view.js";
import { fastParser, plainParser } from "../engine/fast-parser.js";
import { Reading } from "../reading/reading.js";
import type { Work } from "../reading/work.js";
import { Phrasebook } from "../wording/phrasebook.js";
import type { CompiledMessages } from "./compiled.js";
import { diagnosticAt } from "./diagnostic.js";
import type { Diagnostic } from "./diagnostic.js";

/** Runs Lezer's ordinary parse, which recovers from errors and mounts the trees of embedded languages. */
export function* wholeTree(parser: Parser, text: string, plain?: boolean): Work<Tree> {
  const withEngine = plain ? plainParser : fastParser;
  const recovering = isLRParser(parser) ? withEngine(parser).configure({ strict: false }) : parser;
  const parse = startWatchedParse(recovering, text);
  for (; ; yield) {
    const tree = parse.advance();
    if (tree) return tree;
  }
}

/** Returns the tree of a valid text, without the trees of embedded languages. Returns null for any other text. */
export function* strictTree(parser: LRParser, text: string, plain?: boolean): Work<Tree | null> {
  const reading = new Reading(plain ? plainParser(parser) : parser, text);
  const parse = (yield* reading.acceptAtOnce(true)) ?? (yield* reading.advance(Infinity, true));
  return parse.tree;
}

export function hasErrorNode(tree: Tree): boolean {
  for (const cursor = tree.cursor(); cursor.next();) if (cursor.type.isError) return true;
  return false;
}

/** Returns the diagnostic for a valid text whose tree is needed, but overflows the call stack while it is built. */
export function tooDeepForTree(view: View, lines: Lines, messages?: CompiledMessages): Diagnostic {
  return diagnosticAt(view, lines, { from: 0, to: 0, message: new Phrasebook(messages).say("too-deep") });
}
