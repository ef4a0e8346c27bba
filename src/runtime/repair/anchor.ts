// An anchor is a token of the text at which edits are tried: the "blamed" token, at which the parser failed, or an
// earlier one. It comes with the parser's stacks just before that token, which say what could be inserted there.

import { skipsAt } from "../../core/automaton/interpreter.js";
import type { Stack } from "../../core/automaton/stack.js";
import { readsFreeText } from "../reading/token-groups.js";
import type { Site } from "../reading/site.js";
import { hasWordCharacter } from "../../core/text/characters.js";
import type { ErrorSurroundings } from "./surroundings.js";

export interface Anchor {
  readonly from: number;
  readonly to: number;
  readonly text: string;
  /** Where the previous token ends. */
  readonly previousEnd: number;
  /** The parser's stacks after the previous token. */
  readonly stacks: readonly Stack[];
  /** How many tokens before the error the anchor is. It is 0 for the blamed token. */
  readonly tokensBack: number;
  /** The texts of the tokens that the message lists as expected. The set is empty for an anchor before the error. */
  readonly offeredTexts: ReadonlySet<string | undefined>;
}

/**
 * Returns where the blamed token ends. The lexeme can be too long, if it is a token that belongs to another context: in
 * C, `<a; b>` is one token only after `#include`. So a lexeme that contains a word is cut to its first rough token.
 */
function endOfBlamedToken({ site: { found }, roughTokens, blamedIndex }: ErrorSurroundings): number {
  const roughToken = roughTokens[blamedIndex];
  const mayBeTooLong = hasWordCharacter(found.text) && roughToken?.from === found.from;
  return mayBeTooLong ? Math.min(found.to, roughToken.to) : found.to;
}

/** Returns the anchor that is `tokensBack` tokens before the error. */
export function anchorAt(surroundings: ErrorSurroundings, tokensBack: number): Anchor {
  const { site } = surroundings;
  const { reading, found, previous } = site;
  const isAtError = tokensBack === 0;
  const { from, to } = isAtError
    ? { from: found.from, to: endOfBlamedToken(surroundings) }
    : previous[tokensBack - 1];
  const previousEnd = isAtError
    ? site.previousEnd
    : Math.min(from, previous[tokensBack]?.to ?? reading.snapshotAt(from).tokenEnd);
  const afterPrevious = reading.snapshotAt(previousEnd);
  const snapshot = afterPrevious.pos === previousEnd ? afterPrevious : reading.snapshotAt(from);
  const stacks = snapshot.stacks();
  const continuations = isAtError ? site.offers.flatMap((offer) => offer.continuations) : [];
  const offeredTexts = new Set(continuations.map(({ token }) => site.texts.get(token)));
  return { from, to, text: surroundings.read(from, to), tokensBack, previousEnd, stacks, offeredTexts };
}

/** A point in a parse: before an anchor, after an inserted token, or at the error. */
type ParsePoint = Pick<Anchor, "stacks">;

/** Whether the parser skips white space at this point, as it does in ordinary code. */
export function isInCode({ lexicon }: Site, { stacks }: ParsePoint): boolean {
  return skipsAt(lexicon.automaton, stacks[0]);
}

export const skipsAnything = ({ lexicon }: Site): boolean =>
  lexicon.automaton.rows.some(({ skips }) => skips.size);

/**
 * Whether this point is in free text, such as the content of a string or the text between the tags of a template. The
 * parser skips nothing there. In a grammar that never skips anything, a token that matches nearly anything must be able
 * to come.
 */
export function isInFreeText(site: Site, point: ParsePoint): boolean {
  const { automaton } = site.lexicon;
  if (isInCode(site, point)) return false;
  return skipsAnything(site) || readsFreeText(automaton, point.stacks[0]);
}
