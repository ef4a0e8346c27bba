// The part of the input that the engine is reading, as a string and as one byte for each code unit. Bytes are faster to
// read than a string, and four of them can be read at once.
//
// The window reaches little further than the engine will run before it pauses. So a parse that stops early reads no more
// of a large document than it needs.

import type { RawParse } from "../../core/automaton/lezer/internals.js";
import { ScannerRow } from "./encoding.js";

/** The window reaches this many code units past the pause, so that it usually holds the whole last token. */
const MARGIN = 64;
/** Apart from its margin, the window exceeds this length only to hold a longer token. */
const USUAL_LENGTH = 4096;
/** A reader may read this many bytes past the end. */
const PADDING = 16;

// Some test environments have no `TextEncoder`.
const encoder = typeof TextEncoder === "function" ? new TextEncoder() : null;
/** The bytes of the last parse that has ended. */
let spare: Uint8Array | null = null;

export class TextWindow {
  /** The offsets of the window in the input. */
  start = -1;
  end = -1;
  text = "";
  bytes = spare ?? new Uint8Array(MARGIN);
  view = new DataView(this.bytes.buffer);
  /** The offset at which the engine will pause. */
  pauseAt = 0;

  constructor(private readonly parse: RawParse) {
    spare = null;
  }

  release(): void {
    if (this.bytes.length <= 4 * USUAL_LENGTH) spare = this.bytes;
  }

  /** Makes sure that the window holds the offset `pos`, or ends there with the text. */
  moveTo(pos: number): void {
    if (pos < this.start || (pos >= this.end && this.end < this.parse.stream.end)) this.load(pos, 0);
  }

  /** Doubles the text that the window has after `pos`, for a token that is longer. Returns whether there is more text. */
  extend(pos: number): boolean {
    const { end } = this;
    if (end < this.parse.stream.end) this.load(pos, 2 * (end - pos));
    return this.end > end;
  }

  /** Moves Lezer's stream to an offset in the window. */
  moveStream(pos: number): void {
    const { stream } = this.parse;
    const index = pos - stream.chunkPos;
    const next = this.bytes[pos - this.start];
    if (index < 0 || index >= stream.chunk.length || next === ScannerRow.OtherByte) stream.reset(pos);
    else {
      stream.pos = pos;
      stream.chunkOff = index;
      stream.next = next;
    }
  }

  private load(start: number, leastLength: number): void {
    const { stream, input } = this.parse;
    const wantedLength = Math.max(leastLength, Math.min(this.pauseAt - start, USUAL_LENGTH)) + MARGIN;
    const end = Math.min(start + wantedLength, stream.end);
    stream.reset(start);
    // An editor gives one line at a time. Lezer's stream gets the larger chunk too, which helps external tokenizers.
    if (stream.chunkPos + stream.chunk.length < end) {
      stream.chunk = input.read(start, end);
      stream.chunkPos = start;
      stream.chunkOff = 0;
    }
    const text = (this.text = stream.chunk.slice(start - stream.chunkPos, end - stream.chunkPos));
    const { length } = text;
    this.start = start;
    this.end = start + length;
    if (this.bytes.length < length + PADDING) {
      this.bytes = new Uint8Array(2 * length + PADDING);
      this.view = new DataView(this.bytes.buffer);
    }
    const { bytes } = this;
    const encoded = encoder?.encodeInto(text, bytes);
    const isAscii = encoded?.read === length && encoded.written === length;
    if (!isAscii)
      for (let i = 0; i < length; i++) bytes[i] = Math.min(text.charCodeAt(i), ScannerRow.OtherByte);
    bytes[length] = ScannerRow.OtherByte;
  }
}
