export interface Place {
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

  placeOf(offset: number): Place {
    const { starts } = this;
    while (starts.at(-1)! <= offset && this.readLine());
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }

  offsetOf({ line, column }: Place): number {
    while (this.starts.length < line && this.readLine());
    return Math.min((this.starts[line - 1] ?? Infinity) + column - 1, this.text.length);
  }

  private readLine(): boolean {
    this.done ||= !this.breaks.test(this.text);
    if (!this.done) this.starts.push(this.breaks.lastIndex);
    return !this.done;
  }
}

export function lineEnd(text: string, offset: number): number {
  const breaks = /[\r\n]/g;
  breaks.lastIndex = offset;
  return breaks.exec(text)?.index ?? text.length;
}
