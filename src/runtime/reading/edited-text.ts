import type { Input } from "@lezer/common";
import type { Change } from "../../core/text/change.js";
import { lastWhere } from "../../core/text/sorted.js";

interface Splice {
  /** Where the inserted text lies in the edited text. */
  readonly from: number;
  readonly end: number;
  readonly insert: string;
  /** What to add to a later offset to get the one in the base text. */
  readonly shift: number;
}

/** A text with edits, which Lezer can read without the text being copied. */
export class EditedText implements Input {
  readonly lineChunks = false;
  length: number;
  private readonly edits: Splice[] = [{ from: 0, end: 0, insert: "", shift: 0 }];

  constructor(private readonly base: string | EditedText) {
    this.length = base.length;
  }

  /** Where the last edit in the text ends. */
  get settled(): number {
    return this.edits.at(-1)!.end;
  }

  /** Whether a range keeps clear of all edits, even of their ends. */
  isUntouched({ from, to }: Change): boolean {
    const index = lastWhere(this.edits, (edit) => edit.from <= to);
    return !index || this.edits[index].end < from;
  }

  /** The change must not overlap an earlier one. */
  replace({ from, to, insert }: Change): this {
    const { edits } = this;
    const growth = insert.length - (to - from);
    const later = edits.splice(lastWhere(edits, (edit) => edit.from <= from) + 1);
    edits.push({ from, end: from + insert.length, insert, shift: edits.at(-1)!.shift - growth });
    for (const edit of later)
      edits.push({ ...edit, from: edit.from + growth, end: edit.end + growth, shift: edit.shift - growth });
    this.length += growth;
    return this;
  }

  /** The offset in the base text. For the `end` of a range, an edit that starts there does not count. */
  toBase(offset: number, end = false): number {
    const index = Math.max(
      0,
      lastWhere(this.edits, ({ from }) => from + +end <= offset),
    );
    const edit = this.edits[index];
    return offset < edit.end ? edit.from + this.edits[index - 1].shift : offset + edit.shift;
  }

  chunk(offset: number): string {
    const { base, edits } = this;
    const index = lastWhere(edits, ({ from }) => from <= offset);
    const { from, end, insert, shift } = edits[index];
    const text =
      offset < end
        ? insert.slice(offset - from)
        : typeof base === "string"
          ? base.slice(offset + shift)
          : base.chunk(offset + shift);
    return text.slice(0, (edits[index + 1]?.from ?? Infinity) - offset);
  }

  read(from: number, to: number): string {
    let text = "";
    for (let at = Math.max(from, 0), chunk; at < to && (chunk = this.chunk(at)); at += chunk.length)
      text += chunk.slice(0, to - at);
    return text;
  }
}
