// A piece of the user's input, which knows where it was written.

import type { Span } from "../../src/runtime/diagnose/diagnostic.js";
import { codeFrame } from "../../src/core/text/frame.js";
import { Lines } from "../../src/core/text/lines.js";
import { paintFrame } from "../terminal/output.js";
import { UserError } from "../user-error.js";

export interface Argument {
  /** A file's path, or on the command line `-safe`, `argument 2` or the like. */
  readonly label: string;
  readonly text: string;
  /** For a piece of a `-conf` file: the whole file, and where in it the piece starts. */
  readonly file?: { readonly lines: Lines; readonly offset: number };
}

/** The text in which the user sees the argument. */
export function sourceOf({ text, file }: Argument): string {
  return file?.lines.text ?? text;
}

/** Turns offsets in the argument into a span of the text that `sourceOf` returns. */
export function spanOf({ text, file }: Argument, { from, to } = { from: 0, to: text.length }): Span {
  const { lines, offset } = file ?? { lines: new Lines(text), offset: 0 };
  return { from: offset + from, to: offset + to, ...lines.positionOf(offset + from) };
}

/** Formats a message with its position before it, and a code frame after it. */
export function framed(argument: Argument, span: Span, message: string): string {
  const place = paintFrame("place", `${argument.label}:${span.line}:${span.column}:`);
  return `${place} ${message}\n${codeFrame(sourceOf(argument), span, "error", paintFrame)}`;
}

/** Makes an error about a flag. Only a flag in a `-conf` file gets a position and a code frame. */
export function flagError(argument: Argument, message: string): UserError {
  return new UserError(argument.file ? framed(argument, spanOf(argument), message) : message);
}
