// Decides how the closer of a block is written: on which line, with which indentation, and with what punctuation after it.

import type { Change } from "../../core/text/change.js";
import { hasLineBreak, startsWithLetter } from "../../core/text/characters.js";
import { lineEnd } from "../../core/text/lines.js";
import type { Block } from "../reading/blocks.js";
import { openBrackets } from "../reading/brackets.js";
import { columnsOf } from "../reading/rough-scan.js";
import { isFirstOnLine, lineBreakNear } from "./blanks.js";
import type { Outline } from "./block-outline.js";
import type { OutlineLine } from "./outline-lines.js";
import { SCAN } from "./surroundings.js";
import type { ErrorSurroundings } from "./surroundings.js";

/** Returns where the code before `line` ends. A line break or free text may be a token, and its white space is no code. */
export function endOfCode(surroundings: ErrorSurroundings, { previousEnd }: OutlineLine): number {
  const before = surroundings.read(previousEnd - SCAN.after, previousEnd);
  return previousEnd - (before.length - before.trimEnd().length);
}

/** Returns where the body of a block ends before `line`. Comments that are indented as the body belong to it. */
function endOfBody(surroundings: ErrorSurroundings, line: OutlineLine, indentation: string): number {
  const codeEnd = endOfCode(surroundings, line);
  const gap = surroundings.read(codeEnd, line.from);
  let end = lineEnd(gap, 0);
  for (const { 0: comment, 1: blanks, index } of gap.matchAll(/(?<=\n)([ \t]*)\S.*/g)) {
    if (columnsOf(blanks) <= columnsOf(indentation)) break;
    end = index + comment.length;
  }
  return codeEnd + end;
}

/**
 * Lists the changes that close `blocks` before `line`, the likeliest first. A block that spans lines gets its closer on a
 * new line. A block on one line is closed on that line, unless the language needs a line break before the closer.
 */
export function closings(
  surroundings: ErrorSurroundings,
  outline: Outline,
  line: OutlineLine,
  blocks: readonly Block[],
): Change[] {
  const { text } = surroundings.site.reading;
  const insertion = (from: number, parts: string[]): Change => ({ from, to: from, insert: parts.join("") });
  const onSameLine = ({ closer }: Block): string => (startsWithLetter(closer) ? ` ${closer}` : closer);
  if (line.text && !isFirstOnLine(text, line.from))
    return [insertion(line.previousEnd, blocks.map(onSameLine))];

  const bodyEnd = endOfBody(surroundings, line, outline.indentationOf(blocks[0]));
  const onNewLine = (block: Block): string =>
    lineBreakNear(text, bodyEnd) + outline.indentationOf(block) + block.closer;
  const spansLines = (block: Block): boolean => hasLineBreak(text.read(block.from, bodyEnd));
  const onNewLines = insertion(bodyEnd, blocks.map(onNewLine));
  if (spansLines(blocks[0])) return [onNewLines];
  const parts = blocks.map((block) => (spansLines(block) ? onNewLine(block) : onSameLine(block)));
  // On the same line, a closer goes before a comment.
  return [insertion(Math.min(bodyEnd, line.previousEnd), parts), onNewLines];
}

/**
 * Lists what may be missing together with a closer: nothing, the end of a statement, or the brackets that were opened on
 * the block's first line, each with or without a comma, as in `end),`.
 */
export function suffixesAfter({ site }: ErrorSurroundings, { firstCell }: Block): string[] {
  const { text } = site.reading;
  const suffixes = [""];
  let closers = "";
  for (const bracket of openBrackets(site.lexicon.automaton, text, firstCell.below!, firstCell.start)) {
    suffixes.push(`${closers},`);
    if (hasLineBreak(text.read(bracket.from, firstCell.start))) break;
    closers += bracket.closer;
    suffixes.push(closers, `${closers};`);
  }
  return [...suffixes, ";", ...(site.found.text ? [] : ["."])];
}
