// Lists the lines before an error, each with the blocks that are open there. A rough scan is enough to find brackets, but
// only the parser knows whether a word opens a block: the `for` of a comprehension does not. So this file parses the text
// again, and reads the stack at the start of each line.

import { close, skipsAt, stepAt } from "../../core/automaton/interpreter.js";
import { kernelsOf } from "../../core/automaton/kernels.js";
import type { Stack } from "../../core/automaton/stack.js";
import { startsWithLetter } from "../../core/text/characters.js";
import type { LiveParse } from "../engine/live-parse.js";
import { openBlocks } from "../reading/blocks.js";
import type { Block } from "../reading/blocks.js";
import { isCommentName } from "../reading/nouns.js";
import { columnsOf } from "../reading/rough-scan.js";
import type { Site } from "../reading/site.js";
import type { Work } from "../reading/work.js";
import { indentationAt, lineStartOf } from "./blanks.js";

/** A line of code, or of a template's text. Empty lines, comments and the inner lines of a string are not in an outline. */
export interface OutlineLine {
  /** The offset of the line's first token. */
  readonly from: number;
  /** The start of the line's code. It is empty for the line that stands for the end of the text. */
  readonly text: string;
  /** The indentation in columns. */
  readonly indentation: number;
  /** The end of the last token before the line. */
  readonly previousEnd: number;
  /** The parser's stack before the line, after its closing reductions. */
  readonly stack: Stack;
  /** The blocks that are open before the line, the innermost first. */
  readonly open: readonly Block[];
}

/** How many characters of each line are kept. */
const LINE_SAMPLE = 40;
/** The outline pauses after this many lines. */
const LINES_PER_PAUSE = 100;

/** Reads one token, and returns whether it starts a comment. In markup, a comment is a node and is not skipped. */
function startsCommentNode({ lexicon: { automaton } }: Site, parse: LiveParse): boolean {
  if (!parse.run(1)) return false;
  const { entries, items } = kernelsOf(automaton);
  const [{ state }] = parse.snapshot().stacks();
  const terms = [...entries[state], ...items[state].map(({ rule }) => rule)];
  return terms.some((term) => isCommentName(automaton.nodeNames[term]));
}

/** Parses the text from `start` up to the error, and returns its lines. The last one stands for the error itself. */
export function* outlineLines(site: Site, start: number): Work<OutlineLine[]> {
  const { reading, lexicon, found } = site;
  const { text } = reading;
  const lines: OutlineLine[] = [];
  const add = (from: number, indentation: number, stack: Stack, previousEnd: number): void => {
    const open = openBlocks(lexicon, text, stack, previousEnd);
    lines.push({ from, text: text.read(from, from + LINE_SAMPLE), indentation, previousEnd, stack, open });
  };

  const parse = reading.parseFrom(start);
  const matches = text.read(start, found.from).matchAll(/^[ \t]*(?=\S)/gm);
  for (const { 0: blanks, index } of matches) {
    const from = start + index + blanks.length;
    if (!parse.run(Infinity, from)) break;
    if (parse.isInComment) continue;
    const snapshot = parse.snapshot();
    if (parse.pos > from) {
      // The line starts inside a token. That counts only for the text of a template, which is indented as its tags are.
      const [inText] = snapshot.stacks();
      const [block] = skipsAt(lexicon.automaton, inText) ? [] : openBlocks(lexicon, text, inText, parse.pos);
      if (block && !block.closedBy && !startsWithLetter(block.closer))
        add(from, columnsOf(blanks), inText, from);
      continue;
    }
    const { tokenEnd } = snapshot;
    // If no token was read since the previous line began, that line was a comment.
    if (lines.length && tokenEnd <= lines.at(-1)!.from) lines.pop();
    const { stack } = close(lexicon.automaton, stepAt(snapshot.stacks()[0]), tokenEnd);
    add(from, columnsOf(blanks), stack, tokenEnd);
    if (lines.at(-1)!.open[0]?.closedBy && startsCommentNode(site, parse)) lines.pop();
    if (lines.length % LINES_PER_PAUSE === 0) yield;
  }
  parse.release();

  if (lines.length && site.previousEnd <= lines.at(-1)!.from) lines.pop();
  const blanks = indentationAt(text, found.from);
  const startsLine = !!found.text && lineStartOf(text, found.from) + blanks.length === found.from;
  // An error in the middle of a line, or at the end of the text, has no indentation that could be wrong.
  add(found.from, startsLine ? columnsOf(blanks) : NaN, site.closed[0], site.previousEnd);
  return lines;
}
