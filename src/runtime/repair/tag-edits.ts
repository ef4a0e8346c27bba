// Proposes edits of markup: it corrects a tag that was meant to close an element, escapes a character that was not
// meant to start one, and closes an attribute's value. `block-edits.ts` inserts a closing tag that is missing.

import { keywordsOf } from "../../core/automaton/lezer/decode.js";
import { hasNonSpace, startsWithLetter } from "../../core/text/characters.js";
import { openBlocks } from "../reading/blocks.js";
import type { Block } from "../reading/blocks.js";
import type { Site } from "../reading/site.js";
import { anchorAt, isInFreeText } from "./anchor.js";
import { isFirstOnLine } from "./blanks.js";
import { NO_COST } from "./cost.js";
import { candidateWithDistance, finishedCandidate } from "./edit.js";
import type { LazyCandidate } from "./edit.js";
import type { ErrorSurroundings } from "./surroundings.js";

/** Matches a tag that holds only a name. Group 1 is the punctuation before the name, and group 2 is the name. */
const BARE_TAG = /^([^\p{L}\w\s]{1,3} ?)([\p{L}\w][\p{L}\w:.-]*) ?(?:>|\]|[%}]?\})/u;
/** How many characters are read to find such a tag. */
const LONGEST_TAG = 100;
/** How markup writes the characters that would otherwise start a reference or a tag. */
const ESCAPES = new Map(Object.entries({ "&": "&amp;", "<": "&lt;" }));
/**
 * Matches one of those characters, if what follows shows that it stands for itself, as in `a & b` and `a < 1`. It also
 * matches an escape without its `;`.
 */
const LITERAL_CHARACTER = /^(&(amp|lt|gt|quot)\b(?!;)|&(?!#?\w+;)|<(?=[\s\d=]|<\/))/;
/** How many tokens before the error such a character, or an unclosed value, may be. */
const MAX_TOKENS_BACK = 5;

function replaceWithCloser(from: number, tag: string, opener: Block): LazyCandidate {
  const change = { from, to: from + tag.length, insert: opener.closer };
  return finishedCandidate({ change, cost: NO_COST.plus("wrong closer"), opener });
}

/** Corrects a closing tag that lacks its slash, and so has opened a second element: `<em>a<em>` → `<em>a</em>`. */
function missingSlash({ reading: { text }, found, blocks: [inner, outer] }: Site): LazyCandidate[] {
  if (!outer || inner.text !== outer.closer.replace("/", "")) return [];
  const isEmpty = !hasNonSpace(text.read(inner.from + inner.text.length, found.from));
  return isEmpty || !isFirstOnLine(text, inner.from)
    ? [replaceWithCloser(inner.from, inner.text, outer)]
    : [];
}

/**
 * Corrects a closing tag with a wrong name or a wrong slash: `<em>a</me>` → `<em>a</em>`. It is the tag at the error, or an
 * earlier one that the grammar has accepted although it closes nothing.
 */
function misspeltClosingTags({
  reading,
  lexicon,
  found,
  previous,
  blocks,
  foundCloser,
}: Site): LazyCandidate[] {
  const [block] = blocks;
  const [, rightStart, rightName] = BARE_TAG.exec(block.closer) ?? [];
  if (!rightName) return [];
  // A tag at the error that closes an outer element is right.
  const tokens = foundCloser ? previous : [found, ...previous];
  return tokens.flatMap(({ from }) => {
    const [tag, start, name] = BARE_TAG.exec(reading.text.read(from, from + LONGEST_TAG)) ?? [];
    if (!tag || from <= block.from || start.length !== rightStart.length || start[0] !== rightStart[0])
      return [];
    const hasOneMistake = (start === rightStart) !== (name === rightName);
    // A tag that the grammar knows by its keyword, such as `{% else %}`, is meant as it stands unless the parser fails in it.
    if (from + tag.length <= found.from && keywordsOf(lexicon.parser, name).length) return [];
    const [stack] = reading.snapshotAt(from + start.length).stacks();
    const isDirectlyInBlock = openBlocks(lexicon, reading.text, stack, from)[0]?.from === block.from;
    return hasOneMistake && isDirectlyInBlock ? replaceWithCloser(from, tag, block) : [];
  });
}

/** Escapes a character that stands for itself in the text of an element: `tea & milk` → `tea &amp; milk`. */
function escapedCharacters(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { site } = surroundings;
  return [site.found, ...site.previous.slice(0, MAX_TOKENS_BACK)].flatMap(({ from }, tokensBack) => {
    const [typed] = LITERAL_CHARACTER.exec(surroundings.read(from, from + LONGEST_TAG)) ?? [];
    if (!typed || !isInFreeText(site, anchorAt(surroundings, tokensBack))) return [];
    const change = { from, to: from + typed.length, insert: ESCAPES.get(typed) ?? `${typed};` };
    return candidateWithDistance(surroundings, NO_COST.plus("escaped markup"), change);
  });
}

/**
 * Closes an attribute's value that has run on over the end of its tag, up to a quote in a later tag:
 * `<a b="c>d</a> <e f="g">` → `<a b="c">d</a> <e f="g">`.
 */
function runawayValue(surroundings: ErrorSurroundings): LazyCandidate[] {
  return surroundings.site.previous.slice(0, MAX_TOKENS_BACK).flatMap(({ from, to }) => {
    const [, quote, value] = /^=(["'])([^<>\n]*?) ?\/?>[^]*</.exec(surroundings.read(from - 2, to)) ?? [];
    if (!quote) return [];
    const end = from + value.length;
    const change = { from: end, to: end, insert: quote };
    return finishedCandidate({ change, cost: NO_COST.plus("missing closing quote") });
  });
}

export function tagEdits(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { site } = surroundings;
  const isInTags = site.blocks.length > 0 && !startsWithLetter(site.blocks[0].closer);
  const corrections = isInTags ? [...missingSlash(site), ...misspeltClosingTags(site)] : [];
  return [...corrections, ...escapedCharacters(surroundings), ...runawayValue(surroundings)];
}
