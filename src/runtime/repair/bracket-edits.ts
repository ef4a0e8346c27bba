// Proposes two kinds of bracket edit that `token-edits.ts` cannot find. The first kind adds or deletes a bracket at a
// misindented line, however far before the error that line is. The second kind adds, changes or deletes a whole pair.
//
// Both work on rough tokens, which a simple scan finds without a parse. `blamedIndex` is where the parser failed.

import { isName, isRoughKeyword, isValue } from "../reading/rough-scan.js";
import type { RoughToken } from "../reading/rough-scan.js";
import { startsWithLetter } from "../../core/text/characters.js";
import { closerOf, isCloser, isOpener, isSeparator, isTerminator } from "../../core/text/punctuation.js";
import { NO_COST } from "./cost.js";
import type { Cost } from "./cost.js";
import { candidateWithDistance, scoredCandidate } from "./edit.js";
import type { LazyCandidate } from "./edit.js";
import { changeInCode } from "./formatting.js";
import type { ErrorSurroundings } from "./surroundings.js";
import { categoryOf } from "./token-categories.js";
import { withDeletionFeatures } from "./token-features.js";

/**
 * One wrong bracket can make many later lines look misindented, so only the first few and the last few are examined.
 */
const EXAMINED_LINES = { first: 6, last: 10 };
/** Beyond this many rough tokens from the error, a misindented line gets no further cost for its distance. */
const MAX_COSTED_DISTANCE = 64;
/** How many rough tokens a missing pair of parentheses may hold. */
const LONGEST_GROUP = 40;

/**
 * Returns the offset at which the `{` for the `}` at `closerIndex` may be missing. That is the end of the block's head:
 * the nearest earlier line that is indented no more than the `}`. At least one line of a body must lie in between.
 */
function endOfBlockHead(tokens: readonly RoughToken[], closerIndex: number): number | undefined {
  const closerIndentation = tokens[closerIndex].indentation!;
  const headIndex = tokens.findLastIndex(
    ({ indentation = Infinity }, i) => i < closerIndex && indentation <= closerIndentation,
  );
  const bodyIndex = tokens.findIndex(({ indentation }, i) => i > headIndex && indentation !== undefined);
  return headIndex >= 0 && bodyIndex < closerIndex ? tokens[bodyIndex - 1].to : undefined;
}

/** Proposes the edits that could explain why the line that starts with the rough token at `index` is misindented. */
function editsForMisindentedLine(surroundings: ErrorSurroundings, index: number): LazyCandidate[] {
  const { roughTokens, indentationStates, blamedIndex } = surroundings;
  const firstOnLine = roughTokens[index];
  const previous = roughTokens[index - 1];
  const { opener } = indentationStates[index].block;
  const distance = Math.min(MAX_COSTED_DISTANCE, blamedIndex - index);
  const baseCost = NO_COST.plus("suggested by indentation").plus(
    "distance of misindented line",
    Math.log2(1 + distance),
  );
  const insertion = (offset: number, bracket: string): LazyCandidate => {
    const cost = baseCost
      .plus(`missing ${categoryOf(bracket, false)}`)
      .plus("delimiter ends line")
      .plus("opener suggested by indentation", isOpener(bracket));
    return scoredCandidate(surroundings, cost, changeInCode(surroundings, offset, offset, [bracket]));
  };
  const deletion = ({ from, to }: RoughToken): LazyCandidate => {
    const cost = withDeletionFeatures(surroundings, baseCost, from, to);
    return scoredCandidate(surroundings, cost, changeInCode(surroundings, from, to, []));
  };

  const candidates: LazyCandidate[] = [];
  // The open bracket may have to be closed on the previous line. In a list, the closer may belong before the separator.
  if (opener) {
    const closer = closerOf(opener.text);
    if (isSeparator(previous.text)) candidates.push(insertion(roughTokens[index - 2].to, closer));
    candidates.push(insertion(previous.to, closer));
  }
  // A bracket or a terminator may be extra.
  for (const token of [firstOnLine, previous, opener ?? firstOnLine])
    if (isCloser(token.text) || isOpener(token.text) || isTerminator(token.text))
      candidates.push(deletion(token));
  // A `}` may lack its `{`.
  const headEnd = firstOnLine.text === "}" && endOfBlockHead(roughTokens, index);
  if (headEnd) candidates.push(insertion(headEnd, "{"));
  return candidates;
}

