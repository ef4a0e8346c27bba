// The errors of a whole document: with its placeholders filled in, and in each of its languages.

import type { Parser, Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { isLRParser } from "../automaton/lezer/internals.js";
import { startWatchedParse } from "../automaton/lezer/watchdog.js";
import type { Memo } from "../reading/memo.js";
import type { Work } from "../reading/work.js";
import { hasInk } from "../text/characters.js";
import { Lines } from "../text/lines.js";
import type { View } from "../text/view.js";
import type { CompiledMessages } from "./compiled.js";
import { DEFAULT_MAX_ERRORS } from "./diagnostic.js";
import { EmbeddedView } from "./embedded.js";
import { errorsIn } from "./errors.js";
import type { Errors } from "./errors.js";
import { regionsOf } from "./regions.js";

export interface DocumentSearch {
  readonly maxErrors?: number;
  readonly excerptLength?: number;
  readonly messagesOf: (parser: LRParser) => CompiledMessages | undefined;
  readonly memoOf?: (parser: LRParser) => Memo | undefined;
  /** Of the view's text. With it, what it embeds is checked too, and the outer parser may be of any kind. */
  readonly tree?: Tree;
}

/** Lezer's own parse, which recovers from errors and mounts the embedded trees. */
export function* wholeTree(parser: Parser, text: string): Work<Tree> {
  const parse = startWatchedParse(isLRParser(parser) ? parser.configure({ strict: false }) : parser, text);
  for (; ; yield) {
    const tree = parse.advance();
    if (tree) return tree;
  }
}

export function* errorsInDocument(outer: Parser, view: View, search: DocumentSearch): Work<Errors> {
  const { maxErrors = DEFAULT_MAX_ERRORS, excerptLength, messagesOf, memoOf, tree } = search;
  if (!(maxErrors >= 1)) throw new RangeError("maxErrors must be 1 or more.");
  const common = { maxErrors, excerptLength, lines: new Lines(view.document) };
  const check = (parser: LRParser, part: View): Work<Errors> =>
    errorsIn(parser, part, { ...common, messages: messagesOf(parser), memo: memoOf?.(parser) });
  if (!tree) return yield* check(outer as LRParser, view);

  const found = isLRParser(outer) ? [yield* check(outer, view)] : [];
  for (const region of regionsOf(tree)) {
    if (!isLRParser(region.parser)) continue;
    const part = new EmbeddedView(view, region);
    const start = part.toDocument(0);
    const earlier = found.flatMap(({ diagnostics }) => diagnostics.filter(({ from }) => from < start));
    // An empty script is no mistake, whatever the grammar says.
    if (!hasInk(part.text) || earlier.length > maxErrors) continue;
    const errors = yield* check(region.parser, part);
    if (errors.diagnostics.length) found.push(errors);
    yield;
  }
  const all = found.flatMap(({ diagnostics }) => diagnostics).sort((a, b) => a.from - b.from);
  const truncated = all.length > maxErrors || found.some((errors) => errors.truncated);
  return { diagnostics: all.slice(0, maxErrors), truncated };
}
