import type { Input } from "@lezer/common";
import { LOOK_MARGIN } from "../../core/automaton/lezer/snapshot.js";
import type { EditedText } from "./edited-text.js";

/** Lezer gets the text in pieces that grow to this length, so that it asks for little more than it looks at. */
const MAX_PIECE = 64;

export interface Range {
  from: number;
  to: number;
}

/** An input that notes which parts of it a parse reads. */
export class WatchedText implements Input {
  readonly lineChunks = false;
  readonly length: number;
  /** The first is the one where the parse goes on. */
  private readonly ranges: Range[];
  private begun = false;

  constructor(
    readonly text: EditedText,
    start: number,
  ) {
    this.length = text.length;
    this.ranges = [{ from: start - LOOK_MARGIN, to: start }];
  }

  chunk(from: number): string {
    // Every new parse asks for the first piece, wherever it then goes on.
    if (!this.begun && (this.begun = true)) return this.text.read(from, from + 1);
    const range = this.rangeAt(from);
    return this.read(from, from + Math.min(MAX_PIECE, Math.max(1, from - range.from)));
  }

  read(from: number, to: number): string {
    const range = this.rangeAt(from);
    range.from = Math.min(range.from, from);
    range.to = Math.max(range.to, to);
    return this.text.read(from, to);
  }

  /**
   * What was read `near` the parse, and what `far` behind it. A context tracker, for one, is shown the first
   * character of each construct that ends.
   */
  summary(): { near: Range; far: Range[] } {
    const [first, ...others] = this.ranges;
    const far = others.filter(({ to }) => to < first.from - LOOK_MARGIN);
    const near = this.ranges.filter((range) => !far.includes(range));
    const from = near.reduce((least, range) => Math.min(least, range.from), Infinity);
    const to = near.reduce((most, range) => Math.max(most, range.to), 0);
    // A look past an end of the text asks for nothing. The margins notice where the ends are.
    return { near: { from: from - LOOK_MARGIN, to: to + LOOK_MARGIN }, far };
  }

  private rangeAt(offset: number): Range {
    const known = this.ranges.find(({ from, to }) => offset >= from - 1 && offset <= to);
    return known ?? this.ranges[this.ranges.push({ from: offset, to: offset }) - 1];
  }
}
