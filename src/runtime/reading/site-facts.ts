// The facts that the parser itself shows at an error: the blamed token, the stacks, the tokens before the error, and
// the tokens that could have come. The rules of thumb in this folder work from these facts, and site.ts adds their
// conclusions.

import { close, stepAt } from "../../core/automaton/interpreter.js";
import type { SeenToken } from "../engine/live-parse.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Token } from "../../core/automaton/tables.js";
import { hasNonSpace, isSymbols, startsAsWord } from "../../core/text/characters.js";
import { openBlocks } from "./blocks.js";
import type { Block } from "./blocks.js";
import { expectationsAt } from "./expected.js";
import type { Expectations } from "./expected.js";
import { lexemeAt } from "./lexeme.js";
import type { Lexeme } from "./lexeme.js";
import type { Lexicon } from "./lexicon.js";
import { REVISIT_LENGTH } from "./reading.js";
import type { Reading } from "./reading.js";

/**
 * The previous tokens of an error start within this many characters before it. That is a little less than the revisited
 * text, because an edit at a token needs a snapshot before that token.
 */
const MAX_PREVIOUS_DISTANCE = REVISIT_LENGTH - 30;
/** This many previous tokens are kept however far back they lie, as they do before a long comment. */
const MIN_PREVIOUS_TOKENS = 2;

/** Returns the last shifted tokens before `offset` that have text, the nearest first. */
function previousTokens(seen: readonly SeenToken[], offset: number): SeenToken[] {
  const previous: SeenToken[] = [];
  for (const token of seen.toReversed()) {
    const isShiftedText = token.use === "shifted" && token.from < token.to;
    const isNear = previous.length < MIN_PREVIOUS_TOKENS || token.from > offset - MAX_PREVIOUS_DISTANCE;
    // In an ambiguous parse several stacks read the same text. We keep one token for each piece of text.
    const isNewText = token.to <= (previous.at(-1)?.from ?? offset);
    if (isShiftedText && isNear && isNewText) previous.push(token);
  }
  return previous;
}

/** The facts are valid only until `reading` continues past the error. All offsets count in `reading.text`. */
export class SiteFacts {
  /** The blamed token, which stands where the parser got stuck. */
  readonly found: Lexeme;
  /** The parser's stacks as the last token left them. An ambiguous parse can have several. */
  readonly stacks: readonly Stack[];
  /**
   * The same stacks after their closing reductions, which finish every construct that is complete. The state on top of
   * each is an error state.
   */
  readonly closed: readonly Stack[];
  /** Every token that the parser met shortly before the error and at it, whether it was shifted, skipped or refused. */
  readonly seen: readonly SeenToken[];
  /** The last tokens before the error that have text and were not skipped, the nearest first. */
  readonly previous: readonly SeenToken[];
  /** The offset at which the last token before the error ends, not counting skipped tokens. */
  readonly previousEnd: number;
  /** The blocks that are open at the error, such as an `if` that needs its `end`, the innermost first. */
  readonly blocks: readonly Block[];

  private cachedExpectations?: Expectations;

  /** `offset` is where the parse of `reading` has stopped. */
  constructor(
    readonly reading: Reading,
    readonly lexicon: Lexicon,
    offset: number,
  ) {
    this.seen = reading.revisit(offset);
    this.previous = previousTokens(this.seen, offset);
    this.previousEnd = reading.snapshotAt(offset).tokenEnd;
    this.found = this.blamedLexemeAt(offset);
    this.stacks = this.stacksAfterLastToken(offset);
    this.closed = this.stacks.map((stack) => close(lexicon.automaton, stepAt(stack), this.previousEnd).stack);
    this.blocks = openBlocks(lexicon, reading.text, this.closed[0], this.previousEnd);
  }

  /** The tokens that could have come, in order of id, except those that have no text. */
  get expected(): readonly Token[] {
    return this.expectations().tokens;
  }

  /** The lexicon's text for each token, and the texts that external tokens were seen to have at this error. */
  get texts(): ReadonlyMap<Token, string> {
    return this.expectations().texts;
  }

