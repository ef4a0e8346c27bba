// Makes users' text safe to print. Some characters would act on a terminal or reorder the text around them, so they are
// shown as symbols or numbers.

import { hasLineBreak } from "./characters.js";

// Controls, line separators, marks that reorder text, the byte-order mark and unpaired surrogates.
const UNSAFE = /(?![\n\t])[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufeff]/gu;
const END_OF_ISOLATE = "\u2069";

export function codePointName(char: string): string {
  return `U+${char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
}

function symbolFor(char: string): string {
  return char < " " ? String.fromCharCode(0x2400 + char.charCodeAt(0)) : `<${codePointName(char)}>`;
}

/** Shows every unsafe character as a symbol or a number. Line feeds and tabs stay. */
export function printable(text: string): string {
  return text.replace(UNSAFE, symbolFor);
}

/**
 * Like `printable`, for the text that was parsed. It also shows every direction mark as a number, since that invisible
 * character may be the mistake.
 */
export function printableSource(text: string): string {
  return printable(text).replace(/\p{Bidi_Control}/gu, symbolFor);
}

/** The offsets of the isolates that open and close on one line. Such a pair cannot reorder the text around it. */
function balancedIsolates(text: string): Set<number> {
  const balanced = new Set<number>();
  let open: number[] = [];
  for (const { 0: char, index } of text.matchAll(/[\u2066-\u2069\n]/g))
    if (char === "\n") open = [];
    else if (char !== END_OF_ISOLATE) open.push(index);
    else if (open.length) balanced.add(open.pop()!).add(index);
  return balanced;
}

/**
 * Like `printable`, for a message that an author wrote. It keeps balanced bidi isolates, which a message in Hebrew or
 * Arabic needs around code. Any parsed text that the message quotes must have been through `printableSource`.
 */
export function printableMessage(text: string): string {
  const kept = balancedIsolates(text);
  return text.replace(UNSAFE, (char, offset: number) => (kept.has(offset) ? char : symbolFor(char)));
}

const withReturnSigns = (text: string): string => text.replace(/\r?\n/g, "↵");

export const oneLine = (text: string): string => printable(withReturnSigns(text));
export const messageOnOneLine = (text: string): string => printableMessage(withReturnSigns(text));

/**
 * Replaces each run of white space that has a line break by one space. It matches whole runs, because a pattern
 * that searches a run for its line break starts again at each space, and so takes quadratic time.
 */
export function joinLines(text: string): string {
  return text.replace(/\s+/g, (run) => (hasLineBreak(run) ? " " : run));
}

/** Splits a text into the characters that a reader sees. ASCII text takes a quicker path. */
export function graphemes(text: string): string[] {
  return /^[ -~]*$/.test(text)
    ? [...text]
    : Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

/**
 * Returns a text on one line and safe to print. A long text is cut to `keep` characters from each end, with `…`
 * between.
 */
export function excerpt(text: string, keep = 20): string {
  const flat = joinLines(text.trim());
  // No character that people write has 32 code units, so the middle of a large text need not be split into characters.
  const reach = (keep + 2) * 32;
  const [head, tail] = [graphemes(flat.slice(0, reach)), graphemes(flat.slice(-reach))];
  if (flat.length <= reach && head.length <= 2 * keep + 1) return printableSource(flat);
  return printableSource(`${head.slice(0, keep).join("")}…${tail.slice(tail.length - keep).join("")}`);
}
