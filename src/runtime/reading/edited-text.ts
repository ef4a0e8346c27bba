// A text with edits applied, which Lezer can read as its input. The search for repairs tries many edits on one text,
// so this class keeps a list of edits over a base text and never copies that text.

import type { Input } from "@lezer/common";
import type { Change } from "../../core/text/change.js";
import { lastWhere } from "../../core/text/sorted.js";

interface AppliedEdit {
  /** Where the inserted text starts and ends in the edited text. */
  readonly from: number;
  readonly end: number;
  readonly insert: string;
  /** Adding this to an offset between this edit and the next gives the offset in the base text. */
  readonly shift: number;
}

/** All offsets count in the edited text, unless a comment says otherwise. */
export class EditedText implements Input {
  readonly lineChunks = false;
  length: number;
  /** The edits in the order of the text. The first is an empty one, so that every offset has an edit before it. */
  private readonly edits: AppliedEdit[] = [{ from: 0, end: 0, insert: "", shift: 0 }];

  constructor(private readonly base: string | EditedText) {
    this.length = base.length;
  }

  /** The offset at which the last edit in the text ends, or 0. From there on, the text is that of the base. */
  get lastEditEnd(): number {
    return this.edits.at(-1)!.end;
  }

  /** Whether a range neither overlaps nor touches any edit. */
  isUntouched({ from, to }: Change): boolean {
    const index = lastWhere(this.edits, (edit) => edit.from <= to);
    return index === 0 || this.edits[index].end < from;
  }

  /** Applies a change, which must not overlap an earlier change. */
  replace({ from, to, insert }: Change): this {
    const { edits } = this;
    const growth = insert.length - (to - from);
    const laterEdits = edits.splice(lastWhere(edits, (edit) => edit.from <= from) + 1);
    edits.push({ from, end: from + insert.length, insert, shift: edits.at(-1)!.shift - growth });
    for (const edit of laterEdits)
      edits.push({ ...edit, from: edit.from + growth, end: edit.end + growth, shift: edit.shift - growth });
    this.length += growth;
    return this;
  }

  /**
   * Returns the offset in the base text. An offset inside inserted text maps to the start of its edit. Set `isEnd` if
   * the offset is the end of a range, so that an edit which starts right there stays outside the range.
   */
  toBase(offset: number, isEnd = false): number {
    const latestStart = isEnd ? offset - 1 : offset;
    const lastEdit = lastWhere(this.edits, ({ from }) => from <= latestStart);
    const index = Math.max(0, lastEdit);
    const edit = this.edits[index];
    const isInInsertedText = offset < edit.end;
    return isInInsertedText ? edit.from + this.edits[index - 1].shift : offset + edit.shift;
  }

  /** Returns the text from `offset` up to the next start or end of an edit, or else up to the end of the text. */
  chunk(offset: number): string {
    const { base, edits } = this;
    const index = lastWhere(edits, ({ from }) => from <= offset);
    const { from, end, insert, shift } = edits[index];
    let text: string;
    if (offset < end) text = insert.slice(offset - from);
    else text = typeof base === "string" ? base.slice(offset + shift) : base.chunk(offset + shift);
    const nextEditStart = edits[index + 1]?.from ?? Infinity;
    return text.slice(0, nextEditStart - offset);
  }

  /** Returns the text between two offsets. They may lie outside the text, and the result is then shorter. */
  read(from: number, to: number): string {
    let text = "";
    let offset = Math.max(from, 0);
    while (offset < to) {
      const chunk = this.chunk(offset);
      if (!chunk) break;
      text += chunk.slice(0, to - offset);
      offset += chunk.length;
    }
    return text;
  }
}
