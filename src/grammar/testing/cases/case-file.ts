// Reads a file of tree cases, in the format of `@lezer/generator/test`:
//
//     # A name {"dialect": "optional"}
//     some text
//     ==>
//     Top(Child, Other(...))
//
// Lezer's `fileTests` finds the same cases, but it gives no offsets, and it rejects a whole file for one mistake.

import type { Range } from "../../../core/text/change.js";
import { lineEnd, Lines } from "../../../core/text/lines.js";

/** A part of the file, without the white space around it. */
export interface CasePart extends Range {
  readonly text: string;
}

/** A case is plain data, so it can be sent to a worker. */
export interface TreeCase {
  readonly name: string;
  /** The line that starts with `#`. Its white space at the end is kept. */
  readonly header: CasePart;
  /** The JSON at the end of the header, if there is any. */
  readonly options: CasePart | null;
  /** The text to parse. */
  readonly input: CasePart;
  /** The line of the file on which that text starts. */
  readonly inputLine: number;
  /** The expected tree, which may be empty. It is null if the case has no `==>`. */
  readonly expected: CasePart | null;
}

export interface CaseFile {
  /** The file's name in findings. */
  readonly path: string;
  readonly text: string;
  readonly lines: Lines;
  readonly cases: readonly TreeCase[];
  /** Why the rest of the file holds no cases, if it does not. */
  readonly problem: (Range & { readonly message: string }) | null;
}

/** Lezer takes any longer run of `=` before the `>` as part of the arrow. */
export const ARROW = "==>";

const FORMAT = `A case is a line \`# name\`, a text, \`${ARROW}\` and a tree.`;

/** Returns a part of a text without the white space around it. A blank part becomes an empty range at its start. */
export function trimmedPart(text: string, from: number, to: number): CasePart {
  const whole = text.slice(from, to);
  const trimmed = whole.trim();
  const start = trimmed ? to - whole.trimStart().length : from;
  return { from: start, to: start + trimmed.length, text: trimmed };
}

/** Reads the header that starts at `from`. If it ends with `}`, its options start at its first `{`. */
export function readHeader(text: string, from: number): Pick<TreeCase, "name" | "header" | "options"> {
  const to = lineEnd(text, from);
  const line = text.slice(from, to);
  const brace = line.endsWith("}") ? line.indexOf("{") : -1;
  return {
    name: line.slice(1, brace < 0 ? undefined : brace).trim(),
    header: { from, to, text: line },
    options: brace < 0 ? null : trimmedPart(text, from + brace, to),
  };
}

/** Returns the offset of the next line that starts with `#`, or the length of the text. */
function nextHeader(text: string, from: number): number {
  const header = /(?<=[\r\n])#/g;
  header.lastIndex = from;
  return header.exec(text)?.index ?? text.length;
}

/** Reads the case whose `#` is at `from`. Its text reaches to the next arrow, even across lines that start with `#`. */
function readCase(text: string, from: number): Omit<TreeCase, "inputLine"> {
  const head = readHeader(text, from);
  const start = head.header.to;
  const arrow = text.indexOf(ARROW, start);
  if (arrow < 0) return { ...head, input: trimmedPart(text, start, text.length), expected: null };

  let inputEnd = arrow;
  while (text[inputEnd - 1] === "=") inputEnd--;
  const treeStart = arrow + ARROW.length;
  return {
    ...head,
    input: trimmedPart(text, start, inputEnd),
    expected: trimmedPart(text, treeStart, nextHeader(text, treeStart)),
  };
}

export function readCases(path: string, text: string): CaseFile {
  const cases: TreeCase[] = [];
  const file = { path, text, lines: new Lines(text), cases };
  const stopAt = (from: number, message: string): CaseFile => ({
    ...file,
    problem: { from, to: lineEnd(text, from), message },
  });

  let from = text.search(/\S/);
  if (from < 0) return stopAt(0, `This file has no cases. ${FORMAT}`);
  if (text[from] !== "#") return stopAt(from, `This file does not start with a case. ${FORMAT}`);
  while (from < text.length) {
    const treeCase = readCase(text, from);
    if (/[\u2028\u2029]/.test(treeCase.header.text))
      return stopAt(from, "Lezer cannot read a case whose name has a Unicode line separator. Remove it.");
    cases.push({ ...treeCase, inputLine: file.lines.positionOf(treeCase.input.from).line });
    from = treeCase.expected ? nextHeader(text, treeCase.expected.to) : text.length;
  }
  return { ...file, problem: null };
}

/** Returns the first kind of line break that a text uses. */
export const lineBreakOf = (text: string): string => /\r\n?|\n/.exec(text)?.[0] ?? "\n";
