// Counts the lines whose indentation disagrees with the brackets of a text. Such lines show where a bracket is missing
// or extra, which the parser may notice only much later. A line is misindented in any of these cases:
//  - It starts with a closing bracket, and is indented differently from the line of the opening bracket.
//  - It is inside brackets, and is indented no more than the line of the opening bracket.
//  - It starts a statement, and is indented more than an earlier statement inside the same brackets.

import type { RoughToken } from "../reading/rough-scan.js";
import { closerOf, isCloser, isInlineCloser, isOpener, isTerminator } from "../../core/text/punctuation.js";

/** The text inside a pair of brackets, or the whole text. */
export interface BracketBlock {
  /** The opening bracket, and the block around this one. The block of the whole text has neither. */
  readonly opener?: RoughToken;
  readonly outer?: BracketBlock;
  /** The indentation of the line on which the block opens, in columns. */
  readonly openerIndentation: number;
  /** The smallest indentation of the block's statements so far. */
  readonly statementIndentation: number;
}

/** What is known after a number of tokens. `indentationAfter` computes each state from the previous state. */
export interface IndentationState {
  /** The innermost open block. */
  readonly block: BracketBlock;
  /**
   * The indentation of the current line. After a closing bracket, it is the indentation of the opening bracket's line.
   * So if `if (a &&` continues with `b) {` on the next line, the `{` opens its block at the indentation of `if`.
   */
  readonly lineIndentation: number;
  /** The number of misindented lines so far. */
  readonly misindentedLines: number;
  readonly lastToken?: RoughToken;
}

const WHOLE_TEXT: BracketBlock = { openerIndentation: -1, statementIndentation: Infinity };
export const INITIAL_INDENTATION: IndentationState = {
  block: WHOLE_TEXT,
  lineIndentation: 0,
  misindentedLines: 0,
};

/** Finds the block that `closer` ends. The search passes over any `(` or `[` that was left open, but not over a `{`. */
function blockClosedBy(closer: string, block: BracketBlock): BracketBlock | undefined {
  const expectedCloser = block.opener && closerOf(block.opener.text);
  if (expectedCloser === closer) return block;
  return isInlineCloser(expectedCloser) ? blockClosedBy(closer, block.outer!) : undefined;
}

/** Whether a new statement starts after `token`. One also starts at the start of the text, where there is no token. */
const precedesStatement = (token?: RoughToken): boolean =>
  !token || isTerminator(token.text) || token.text === "{" || token.text === "}";

export function indentationAfter(state: IndentationState, token: RoughToken): IndentationState {
  let { block, lineIndentation, misindentedLines } = state;
  const { text, indentation } = token;
  const startsLine = indentation !== undefined;
  if (startsLine) lineIndentation = indentation;

  if (isCloser(text)) {
    const closed = blockClosedBy(text, block);
    if (closed) {
      if (startsLine && indentation !== closed.openerIndentation) misindentedLines++;
      lineIndentation = closed.openerIndentation;
      block = closed.outer!;
    }
  } else if (startsLine) {
    const startsStatement = precedesStatement(state.lastToken);
    const isTooShallow = indentation <= block.openerIndentation;
    const isTooDeep = startsStatement && indentation > block.statementIndentation;
    if (isTooShallow || isTooDeep) misindentedLines++;
    else if (startsStatement && indentation < block.statementIndentation)
      block = { ...block, statementIndentation: indentation };
  }

  if (isOpener(text))
    block = {
      opener: token,
      outer: block,
      openerIndentation: lineIndentation,
      statementIndentation: Infinity,
    };
  return { block, lineIndentation, misindentedLines, lastToken: token };
}
