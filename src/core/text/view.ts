// A view is the text that one parser reads of a document. It differs from the document where a language is embedded in
// another, or where some text is replaced before parsing. A view maps offsets and edits back to the document.
//
// Each view is made from a base, which is the document or another view.

import type { Change, Range } from "./change.js";
import { hasNonSpace } from "./characters.js";
import { lastWhere } from "./sorted.js";

/** A range of the base that the parser reads as `insert` instead. */
export interface Swap extends Change {
  /** Whether the range is a gap: text that does not belong to this language. No message quotes a gap. */
  readonly isGap?: boolean;
}

/** A range of the base, with some parts swapped for other text. */
export class View {
  /** The text that the parser reads. */
  readonly text: string;
  readonly document: string;
  /** Whether the document continues after the end of the text. */
  readonly isEmbedded: boolean = false;
  /** `at` is where a swap's `insert` starts in `text`. */
  protected readonly swaps: (Swap & { at: number })[] = [];
  protected readonly baseText: string;
  private readonly base?: View;
  private readonly start: number;

  /** `swaps` must be in order, and inside `range`. */
  constructor(base: View | string, swaps: readonly Swap[] = [], range?: Range) {
    if (base instanceof View) this.base = base;
    this.baseText = base instanceof View ? base.text : base;
    this.document = this.base?.document ?? this.baseText;
    this.start = range?.from ?? 0;
    let [text, done] = ["", this.start];
    for (const swap of swaps) {
      text += this.baseText.slice(done, swap.from);
      this.swaps.push({ ...swap, at: text.length });
      [text, done] = [text + swap.insert, swap.to];
    }
    this.text = text + this.baseText.slice(done, range?.to);
  }

  /**
   * Maps an offset of the text to the document. An offset inside a swap maps to the swap's start, or with `isEnd` to
   * its end. So a range that starts or ends inside a swap includes all of it.
   */
  toDocument(offset: number, isEnd = false): number {
    const inBase = this.toBase(offset, isEnd);
    return this.base?.toDocument(inBase, isEnd) ?? inBase;
  }

  /** Maps an offset of the document to the text. Returns undefined for an offset inside a swap. */
  fromDocument(offset: number): number | undefined {
    const inBase = this.base ? this.base.fromDocument(offset) : offset;
    if (inBase === undefined) return undefined;
    const swap = this.swaps[lastWhere(this.swaps, ({ from }) => from < inBase)];
    if (!swap) return inBase - this.start;
    return inBase < swap.to ? undefined : swap.at + swap.insert.length + inBase - swap.to;
  }

  /** Returns what the user actually wrote for a range of the text, without any gaps. */
  written(from: number, to: number): string {
    const read = (a: number, b: number): string => this.base?.written(a, b) ?? this.baseText.slice(a, b);
    let [text, done] = ["", this.toBase(from)];
    const end = this.toBase(to, true);
    for (const gap of this.swapsWithin(done, end).filter(({ isGap }) => isGap))
      [text, done] = [text + read(done, gap.from), gap.to];
    return done < end ? text + read(done, end) : text;
  }

  /** Returns the edit of the document that has the same effect as this edit of the text, if there is one. */
  changeInDocument(change: Change): Change | undefined {
    const inBase = this.changeInBase(change);
    return inBase && this.base ? this.base.changeInDocument(inBase) : inBase;
  }

  /**
   * Whether an error between two offsets may be caused only by what the view leaves out, and so should not be reported.
   * `isAtEnd` says that the error is at the end of the text.
   */
  excuses?(from: number, to: number, isAtEnd: boolean): boolean;

  /**
   * Maps an edit of the text to the base. The text of a swap is not what the user wrote, so an edit may delete a whole
   * swap, but may not change a part of one. Only a gap may be replaced with other visible text.
   */
  protected changeInBase(change: Change): Change | undefined {
    const isInside = (offset: number): boolean =>
      this.swaps.some(({ at, insert }) => at < offset && offset < at + insert.length);
    if (isInside(change.from) || isInside(change.to)) return undefined;
    const from = this.toBase(change.from);
    const to = Math.max(from, this.toBase(change.to, true));
    const rewrites = hasNonSpace(change.insert) && this.swapsWithin(from, to).some(({ isGap }) => !isGap);
    return rewrites ? undefined : { from, to, insert: change.insert };
  }

  protected swapsWithin(from: number, to: number): Swap[] {
    return this.swaps.filter((swap) => from <= swap.from && swap.to <= to);
  }

  protected toBase(offset: number, isEnd = false): number {
    const swap = this.swaps[lastWhere(this.swaps, ({ at }) => at + +isEnd <= offset)];
    if (!swap) return this.start + offset;
    const past = offset - swap.at - swap.insert.length;
    if (past >= 0) return swap.to + past;
    return isEnd ? swap.to : swap.from;
  }
}
