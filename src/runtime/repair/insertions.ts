// Proposes edits that insert missing tokens before an anchor, which is a token at the error or shortly before it.
// Before the error, an edit inserts one token. At the error it may insert several that finish a construct, such as
// `));`.

import { isRoughKeyword, isValue } from "../reading/rough-scan.js";
import { hasLineBreak, isBlank } from "../../core/text/characters.js";
import { isQuote, isSureQuote } from "../../core/text/punctuation.js";
import { isInFreeText, skipsAnything } from "./anchor.js";
import type { Anchor } from "./anchor.js";
import type { Cost, Feature } from "./cost.js";
import { deferredCandidate } from "./edit.js";
import type { LazyCandidate } from "./edit.js";
import { changeAtAnchor } from "./formatting.js";
import { insertableTokens } from "./insertable.js";
import type { InsertableToken } from "./insertable.js";
import type { Neighbours, ErrorSurroundings } from "./surroundings.js";
import { categoryInText, isDelimiter } from "./token-categories.js";
import {
  isStandaloneBeforeBracket,
  MAX_FORCED_CHOICES,
  withGuessFeatures,
  withPositionFeatures,
} from "./token-features.js";
import { MARGINS } from "./weights.js";

/** How many tokens one edit may insert. For example, `)));` is four tokens. */
const MAX_INSERTED_TOKENS = 8;
/** How many characters are read to find the real end of a template's tag. */
const LONGEST_TAG = 200;

interface InsertionPoint {
  readonly surroundings: ErrorSurroundings;
  readonly anchor: Anchor;
  readonly offset: number;
  readonly neighbours: Neighbours;
}

/**
 * Returns the feature for adding `next` to the tokens that an edit already inserts, or undefined if `next` may not be
 * added. An edit may add one placeholder, a delimiter (as in `1));`), or a token that the grammar all but forces (as in
 * `{% endif %}`). `choices` is the number of tokens that could come next.
 */
function featureForAdding(
  inserted: readonly InsertableToken[],
  next: InsertableToken,
  choices: number,
): Feature | undefined {
  const last = inserted.at(-1)!;
  if (next.placeholder)
    return inserted.some(({ placeholder }) => placeholder) ? undefined : "additional placeholder";
  const closes = next.category.endsWith("closer");
  // An empty statement may be valid, but `;;` is never what is missing.
  if (next.category === "terminator" && next.text === last.text) return undefined;
  const hasFewChoices = choices <= MAX_FORCED_CHOICES && next.category !== "white space";
  if (hasFewChoices && (!closes || last.category === "keyword")) return "forced token";
  const isOtherDelimiter = isDelimiter(next.category) && next.text !== last.text;
  return closes || isOtherDelimiter ? "additional token" : undefined;
}

