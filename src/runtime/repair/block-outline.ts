// Compares the indentation of a text with its blocks, such as `if … end`, to show where a closer is missing or extra.
// `indentation.ts` does that for brackets.

import { keywordsOf } from "../../core/automaton/lezer/decode.js";
import type { Token } from "../../core/automaton/tables.js";
import { startsWithLetter } from "../../core/text/characters.js";
import { isCloser } from "../../core/text/punctuation.js";
import { lastWhere } from "../../core/text/sorted.js";
import type { Block } from "../reading/blocks.js";
import { columnsOf } from "../reading/rough-scan.js";
import type { Site } from "../reading/site.js";
import type { OutlineLine } from "./outline-lines.js";
import { indentationAt } from "./blanks.js";

/** An edit of the outline. It adds a closer before the line at `index`, or deletes the closer that starts that line. */
export interface OutlineEdit {
  readonly index: number;
  readonly kind: "add" | "delete";
}

/**
 * How much a block counts if its indentation is only unusual, and not wrong. Some people do not indent the body of a
 * module at all, and some align a closer with its opener in the middle of a line.
 */
const UNUSUAL = 0.5;

/** A block as the count of misindented blocks sees it. */
interface ScoredBlock {
  readonly block: Block;
  readonly indentation: number;
  /** Whether a line of its body has been seen. */
  hasBody?: boolean;
  /** Whether the first line of its body is not indented. The later lines then need not be indented either. */
  isFlush?: boolean;
  /** How wrong its indentation is, from 0 to 1. */
  fault: number;
}

const firstWordOf = (text: string): string => /^\w*/.exec(text)![0];

export class Outline {
  /** For each line, how many blocks end on it, and the blocks that start on it and stay open, the outermost first. */
  readonly #changes: { closes: number; opens: Block[] }[];
  readonly #openerIndentation = new Map<number, string>();
  /** The first words of the lines that are indented more than their block. */
  readonly #bodyWords = new Set<string>();

  constructor(
    private readonly site: Site,
    readonly lines: readonly OutlineLine[],
  ) {
    this.#changes = lines.map(({ from, open }, i) => {
      const next = lines[i + 1]?.open ?? open;
      const opens = next.filter((block) => block.from >= from).reverse();
      return { closes: Math.max(0, open.length - (next.length - opens.length)), opens };
    });
    for (const { text, indentation, open } of lines)
      if (open.length && indentation > columnsOf(this.indentationOf(open[0])))
        this.#bodyWords.add(firstWordOf(text));
  }

  /**
   * Returns the blanks that indent the statement in which a block opens. In `f(a,⏎  b) do`, that statement starts on the
   * line of `f`, because the cell before the block's opener starts there.
   */
  indentationOf({ from, firstCell }: Block): string {
    const { text } = this.site.reading;
    if (!this.#openerIndentation.has(from)) {
      const codeStart =
        this.lines[lastWhere(this.lines, (line) => line.from <= firstCell.start)]?.from ?? Infinity;
      let cell = firstCell;
      while (cell.start > codeStart && cell.below?.below) cell = cell.below;
      this.#openerIndentation.set(from, indentationAt(text, cell.start));
    }
    return this.#openerIndentation.get(from)!;
  }

  /** Whether a line starts with the closer that ends its innermost block. */
  startsWithCloser(index: number): boolean {
    const { text, open } = this.lines[index];
    return this.#changes[index].closes > 0 && startsLike(text, open[0].closer);
  }

  /**
   * Returns the index of the line that heads the body before line `index`: the nearest earlier line that is indented as
   * that line is. The result is undefined unless all lines in between, and at least one, are indented more.
   */
  headBefore(index: number): number | undefined {
    const { indentation } = this.lines[index];
    let head = index - 1;
    while (this.lines[head]?.indentation > indentation) head--;
    return head < index - 1 && this.lines[head]?.indentation === indentation ? head : undefined;
  }

  /**
   * Whether a line starts a further part of its block, as `else` does. Such a line opens no block, and starts with a
   * keyword that starts neither a statement nor an indented line of a body. A tag's keyword does not show that, so a tag counts
   * if it indents the next line.
   */
  #startsClause(index: number, { closer, firstCell }: Block): boolean {
    const { text, indentation } = this.lines[index];
    if (this.#changes[index].opens.length) return false;
    if (!startsWithLetter(closer)) {
      const indentsNextLine = this.lines[index + 1]?.indentation > indentation;
      return text[0] === closer[0] && indentsNextLine;
    }
    const { parser, automaton } = this.site.lexicon;
    // A statement can start a text, or else both the block's body and what stands in the block's place.
    const startsStatement = (token: Token): boolean =>
      automaton.tops.some(({ start }) => automaton.rows[start].actions.has(token)) ||
      [firstCell, firstCell.below!].every(
        ({ state }) => automaton.rows[state].actions.get(token)?.[0].kind === "shift",
      );
    const word = firstWordOf(text);
    const keywords = this.#bodyWords.has(word) ? [] : keywordsOf(parser, word);
    return (
      keywords.length > 0 && !keywords.some(({ token, contextual }) => contextual || startsStatement(token))
    );
  }

  /**
   * Counts the misindented blocks, as the text is or after an edit. `faultyLines` gets the index of each line that makes
   * a block misindented.
   */
  misindentedBlocks(edit?: OutlineEdit, faultyLines: number[] = []): number {
    const scored = (block: Block): ScoredBlock => ({
      block,
      indentation: columnsOf(this.indentationOf(block)),
      fault: 0,
    });
    // The first lines of these blocks are not in the outline, so it is unknown whether their bodies are indented.
    const stack: ScoredBlock[] = this.lines[0].open
      .toReversed()
      .map((block) => ({ ...scored(block), hasBody: true, isFlush: true }));
    let total = 0;
    this.lines.forEach(({ indentation }, index) => {
      const editHere = edit?.index === index ? edit.kind : undefined;
      if (editHere === "add") stack.pop();
      const top = stack.at(-1);
      if (top && !Number.isNaN(indentation) && editHere !== "delete") {
        const fault = this.#faultOf(index, top);
        if (fault > top.fault) {
          total += fault - top.fault;
          top.fault = fault;
          faultyLines.push(index);
        }
      }
      const { closes, opens } = this.#changes[index];
      stack.length = Math.max(0, stack.length - closes + (editHere === "delete" ? 1 : 0));
      stack.push(...opens.map(scored));
    });
    return total;
  }

  /** Returns how wrong the indentation of a line is in its innermost block, and notes the block's first line. */
  #faultOf(index: number, top: ScoredBlock): number {
    const depth = this.lines[index].indentation - top.indentation;
    if (depth < 0) return 1;
    if (startsLike(this.lines[index].text, top.block.closer)) return depth > 0 ? UNUSUAL : 0;
    if (depth === 0 && this.#startsClause(index, top.block)) return 0;
    // A closing bracket belongs to an earlier line, such as the head of a function with one parameter on each line.
    if (depth === 0 && isCloser(this.lines[index].text[0])) return 0;
    if (!top.hasBody) top.isFlush = depth === 0;
    top.hasBody = true;
    if (depth > 0) return 0;
    return top.isFlush ? UNUSUAL : 1;
  }
}

/** Whether `text` starts with a closer like `closer`. Only the first word of the closer counts, or the start of a tag. */
function startsLike(text: string, closer: string): boolean {
  const [start] = /^(\w+|\S+? \w+|\\\w+|\W+)/.exec(closer.toLowerCase())!;
  return text.toLowerCase().startsWith(start) && !(/\w$/.test(start) && /\w/.test(text.charAt(start.length)));
}
