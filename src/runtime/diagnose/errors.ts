// Finds the syntax errors in one text, with one parser. A document that embeds other languages needs several such
// searches, and document.ts combines them.
//
// The search parses up to the first error, describes that error, applies the best repair and continues to the next
// error. A valid text costs just one strict parse. A `Reading` is that parse, with the text as repaired so far. A
// `Site` holds all that is known about one error. A function that returns `Work` is a generator, so that an editor can
// pause it.

import type { Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { EndlessParse } from "../../core/automaton/lezer/endless.js";
import { plainParser } from "../engine/fast-parser.js";
import type { LiveParse } from "../engine/live-parse.js";
import { lexiconOf } from "../reading/lexicon.js";
import type { Memo } from "../reading/memo.js";
import { Reading } from "../reading/reading.js";
import { Site } from "../reading/site.js";
import type { Work } from "../reading/work.js";
import { ErrorCursor } from "../repair/error-cursor.js";
import type { Lines } from "../../core/text/lines.js";
import type { View } from "../../core/text/view.js";
import { phrasebookAt } from "../wording/phrasebook.js";
import type { CompiledMessages } from "./compiled.js";
import { describeNestingLimit, describeSite } from "./describe.js";
import { DEFAULT_MAX_ERRORS } from "./diagnostic.js";
import type { Diagnostic } from "./diagnostic.js";
import { describeNodes, markedNodesIn, marksNodes } from "./marked-nodes.js";
import { withMarkedNodes } from "./nodes-among-errors.js";
import { strictTree, tooDeepForTree, hasErrorNode } from "./trees.js";

export interface ErrorSearchOptions {
  /** The messages must have been compiled for the parser. */
  readonly messages?: CompiledMessages;
  readonly maxErrors: number;
  readonly excerptLength?: number;
  /** The lines of the whole document. */
  readonly lines: Lines;
  /**
   * A cache of earlier parses. With a cache, the parse skips the text that it has parsed before, and builds no tree.
   * Messages with `@node` then cost a second parse. The diagnostics are the same as without a cache.
   */
  readonly memo?: Memo;
  /** Whether to leave all parsing to Lezer, without the engine. */
  readonly plain?: boolean;
}

export interface FoundErrors {
  readonly diagnostics: Diagnostic[];
  /** Whether the text has more errors than `diagnostics` lists. */
  readonly truncated: boolean;
  /** The tree of the view's text without embedded languages, if the parser has accepted that text and built a tree. */
  readonly tree?: Tree | null;
}

/**
 * Whether Lezer has accepted the text only by force. Past its nesting limit it gives up on the innermost constructs,
 * even in strict mode, and only the error nodes in a tree show that. `built` is the text's tree, if there is one
 * already.
 */
function* wasAcceptedByForce(parser: LRParser, text: string, built: Tree | null): Work<boolean> {
  // A parser with wrappers, such as `parseMixed` for embedded languages, is not checked. We build no tree for it.
  if (parser.hasWrappers()) return false;
  const tree = built ?? (yield* new Reading(parser, text).advance(Infinity, true)).tree;
  return !!tree && hasErrorNode(tree);
}

/**
 * Whether the error may come only from what the view leaves out, such as a hole in embedded code. Such an error is not
 * reported.
 */
function isExcused({ reading: { view, text }, previousEnd, found }: Site): boolean {
  // The range runs from the end of the last valid token to the end of the bad token. `toBase` maps an offset in the
  // repaired text to the view's text. Its `true` says that the offset ends a token, and so stays before an edit there.
  return !!view.excuses?.(text.toBase(previousEnd, true), text.toBase(found.to, true), !found.text);
}

/** Collects the errors. `firstParse` has run up to the first error, or to the end of a valid text. */
function* collectErrors(
  parser: LRParser,
  reading: Reading,
  firstParse: LiveParse,
  options: ErrorSearchOptions,
): Work<FoundErrors> {
  const { messages, maxErrors, lines } = options;
  const { status, pos, tree } = firstParse;
  const { tooDeepAt, view } = reading;
  const failsByDepth =
    tooDeepAt !== undefined && (status === "stuck" || (yield* wasAcceptedByForce(parser, view.text, tree)));
  if (failsByDepth) {
    const site = new Site(reading, lexiconOf(parser, messages), pos);
    return { diagnostics: [describeNestingLimit(site, lines, tooDeepAt)], truncated: false, tree };
  }
  const diagnostics: Diagnostic[] = [];
  if (status !== "stuck") return { diagnostics, truncated: false, tree };

  const errors = new ErrorCursor(reading, lexiconOf(parser, messages), pos);
  for (let site; (site = yield* errors.next());) {
    if (isExcused(site)) continue;
    if (diagnostics.length >= maxErrors) return { diagnostics, truncated: true };
    const last = diagnostics.at(-1);
    // If many errors have no good repair, the text is probably not in this parser's language at all, and we give up.
    // But a caller that has changed `maxErrors` from its default gets as many errors as it has asked for.
    if (last && errors.looksLikeAnotherLanguage && maxErrors === DEFAULT_MAX_ERRORS) {
      last.hint = [last.hint ?? [], phrasebookAt(site).say("giving-up")].flat().join(" ");
      return { diagnostics, truncated: true };
    }
    diagnostics.push(describeSite(site, yield* errors.repairResult(), lines, options));
  }
  return { diagnostics, truncated: false };
}

/** Adds the nodes that the messages mark with `@node` to the syntax errors that `reading` has found. */
function* addMarkedNodes(
  parser: LRParser,
  reading: Reading,
  isAccepted: boolean,
  errors: FoundErrors,
  options: ErrorSearchOptions & { messages: CompiledMessages },
): Work<FoundErrors> {
  const { messages, maxErrors, lines } = options;
  const { view } = reading;
  let { tree, diagnostics: all } = errors;
  if (!isAccepted) all = yield* withMarkedNodes(all, reading, lexiconOf(parser, messages), options);
  else if (!all.length) {
    tree ??= yield* strictTree(parser, view.text);
    if (!tree) return { diagnostics: [tooDeepForTree(view, lines, messages)], truncated: false };
    all = describeNodes(markedNodesIn(tree, messages), view, options);
  }
  return {
    diagnostics: all.slice(0, maxErrors),
    truncated: errors.truncated || all.length > maxErrors,
    tree,
  };
}

/**
 * Finds the errors in the text of `view`. If the grammar makes a parse run for ever, this throws an `EndlessParse`
 * whose message gives a position in the document.
 */
export function* errorsIn(given: LRParser, view: View, options: ErrorSearchOptions): Work<FoundErrors> {
  const parser = options.plain ? plainParser(given) : given;
  const reading = new Reading(parser, view, options.memo);
  let firstParse: LiveParse | undefined;
  try {
    const buildTree = !options.memo && !parser.hasWrappers();
    if (!options.memo) firstParse = yield* reading.acceptAtOnce(buildTree);
    firstParse ??= yield* reading.advance(Infinity, buildTree);
    const errors = yield* collectErrors(parser, reading, firstParse, options);
    const { messages } = options;
    if (!marksNodes(messages)) return errors;
    const isAccepted = firstParse.status !== "stuck";
    return yield* addMarkedNodes(parser, reading, isAccepted, errors, { ...options, messages });
  } catch (error) {
    if (!(error instanceof EndlessParse)) throw error;
    // If the first parse has ended, the endless parse came later, while we tried repairs or looked for more errors.
    // Such a parse reads a repaired text, whose offsets mean nothing to the writer. So we name the first error instead.
    const { line, column } = options.lines.positionOf(view.toDocument(firstParse?.pos ?? error.offset));
    const where = firstParse ? "was looking past the syntax error" : "stopped";
    error.message += `\nThe parser ${where} at line ${line}, column ${column}.`;
    throw error;
  }
}
