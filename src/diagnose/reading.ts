// One strict parse of a text. It keeps a snapshot now and then, so that whatever an error calls for
// (the stacks before it, a trial of an edit, going on after one) starts nearby and never from the top.

import { TreeFragment } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { LiveParse, LOOK_MARGIN, MAX_DEPTH, strictParser } from "../automaton/lezer/live.js";
import type { SeenToken, Snapshot } from "../automaton/lezer/live.js";
import type { Change } from "./diagnostic.js";
import { EditedText, lastWhere } from "./edited-text.js";

const STEPS_PER_SNAPSHOT = 128;
/** How much text before an error is gone over token by token. */
export const WINDOW = 300;
/** How far back a trial starts, at most, for the sake of a tokenizer that has looked ahead to its edit. */
const REACH = { quick: 100, sure: 5000 };

export interface Trial {
  readonly parse: LiveParse;
  readonly text: EditedText;
}

export class Reading {
  readonly text: EditedText;
  /** Where the text was first nested too deeply for Lezer. */
  tooDeepAt: number | undefined;
  private readonly parser: LRParser;
  private snapshots: Snapshot[] = [];

  /** `fragments` are parts of an earlier tree that hold no errors. */
  constructor(
    parser: LRParser,
    readonly original: string,
    private readonly fragments: readonly TreeFragment[] = [],
  ) {
    this.parser = strictParser(parser);
    this.text = new EditedText(original);
  }

  /** Goes on to the end of the text, to the next error, or to `limit`. */
  advance(limit = Infinity, buildTree = false): LiveParse {
    const parse = this.resume(this.snapshots.pop() ?? 0, limit, buildTree);
    do {
      this.snapshots.push(parse.snapshot());
      // A snapshot costs as much as the stack is deep.
      const steps = STEPS_PER_SNAPSHOT + 4 * parse.depth;
      if (parse.depth >= MAX_DEPTH) this.tooDeepAt ??= parse.pos;
      parse.run(steps, limit, this.tooDeepAt === undefined ? MAX_DEPTH : Infinity);
    } while (parse.status === "running" && parse.pos < limit);
    return parse;
  }

  /** Goes over the text before `offset` again. Returns the tokens met, up to those at `offset`. */
  revisit(offset: number): SeenToken[] {
    const start = offset - WINDOW;
    const first = this.indexAt(start);
    const parse = this.resume(this.snapshots[first], start);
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

  /** Where the last token before `offset` ends, comments aside. */
  tokenEndBefore(offset: number): number {
    const parse = this.resume(this.snapshotAt(offset), offset);
    return parse.run(Infinity, offset) ? Math.min(offset, parse.snapshot().tokenEnd) : offset;
  }

  /** Starts to parse the text as `change` would leave it. A quick trial may miss what tokenizers saw of the old text. */
  attempt(change: Change, care: keyof typeof REACH = "quick"): Trial {
    const text = new EditedText(this.text).replace(change);
    return {
      text,
      parse: new LiveParse(this.parser, text, this.snapshots[this.indexBefore(change.from, care)]),
    };
  }

  /** Makes an edit for good, so that `advance` goes on past the error. */
  commit(change: Change): void {
    this.snapshots.length = this.indexBefore(change.from, "sure") + 1;
    this.text.replace(change);
  }

  /** Forgets all before `offset`, if a fresh parse from there lasts for `steps`. */
  restart(offset: number, steps: number): boolean {
    const parse = new LiveParse(this.parser, this.text, offset);
    const start = parse.snapshot();
    if (!parse.run(steps) && parse.status === "stuck") return false;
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
    const margin = care === "sure" ? LOOK_MARGIN : 3;
    const near = Math.max(
      0,
      lastWhere(this.snapshots, ({ end }) => end + margin < offset),
    );
    const blind = lastWhere(this.snapshots, ({ lookAhead }) => lookAhead <= offset);
    return blind >= 0 && blind < near && this.snapshots[blind].pos > offset - REACH[care] ? blind : near;
  }

  /** Reuses the fragments that lie between the last edit and `limit`. */
  private resume(from: Snapshot | number, limit: number, buildTree = false): LiveParse {
    const { text } = this;
    const shift = text.length - this.original.length;
    const start = Math.max(text.settled, typeof from === "number" ? 0 : from.pos - 2 * LOOK_MARGIN);
    const fragments = this.fragments.flatMap((old) => {
      const [from, to] = [Math.max(old.from + shift, start), Math.min(old.to + shift, limit)];
      const [openStart, openEnd] = [old.openStart || from > 0, old.openEnd || to === limit];
      return from < to ? new TreeFragment(from, to, old.tree, old.offset - shift, openStart, openEnd) : [];
    });
    return new LiveParse(this.parser, text, from, fragments, buildTree);
  }
}
