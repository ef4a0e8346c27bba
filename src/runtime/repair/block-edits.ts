// Proposes edits of blocks that are enclosed by words or tags, such as `if … end` and `<a> … </a>`. An edit inserts a
// missing closer, deletes an extra one, or corrects a closing tag. The parser notices such a mistake very late, often at
// the end of the text, so the indentation has to show where it is.

import type { Change } from "../../core/text/change.js";
import { hasLineBreak, hasNonSpace, startsWithLetter } from "../../core/text/characters.js";
import { lineEnd } from "../../core/text/lines.js";
import { contains, isCloser } from "../../core/text/punctuation.js";
import { openBlocks } from "../reading/blocks.js";
import type { Block } from "../reading/blocks.js";
import { openBrackets } from "../reading/brackets.js";
import { closingWordsOf } from "../reading/closing-words.js";
import { columnsOf, isRoughKeyword } from "../reading/rough-scan.js";
import type { Work } from "../reading/work.js";
import { indentationAt, isFirstOnLine, lineBreakNear, lineStartOf } from "./blanks.js";
import { Outline, outlineLines } from "./block-outline.js";
import type { OutlineEdit, OutlineLine } from "./block-outline.js";
import { NO_COST } from "./cost.js";
import type { Cost } from "./cost.js";
import { finishedCandidate } from "./edit.js";
import type { LazyCandidate } from "./edit.js";
import { changeInCode } from "./formatting.js";
import { SCAN } from "./surroundings.js";
import type { ErrorSurroundings } from "./surroundings.js";

/** How many misindented lines are examined at each end of the outline, and how many of the best edits are proposed. */
const EXAMINED_LINES = 30;
const PROPOSED_EDITS = 4;
/** How many characters before the error are parsed again, at most. */
const LONGEST_OUTLINE = 1_000_000;
/** How many blocks one edit may close at the error. */
const MAX_CLOSED_BLOCKS = 4;

/** Returns where the outline starts, or undefined if a block cannot be the cause of the error. */
function outlineStart({ site, roughTokens, blamedIndex }: ErrorSurroundings): number | undefined {
  const { reading, lexicon, found, closed, previousEnd, blocks } = site;
  const { text } = reading;
  if (!blocks.length && !closingWordsOf(lexicon).existInGrammar) return undefined;
  const startsLine = !found.text || isFirstOnLine(text, found.from);
  const [bracket] = openBrackets(lexicon.automaton, text, closed[0], previousEnd);
  let start = Math.max(blocks[0]?.from ?? -1, bracket?.from ?? -1);
  // The closer of a long block, or the line after it, is a likely place for the parser to fail. Its middle is not.
  if (!startsLine && start < found.from - SCAN.before) return undefined;
  if (start < 0) start = found.from;
  // An extra closer has ended a block early. That block began on a line that is indented no more than the error's line.
  if (startsLine && isRoughKeyword(roughTokens[blamedIndex])) {
    const before = text.read(found.from - SCAN.maxBefore, lineStartOf(text, found.from));
    const pattern = new RegExp(`^[ \\t]{0,${indentationAt(text, found.from).length}}\\w`, "gm");
    const index = [...before.matchAll(pattern)].at(-1)?.index ?? before.length;
    start = Math.min(start, lineStartOf(text, found.from) - before.length + index);
  }
  return lineStartOf(text, Math.max(start, found.from - LONGEST_OUTLINE));
}

/** Returns where the body of a block ends before `line`. Comments that are indented as the body belong to it. */
function endOfBody({ site }: ErrorSurroundings, line: OutlineLine, indentation: string): number {
  const { text } = site.reading;
  // A line break or free text may be a token, so the last token can end with white space.
  const lastToken = text.read(line.previousEnd - SCAN.after, line.previousEnd);
  const codeEnd = line.previousEnd - (lastToken.length - lastToken.trimEnd().length);
  const gap = text.read(codeEnd, line.from);
  let end = lineEnd(gap, 0);
  for (const { 0: comment, 1: blanks, index } of gap.matchAll(/(?<=\n)([ \t]*)\S.*/g)) {
    if (columnsOf(blanks) <= columnsOf(indentation)) break;
    end = index + comment.length;
  }
  return codeEnd + end;
}

