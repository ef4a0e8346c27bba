// An input for Lezer that records which parts of the text a parse reads. memo.ts uses that record to know which text a
// cached part of a parse depends on.

import type { Input } from "@lezer/common";
import { LezerLimit } from "../../core/automaton/lezer/encoding.js";
import type { Range } from "../../core/text/change.js";
import type { EditedText } from "./edited-text.js";

/**
 * Lezer gets the text in chunks that start small and grow to this length. A whole chunk counts as read, so small chunks
 * keep the record close to what Lezer really looks at.
 */
const MAX_CHUNK_LENGTH = 64;

export class WatchedText implements Input {
  readonly lineChunks = false;
  readonly length: number;
  /** The ranges that have been read. The first range is the one in which the parse starts. */
  private readonly ranges: Range[];
  private isFirstChunk = true;

  /** `start` is the offset from which the parse will continue. */
  constructor(
    readonly text: EditedText,
    start: number,
  ) {
    this.length = text.length;
    this.ranges = [{ from: start - LezerLimit.LookMargin, to: start }];
  }

  chunk(from: number): string {
    // Every new parse asks for the start of the text, wherever it then continues. So that request is not recorded.
    if (this.isFirstChunk) {
      this.isFirstChunk = false;
      return this.text.read(from, from + 1);
    }
    const lengthReadSoFar = from - this.rangeAt(from).from;
    return this.read(from, from + Math.min(MAX_CHUNK_LENGTH, Math.max(1, lengthReadSoFar)));
  }

  read(from: number, to: number): string {
    const range = this.rangeAt(from);
    range.from = Math.min(range.from, from);
    range.to = Math.max(range.to, to);
    return this.text.read(from, to);
  }

  /**
   * Returns one range that covers what was read `near` the parse, and the ranges that were read `far` before it. The
   * far ranges come, for example, from a context tracker, which is shown the first character of each construct that
   * ends.
   */
  rangesRead(): { near: Range; far: Range[] } {
    const [first, ...others] = this.ranges;
    const far = others.filter(({ to }) => to < first.from - LezerLimit.LookMargin);
    const near = this.ranges.filter((range) => !far.includes(range));
    const from = near.reduce((least, range) => Math.min(least, range.from), Infinity);
    const to = near.reduce((most, range) => Math.max(most, range.to), 0);
    // When a tokenizer looks past an end of the text, Lezer reads nothing. The margins make the range cover such an
    // end.
    return { near: { from: from - LezerLimit.LookMargin, to: to + LezerLimit.LookMargin }, far };
  }

  /** Returns the recorded range that holds or touches `offset`. If there is none, it starts a new range there. */
  private rangeAt(offset: number): Range {
    const known = this.ranges.find(({ from, to }) => offset >= from - 1 && offset <= to);
    if (known) return known;
    const range = { from: offset, to: offset };
    this.ranges.push(range);
    return range;
  }
}