  /**
   * Whether the blamed text is known to be a token of the language. The tables do not know the text of an external token,
   * such as the `<` of a tag. But the parser may have read the same punctuation as a token before.
   */
  get foundIsToken(): boolean {
    const { found, previous, blocks, reading } = this;
    const isExternal = ({ token }: SeenToken): boolean =>
      this.lexicon.automaton.tokens.get(token)?.kind === "external";
    const earlierTexts = previous.filter(isExternal).map(({ from, to }) => reading.text.read(from, to));
    const wasRead = isSymbols(found.text) && hasNonSpace(found.text) && earlierTexts.includes(found.text);
    return (
      found.tokens.length > 0 ||
      wasRead ||
      blocks.some(({ text }) => !startsAsWord(text) && text[0] === found.text)
    );
  }

  /** Whether the innermost open block is an element of markup, whose closing tag repeats its name. */
  get isInElement(): boolean {
    return !!this.blocks[0]?.closedBy;
  }

  /** If the closer of an open block stands at the error, this is its whole text. The blamed token may be only its `<`. */
  get foundCloser(): string | undefined {
    const { from } = this.found;
    return this.blocks.find(
      ({ closer }) =>
        closer.startsWith(this.found.text) && this.reading.text.read(from, from + closer.length) === closer,
    )?.closer;
  }

  /** Returns what the writer typed for a cell of `stack`. The top cell has the index 0, as `$0` has in a message. */
  cellText(stack: Stack, index: number): string {
    const { reading } = this;
    let cell: Stack | null = stack;
    let nextStart = this.found.from;
    for (let i = 0; i < index && cell; i++) {
      nextStart = cell.start;
      cell = cell.below;
    }
    // The bottom cell has no text.
    if (!cell?.below) return reading.originalText(nextStart, nextStart);

    // White space and comments after the cell are left out, unless the cell is itself a part of a comment.
    const isInComment = this.lexicon.automaton.rows[cell.state].inSkipRule;
    let end = nextStart;
    if (!isInComment) end = index === 0 ? this.previousEnd : reading.tokenEndBefore(nextStart);
    return reading.originalText(cell.start, Math.max(cell.start, end));
  }

  /** Finding the expected tokens can take many runs of the parser, so it waits until they are first needed. */
  private expectations(): Expectations {
    const { reading, lexicon, found, stacks, seen } = this;
    return (this.cachedExpectations ??= expectationsAt(
      reading,
      lexicon,
      found.from,
      stacks,
      seen,
      this.isInElement,
    ));
  }

  /**
   * Chooses between the token that the parser refused at `offset` and the result of a scan with all tokens of ordinary
   * code. The refused token is the better guide, unless it is only the start of a longer token that the scan has found.
   */
  private blamedLexemeAt(offset: number): Lexeme {
    const { text } = this.reading;
    const scanned = lexemeAt(this.lexicon, text, offset);
    const refused = this.seen.filter(
      ({ from, to, use }) => from === offset && to > offset && use === "refused",
    );
    if (!refused.length) return scanned;
    const { to } = refused[0];
    const scanFoundLongerToken = scanned.to > to && scanned.tokens.length > 0;
    if (scanFoundLongerToken) return scanned;
    const tokens = refused.flatMap((each) => (each.to === to ? each.token : []));
    if (to === scanned.to) tokens.push(...scanned.tokens);
    return { from: offset, to, text: text.read(offset, to), tokens };
  }

  /**
   * Returns the stacks as the last token left them. The stacks at `offset` itself can differ: an external token without
   * text may cause reductions and then not be shifted, after which the parser skips white space.
   */
  private stacksAfterLastToken(offset: number): Stack[] {
    const { reading, lexicon } = this;
    const stacksAtError = reading.snapshotAt(offset).stacks();
    const lastToken = this.seen.findLast(({ from, use }) => use === "shifted" && from < offset);
    if (!lastToken || lastToken.from === lastToken.to) return stacksAtError;
    const isInComment = lexicon.automaton.rows[stacksAtError[0].state].inSkipRule;
    if (isInComment) return stacksAtError;
    const snapshot = reading.snapshotAt(lastToken.to);
    return snapshot.pos === lastToken.to ? snapshot.stacks() : stacksAtError;
  }
}