/** Returns the change that puts `closers` before `line`. A block that spans lines gets its closer on a new line. */
function closing(
  surroundings: ErrorSurroundings,
  outline: Outline,
  line: OutlineLine,
  blocks: readonly Block[],
  suffix = "",
): Change {
  const { text } = surroundings.site.reading;
  const isMidLine = !!line.text && !isFirstOnLine(text, line.from);
  const bodyEnd = isMidLine
    ? line.previousEnd
    : endOfBody(surroundings, line, outline.indentationOf(blocks[0]));
  const spansLines = (block: Block): boolean => !isMidLine && hasLineBreak(text.read(block.from, bodyEnd));
  const parts = blocks.map((block) => {
    if (spansLines(block)) return lineBreakNear(text, bodyEnd) + outline.indentationOf(block) + block.closer;
    return (startsWithLetter(block.closer) ? " " : "") + block.closer;
  });
  // On one line, a closer goes before a comment.
  const from = spansLines(blocks[0]) ? bodyEnd : Math.min(bodyEnd, line.previousEnd);
  return { from, to: from, insert: parts.join("") + suffix };
}

/** Lists what may be missing together with a closer: nothing, a comma, or the brackets around the block, as in `end),`. */
function suffixesAfter({ site }: ErrorSurroundings, { firstCell }: Block): string[] {
  const { text } = site.reading;
  const suffixes = [""];
  for (const bracket of openBrackets(site.lexicon.automaton, text, firstCell.below!, firstCell.start)) {
    suffixes.push(`${suffixes.at(-2) ?? ""},`);
    if (hasLineBreak(text.read(bracket.from, firstCell.start))) break;
    suffixes.splice(-1, 0, (suffixes.at(-3) ?? "") + bracket.closer);
  }
  return suffixes;
}

function insertionsOfCloser(
  surroundings: ErrorSurroundings,
  outline: Outline,
  line: OutlineLine,
  baseCost: Cost,
): LazyCandidate[] {
  const [opener] = line.open;
  return suffixesAfter(surroundings, opener).map((suffix) => {
    const change = closing(surroundings, outline, line, [opener], suffix);
    const cost = baseCost
      .plus("missing closer of block")
      .plus("less likely choice", Math.sign(suffix.length));
    // An edit that closes brackets too competes with the edits of brackets, so it gets the same evidence.
    const closesBracket = contains(suffix, isCloser);
    return finishedCandidate({
      change,
      opener,
      cost: closesBracket ? surroundings.evidence.addTo(cost, change) : cost,
    });
  });
}

/** Whether nothing but the head of the innermost block stands before `line`, as `module A` or `<a>` does. */
function hasEmptyBody({ site }: ErrorSurroundings, { stack, open, previousEnd }: OutlineLine): boolean {
  const isFirstOrSecondPart =
    stack.depth <= open[0].firstCell.depth + (startsWithLetter(open[0].closer) ? 1 : 0);
  return isFirstOrSecondPart || !hasNonSpace(site.reading.text.read(stack.start, previousEnd));
}

/** Proposes the edits after which the fewest blocks are misindented. */
function* editsByIndentation(surroundings: ErrorSurroundings, outline: Outline): Work<LazyCandidate[]> {
  const { lines } = outline;
  const faultyLines: number[] = [];
  const faults = outline.misindentedBlocks(undefined, faultyLines);
  const scored: (OutlineEdit & { gain: number })[] = [];
  for (const index of new Set([
    ...faultyLines.slice(0, EXAMINED_LINES),
    ...faultyLines.slice(-EXAMINED_LINES),
  ])) {
    const isBeforeError = index < lines.length - 1;
    const kinds =
      isBeforeError && outline.startsWithCloser(index) ? (["add", "delete"] as const) : (["add"] as const);
    for (const kind of kinds)
      scored.push({ index, kind, gain: faults - outline.misindentedBlocks({ index, kind }) });
    yield;
  }
  // Of two edits that are equally good, the one nearer to the error is likelier.
  const best = scored.filter(({ gain }) => gain > 0).sort((a, b) => b.gain - a.gain || b.index - a.index);
  return best.slice(0, PROPOSED_EDITS).flatMap(({ index, kind, gain }, rank) => {
    const line = lines[index];
    const cost = NO_COST.plus("suggested by indentation")
      .plus("misindented blocks", -Math.log2(1 + gain))
      .plus("less likely choice", rank);
    if (kind === "add") {
      const isEmpty = hasEmptyBody(surroundings, line);
      return insertionsOfCloser(surroundings, outline, line, cost.plus("empty brackets", isEmpty));
    }
    const { closer } = line.open[0];
    const change = changeInCode(surroundings, line.from, line.from + closer.length, []);
    return line.text.startsWith(closer)
      ? finishedCandidate({ change, cost: cost.plus("extra block closer") })
      : [];
  });
}