/** Whether inserting `token` would only hide the mistake, by turning it into free text. */
function hidesMistakeInFreeText(
  { surroundings, anchor, offset }: InsertionPoint,
  token: InsertableToken,
): boolean {
  const { site } = surroundings;
  if (!isInFreeText(site, token)) return false;
  // In markup, a token such as `<!--` would swallow the text after it.
  if (isInFreeText(site, anchor)) return !!anchor.text && token.text[0] === "<";
  // The token ends a tag. That hides the mistake if the tag's real end comes later, or if a stray character follows.
  const [restOfTag] = /^[^{<\n]*/.exec(surroundings.read(offset, offset + LONGEST_TAG))!;
  return (
    restOfTag.includes(token.text.at(-1)!) ||
    categoryInText(site, anchor.from, anchor.text) === "stray character"
  );
}

/**
 * Whether the point is inside an unclosed string that began on an earlier line. Closing the string here would turn the
 * code in between into text. Strings in triple quotes or backticks do not count, since they are meant to span lines.
 */
function isInRunawayString({ surroundings, offset }: InsertionPoint): boolean {
  const malformed = surroundings.site.malformedToken;
  if (malformed?.kind !== "unclosed" || malformed.isGuess || !isSureQuote(malformed.closer)) return false;
  const { start } = malformed;
  return start !== undefined && start < offset && hasLineBreak(surroundings.read(start, offset));
}

/** Returns the candidate that inserts `tokens`. If `mayAddMore`, it also returns one for all longer insertions. */
function candidatesInserting(
  point: InsertionPoint,
  tokens: readonly InsertableToken[],
  cost: Cost,
  mayAddMore: boolean,
): LazyCandidate[] {
  const { surroundings, anchor, offset, neighbours } = point;
  const last = tokens.at(-1)!;
  const positionedCost = withPositionFeatures(cost, last.category, neighbours);
  const exactInsertion = deferredCandidate(
    surroundings,
    positionedCost.plus("hides mistake in free text", hidesMistakeInFreeText(point, last)),
    () => changeAtAnchor(surroundings, anchor, offset, offset, tokens),
    tokens.find(({ placeholder }) => placeholder)?.placeholder,
  );
  // An edit may insert an empty string, but may not leave a string open, because that would take in the text after it.
  const opensString =
    !isInFreeText(surroundings.site, anchor) &&
    tokens.filter(({ text }) => isQuote(text)).length % 2 === 1 &&
    isInFreeText(surroundings.site, last);
  const exact = opensString ? [] : [exactInsertion];
  if (!mayAddMore || tokens.length === MAX_INSERTED_TOKENS) return exact;

  const likelyNextFeature = last.alternatives > MAX_FORCED_CHOICES ? "additional token" : "forced token";
  const longerInsertions: LazyCandidate = {
    minCost: cost.plus(likelyNextFeature).total - MARGINS.groupHope,
    expand() {
      const choices = insertableTokens(surroundings.site, last.stacks);
      return choices.flatMap((next) => {
        const feature = featureForAdding(tokens, next, choices.length);
        return feature ? candidatesInserting(point, [...tokens, next], cost.plus(feature), true) : [];
      });
    },
  };
  return [...exact, longerInsertions];
}

/** Proposes to insert each of `tokens` before the anchor. */
export function insertions(
  surroundings: ErrorSurroundings,
  anchor: Anchor,
  tokens: readonly InsertableToken[],
  baseCost: Cost,
): LazyCandidate[] {
  const { from, tokensBack, offeredTexts } = anchor;
  const { blocks } = surroundings.site;
  // In a grammar that skips nothing, the white space before the anchor is a token. It is treated as a gap all the same.
  const last = surroundings.site.previous[tokensBack];
  const followsSpace =
    last?.to === from &&
    !skipsAnything(surroundings.site) &&
    !isInFreeText(surroundings.site, anchor) &&
    /^\s+$/.test(surroundings.read(last.from, from));
  const previousEnd = followsSpace ? last.from : anchor.previousEnd;
  const gap = surroundings.read(previousEnd, from);
  // The parser may read what looks like one word, such as `2x`, as two tokens. Only an operator may go between them.
  const isInsideWord =
    /^\w\w$/.test(surroundings.read(from - 1, from + 1)) && isValue(surroundings.roughTokenAt(from - 1));
  const allowsStandaloneKeyword = tokens.some(({ isStandalone }) => isStandalone);
  // If a comment or a line break precedes the anchor, a missing token usually belongs before that, so this comes first.
  const offsets = gap === "" || isBlank(gap) ? [from] : [previousEnd, from];

  return offsets.flatMap((offset) => {
    const neighbours = surroundings.neighboursOf(offset, offset);
    const point = { surroundings, anchor, offset, neighbours };
    if (isInRunawayString(point)) return [];
    const isFirstPointAtError = tokensBack === 0 && offset === offsets[0];
    return tokens.flatMap((token) => {
      const { category, text, placeholder } = token;
      if ((isInsideWord && category !== "operator") || isStandaloneBeforeBracket(token, neighbours))
        return [];
      // `block-edits.ts` closes a block at the error, and lays the closer out.
      if (tokensBack === 0 && text === blocks[0]?.closer.toLowerCase() && !blocks[0].needsValue) return [];
      // Inserting a copy of the anchor after it gives the same text, and the next anchor proposes that edit.
      if (tokensBack > 0 && text === anchor.text) return [];
      const isOffered = offeredTexts.has(text);
      const cost = withGuessFeatures(baseCost.plus(`missing ${category}`), token)
        .plus("listed in the message", isOffered)
        .plus(
          "keyword ends accepted line",
          category === "keyword" && !token.isStandalone && tokensBack > 0 && neighbours.endsLine,
        )
        .plus("dot beside a space", category === "dot" && gap !== "")
        .plus("dot ends line", category === "dot" && neighbours.endsLine && isRoughKeyword(neighbours.after))
        .plus("closer beside a space", category === "closer" && isBlank(gap))
        .plus("needless placeholder", !!placeholder && allowsStandaloneKeyword && neighbours.endsLine);
      const mayAddMore =
        isFirstPointAtError && category !== "white space" && (isDelimiter(category) || isOffered);
      return candidatesInserting(point, [token], cost, mayAddMore);
    });
  });
}
