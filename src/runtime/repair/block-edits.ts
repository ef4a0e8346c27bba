// Proposes edits of blocks that are enclosed by words or tags, such as `if … end` and `<a> … </a>`. An edit inserts a
// missing closer or opener, or deletes an extra closer. The parser notices such a mistake very late, often at the end of the
// text, so the indentation has to show where it is.

import { hasNonSpace, startsWithLetter } from "../../core/text/characters.js";
import { contains, isCloser, isTerminator } from "../../core/text/punctuation.js";
import { openBrackets } from "../reading/brackets.js";
import { closingWordsOf } from "../reading/closing-words.js";
import type { EditedText } from "../reading/edited-text.js";
import type { Work } from "../reading/work.js";
import { indentationAt, isFirstOnLine, lineStartOf } from "./blanks.js";
import { Outline } from "./block-outline.js";
import type { OutlineEdit } from "./block-outline.js";
import { outlineLines } from "./outline-lines.js";
import type { OutlineLine } from "./outline-lines.js";
import { closings, endOfCode, suffixesAfter } from "./closer-layout.js";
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

/** Returns the first word of the line that starts at `from`, in lower case. */
const firstWordAt = (text: EditedText, from: number): string =>
  /^[^\w\n]*(\w*)/.exec(text.read(from, from + SCAN.after))![1].toLowerCase();

/** Returns where the outline starts, or undefined if a block cannot be the cause of the error. */
function outlineStart({ site }: ErrorSurroundings): number | undefined {
  const { reading, lexicon, found, closed, previousEnd, blocks } = site;
  const { text } = reading;
  const { closers } = closingWordsOf(lexicon).pairs;
  if (!blocks.length && !closers.size) return undefined;
  const lineStart = lineStartOf(text, found.from);
  const brackets = [...openBrackets(lexicon.automaton, text, closed[0], previousEnd)];
  const starts = [blocks[0], brackets.find(({ from }) => from < lineStart)].flatMap(
    (opener) => opener?.from ?? [],
  );
  let start = starts.length ? Math.max(...starts) : found.from;
  // A block's closer, or the line after it, is a likely place for the parser to fail. The middle of a long block is not.
  const isNearLineStart = [found, ...site.previous.slice(0, 2)].some(({ from }) => isFirstOnLine(text, from));
  if (found.text && !isNearLineStart && start < found.from - SCAN.before) return undefined;
  // An extra closer has ended a block early. That block began on a line that is indented no more than the error's line.
  if (closers.has(firstWordAt(text, lineStart))) {
    const before = text.read(lineStart - SCAN.maxBefore, lineStart);
    const pattern = new RegExp(`^[ \\t]{0,${indentationAt(text, lineStart).length}}\\S`, "gm");
    const index = [...before.matchAll(pattern)].at(-1)?.index ?? before.length;
    start = Math.min(start, lineStart - before.length + index);
  }
  return lineStartOf(text, Math.max(start, found.from - LONGEST_OUTLINE));
}

/** Proposes to close the innermost block before `line`. */
function insertionsOfCloser(
  surroundings: ErrorSurroundings,
  outline: Outline,
  line: OutlineLine,
  baseCost: Cost,
): LazyCandidate[] {
  const [opener] = line.open;
  const placeholder = opener.needsValue ? "name" : undefined;
  const suffixes = (startsWithLetter(opener.closer) ? suffixesAfter(surroundings, opener) : [""]).map(
    (suffix) => (placeholder ? ` x${suffix}` : suffix),
  );
  return closings(surroundings, outline, line, [opener]).flatMap((closing, rank) =>
    suffixes.map((suffix, suffixRank) => {
      const change = { ...closing, insert: closing.insert + suffix };
      const cost = baseCost
        .plus("missing closer of block")
        .plus("less likely choice", rank + Math.sign(suffixRank));
      // An edit that closes brackets too competes with the edits of brackets, so it gets the same evidence.
      const withEvidence = contains(suffix, isCloser) ? surroundings.evidence.addTo(cost, change) : cost;
      return finishedCandidate({ change, opener, placeholder, cost: withEvidence });
    }),
  );
}

/** If the closer at line `index` ends an indented body, this proposes each opening word at the end of that body's head. */
function insertionsOfOpener(
  surroundings: ErrorSurroundings,
  outline: Outline,
  index: number,
  baseCost: Cost,
): LazyCandidate[] {
  const head = outline.headBefore(index);
  if (head === undefined) return [];
  const end = endOfCode(surroundings, outline.lines[head + 1]);
  const cost = baseCost.plus("missing opener of block");
  return [...closingWordsOf(surroundings.site.lexicon).pairs.openers].map((word) =>
    finishedCandidate({
      change: surroundings.inWritersCase({ from: end, to: end, insert: ` ${word}` }),
      cost,
    }),
  );
}

