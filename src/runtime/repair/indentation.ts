// What indentation says against the brackets of a text. A line is a misfit if
//  - it starts with a closer, and is not indented as the line of its opener,
//  - it is indented no more than the line of the bracket that it is in, or
//  - it starts a statement, and is indented more than an earlier one in the same brackets.

import type { Piece } from "../reading/sketch.js";
import { closerOf, isCloser, isInlineCloser, isOpener, isTerminator } from "../../core/text/marks.js";

/** The text between two brackets, or all of it. */
export interface Block {
  readonly opener?: Piece;
  readonly outer?: Block;
  /** Of the line that it starts on, and the least of its statements so far. */
  readonly indentation: number;
  readonly statements: number;
}

/** After some pieces. */
export interface Layout {
  readonly block: Block;
  /** Of the current line, or of the one that it goes on from, as in `if (a &&`, `b) {`. */
  readonly indentation: number;
  readonly misfits: number;
  readonly last?: Piece;
}

const OUTERMOST: Block = { indentation: -1, statements: Infinity };
export const BLANK: Layout = { block: OUTERMOST, indentation: 0, misfits: 0 };

/** A brace also ends the brackets that were left open inside it. */
function closedBy(closer: string, block: Block): Block | undefined {
  const own = block.opener && closerOf(block.opener.text);
  if (own === closer) return block;
  return isInlineCloser(own) ? closedBy(closer, block.outer!) : undefined;
}

const endsStatement = (text = "{"): boolean => isTerminator(text) || text === "{" || text === "}";

export function layoutAfter({ block, indentation, misfits, last }: Layout, piece: Piece): Layout {
  const { text, indentation: own } = piece;
  indentation = own ?? indentation;
  if (isCloser(text)) {
    const closed = closedBy(text, block);
    if (closed && own !== undefined && own !== closed.indentation) misfits++;
    indentation = closed?.indentation ?? indentation;
    block = closed?.outer ?? block;
  } else if (own !== undefined) {
    const startsStatement = endsStatement(last?.text);
    if (own <= block.indentation || (startsStatement && own > block.statements)) misfits++;
    else if (startsStatement && own < block.statements) block = { ...block, statements: own };
  }
  if (isOpener(text)) block = { opener: piece, outer: block, indentation, statements: Infinity };
  return { block, indentation, misfits, last: piece };
}
