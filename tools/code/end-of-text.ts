// Stops an external tokenizer that keeps reading at the end of the text. A loop that waits for a closing quote does so
// if it forgets that the text can end first. The texts that `test` makes up often end in such places.

import type { InputStream } from "@lezer/lr";

/** No tokenizer needs to look past the end this often for one token. */
const MAX_LOOKS = 1_000_000;

interface Tokenizer {
  token(input: InputStream, stack: unknown): void;
}

const LOOKS = Symbol("looks at the end");

/**
 * Returns a counter of the reads past the end of an input, and wraps the input's methods on the first call. The input
 * may be a new proxy for each token, so the counter is stored on the input, and the original methods come from its
 * class.
 */
function counterOf(input: InputStream & { [LOOKS]?: { count: number } }): { count: number } {
  if (input[LOOKS]) return input[LOOKS];
  const looks = (input[LOOKS] = { count: 0 });
  const counted = (unit: number): number => {
    if (unit >= 0 || ++looks.count <= MAX_LOOKS) return unit;
    throw new Error(
      "It keeps reading at the end of the text. Make its loop stop when the next character is -1.",
    );
  };
  const { advance, peek } = Object.getPrototypeOf(input) as InputStream;
  input.advance = function (count) {
    return counted(advance.call(this, count));
  };
  input.peek = function (offset) {
    return counted(peek.call(this, offset));
  };
  return looks;
}

/** Returns a copy of a tokenizer that throws where the tokenizer would read past the end of the text for ever. */
export function stoppingAtEnd(tokenizer: object): object {
  const { token } = tokenizer as Tokenizer;
  const copy: Tokenizer = Object.assign(Object.create(tokenizer), tokenizer);
  copy.token = function (input, stack) {
    counterOf(input).count = 0;
    token.call(this, input, stack);
  };
  return copy;
}
