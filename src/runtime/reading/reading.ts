// One strict parse of a text. It keeps a snapshot now and then, so that whatever an error calls for
// (the stacks before it, a trial of an edit, going on after one) starts nearby and never from the top.

import type { LRParser } from "@lezer/lr";
import { LiveParse, MAX_DEPTH, strictParser } from "../../core/automaton/lezer/live.js";
import type { SeenToken } from "../../core/automaton/lezer/live.js";
import { LOOK_MARGIN } from "../../core/automaton/lezer/snapshot.js";
import type { Snapshot } from "../../core/automaton/lezer/snapshot.js";
import { applyChanges } from "../../core/text/change.js";
import type { Change } from "../../core/text/change.js";
import { EditedText } from "./edited-text.js";
import type { Memo } from "./memo.js";
import { stretchEnd } from "./stretches.js";
import type { Work } from "./work.js";
import { lastWhere } from "../../core/text/sorted.js";
import { View } from "../../core/text/view.js";
import { Trial } from "./trial.js";

/** How much text before an error is gone over token by token. */
export const WINDOW = 300;
/** How far back a trial starts, at most, for the sake of a tokenizer that has looked ahead to its edit. */
const REACH = { quick: 100, sure: Infinity };
/** How far any tokenizer is taken to look past its token. */
const MARGIN = { quick: 3, sure: LOOK_MARGIN };

export class Reading {
  readonly text: EditedText;
  /** The text before any repair, and how it lies in the writer's document. */
  readonly original: string;
  readonly view: View;
  /** Where the text was first nested too deeply for Lezer. */
  tooDeepAt: number | undefined;
  private readonly parser: LRParser;
  private snapshots: Snapshot[] = [];

  /** `memo` must be used with no other parser. */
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

  /** Goes on to the end of the text, to the next error, or to `limit`. Only a first call can build a tree. */
  *advance(limit = Infinity, buildTree = false): Work<LiveParse> {
    const { parser, text } = this;
    let parse = new LiveParse(parser, text, this.snapshots.pop() ?? 0, buildTree);
    for (let start = parse.snapshot(); ; yield) {
      this.snapshots.push(start);
      if (start.depth >= MAX_DEPTH) this.tooDeepAt ??= start.pos;
      const tooDeep = this.tooDeepAt !== undefined;
      const goal = Math.min(limit, stretchEnd(text, start));
      const memo = tooDeep ? undefined : this.memo;
      const known = memo?.recall(text, start, goal);
      if (known && known.pos < limit) {
        start = known;
        continue;
      }
      const watched = this.memo?.watch(text, start);
      if (watched) parse = new LiveParse(parser, watched, start);
      if (!parse.run(Infinity, goal, tooDeep ? Infinity : MAX_DEPTH) || parse.pos >= limit) return parse;
      const end = parse.snapshot();
      memo?.remember(watched!, start, goal, end);
      start = end;
    }
  }

  /** Goes over the text before `offset` again. Returns the tokens met, up to those at `offset`. */
  revisit(offset: number): SeenToken[] {
    const start = offset - WINDOW;
    const first = this.indexAt(start);
    const parse = new LiveParse(this.parser, this.text, this.snapshots[first]);
    const later = this.snapshots.splice(first + 1).at(-1);
    const seen = parse.watch();
    // Long tokens can carry the parse past the window's start, so each step may be the one that matters.
    while (parse.pos < offset && parse.run(1)) if (parse.pos >= start) this.snapshots.push(parse.snapshot());
    if (parse.status === "running") parse.run(1);
    else if (later) this.snapshots.push(later);
    return seen;
  }

  /** The last snapshot taken at or before `offset`. */
  snapshotAt(offset: number): Snapshot {
    return this.snapshots[this.indexAt(offset)];
  }

  /** What the writer had between two offsets of the repaired text. */
  originalText(from: number, to: number): string {
    const { text, view } = this;
    return view.written(text.toBase(from), text.toBase(to, true)) || text.read(from, to);
  }

  /** The repaired text between two offsets, with the writer's own words for what only stands in for them. */
  quotable(from: number, to: number): string {
    const { text, original } = this;
    const read = text.read(from, to);
    const isRepaired = read !== original.slice(text.toBase(from), text.toBase(to, true));
    return isRepaired ? read : this.originalText(from, to);
  }

  /** Where the last token before `offset` ends, comments aside. */
  tokenEndBefore(offset: number): number {
    const parse = new LiveParse(this.parser, this.text, this.snapshotAt(offset));
    return parse.run(Infinity, offset) ? Math.min(offset, parse.snapshot().tokenEnd) : offset;
  }

  /** Starts to parse the text as `change` would leave it. A quick trial may miss what tokenizers saw of the old text. */
  attempt(change: Change, care: keyof typeof REACH = "quick"): Trial {
    const text = new EditedText(this.text).replace(change);
    const parse = new LiveParse(this.parser, text, this.snapshots[this.indexBefore(change.from, care)]);
    return new Trial(parse, text, text.length - this.text.length);
  }

  /** Makes an edit for good, so that `advance` goes on past the error. */
  commit(change: Change): void {
    this.snapshots.length = this.indexBefore(change.from, "sure") + 1;
    this.text.replace(change);
  }

  /** A reading of another text, the original with one edit, which starts where this one passed that. */
  fork(change: Change): Reading {
    const copy = new Reading(this.parser, applyChanges(this.original, [change]));
    copy.snapshots = this.snapshots.slice(0, this.indexBefore(change.from, "sure") + 1);
    return copy;
  }

  /** Forgets all before `offset`, if a fresh parse from there gets past `goal`. */
  restart(offset: number, goal: number): boolean {
    const parse = new LiveParse(this.parser, this.text, offset);
    const start = parse.snapshot();
    if (!parse.run(Infinity, goal + 1) && parse.status === "stuck") return false;
    this.snapshots = [start];
    this.text.replace({ from: offset, to: offset, insert: "" });
    return true;
  }

  private indexAt(offset: number): number {
    return Math.max(
      0,
      lastWhere(this.snapshots, ({ pos }) => pos <= offset),
    );
  }

  /** The last snapshot that owes nothing to the text from `offset` on. */
  private indexBefore(offset: number, care: keyof typeof REACH): number {
    const near = Math.max(
      0,
      lastWhere(this.snapshots, ({ end }) => end + MARGIN[care] < offset),
    );
    const blind = lastWhere(this.snapshots, ({ lookAhead }) => lookAhead <= offset);
    return blind >= 0 && blind < near && this.snapshots[blind].pos > offset - REACH[care] ? blind : near;
  }
}
