// Finds the errors of a whole document: those of its outer language, and those of each region in which it embeds
// another language. errors.ts does the search for one parser, and this file merges the results. If there is no
// error, the author's checks run on the document's tree.

import type { Parser, Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { isLRParser } from "../../core/automaton/lezer/internals.js";
import type { Memo } from "../reading/memo.js";
import type { Work } from "../reading/work.js";
import type { Range } from "../../core/text/change.js";
import { hasNonSpace } from "../../core/text/characters.js";
import { Lines } from "../../core/text/lines.js";
import type { View } from "../../core/text/view.js";
import { headingsAmong } from "../wording/headings.js";
import { requireChecks, runChecks } from "./checks.js";
import type { Check } from "./checks.js";
import type { CompiledMessages } from "./compiled.js";
import { withCutsJoined } from "./cuts.js";
import { DEFAULT_MAX_ERRORS } from "./diagnostic.js";
import { EmbeddedView } from "./embedded.js";
import { errorsIn } from "./errors.js";
import type { ErrorSearchOptions, FoundErrors } from "./errors.js";
import { isExcluded } from "./excluded.js";
import type { Exclusion } from "./check-options.js";
import { regionsOf } from "./regions.js";
import type { Region } from "./regions.js";
import { strictTree, tooDeepForTree, wholeTree } from "./trees.js";

export interface DocumentOptions {
  readonly maxErrors?: number;
  readonly excerptLength?: number;
  /** Returns the messages for one of the document's parsers. */
  readonly messagesOf: (parser: LRParser) => CompiledMessages | undefined;
  /** Returns the cache of earlier parses for one of the document's parsers. */
  readonly memoOf?: (parser: LRParser) => Memo | undefined;
  /** The tree of the view's text. With it, embedded code is checked too, and the outer parser may be of any kind. */
  readonly tree?: Tree;
  /** Whether `tree` may come from an incremental parse. Such a tree can be wrong, so the checks get a new one. */
  readonly isTreeIncremental?: boolean;
  readonly excludeNested?: readonly Exclusion[];
  readonly checks?: readonly Check[];
  /** Whether to leave all parsing to Lezer, without the engine. */
  readonly plain?: boolean;
}

/**
 * The texts that we try in place of a hole, which is a piece of the host's syntax inside embedded code. `x` is a name
 * in nearly every language. A line break keeps the words on both sides of the hole apart.
 */
const HOLE_FILLINGS = ["x", "\n"];

/**
 * Finds the errors in one embedded region.
 *
 * A hole may stand for nothing, for a value as in `{{ f }}(); g()`, or for a break between two statements as
 * `{% else %}` does. A wrong guess can make the parser fail far from the hole. So we try all three, and report only the
 * errors that all three have.
 */
function* errorsInRegion(
  parser: LRParser,
  view: View,
  region: Region,
  options: ErrorSearchOptions,
): Work<FoundErrors> {
  const embedded = new EmbeddedView(view, region);
  // An empty script is no mistake, whatever the grammar says.
  if (!hasNonSpace(embedded.text)) return { diagnostics: [], truncated: false };
  if (!embedded.holes.length) return yield* errorsIn(parser, embedded, options);

  const maxErrors = Math.max(options.maxErrors, DEFAULT_MAX_ERRORS);
  const errorsByFilling: FoundErrors[] = [];
  for (const filling of HOLE_FILLINGS) {
    const filled = new EmbeddedView(view, region, { filling });
    const errors = yield* errorsIn(parser, filled, { ...options, maxErrors });
    if (!errors.diagnostics.length) return { diagnostics: [], truncated: false };
    errorsByFilling.push(errors);
  }
  const isValidWithOtherFilling = ({ from, to }: Range): boolean =>
    errorsByFilling.some(({ diagnostics, truncated }) => {
      const checkedTo = truncated ? diagnostics.at(-1)!.from : Infinity;
      return from <= checkedTo && !diagnostics.some((error) => from <= error.from && error.from <= to);
    });
  return yield* errorsIn(parser, new EmbeddedView(view, region, { isValidWithOtherFilling }), options);
}

/** Returns the errors of all the document's languages, in the order of the text. `maxErrors` counts them together. */
function* syntaxErrorsIn(outer: Parser, view: View, options: DocumentOptions): Work<FoundErrors> {
  const { maxErrors = DEFAULT_MAX_ERRORS, excerptLength, messagesOf, memoOf, tree, excludeNested } = options;
  if (!(maxErrors >= 1)) throw new RangeError("maxErrors must be 1 or more.");
  const common = { maxErrors, excerptLength, plain: options.plain, lines: new Lines(view.document) };
  const optionsFor = (parser: LRParser): ErrorSearchOptions => ({
    ...common,
    messages: messagesOf(parser),
    memo: memoOf?.(parser),
  });
  if (!tree) return yield* errorsIn(outer as LRParser, view, optionsFor(outer as LRParser));

  const results = isLRParser(outer) ? [yield* errorsIn(outer, view, optionsFor(outer))] : [];
  const wanted = regionsOf(tree).filter((region) => !isExcluded(region, excludeNested));
  for (const region of yield* withCutsJoined(view, wanted, options.plain)) {
    const { parser, ranges } = region;
    const start = view.toDocument(ranges[0].from);
    const earlierErrors = results.flatMap(({ diagnostics }) =>
      diagnostics.filter(({ from }) => from < start),
    );
    // If enough errors come before this region, none of its own would be reported.
    if (!isLRParser(parser) || earlierErrors.length > maxErrors) continue;
    const errors = yield* errorsInRegion(parser, view, region, optionsFor(parser));
    if (errors.diagnostics.length) results.push(errors);
    yield;
  }
  const all = results.flatMap(({ diagnostics }) => diagnostics).sort((a, b) => a.from - b.from);
  const truncated = all.length > maxErrors || results.some((errors) => errors.truncated);
  return { diagnostics: all.slice(0, maxErrors), truncated };
}

/** Returns the errors of all the document's languages or, if there are none, the findings of the checks. */
export function* errorsInDocument(outer: Parser, view: View, options: DocumentOptions): Work<FoundErrors> {
  const { maxErrors = DEFAULT_MAX_ERRORS, checks, plain } = options;
  requireChecks(checks);
  const errors = yield* syntaxErrorsIn(outer, view, options);
  if (!checks?.length || errors.diagnostics.length) return errors;

  // Embedded code that has not been checked may be invalid. So the checks get its trees only if it has been checked.
  let tree: Tree | null;
  if (!options.tree) tree = errors.tree ?? (yield* strictTree(outer as LRParser, view.text, plain));
  else tree = options.isTreeIncremental ? yield* wholeTree(outer, view.text, plain) : options.tree;
  const lines = new Lines(view.document);
  const messages = isLRParser(outer) ? options.messagesOf(outer) : undefined;
  const all = tree ? yield* runChecks(checks, tree, view, lines) : [tooDeepForTree(view, lines, messages)];
  const headings = headingsAmong(messages?.phrases);
  const diagnostics = all.slice(0, maxErrors).map((diagnostic) => ({ ...diagnostic, ...headings }));
  return { diagnostics, truncated: all.length > maxErrors, tree };
}
