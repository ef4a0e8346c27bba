// Finds the blocks that are still open on a parse stack. A block is like a pair of brackets, but it is enclosed by words
// or tags: `do … done`, `{% if a %} … {% endif %}` or `<a> … </a>`. The pairs come from the tables (closing-words.ts),
// and from the `closedBy` prop of nodes.

import { NodeProp } from "@lezer/common";
import { kernelsOf } from "../../core/automaton/kernels.js";
import { pop, push } from "../../core/automaton/stack.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Term, Token } from "../../core/automaton/tables.js";
import { startsWithLetter } from "../../core/text/characters.js";
import { lineEnd } from "../../core/text/lines.js";
import { mirrored } from "../../core/text/punctuation.js";
import { needsNoSpace } from "../../core/text/spacing.js";
import type { Bracket } from "./brackets.js";
import { closingWordsOf, constructItems } from "./closing-words.js";
import type { EditedText } from "./edited-text.js";
import type { Lexicon } from "./lexicon.js";

/** An open block. Its `text` is the opening word or tag, and its `closer` is the whole text that would close it. */
export interface Block extends Bracket {
  /** The stack cell with which the block's construct starts. */
  readonly firstCell: Stack;
  /** The names of the nodes that close the block, if it has them from `closedBy`. */
  readonly closedBy?: readonly string[];
  /** Whether a value must follow the closer, as a condition must follow `until`. */
  readonly needsValue?: boolean;
}

