// Makes random one-token mistakes in valid text, from a fixed seed. They stand in for the mistakes that people really
// make.

import type { SeenToken } from "../../runtime/engine/live-parse.js";
import type { Change } from "../../core/text/change.js";

/** Returns a function that gives a whole number below its argument. The same seed gives the same series. */
export function seededRandom(seed: number): (below: number) => number {
  let count = Math.imul(seed, 0x9e3779b1);
  return (below) => {
    let bits = (count = (count + 0x9e3779b9) | 0);
    for (const prime of [0x85ebca6b, 0xc2b2ae35]) bits = Math.imul(bits ^ (bits >>> 15), prime);
    return ((bits ^ (bits >>> 16)) >>> 0) % below;
  };
}

/** Returns the tokens that are not empty and not only white space. */
export function visibleTokens(text: string, tokens: readonly SeenToken[]): SeenToken[] {
  return tokens.filter(({ from, to }) => text.slice(from, to).trim());
}

/**
 * Returns an edit that deletes one of `tokens`, inserts one of `words` before it, or replaces it with one of `words`.
 */
export function randomMistake(
  text: string,
  tokens: readonly SeenToken[],
  words: readonly string[],
  random: (below: number) => number,
): Change {
  const { from, to } = tokens[random(tokens.length)];
  const kind = (["delete", "insert", "replace"] as const)[random(3)];
  const end = kind === "insert" ? from : to;
  // Spaces keep the words around the edit from running together into one token.
  const gap = (a = "", b = ""): string => (/\w$/.test(a) && /^\w/.test(b) ? " " : "");
  const word = kind === "delete" ? "" : words[random(words.length)];
  return {
    from,
    to: end,
    insert: word ? gap(text[from - 1], word) + word + gap(word, text[end]) : gap(text[from - 1], text[end]),
  };
}
