// The errors of a whole document: with its placeholders filled in, and in each of its languages.

import type { Parser, Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { isLRParser } from "../../core/automaton/lezer/internals.js";
import { startWatchedParse } from "../../core/automaton/lezer/watchdog.js";
import type { Memo } from "../reading/memo.js";
import type { Work } from "../reading/work.js";
import type { Range } from "../../core/text/change.js";
import { hasInk } from "../../core/text/characters.js";
import { Lines } from "../../core/text/lines.js";
import type { View } from "../../core/text/view.js";
import type { CompiledMessages } from "./compiled.js";
import { withCutsJoined } from "./cuts.js";
import { DEFAULT_MAX_ERRORS } from "./diagnostic.js";
import { EmbeddedView } from "./embedded.js";
import { errorsIn } from "./errors.js";
import type { Errors, Search } from "./errors.js";
import { isExcluded } from "./excluded.js";
import type { Exclusion } from "./excluded.js";
import { regionsOf } from "./regions.js";
import type { Region } from "./regions.js";

export interface DocumentSearch {
  readonly maxErrors?: number;
  readonly excerptLength?: number;
  readonly messagesOf: (parser: LRParser) => CompiledMessages | undefined;
  readonly memoOf?: (parser: LRParser) => Memo | undefined;
  /** Of the view's text. With it, what it embeds is checked too, and the outer parser may be of any kind. */
  readonly tree?: Tree;
  readonly excludeNested?: readonly Exclusion[];
}

/** A name in nearly every language, and a line break, which keeps the words on both sides of a hole apart. */
const HOLE_FILLINGS = ["x", "\n"];

/** Lezer's own parse, which recovers from errors and mounts the embedded trees. */
export function* wholeTree(parser: Parser, text: string): Work<Tree> {
  const parse = startWatchedParse(isLRParser(parser) ? parser.configure({ strict: false }) : parser, text);
  for (; ; yield) {
    const tree = parse.advance();
    if (tree) return tree;
  }
}

/**
 * A hole may stand for nothing, for a value as in `{{ f }}(); g()`, or for a break between two statements as `{% else %}` does.
 * The wrong guess can make the parser fail far from the hole, so we try all three and report only the errors that all have.
 */
function* errorsInRegion(parser: LRParser, view: View, region: Region, search: Search): Work<Errors> {
  const part = new EmbeddedView(view, region);
  // An empty script is no mistake, whatever the grammar says.
  if (!hasInk(part.text)) return { diagnostics: [], truncated: false };
  if (!part.holes.length) return yield* errorsIn(parser, part, search);

  const maxErrors = Math.max(search.maxErrors, DEFAULT_MAX_ERRORS);
  const readings: Errors[] = [];
  for (const filling of HOLE_FILLINGS) {
    const errors = yield* errorsIn(parser, new EmbeddedView(view, region, { filling }), {
      ...search,
      maxErrors,
    });
    if (!errors.diagnostics.length) return { diagnostics: [], truncated: false };
    readings.push(errors);
  }
  const isValidOtherwise = ({ from, to }: Range): boolean =>
    readings.some(({ diagnostics, truncated }) => {
      const checkedTo = truncated ? diagnostics.at(-1)!.from : Infinity;
      return from <= checkedTo && !diagnostics.some((error) => from <= error.from && error.from <= to);
    });
  return yield* errorsIn(parser, new EmbeddedView(view, region, { isValidOtherwise }), search);
}

export function* errorsInDocument(outer: Parser, view: View, search: DocumentSearch): Work<Errors> {
  const { maxErrors = DEFAULT_MAX_ERRORS, excerptLength, messagesOf, memoOf, tree, excludeNested } = search;
  if (!(maxErrors >= 1)) throw new RangeError("maxErrors must be 1 or more.");
  const common = { maxErrors, excerptLength, lines: new Lines(view.document) };
  const searchFor = (parser: LRParser): Search => ({
    ...common,
    messages: messagesOf(parser),
    memo: memoOf?.(parser),
  });
  if (!tree) return yield* errorsIn(outer as LRParser, view, searchFor(outer as LRParser));

  const found = isLRParser(outer) ? [yield* errorsIn(outer, view, searchFor(outer))] : [];
  const wanted = regionsOf(tree).filter((region) => !isExcluded(region, excludeNested));
  for (const region of yield* withCutsJoined(view, wanted)) {
    const { parser, ranges } = region;
    const start = view.toDocument(ranges[0].from);
    const earlier = found.flatMap(({ diagnostics }) => diagnostics.filter(({ from }) => from < start));
    if (!isLRParser(parser) || earlier.length > maxErrors) continue;
    const errors = yield* errorsInRegion(parser, view, region, searchFor(parser));
    if (errors.diagnostics.length) found.push(errors);
    yield;
  }
  const all = found.flatMap(({ diagnostics }) => diagnostics).sort((a, b) => a.from - b.from);
  const truncated = all.length > maxErrors || found.some((errors) => errors.truncated);
  return { diagnostics: all.slice(0, maxErrors), truncated };
}