/** Closes one or more blocks at the error itself. */
function closersAtError(surroundings: ErrorSurroundings, outline: Outline): LazyCandidate[] {
  const line = outline.lines.at(-1)!;
  const blocks = line.open.slice(0, MAX_CLOSED_BLOCKS);
  if (!blocks.length) return [];
  // If a line says that a block ends earlier, several closers at once would parse, but would be in the wrong place.
  const mayCloseSeveral = outline.misindentedBlocks() < 1;
  const several = blocks.slice(1).map((_, i) =>
    finishedCandidate({
      change: closing(surroundings, outline, line, blocks.slice(0, i + 2)),
      cost: NO_COST.plus("missing closer of block").plus("less likely choice", i + 1),
      opener: blocks[0],
    }),
  );
  return [...insertionsOfCloser(surroundings, outline, line, NO_COST), ...(mayCloseSeveral ? several : [])];
}

/** Corrects a tag that was meant to close the block: `<em>a</me>` and `<em>a<em>` both become `<em>a</em>`. */
function correctedTags({ site }: ErrorSurroundings): LazyCandidate[] {
  const { reading, found, blocks, lexicon } = site;
  const [inner, outer] = blocks;
  if (!inner || startsWithLetter(inner.closer)) return [];
  const replacement = (from: number, tag: string, opener: Block): LazyCandidate =>
    finishedCandidate({
      change: { from, to: from + tag.length, insert: opener.closer },
      cost: NO_COST.plus("wrong closing tag"),
      opener,
    });
  const bodyStart = inner.from + inner.text.length;
  const isEmpty = !hasNonSpace(reading.text.read(bodyStart, found.from));
  const lacksOnlySlash = inner.text === outer?.closer.replace("/", "");
  if (lacksOnlySlash && (isEmpty || !isFirstOnLine(reading.text, inner.from)))
    return [replacement(inner.from, inner.text, outer)];

  // The wrong closing tag is the one at the error, or one that the grammar has accepted although it closes nothing.
  const [tagStart] = /^\W+?(?=\s*\w)/.exec(inner.closer) ?? [inner.closer];
  const tagAt = (from: number): string | undefined => {
    const ahead = reading.text.read(from, from + SCAN.after);
    const length = ahead.indexOf(inner.closer.at(-1)!) + 1;
    const tag = ahead.slice(0, length + (inner.closer.at(-2) === inner.closer.at(-1) ? 1 : 0));
    const hasSameName = tag[0] === tagStart[0] && tag.replace(/\W/g, "") === inner.closer.replace(/\W/g, "");
    const mayClose = tag.startsWith(tagStart) || (hasSameName && tag.length === inner.closer.length);
    return mayClose && tag !== inner.closer && /^\W+[\w:.-]+\W+$/.test(tag) ? tag : undefined;
  };
  const isOutsideInnerBlocks = (from: number): boolean => {
    const snapshot = reading.snapshotAt(from + 1 + tagStart.length);
    return openBlocks(lexicon, reading.text, snapshot.stacks()[0], from)[0]?.from === inner.from;
  };
  return [found, ...site.previous].flatMap(({ from }) => {
    const tag = from >= bodyStart && tagAt(from);
    const closesOuterBlock = from === found.from && blocks.some(({ closer }) => closer === tag);
    return tag && !closesOuterBlock && isOutsideInnerBlocks(from) ? replacement(from, tag, inner) : [];
  });
}

export function* blockEdits(surroundings: ErrorSurroundings): Work<LazyCandidate[]> {
  const { site } = surroundings;
  const start = outlineStart(surroundings);
  if (start === undefined) return [];
  const outline = new Outline(site, yield* outlineLines(site, start));
  return [
    ...correctedTags(surroundings),
    ...(yield* editsByIndentation(surroundings, outline)),
    ...closersAtError(surroundings, outline),
  ];
}