/** How many characters of an opening tag are read. */
const LONGEST_TAG = 200;
/** Matches the punctuation that opens a tag, and the tag's name: `<` and `a`, or `{{` and `each` in `{{#each`. */
const TAG_START = /^([<[{]+)[#:@]?\s*([\p{L}_][\p{L}\w:.-]*)/u;
/** Matches the name in a tag such as `\begin{list}`, which is its second word. */
const NAME_IN_TAG = /^\W*\w+\W+([\w*]+)/;

/** Writes the closing tokens as a text. Returns undefined if that takes a value that the opener does not give. */
function closerText(lexicon: Lexicon, tokens: readonly Token[], opening: string): string | undefined {
  const { texts, automaton } = lexicon;
  const isTag = !startsWithLetter(opening);
  const name = NAME_IN_TAG.exec(opening)?.[1];
  const wordIndex = tokens.findIndex(closingWordsOf(lexicon).isWord);
  const parts = tokens.map((token, i) => {
    const text = texts.get(token);
    // In a tag, a further word repeats the name of the opening tag.
    if (isTag && i > wordIndex && i < tokens.length - 1 && startsWithLetter(text ?? "x")) return name;
    const isValue =
      automaton.tokens.get(token)!.kind === "pattern" &&
      !lexicon.isLiteral(token) &&
      startsWithLetter(text ?? "");
    return isValue ? undefined : (text ?? "");
  });
  if (parts.includes(undefined) || parts.some((part) => /^["'\d]/.test(part!))) return undefined;
  // A closing tag is spaced as its opening tag is.
  const isTight = isTag && !/^\S+ /.test(opening.replace(/(?<=\w).*/, ""));
  const words = parts.map((part) => part!.trim()).filter(Boolean);
  // A grammar may allow a tag without its name, but the writer has given one.
  if (isTag && name && words.at(-2) === "{") words.splice(-1, 0, name);
  return words.reduce((text, word) => {
    const joinsWords = /\w$/.test(text) && /^\w/.test(word);
    return (isTight && !joinsWords) || needsNoSpace(text, word) ? text + word : `${text} ${word}`;
  }, "");
}

/**
 * Guesses the closing tag for an opening tag. Only the grammar's code knows how a tag's name must be repeated, but nearly
 * all markup puts a slash before the name.
 */
function closingTag(opening: string): string | undefined {
  const [, start, name] = TAG_START.exec(opening) ?? [];
  return name && `${start}/${name}${mirrored(start)}`;
}

/**
 * Returns the stack as it will be when the rule that `cell` starts is finished, if only one rule can start there. After
 * PHP's `if (a)`, no word is needed yet. But the `:` starts a body, and that body must be followed by `endif`.
 */
function afterStartedRule({ automaton }: Lexicon, cell: Stack): Stack | undefined {
  const [first, ...others] = kernelsOf(automaton).items[cell.state];
  const startsOneRule = first?.dot === 1 && others.every(({ rule, dot }) => rule === first.rule && dot === 1);
  const state = startsOneRule ? automaton.rows[cell.below!.state].gotos.get(first.rule) : undefined;
  return state === undefined ? undefined : push(cell.below, state, cell.start);
}

/** Returns the block whose closer `cell` waits for, if there is one. The text of the cell ends at `end`. */
function blockAt(lexicon: Lexicon, source: EditedText, cell: Stack, end: number): Block | undefined {
  const { automaton, parser } = lexicon;
  const [term]: Iterable<Term> = kernelsOf(automaton).entries[cell.state];
  const closingWords = closingWordsOf(lexicon);
  const wholeCloser = closingWords.closerAt(cell.state);
  const wordBeforeValue = wholeCloser ? undefined : closingWords.wordBeforeValueAt(cell.state);
  const needsValue = wordBeforeValue !== undefined;
  const closingTokens = needsValue ? [wordBeforeValue] : wholeCloser;
  // A token with `closedBy`, such as the `<` of a tag, is a bracket and opens no block.
  const isRule = !automaton.tokens.has(term as Token);
  const closedBy = isRule ? parser.nodeSet.types[term]?.prop(NodeProp.closedBy) : undefined;
  if (!closingTokens && !closedBy) return undefined;

  const dot = Math.min(...constructItems(automaton, cell.state).map((item) => item.dot), cell.depth);
  const firstCell = pop(cell, dot - 1)!;
  // The opener of `local function` is its second word, because `local` alone needs no closer.
  const from = closingWords.isWord(term as Token) ? cell.start : firstCell.start;
  const ahead = source.read(from, Math.min(end, from + LONGEST_TAG));
  const opening = ahead.slice(0, lineEnd(ahead, 0)).trimEnd();
  const closer = closingTokens ? closerText(lexicon, closingTokens, opening) : closingTag(opening);
  // A word is closed by a word, and a tag by a tag. So the `(a)` of `function (a) … end` opens no second block.
  const isPair = closer && (startsWithLetter(closer) ? startsWithLetter(opening) : closer[0] === opening[0]);
  if (!isPair) return undefined;
  const text = startsWithLetter(opening) ? /^[\p{L}\w]+/u.exec(opening)![0] : opening;
  // Where keywords can be written in any case, the closer follows the opener.
  const isInCapitals = /^\p{Lu}{2,}$/u.test(text);
  return {
    from,
    text,
    closer: isInCapitals ? closer.toUpperCase() : closer,
    firstCell,
    closedBy,
    needsValue,
  };
}

/** Whether the construct that starts with the cell `first` has got past its body and the word after it. */
function hasReadCloser(lexicon: Lexicon, stack: Stack, first: Stack): boolean {
  const word = closingWordsOf(lexicon).wordBeforeValueAt(first.state)!;
  const { entries } = kernelsOf(lexicon.automaton);
  // The word is the second or the third part, since the body can be empty.
  return [1, 2].some(
    (n) =>
      stack.depth >= first.depth + n && entries[pop(stack, stack.depth - first.depth - n)!.state].has(word),
  );
}

/**
 * Returns the blocks that are open on `stack`, the innermost first. The stack must have had its closing reductions, and
 * `end` is the offset at which the text of its top cell ends.
 */
export function openBlocks(lexicon: Lexicon, source: EditedText, stack: Stack, end: number): Block[] {
  const blocks: Block[] = [];
  for (let cell = stack; cell.below; end = cell.start, cell = cell.below) {
    const later = afterStartedRule(lexicon, cell);
    for (const each of later ? [cell, later] : [cell]) {
      const block = blockAt(lexicon, source, each, end);
      // If the word before a value has been read, only the value is unfinished.
      if (!block || (block.needsValue && hasReadCloser(lexicon, stack, cell))) continue;
      // Both `while` and `do` wait for the same `end`. The earlier word is the opener.
      if (blocks.at(-1)?.firstCell.depth === block.firstCell.depth) blocks.pop();
      blocks.push(block);
    }
  }
  return blocks;
}
