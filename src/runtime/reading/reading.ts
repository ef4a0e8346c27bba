// A reading is one strict parse of a text, which can be repaired at each error and then continued.
//
// It keeps a snapshot of the parser's stacks every few hundred characters. So the work at an error (finding the stacks
// before it, trying an edit, continuing after a repair) starts at a snapshot nearby, and not at the start of the text.

import type { LRParser } from "@lezer/lr";
import { LiveParse, strictParser } from "../engine/live-parse.js";
import type { SeenToken } from "../engine/live-parse.js";
import { LezerLimit } from "../../core/automaton/lezer/encoding.js";
import type { Snapshot } from "../../core/automaton/lezer/snapshot.js";
import { applyChanges } from "../../core/text/change.js";
import type { Change } from "../../core/text/change.js";
import { lastWhere } from "../../core/text/sorted.js";
import { View } from "../../core/text/view.js";
import { EditedText } from "./edited-text.js";
import type { Memo } from "./memo.js";
import { stretchEnd } from "./stretches.js";
import { Trial } from "./trial.js";
import type { Work } from "./work.js";

/** This many characters before an error are parsed again, with a snapshot after each token. */
export const REVISIT_LENGTH = 300;

/** A parse without snapshots pauses after this many characters. */
const PAUSE_LENGTH = 4000;

/**
 * A tokenizer may look past its token, so an edit can change tokens that lie before it. This type says how carefully we
 * choose the snapshot from which an edited text is parsed. A `quick` choice may miss such a change.
 */
type LookaheadCare = "quick" | "sure";
/** We assume that every tokenizer looks this many characters past its token. */
const ASSUMED_LOOKAHEAD: Record<LookaheadCare, number> = { quick: 3, sure: LezerLimit.LookMargin };
/** If Lezer has recorded that a tokenizer looked as far as the edit, we go back at most this many characters for it. */
const MAX_REWIND: Record<LookaheadCare, number> = { quick: 100, sure: Infinity };

/** All offsets count in `text`, unless a comment says otherwise. */
export class Reading {
  /** The text with the repairs that have been committed so far. */
  readonly text: EditedText;
  /** The text before any repair. */
  readonly original: string;
  /** The view maps `original` to the writer's document, which differs if it has placeholders or embeds the text. */
  readonly view: View;
  /** The offset at which the text was first nested too deeply for Lezer, if that has happened. */
  tooDeepAt: number | undefined;
  private readonly parser: LRParser;
  /** The snapshots, in the order of the text. */
  private snapshots: Snapshot[] = [];

  /** `memo` is a cache of earlier parses. It must not be used with any other parser. */
  constructor(
    parser: LRParser,
    source: string | View,
    private readonly memo?: Memo,
  ) {
    this.parser = strictParser(parser);
    this.view = source instanceof View ? source : new View(source);
    this.original = this.view.text;
    this.text = new EditedText(this.original);
  }

  /**
   * Parses the whole text without taking snapshots, and returns the parse if the text is valid and not too deep. With
   * the engine, snapshots would be a large part of the time for a valid text, and a second parse of a broken text is cheap.
   */
  *acceptAtOnce(buildTree: boolean): Work<LiveParse | undefined> {
    const parse = new LiveParse(this.parser, this.text, 0, buildTree);
    if (!parse.mayUseEngine) return undefined;
    for (; parse.run(Infinity, parse.pos + PAUSE_LENGTH, LezerLimit.Depth); yield)
      if (parse.isTooDeep) return undefined;
    return parse.status === "accepted" ? parse : undefined;
  }

  /**
   * Parses from the last snapshot to the end of the text, to the next error, or to the offset `limit`. Returns the
   * parse as it stopped. Only the first call can build a tree.
   */
  *advance(limit = Infinity, buildTree = false): Work<LiveParse> {
    const { parser, text } = this;
    let parse = new LiveParse(parser, text, this.snapshots.pop() ?? 0, buildTree);
    // Each turn of the loop covers one stretch of text, and then pauses.
    for (let start = parse.snapshot(); ; yield) {
      this.snapshots.push(start);
      if (start.depth >= LezerLimit.Depth) this.tooDeepAt ??= start.pos;
      const isTooDeep = this.tooDeepAt !== undefined;
      const goal = Math.min(limit, stretchEnd(text, start));
      const memo = isTooDeep ? undefined : this.memo;
      const cachedEnd = memo?.recall(text, start, goal);
      if (cachedEnd && cachedEnd.pos < limit) {
        start = cachedEnd;
        continue;
      }
      const watched = this.memo?.watch(text, start);
      if (watched) parse = new LiveParse(parser, watched, start);
      // The parse also stops when it first reaches Lezer's limit of depth, so that the next turn can note the offset.
      const isRunning = parse.run(Infinity, goal, isTooDeep ? Infinity : LezerLimit.Depth);
      if (!isRunning || parse.pos >= limit) return parse;
      const end = parse.snapshot();
      memo?.remember(watched!, start, goal, end);
      start = end;
    }
  }

