// Makes the cases of the part `closers`: real files from which one closing line is removed. Only the seed and Lezer's own
// parser choose the cases.

import type { Tree } from "@lezer/common";
import { Lines } from "../../../src/core/text/lines.js";
import { seededRandom } from "../../../src/messages/error-states/mutate.js";
import { isValid } from "../corpus.js";
import type { OutsideLanguage, SourceFile } from "../outside-files.js";

export interface CloserKind {
  readonly language: OutsideLanguage;
  /** The name of the kind in the report. */
  readonly label: string;
  /** The name of the kind in the names of files. */
  readonly id: string;
  /** Matches a closing line, without the white space around it. */
  readonly line: RegExp;
}

export const CLOSER_KINDS: readonly CloserKind[] = [
  { language: "Lua", label: "`end`", id: "lua-end", line: /^end[\s)\]},;]*(--.*)?$/ },
  { language: "Lua", label: "`}`", id: "lua-brace", line: /^}$/ },
  { language: "Julia", label: "`end`", id: "julia-end", line: /^end[\s)\]},;]*(#.*)?$/ },
  { language: "XML", label: "a closing tag", id: "xml-tag", line: /^<\/[^\s<>]+\s*>$/ },
];

export interface CloserCase {
  readonly file: SourceFile;
  readonly broken: string;
  /** The number of the removed line in the original file, counted from 1. */
  readonly line: number;
  readonly removed: string;
  /** The first line of the node that the removed line closed. */
  readonly openerLine: number;
}

interface ClosingLine {
  readonly file: SourceFile;
  readonly from: number;
  /** The text of the line, with its line break. */
  readonly text: string;
}

function closingLinesOf(file: SourceFile, pattern: RegExp): ClosingLine[] {
  return [...file.text.matchAll(/[^\n]+\n?/g)]
    .filter(([text]) => pattern.test(text.trim()))
    .map(({ 0: text, index }) => ({ file, from: index, text }));
}

/** Returns the start of the node that is closed at `offset`, or undefined if the offset is inside a string or comment. */
function openerOf(tree: Tree, offset: number): number | undefined {
  let node = tree.resolveInner(offset, 1);
  if (node.from !== offset) return undefined;
  while (node.from === offset && node.parent) node = node.parent;
  return node.from;
}

/**
 * Draws up to `count` different cases. Every closing line of every valid file is equally likely, and a smaller count gives
 * the first cases of a larger count. `stillValid` counts the lines that were drawn, but whose removal the parser accepts.
 */
export function closerCases(
  files: readonly SourceFile[],
  pattern: RegExp,
  count: number,
  seed: number,
): { cases: CloserCase[]; stillValid: number } {
  const random = seededRandom(seed);
  const remaining = files.flatMap((file) => closingLinesOf(file, pattern));
  const trees = new Map<SourceFile, Tree | null>();
  const cases: CloserCase[] = [];
  let stillValid = 0;
  while (cases.length < count && remaining.length) {
    const [{ file, from, text }] = remaining.splice(random(remaining.length), 1);
    if (!trees.has(file)) trees.set(file, isValid(file) ? file.parser.parse(file.text) : null);
    const tree = trees.get(file);
    const opener = tree ? openerOf(tree, from + text.search(/\S/)) : undefined;
    if (opener === undefined) continue;
    const broken = file.text.slice(0, from) + file.text.slice(from + text.length);
    if (isValid({ parser: file.parser, text: broken })) {
      stillValid++;
      continue;
    }
    const lines = new Lines(file.text);
    const [line, openerLine] = [from, opener].map((offset) => lines.positionOf(offset).line);
    cases.push({ file, broken, line, removed: text.trimEnd(), openerLine });
  }
  return { cases, stillValid };
}