/** Whether nothing but the head of the innermost block stands before `line`, as `module A` or `<a>` does. */
function hasEmptyBody({ site }: ErrorSurroundings, { stack, open, previousEnd }: OutlineLine): boolean {
  const isFirstOrSecondPart =
    stack.depth <= open[0].firstCell.depth + (startsWithLetter(open[0].closer) ? 1 : 0);
  return isFirstOrSecondPart || !hasNonSpace(site.reading.text.read(stack.start, previousEnd));
}

/** `gain` says how many fewer blocks are misindented after the edit. */
type ScoredEdit = OutlineEdit & { readonly gain: number };

/** Proposes the edits after which the fewest blocks are misindented. */
function* editsByIndentation(surroundings: ErrorSurroundings, outline: Outline): Work<LazyCandidate[]> {
  const { lines } = outline;
  const faultyLines: number[] = [];
  const faults = outline.misindentedBlocks(undefined, faultyLines);
  const scored: ScoredEdit[] = [];
  const examined = new Set([...faultyLines.slice(0, EXAMINED_LINES), ...faultyLines.slice(-EXAMINED_LINES)]);
  const score = (edit: OutlineEdit): ScoredEdit => ({
    ...edit,
    gain: faults - outline.misindentedBlocks(edit),
  });
  for (const index of examined) {
    scored.push(score({ index, kind: "add" }));
    if (outline.startsWithCloser(index)) scored.push(score({ index, kind: "delete" }));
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
    if (!line.text.toLowerCase().startsWith(closer.toLowerCase())) return [];
    const end = line.from + closer.length + (isTerminator(line.text[closer.length]) ? 1 : 0);
    const change = changeInCode(surroundings, line.from, end, []);
    const openers = insertionsOfOpener(surroundings, outline, index, cost);
    const deletionCost = cost.plus("extra closer of block").plus("less likely choice", openers.length > 0);
    return [...openers, finishedCandidate({ change, cost: deletionCost })];
  });
}

/** Joins two keywords that have opened a block by mistake, and so have taken a closer: `else if` → `elseif`. */
function joinedKeywords(surroundings: ErrorSurroundings, { lines }: Outline): LazyCandidate[] {
  const keywords = [...surroundings.site.lexicon.texts.values()].filter((text) =>
    surroundings.isKeyword(text),
  );
  const candidates = lines.flatMap(({ from, text }, i) => {
    const [typed, first, second] = /^(\w+) +(\w+)/.exec(text) ?? [];
    if (!typed || lines[i + 1]?.open[0]?.from !== from + typed.length - second.length) return [];
    const isJoined = (keyword: string): boolean =>
      keyword !== second &&
      keyword.endsWith(second.toLowerCase()) &&
      first.toLowerCase().startsWith(keyword.slice(0, -second.length));
    return keywords.filter(isJoined).map((insert) => {
      const change = surroundings.inWritersCase({ from, to: from + typed.length, insert });
      return finishedCandidate({ change, cost: NO_COST.plus("missing or extra space") });
    });
  });
  return candidates.slice(-PROPOSED_EDITS);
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
      change: closings(surroundings, outline, line, blocks.slice(0, i + 2))[0],
      cost: NO_COST.plus("missing closer of block").plus("less likely choice", i + 1),
      opener: blocks[0],
    }),
  );
  return [...insertionsOfCloser(surroundings, outline, line, NO_COST), ...(mayCloseSeveral ? several : [])];
}

export function* blockEdits(surroundings: ErrorSurroundings): Work<LazyCandidate[]> {
  const { site } = surroundings;
  const start = outlineStart(surroundings);
  if (start === undefined) return [];
  const outline = new Outline(site, yield* outlineLines(site, start));
  // The closer on the error's line may lack its opener.
  const { text } = site.reading;
  const lineStart = lineStartOf(text, site.found.from);
  const errorLine = outline.lines.findIndex(({ from }) => from >= lineStart);
  const failsAtCloser = closingWordsOf(site.lexicon).pairs.closers.has(firstWordAt(text, lineStart));
  const openers = failsAtCloser
    ? insertionsOfOpener(surroundings, outline, errorLine, NO_COST.plus("suggested by indentation"))
    : [];
  return [
    ...(yield* editsByIndentation(surroundings, outline)),
    ...closersAtError(surroundings, outline),
    ...openers,
    ...joinedKeywords(surroundings, outline),
  ];
}