  /**
   * Parses the text between `from` and `offset` again, and takes a snapshot after each token. Returns the tokens that
   * the parser meets, including those at `offset`.
   */
  revisit(offset: number, from = offset - REVISIT_LENGTH): SeenToken[] {
    const startIndex = this.snapshotIndexAt(from);
    const parse = new LiveParse(this.parser, this.text, this.snapshots[startIndex]);
    const lastDropped = this.snapshots.splice(startIndex + 1).at(-1);
    const seen = parse.watch();
    // We go step by step from the start, because one long token can carry the parse far past `from`.
    while (parse.pos < offset && parse.run(1)) if (parse.pos >= from) this.snapshots.push(parse.snapshot());
    // One more step shows the tokens at `offset`.
    if (parse.status === "running") parse.run(1);
    else if (lastDropped) this.snapshots.push(lastDropped);
    return seen;
  }

  /** Returns the last snapshot that was taken at or before `offset`. */
  snapshotAt(offset: number): Snapshot {
    return this.snapshots[this.snapshotIndexAt(offset)];
  }

  /** Returns what the writer's document has for a range. If it has nothing there, returns the repaired text. */
  originalText(from: number, to: number): string {
    const { text, view } = this;
    return view.written(text.toBase(from), text.toBase(to, true)) || text.read(from, to);
  }

  /**
   * Returns the text that a message should quote for a range. If a repair has changed the range, that is the repaired
   * text. Otherwise it is what the writer typed, so a placeholder is quoted and not the text that stands in for it.
   */
  textToQuote(from: number, to: number): string {
    const { text, original } = this;
    const current = text.read(from, to);
    const isRepaired = current !== original.slice(text.toBase(from), text.toBase(to, true));
    return isRepaired ? current : this.originalText(from, to);
  }

  /** Starts another parse of the text, from the last snapshot at or before `offset`. */
  parseFrom(offset: number): LiveParse {
    return new LiveParse(this.parser, this.text, this.snapshotAt(offset));
  }

  /** Returns where the last token before `offset` ends. Skipped tokens, such as comments, do not count. */
  tokenEndBefore(offset: number): number {
    const parse = this.parseFrom(offset);
    return parse.run(Infinity, offset) ? Math.min(offset, parse.snapshot().tokenEnd) : offset;
  }

  /**
   * Sets up a parse of the text as `change` would leave it, from a snapshot before the change. The change is not
   * committed, so the reading stays as it is.
   */
  attempt(change: Change, care: LookaheadCare = "quick"): Trial {
    const text = new EditedText(this.text).replace(change);
    const start = this.snapshotBefore(change, care);
    return new Trial(new LiveParse(this.parser, text, start), text, text.length - this.text.length);
  }

  /** Returns the snapshot from which `attempt` starts. */
  snapshotBefore(change: Change, care: LookaheadCare): Snapshot {
    return this.snapshots[this.lastUnaffectedIndex(change.from, care)];
  }

  /** Applies a repair to the text, and drops the snapshots that it affects, so that `advance` can continue. */
  commit(change: Change): void {
    this.snapshots.length = this.lastUnaffectedIndex(change.from, "sure") + 1;
    this.text.replace(change);
  }

  /** Returns a new reading of the original text with `change` applied. It reuses the snapshots before the change. */
  fork(change: Change): Reading {
    const forked = new Reading(this.parser, applyChanges(this.original, [change]));
    forked.snapshots = this.snapshots.slice(0, this.lastUnaffectedIndex(change.from, "sure") + 1);
    return forked;
  }

  /**
   * Tries a fresh parse from `offset`, as if the text started there. If that parse gets past the offset `goal`, the
   * reading forgets everything before `offset`, and the result is true.
   */
  restart(offset: number, goal: number): boolean {
    const parse = new LiveParse(this.parser, this.text, offset);
    const start = parse.snapshot();
    parse.run(Infinity, goal + 1);
    if (parse.status === "stuck") return false;
    this.snapshots = [start];
    // This empty edit moves `text.lastEditEnd`, which keeps later repairs away from the forgotten text.
    this.text.replace({ from: offset, to: offset, insert: "" });
    return true;
  }

  private snapshotIndexAt(offset: number): number {
    const index = lastWhere(this.snapshots, ({ pos }) => pos <= offset);
    return Math.max(0, index);
  }

  /** Returns the index of the last snapshot that does not depend on the text from `offset` on. */
  private lastUnaffectedIndex(offset: number, care: LookaheadCare): number {
    const { snapshots } = this;
    const lastWithMargin = lastWhere(snapshots, ({ end }) => end + ASSUMED_LOOKAHEAD[care] < offset);
    const byAssumedLookahead = Math.max(0, lastWithMargin);
    const byRecordedLookahead = lastWhere(snapshots, ({ lookAhead }) => lookAhead <= offset);
    const shouldRewind =
      byRecordedLookahead >= 0 &&
      byRecordedLookahead < byAssumedLookahead &&
      snapshots[byRecordedLookahead].pos > offset - MAX_REWIND[care];
    return shouldRewind ? byRecordedLookahead : byAssumedLookahead;
  }
}
