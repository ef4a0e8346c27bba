// Character codes, and functions that let Grain's external tokenizers look past white space, comments and strings.

import type { InputStream } from "@lezer/lr";

const code = (character: string): number => character.charCodeAt(0);

export const END = -1;
export const [TAB, LF, CR, SPACE, BANG, HASH, STAR, SLASH, BACKSLASH] = [..."\t\n\r !#*/\\"].map(code);
export const [QUOTE, APOSTROPHE, MINUS, EQUALS, GREATER, SEMICOLON, LOWER_E] = [..."\"'-=>;e"].map(code);
export const [PARENTHESIS_OPEN, PARENTHESIS_CLOSE, SQUARE_OPEN, SQUARE_CLOSE, BRACE_OPEN, BRACE_CLOSE] = [
  ..."()[]{}",
].map(code);

export function isBlank(character: number): boolean {
  return character === SPACE || character === TAB;
}

/**
 * Returns the length of the line break at `offset` from the stream's position, or 0 if there is none. The caller passes
 * the `character` at that offset, so that it is not read twice.
 */
export function breakLength(input: InputStream, offset: number, character: number): number {
  return character === LF ? 1 : character === CR && input.peek(offset + 1) === LF ? 2 : 0;
}

export function startsLineComment(input: InputStream, offset: number): boolean {
  const character = input.peek(offset);
  return character === SLASH
    ? input.peek(offset + 1) === SLASH
    : character === HASH && input.peek(offset + 1) === BANG;
}

// Each function below takes an offset from the stream's position, and returns the offset after the thing in its name.
// None of them moves the stream.

export function afterBlanks(input: InputStream, offset: number): number {
  while (isBlank(input.peek(offset))) offset++;
  return offset;
}

export function afterWhiteSpace(input: InputStream, offset: number): number {
  for (; ; offset++) {
    const character = input.peek(offset);
    if (!isBlank(character) && !breakLength(input, offset, character)) return offset;
  }
}

export function afterLineComment(input: InputStream, offset: number): number {
  if (!startsLineComment(input, offset)) return offset;
  for (; ; offset++) {
    const character = input.peek(offset);
    if (character === END || breakLength(input, offset, character)) return offset;
  }
}

export function afterBlockComment(input: InputStream, offset: number): number {
  if (input.peek(offset) !== SLASH || input.peek(offset + 1) !== STAR) return offset;
  for (offset += 2; ; offset++) {
    const character = input.peek(offset);
    if (character === END) return offset;
    if (character === STAR && input.peek(offset + 1) === SLASH) return offset + 2;
  }
}

export function afterComment(input: InputStream, offset: number): number {
  const end = afterLineComment(input, offset);
  return end > offset ? end : afterBlockComment(input, offset);
}

/** Skips a string or a character literal. `offset` must be at the opening quote. */
export function afterQuoted(input: InputStream, offset: number): number {
  const quote = input.peek(offset++);
  for (; ; offset++) {
    const character = input.peek(offset);
    if (character === quote) return offset + 1;
    if (character === END || (character === LF && quote === APOSTROPHE)) return offset;
    if (character === BACKSLASH) offset++;
  }
}
