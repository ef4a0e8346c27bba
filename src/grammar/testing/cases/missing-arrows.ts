// Finds the cases that have no `==>` yet. Lezer reads such a case and the next one as a single case, with a line
// `# name` in its text. In many languages that line could also be a comment, so it takes evidence to tell.

import type { Range } from "../../../core/text/change.js";
import { Lines } from "../../../core/text/lines.js";
import { accepts, stopOf } from "../tested-grammar.js";
import { readHeader, trimmedPart } from "./case-file.js";
import type { CasePart, TreeCase } from "./case-file.js";
import { casePasses } from "./judge.js";
import type { CaseJudge } from "./judge.js";
import { sharedParserFor } from "./options.js";

/** A line in a text that looks like a header. Unlike `#include`, it has a space after the `#`. */
const HEADER = /(?<=[\r\n])#[ \t]+\S/g;

/** Cuts a case at every line that looks like a header. Only the last piece has the expected tree. */
function piecesOf(treeCase: TreeCase): TreeCase[] {
  const { text, from: start } = treeCase.input;
  const inFile = (part: CasePart): CasePart => ({ ...part, from: start + part.from, to: start + part.to });
  const starts = Array.from(text.matchAll(HEADER), ({ index }) => index);
  if (!starts.length) return [treeCase];

  const first = { ...treeCase, input: inFile(trimmedPart(text, 0, starts[0])), expected: null };
  const lines = new Lines(text);
  const others = starts.map((from, i) => {
    const { name, header, options } = readHeader(text, from);
    const input = trimmedPart(text, header.to, starts[i + 1] ?? text.length);
    return {
      name,
      header: inFile(header),
      options: options && inFile(options),
      input: inFile(input),
      inputLine: treeCase.inputLine + lines.positionOf(input.from).line - 1,
      expected: i === starts.length - 1 ? treeCase.expected : null,
    };
  });
  return [first, ...others];
}

/** Whether the grammar accepts the first piece, and the whole text only up to the header of the second piece. */
function stopsAtHeader({ parser }: CaseJudge, whole: TreeCase, [first, second]: TreeCase[]): boolean {
  const configured = sharedParserFor(parser, whole);
  const stop = stopOf(configured, whole.input.text);
  if (stop === null || !accepts(configured, first.input.text)) return false;
  const offset = whole.input.from + stop;
  return offset >= first.input.to && offset <= second.header.from + 1;
}

/** Whether the expected tree is that of the last piece alone. */
const treeFitsLastPiece = (judge: CaseJudge, pieces: TreeCase[]): boolean =>
  casePasses(judge, pieces.at(-1)!);

/** Whether a piece has a text and follows a blank line, as a separate case usually does. */
function isSetApart({ input }: TreeCase, before: TreeCase, piece: TreeCase): boolean {
  const gap = input.text.slice(before.input.to - input.from, piece.header.from - input.from);
  return piece.input.text !== "" && gap.split(/\r\n?|\n/).length > 2;
}

/** Returns the first line in a failing case that may well be the header of another case. */
export function suspectedHeader(judge: CaseJudge, treeCase: TreeCase): Range | null {
  const pieces = piecesOf(treeCase);
  if (pieces.length === 1) return null;
  // If the expected tree is still empty, only the blank lines can show where another case starts.
  if (treeCase.expected?.text === "") {
    const apart = pieces.slice(1).find((piece, i) => isSetApart(treeCase, pieces[i], piece));
    if (apart) return apart.header;
  }
  const isSuspect =
    !treeCase.expected || treeFitsLastPiece(judge, pieces) || stopsAtHeader(judge, treeCase, pieces);
  return isSuspect ? pieces[1].header : null;
}

/**
 * Returns the separate cases that a failing case surely consists of, or else null. The grammar must refuse the first
 * header, a blank line must come before each header, and a tree that is already there must fit the last text.
 */
export function separateCases(judge: CaseJudge, treeCase: TreeCase): TreeCase[] | null {
  const pieces = piecesOf(treeCase);
  const areApart = pieces.slice(1).every((piece, i) => isSetApart(treeCase, pieces[i], piece));
  if (pieces.length === 1 || !areApart) return null;
  if (treeCase.expected?.text && !treeFitsLastPiece(judge, pieces)) return null;
  return stopsAtHeader(judge, treeCase, pieces) ? pieces : null;
}
