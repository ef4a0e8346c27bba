// Seeded one-token mistakes in valid text: the stand-in for what people really get wrong.

import type { SeenToken } from "../../core/automaton/lezer/live.js";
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

export function visibleTokens(text: string, tokens: readonly SeenToken[]): SeenToken[] {
  return tokens.filter(({ from, to }) => text.slice(from, to).trim());
}

/** Deletes one of `tokens`, or puts one of `words` before it or in its place. */
export function randomMistake(
  text: string,
  tokens: readonly SeenToken[],
  words: readonly string[],
  random: (below: number) => number,
): Change {
  const { from, to } = tokens[random(tokens.length)];
  const kind = random(3);
  const end = kind === 1 ? from : to;
  // Spaces keep the words around the edit from running together into one token.
  const gap = (a = "", b = ""): string => (/\w$/.test(a) && /^\w/.test(b) ? " " : "");
  const word = kind ? words[random(words.length)] : "";
  return {
    from,
    to: end,
    insert: word ? gap(text[from - 1], word) + word + gap(word, text[end]) : gap(text[from - 1], text[end]),
  };
}
