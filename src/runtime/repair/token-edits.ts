// Proposes the basic edits: to insert a token, to delete one, or to replace one. They are tried at the "blamed" token,
// where the parser failed, and at the tokens before it, because the parser often notices a mistake late. Each of these
// tokens is called an anchor.

import { isRoughKeyword, isValue } from "../reading/rough-scan.js";
import { hasNonSpace, startsAsWord } from "../../core/text/characters.js";
import { isCloser, isQuote } from "../../core/text/punctuation.js";
import { anchorAt, isInFreeText } from "./anchor.js";
import type { Anchor } from "./anchor.js";
import { NO_COST } from "./cost.js";
import type { Cost } from "./cost.js";
import { deferredCandidate } from "./edit.js";
import type { LazyCandidate } from "./edit.js";
import { changeAtAnchor } from "./formatting.js";
import { insertableTokens } from "./insertable.js";
import type { InsertableToken } from "./insertable.js";
import { insertions } from "./insertions.js";
import { replacements } from "./replacements.js";
import type { ErrorSurroundings } from "./surroundings.js";
import { categoryOf } from "./token-categories.js";
import { withDeletionFeatures } from "./token-features.js";
import { MARGINS } from "./weights.js";

/** How many tokens before the error an edit may be. */
const MAX_TOKENS_BACK = 24;
/** Up to this many tokens before the error, every kind of token is tried. */
const NEAR_TOKENS_BACK = 3;
/**
 * Distance is measured in rough tokens, and one rough token may hold several real tokens, as a string with `${a}` does.
 * This small extra distance for each real token makes the edit that is nearer to the error win.
 */
const TIE_BREAK = 0.01;

const looksLikeComparison = (text: string): boolean => /[<>=]/.test(text);

/** Lists the tokens that are worth inserting before the anchor, or in its place. */
function tokensToTry(surroundings: ErrorSurroundings, anchor: Anchor): InsertableToken[] {
  const { site } = surroundings;
  const { from, to, tokensBack, stacks } = anchor;
  const { startsLine, before } = surroundings.neighboursOf(from, to);
  const isWorthTrying = (text: string): boolean => {
    if (tokensBack <= NEAR_TOKENS_BACK) return true;
    // Far from the error, a word must start a line or follow a keyword, and an operator is tried only at a comparison.
    if (startsAsWord(text)) return startsLine || isRoughKeyword(before);
    return categoryOf(text, false) !== "operator" || looksLikeComparison(anchor.text);
  };
  // Before the error, a token that switches from code to free text, such as `>` in markup, would turn the mistake into
  // text. A closing bracket is allowed, because it only returns to the string that contains the code. So is the end of a
  // tag shortly before the error. `insertions.ts` checks that the tag has no later end.
  const mustStayInCode = tokensBack > 0 && !isInFreeText(site, anchor);
  return insertableTokens(site, stacks, isWorthTrying).filter(
    (token) =>
      !mustStayInCode ||
      !isInFreeText(site, token) ||
      isCloser(token.text) ||
      (token.category === "closer" && tokensBack <= NEAR_TOKENS_BACK),
  );
}

/** Whether the anchor must not be deleted or replaced, because that would change the meaning of the text around it. */
function mustKeep(surroundings: ErrorSurroundings, anchor: Anchor): boolean {
  const { site } = surroundings;
  const { from, to, text, tokensBack } = anchor;
  const isBeforeError = tokensBack > 0;
  // The anchor is only a part of a value: one quote of a string before the error, or the blamed `07` of `007`.
  const roughToken = surroundings.roughTokenAt(from);
  const isPartOfValue =
    isValue(roughToken) &&
    roughToken!.text !== text &&
    (isBeforeError ? isQuote(text.at(-1)) : roughToken!.from < from && startsAsWord(text));
  // The anchor opens a tag, as `{%` and `</` do. Without it, the mistake or the tag's name would become free text.
  const opensTag =
    isInFreeText(site, anchor) && (isBeforeError || /^<\/?\w/.test(surroundings.read(from, to + 2)));
  // The anchor is the name of a tag: a word that directly follows such an opening token.
  const hasPreviousToken = tokensBack < site.previous.length;
  const namesTag =
    isBeforeError &&
    hasPreviousToken &&
    startsAsWord(text) &&
    isInFreeText(site, anchorAt(surroundings, tokensBack + 1));
  return isPartOfValue || opensTag || namesTag;
}

function editsAtAnchor(surroundings: ErrorSurroundings, anchor: Anchor, distanceCost: Cost): LazyCandidate[] {
  const { from, to, text, tokensBack } = anchor;
  const tokens = tokensToTry(surroundings, anchor);
  const candidates = insertions(surroundings, anchor, tokens, distanceCost);
  if (!text || mustKeep(surroundings, anchor)) return candidates;

  // Deleting either of two equal neighbours gives the same text, so only the later one is tried.
  const { after, endsLine } = surroundings.neighboursOf(from, to);
  const equalsNextToken = tokensBack > 0 && !endsLine && after!.text === text;
  if (!equalsNextToken) {
    const cost = withDeletionFeatures(surroundings, distanceCost, from, to);
    candidates.push(
      deferredCandidate(surroundings, cost, () => changeAtAnchor(surroundings, anchor, from, to, [])),
    );
  }
  return hasNonSpace(text)
    ? [...candidates, ...replacements(surroundings, anchor, tokens, distanceCost)]
    : candidates;
}

/** Returns one lazy candidate for each anchor. It expands to all the edits at that anchor. */
export function tokenEdits(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { found, previous } = surroundings.site;
  const nearestFirst = [found, ...previous.slice(0, MAX_TOKENS_BACK * surroundings.budgetShare)];
  return nearestFirst.map(({ from }, tokensBack) => {
    const distanceCost = surroundings
      .withDistance(NO_COST, from)
      .plus("distance from the error", tokensBack * TIE_BREAK);
    return {
      // The edits at the blamed token are always listed.
      minCost: tokensBack ? distanceCost.total - MARGINS.groupHope - surroundings.maxBracketGain : -Infinity,
      expand: () => editsAtAnchor(surroundings, anchorAt(surroundings, tokensBack), distanceCost),
    };
  });
}
