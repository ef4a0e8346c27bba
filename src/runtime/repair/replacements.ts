// Proposes edits that replace an anchor, which is a token at the error or shortly before it, with another token. If the
// two tokens are similar, the edit is scored as the fix of a typo. Otherwise it is scored as a guess, which usually
// costs much more.

import type { RoughToken } from "../reading/rough-scan.js";
import type { Change } from "../../core/text/change.js";
import { isBlank } from "../../core/text/characters.js";
import { isQuote } from "../../core/text/punctuation.js";
import type { Anchor } from "./anchor.js";
import type { Cost } from "./cost.js";
import { deferredCandidate } from "./edit.js";
import type { LazyCandidate } from "./edit.js";
import { changeAtAnchor } from "./formatting.js";
import type { InsertableToken } from "./insertable.js";
import type { ErrorSurroundings } from "./surroundings.js";
import { withSimilarity } from "./similarity.js";
import { categoryInText, isDelimiter } from "./token-categories.js";
import { isStandaloneBeforeBracket, withGuessFeatures, withPositionFeatures } from "./token-features.js";

/** A replacement is partly an insertion and partly a deletion, so it can take this share of the weight of each. */
const HALF = 0.5;

/** Whether `opener` is a brace that starts a value, as in `a = {` or `f({`, and not a block of statements. */
function opensObjectLiteral(surroundings: ErrorSurroundings, opener?: RoughToken): boolean {
  if (opener?.text !== "{") return false;
  const { before } = surroundings.neighboursOf(opener.from, opener.to);
  return /^[=([,:]?$/.test(before?.text ?? "");
}

/** Proposes to replace the anchor with each of `tokens`. */
export function replacements(
  surroundings: ErrorSurroundings,
  anchor: Anchor,
  tokens: readonly InsertableToken[],
  baseCost: Cost,
): LazyCandidate[] {
  const { from, to, text: typed, offeredTexts } = anchor;
  const typedCategory = categoryInText(surroundings.site, from, typed);
  const replacesWord = typedCategory === "value" || typedCategory === "keyword";
  // The anchor may be only a part of what looks like one operator, such as the `-` of `->`. Then `typo-edits.ts`
  // replaces the operator as a whole.
  const isPartOfOperator =
    !replacesWord && !isQuote(typed) && (surroundings.roughTokenAt(from)?.text ?? "").length > typed.length;
  if (isPartOfOperator) return [];
  const neighbours = surroundings.neighboursOf(from, to);
  const mayFollowKey = !neighbours.endsLine && opensObjectLiteral(surroundings, neighbours.opener);

  /** The cost of half an insertion and half a deletion. */
  const exchangeCostOf = ({ category }: InsertableToken): Cost => {
    const halves = baseCost
      .plus(`missing ${category}`, HALF)
      .plus(`extra ${typedCategory}`, HALF)
      .plus("dropped word", replacesWord && HALF);
    return withPositionFeatures(halves, category, neighbours);
  };

  /** Returns undefined if `token` is not similar to what was typed. */
  const costAsTypo = (token: InsertableToken, exchangeCost: Cost): Cost | undefined => {
    const { text, category, alternatives, placeholder } = token;
    if (placeholder) return undefined;
    const areSingleCharacters = typed.length + text.length === 2;
    const areBothKeywords = typedCategory === "keyword" && category === "keyword";
    return withSimilarity(areSingleCharacters ? exchangeCost : baseCost, typed, text)
      ?.plus("typo alternatives", Math.log2(alternatives))
      .plus("misspelt word is a keyword", areBothKeywords && !typed.startsWith(text))
      .plus("dot beside a space", category === "dot" && isBlank(surroundings.read(to, to + 1)))
      .plus("typo fix listed in the message", offeredTexts.has(text))
      .plus("completes stray character", typedCategory === "stray character" && text.includes(typed))
      .plus("colon after key", category === "colon" && mayFollowKey);
  };

  /** Returns undefined if `token` is not worth guessing. */
  const costAsGuess = (token: InsertableToken, exchangeCost: Cost): Cost | undefined => {
    if (isStandaloneBeforeBracket(token, neighbours)) return undefined;
    if (replacesWord && token.category === "keyword") {
      const keywordCost = baseCost
        .plus(`keyword replaces ${typedCategory}`)
        .plus("replacement keyword starts line", neighbours.startsLine);
      return withGuessFeatures(keywordCost, token);
    }
    const cost = withGuessFeatures(exchangeCost.plus("unrelated replacement"), token);
    if (!replacesWord) return cost;
    if (!token.placeholder) return cost.plus("punctuation replaces word");
    // A made-up value may replace only the word at the error, and never a word that the parser accepted.
    return anchor.tokensBack === 0 ? cost.plus("placeholder replaces word") : undefined;
  };

  return tokens.flatMap((token) => {
    const { text, category, placeholder } = token;
    if (text === typed) return [];
    const exchangeCost = exchangeCostOf(token);
    const typoCost = costAsTypo(token, exchangeCost);
    const cost = typoCost ?? costAsGuess(token, exchangeCost);
    if (!cost) return [];
    // The writer's spacing stays if a keyword replaces a word, or if the edit fixes a typo in something like an
    // operator.
    const keepsSpacing = replacesWord
      ? category === "keyword"
      : typoCost && category !== "keyword" && !isDelimiter(category);
    const makeChange = (): Change =>
      keepsSpacing ? { from, to, insert: text } : changeAtAnchor(surroundings, anchor, from, to, [token]);
    return deferredCandidate(surroundings, cost, makeChange, placeholder);
  });
}
