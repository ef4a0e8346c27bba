// What a parser reads of a document, and the way back to the document's own offsets.

import type { Change, Range } from "./change.js";
import { hasInk } from "./characters.js";
import { lastWhere } from "./sorted.js";

/** Text of the base that the parser reads as `insert`. Of a gap it reads nothing, and no message quotes one. */
export interface Swap extends Change {
  readonly isGap?: boolean;
}

/** A stretch of another view, or of the document itself, with some parts swapped. */
export class View {
  readonly text: string;
  readonly document: string;
  /** Whether the document goes on where the text ends. */
  readonly isEmbedded: boolean = false;
  /** `at` is where a swap's `insert` starts in `text`. */
  protected readonly swaps: (Swap & { at: number })[] = [];
  protected readonly baseText: string;
  private readonly base?: View;
  private readonly start: number;

  /** `swaps` are in order, and inside `range`. */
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

  /** A range that starts or ends inside a swap takes in all of it. */
  toDocument(offset: number, isEnd = false): number {
    const inBase = this.toBase(offset, isEnd);
    return this.base?.toDocument(inBase, isEnd) ?? inBase;
  }

  /** Nothing for an offset inside a swap. */
  fromDocument(offset: number): number | undefined {
    const inBase = this.base ? this.base.fromDocument(offset) : offset;
    if (inBase === undefined) return undefined;
    const swap = this.swaps[lastWhere(this.swaps, ({ from }) => from < inBase)];
    if (!swap) return inBase - this.start;
    return inBase < swap.to ? undefined : swap.at + swap.insert.length + inBase - swap.to;
  }

  /** What the writer has for a range of the text. */
  written(from: number, to: number): string {
    const read = (a: number, b: number): string => this.base?.written(a, b) ?? this.baseText.slice(a, b);
    let [text, done] = ["", this.toBase(from)];
    const end = this.toBase(to, true);
    for (const gap of this.swapsWithin(done, end).filter(({ isGap }) => isGap))
      [text, done] = [text + read(done, gap.from), gap.to];
    return done < end ? text + read(done, end) : text;
  }

  /** The edit of the document that has this effect on the text, if there is one. */
  changeInDocument(change: Change): Change | undefined {
    const inBase = this.changeInBase(change);
    return inBase && this.base ? this.base.changeInDocument(inBase) : inBase;
  }

  /** Whether what the view leaves out may be all that is wrong between two offsets. `isAtEnd` is for a text that ends too soon. */
  excuses?(from: number, to: number, isAtEnd: boolean): boolean;

  /** What stands in for other text can be deleted whole. The writer cannot respell it. */
  protected changeInBase(change: Change): Change | undefined {
    const isInside = (offset: number): boolean =>
      this.swaps.some(({ at, insert }) => at < offset && offset < at + insert.length);
    if (isInside(change.from) || isInside(change.to)) return undefined;
    const from = this.toBase(change.from);
    const to = Math.max(from, this.toBase(change.to, true));
    const rewrites = hasInk(change.insert) && this.swapsWithin(from, to).some(({ isGap }) => !isGap);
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
