// The errors of one parser in one text.

import type { Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { EndlessParse } from "../../core/automaton/lezer/endless.js";
import type { LiveParse } from "../../core/automaton/lezer/live.js";
import { lexiconOf } from "../reading/lexicon.js";
import type { Memo } from "../reading/memo.js";
import { Reading } from "../reading/reading.js";
import { Site } from "../reading/site.js";
import type { Work } from "../reading/work.js";
import { ErrorCursor } from "../repair/cursor.js";
import type { Lines } from "../../core/text/lines.js";
import type { View } from "../../core/text/view.js";
import { voiceAt } from "../wording/voice.js";
import type { CompiledMessages } from "./compiled.js";
import { describeNestingLimit, describeSite } from "./describe.js";
import { DEFAULT_MAX_ERRORS } from "./diagnostic.js";
import type { Diagnostic } from "./diagnostic.js";

export interface Search {
  /** They must fit the parser. */
  readonly messages?: CompiledMessages;
  readonly maxErrors: number;
  readonly excerptLength?: number;
  /** Of the document. */
  readonly lines: Lines;
  /** With it, the parse skips what that knows, and builds no tree. The diagnostics are the same. */
  readonly memo?: Memo;
}

export interface Errors {
  readonly diagnostics: Diagnostic[];
  readonly truncated: boolean;
  /** Of the view's text, if that is valid and the parse has built one. */
  readonly tree?: Tree | null;
}

function hasErrorNode(tree: Tree): boolean {
  for (const cursor = tree.cursor(); cursor.next();) if (cursor.type.isError) return true;
  return false;
}

/** Whether Lezer, past its nesting limit, has forced its way through the text. Only a tree shows that. */
function* wasForced(parser: LRParser, text: string, built: Tree | null): Work<boolean> {
  if (parser.hasWrappers()) return false;
  const tree = built ?? (yield* new Reading(parser, text).advance(Infinity, true)).tree;
  return !!tree && hasErrorNode(tree);
}

function isExcused({ reading: { view, text }, previousEnd, found }: Site): boolean {
  return !!view.excuses?.(text.toBase(previousEnd, true), text.toBase(found.to, true), !found.text);
}

/** `first` is the parse up to the first error, or to the end of a valid text. */
function* errorsFrom(parser: LRParser, reading: Reading, first: LiveParse, search: Search): Work<Errors> {
  const { messages, maxErrors, lines } = search;
  const { status, pos, tree } = first;
  const { tooDeepAt, view } = reading;
  if (tooDeepAt !== undefined && (status === "stuck" || (yield* wasForced(parser, view.text, tree)))) {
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
    // Whoever asks for another number of errors gets it.
    if (last && errors.isLost && maxErrors === DEFAULT_MAX_ERRORS) {
      last.hint = [last.hint ?? [], voiceAt(site).say("giving-up")].flat().join(" ");
      return { diagnostics, truncated: true };
    }
    diagnostics.push(describeSite(site, yield* errors.verdict(), lines, search));
  }
  return { diagnostics, truncated: false };
}

/** Throws an `EndlessParse`, with a position in the document, if the grammar makes a parse go on for ever. */
export function* errorsIn(parser: LRParser, view: View, search: Search): Work<Errors> {
  const reading = new Reading(parser, view, search.memo);
  let first: LiveParse | undefined;
  try {
    first = yield* reading.advance(Infinity, !search.memo && !parser.hasWrappers());
    return yield* errorsFrom(parser, reading, first, search);
  } catch (error) {
    if (!(error instanceof EndlessParse)) throw error;
    // A later parse reads a repaired text, whose offsets mean nothing to the writer.
    const { line, column } = search.lines.positionOf(view.toDocument(first?.pos ?? error.offset));
    const where = first ? "was looking past the syntax error" : "stopped";
    error.message += `\nThe parser ${where} at line ${line}, column ${column}.`;
    throw error;
  }
}
