// Keeps the shrinker away from the parts of a refused text that the grammar does not understand. The derivation of the
// valid base is only a guess there, so it cannot tell what may be left out.

import { overlaps } from "../../../core/text/change.js";
import type { Change, Range } from "../../../core/text/change.js";
import { lineEnd } from "../../../core/text/lines.js";
import type { EditedBase } from "../shrink/edited-base.js";
import { traceOf } from "../tested-grammar.js";
import type { TestedGrammar } from "../tested-grammar.js";

/** This many words and symbols stay from the error on, unless its line ends first. */
const PROTECTED_WORDS = 10;
/** The word before a change starts at most this many characters before it. */
const LOOK_BACK = 200;

/** Returns the words and the single symbols between two offsets. */
export function wordsIn(text: string, from: number, to: number): Range[] {
  const start = Math.max(0, from);
  return Array.from(text.slice(start, to).matchAll(/[\p{L}\p{N}_]+|\S/gu), ({ 0: word, index }) => ({
    from: start + index,
    to: start + index + word.length,
  }));
}

/** Returns a text with spaces in place of its comments. The text must be valid. */
function withoutComments({ parser }: TestedGrammar, text: string): string {
  const characters = text.split("");
  for (const { from, to } of traceOf(parser, text)?.skipped ?? []) characters.fill(" ", from, to);
  return characters.join("");
}

/** Returns a change that also holds the words next to it on its line. They then stay or go together. */
function widened(base: string, change: Change): Change {
  const lineStart = change.from && base.lastIndexOf("\n", change.from - 1) + 1;
  const from = wordsIn(base, lineStart, change.from).at(-1)?.from ?? change.from;
  const to = wordsIn(base, change.to, lineEnd(base, change.to))[0]?.to ?? change.to;
  return { from, to, insert: base.slice(from, change.from) + change.insert + base.slice(change.to, to) };
}

/**
 * Protects the words from just before the first change to the end of the error's line, and the line break before the
 * error. One space stays between two words, and comments are not protected. `errorAt` is the offset of the error in the
 * refused text.
 */
export function withProtectedWords(tested: TestedGrammar, edited: EditedBase, errorAt: number): EditedBase {
  const { base, required, optional } = edited;
  const code = withoutComments(tested, base);
  const [first] = required;
  const error = first.to + Math.max(0, errorAt - first.from - first.insert.length);
  const start = wordsIn(code, first.from - LOOK_BACK, first.from).at(-1)?.from ?? first.from;
  const end = wordsIn(code, error, lineEnd(base, error)).slice(0, PROTECTED_WORDS).at(-1)?.to ?? error;
  const isNear = ({ from, to }: Range): boolean => from <= end && start <= to;

  const changes = [first, ...optional.filter(isNear)];
  const lineBreak = base.lastIndexOf("\n", error - 1);
  const words = wordsIn(code, start, end);
  const kept = [
    ...words,
    ...words.slice(0, -1).flatMap(({ to }) => (base[to] === " " ? { from: to, to: to + 1 } : [])),
    ...(lineBreak >= start ? [{ from: lineBreak, to: lineBreak + 1 }] : []),
  ]
    .filter((range) => !changes.some((change) => overlaps(change, range)))
    .map(({ from, to }) => ({ from, to, insert: base.slice(from, to) }));

  const others: Change[] = [];
  for (const change of optional.filter((each) => !isNear(each))) {
    const wide = widened(base, change);
    const neighbours = [first, ...kept, ...others, ...optional.filter((each) => each !== change)];
    others.push(neighbours.some((each) => overlaps(each, wide)) ? change : wide);
  }
  return { base, required: [...changes, ...kept], optional: others };
}
