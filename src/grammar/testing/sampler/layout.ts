// Puts the texts of tokens together, with spaces and indentation, and checks that the real parser reads them back.

import type { LRParser } from "@lezer/lr";
import { hasLineBreak, hasNonSpace, isBlank, startsAsWord } from "../../../core/text/characters.js";
import type { Range } from "../../../core/text/change.js";
import { needsNoSpace } from "../../../core/text/spacing.js";
import { LiveParse } from "../../../runtime/engine/live-parse.js";
import type { SeenToken } from "../../../runtime/engine/live-parse.js";
import { EditedText } from "../../../runtime/reading/edited-text.js";
import type { ChosenToken, Construct } from "./walk.js";

/**
 * A way to write a token. An external tokenizer may look at the text around its token, so that text belongs here too.
 */
export interface TokenSpelling {
  readonly text: string;
  /** The white space that the token needs on each side. Where it is absent, the usual spacing is used. */
  readonly before?: string;
  readonly after?: string;
  /** The text that the next token must have, such as the name after the `<` of a certain tag. */
  readonly next?: string;
}

export interface WrittenToken extends ChosenToken {
  readonly spelling: TokenSpelling;
  /** The white space that separates the token from an earlier word. It is empty where nothing is skipped. */
  readonly space: string;
  /** Skipped text, such as a comment, that replaces the white space before the token. */
  readonly filler?: string;
}

interface LaidOutText {
  readonly text: string;
  /** Where each token is. */
  readonly ranges: readonly Range[];
}

export function isInside(inner: Construct | null, outer: Construct): boolean {
  while (inner && inner !== outer) inner = inner.outer;
  return inner !== null;
}

function needsSpace(previous: string, word: string): boolean {
  // People write `f(`, but `if (`. A word of more than one letter is taken for a keyword, which does no harm.
  if (/^[a-z]{2,}$/.test(previous) && /^[([]/.test(word)) return true;
  return !needsNoSpace(previous, word);
}

/**
 * Returns the text of the tokens. A token that is only spaces at the start of a line is taken for an indentation. It
 * then also indents the further lines of its construct.
 */
export function layOut(tokens: readonly WrittenToken[]): LaidOutText {
  const ranges: Range[] = [];
  const levels: { construct: Construct; indentation: string }[] = [];
  let text = "";
  /** The last text that was written, and what its token has asked to come next. */
  let previous = "";
  let after: string | undefined;
  let next: string | undefined;
  let followsRequestedText = false;
  for (const { spelling, construct, space, filler } of tokens) {
    while (levels.length && !isInside(construct, levels.at(-1)!.construct)) levels.pop();
    const indentation = levels.at(-1)?.indentation ?? "";
    let word = next ?? spelling.text;
    let gap = filler ?? spelling.before ?? after;
    if (after && hasLineBreak(after) && filler === undefined) gap = after;
    // A tokenizer that looks ahead at a word may look one character further, as for the `>` of a closing tag.
    if (followsRequestedText && !startsAsWord(word)) gap ??= "";
    gap ??= word && needsSpace(previous, word) ? space : "";

    const startsLine = (gap || previous).endsWith("\n");
    const indents = startsLine && isBlank(word + (spelling.after ?? ""));
    if (indents) {
      levels.push({ construct, indentation: indentation + word + (spelling.after ?? "") });
      if (word) word = levels.at(-1)!.indentation;
    } else if (startsLine && space && hasNonSpace(word)) gap += indentation;

    text += gap;
    ranges.push({ from: text.length, to: text.length + word.length });
    text += word;
    previous = word || gap || previous;
    after = indents ? "" : spelling.after;
    followsRequestedText = next !== undefined;
    next = spelling.next;
  }
  return { text, ranges };
}

/** Returns the stretch of white space around a range. */
function whiteSpaceAround(text: string, { from, to }: Range): Range {
  while (from > 0 && !hasNonSpace(text[from - 1])) from--;
  while (to < text.length && !hasNonSpace(text[to])) to++;
  return { from, to };
}

/** Whether the parser has found a token in the place where it was written. White space may be split in any way. */
function isInPlace(seen: SeenToken, text: string, range: Range, start: number): boolean {
  if (seen.from === range.from && seen.to === range.to) return true;
  if (hasNonSpace(text.slice(range.from, range.to))) return false;
  const around = whiteSpaceAround(text, range);
  const isEmpty = range.from === range.to;
  // A token without text may also come before a comment.
  return (
    isEmpty === (seen.from === seen.to) && seen.from >= Math.min(start, around.from) && seen.to <= around.to
  );
}

/**
 * Returns how many of the tokens the parser reads as they were meant. The last token is the end of the input, which
 * counts if the text is valid. `parser` must come from `strictParser`.
 */
export function countTokensInPlace(
  parser: LRParser,
  tokens: readonly ChosenToken[],
  { text, ranges }: LaidOutText,
): number {
  const parse = new LiveParse(parser, new EditedText(text), 0);
  const seenTokens = parse.watch();
  parse.run(Infinity);
  let [read, end] = [0, 0];
  for (const seen of seenTokens) {
    if (read === tokens.length - 1) break;
    if (seen.use === "refused" || seen.token !== tokens[read].token || seen.from < end) continue;
    if (isInPlace(seen, text, ranges[read], end)) [read, end] = [read + 1, seen.to];
  }
  return read === tokens.length - 1 && parse.status === "accepted" ? tokens.length : read;
}