/** Proposes edits at the misindented lines up to the error. */
export function editsSuggestedByIndentation(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { indentationStates: states, blamedIndex } = surroundings;
  // These are the indexes of the rough tokens that start a misindented line.
  const indexes = [];
  for (let i = 1; i <= blamedIndex; i++)
    if (states[i + 1]?.misindentedLines > states[i].misindentedLines) indexes.push(i);
  const examined = new Set([
    ...indexes.slice(0, EXAMINED_LINES.first),
    ...indexes.slice(-EXAMINED_LINES.last),
  ]);
  return [...examined].flatMap((index) => editsForMisindentedLine(surroundings, index));
}

/**
 * Whether new parentheses must close before `token`: at a new line, a closing bracket, `{`, `:`, `;` or the text's end.
 */
const endsGroup = (token?: RoughToken): boolean =>
  !token || token.indentation !== undefined || isCloser(token.text) || /^[{:;]$/.test(token.text);

/**
 * Proposes parentheses around the group of rough tokens that starts at index `first`, if the group reaches the error.
 */
function parenthesesFrom(surroundings: ErrorSurroundings, first: number): LazyCandidate[] {
  const { roughTokens, indentationStates, blamedIndex, site } = surroundings;
  if (endsGroup(roughTokens[first])) return [];
  // The group cannot end inside a bracket that opens within the group.
  const length = indentationStates
    .slice(first, first + LONGEST_GROUP)
    .findIndex(
      ({ block }, i) =>
        endsGroup(roughTokens[first + i]) && block.opener === indentationStates[first].block.opener,
    );
  if (length < 0 || first + length < blamedIndex) return [];
  const { from } = roughTokens[first];
  const { to } = roughTokens[first + length - 1];
  const opening = changeInCode(surroundings, from, from, ["("]);
  const before = roughTokens[first - 1];
  const offersCall = site.offers.some(({ continuations }) =>
    continuations.some(({ token }) => site.texts.get(token) === "("),
  );
  const followsCallee =
    first === blamedIndex && isName(before) && before.indentation !== undefined && offersCall;
  const cost = NO_COST.plus("missing parentheses")
    .plus("parentheses after keyword", isRoughKeyword(before) || first < blamedIndex || followsCallee)
    .plus("listed in the message", followsCallee)
    .plus("parentheses around assignment", roughTokens[first + 1]?.text === "=");
  const insert = `${opening.insert}${surroundings.read(opening.to, to)})`;
  return [candidateWithDistance(surroundings, cost, { from: opening.from, to, insert })];
}

/** Adds a pair of parentheses: `if a > 1 {` → `if (a > 1) {`. It opens at the error, or after the line's first word. */
export function missingParentheses(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { roughTokens, blamedIndex } = surroundings;
  const lineStart = roughTokens.findLastIndex(
    ({ indentation }, i) => i < blamedIndex && indentation !== undefined,
  );
  const first = roughTokens[lineStart];
  const second = roughTokens[lineStart + 1];
  const startsWithWordAndValue =
    second && first?.to < second.from && startsWithLetter(first.text) && /^[\w"']/.test(second.text);
  const groupStarts = new Set([blamedIndex, startsWithWordAndValue ? lineStart + 1 : blamedIndex]);
  return [...groupStarts].flatMap((index) => parenthesesFrom(surroundings, index));
}

/**
 * Changes both brackets of the pair at the error (`{1, 2}` → `[1, 2]`), or deletes the parentheses after a keyword
 * (`for (a; b; c) {` → `for a; b; c {`).
 */
export function wrongBracketPair(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { roughTokens, indentationStates: states, blamedIndex } = surroundings;
  const { opener } = states[isOpener(roughTokens[blamedIndex]?.text) ? blamedIndex + 1 : blamedIndex].block;
  const closer = roughTokens.find(
    ({ text }, i) => i >= blamedIndex && states[i]?.block.opener === opener && isCloser(text),
  );
  if (!opener || closer?.text !== closerOf(opener.text)) return [];
  const content = surroundings.read(opener.to, closer.from);
  const replacePair = (cost: Cost, insert: string): LazyCandidate =>
    candidateWithDistance(surroundings, cost, { from: opener.from, to: closer.to, insert });
  const { before } = surroundings.neighboursOf(opener.from, opener.to);
  if (opener.text === "(" && isRoughKeyword(before))
    return [
      replacePair(NO_COST.plus("extra parentheses"), (before!.to === opener.from ? " " : "") + content),
    ];
  // Brackets after a value are a call or an index, and other brackets would mean something else.
  if (isValue(before) || isCloser(before?.text)) return [];
  return [..."[{("]
    .filter((other) => other !== opener.text)
    .map((other) => replacePair(NO_COST.plus("other pair of brackets"), other + content + closerOf(other)));
}
