// Converts between offsets in a text and lines with columns. A line ends at `\n`, `\r\n` or `\r`.

import { lastWhere } from "./sorted.js";

export interface Position {
  /** Both count from 1. A column counts UTF-16 code units. */
  line: number;
  column: number;
}

/** Finds lines by offset. It reads the text only as far as it is asked about. */
export class Lines {
  private readonly starts = [0];
  private readonly breaks = /\r\n?|\n/g;
  private done = false;

  constructor(readonly text: string) {}

  positionOf(offset: number): Position {
    const { starts } = this;
    while (starts.at(-1)! <= offset && this.readLine());
    const index = Math.max(
      0,
      lastWhere(starts, (start) => start <= offset),
    );
    return { line: index + 1, column: offset - starts[index] + 1 };
  }

  offsetOf({ line, column }: Position): number {
    while (this.starts.length < line && this.readLine());
    return Math.min((this.starts[line - 1] ?? Infinity) + column - 1, this.text.length);
  }

  private readLine(): boolean {
    this.done ||= !this.breaks.test(this.text);
    if (!this.done) this.starts.push(this.breaks.lastIndex);
    return !this.done;
  }
}

/** Returns the offset of the first line break from `offset` on, or the length of the text if there is none. */
export function lineEnd(text: string, offset: number): number {
  const breaks = /[\r\n]/g;
  breaks.lastIndex = offset;
  return breaks.exec(text)?.index ?? text.length;
}

export const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, "\n");
