// Cuts a long list of offers (the things that could come next) down to the few that a message has room for. Each step
// is a rule of thumb, and all aim to keep what the unfinished construct needs. `shortlist`, at the end, applies them in
// order.

import { isRepeat } from "../../core/automaton/tables.js";
import { startsAsWord } from "../../core/text/characters.js";
import {
  closesList,
  contains,
  isCloser,
  isInlineCloser,
  isSeparator,
  isTerminator,
} from "../../core/text/punctuation.js";
import { INDENTED_LINE, isCode, isNoun, sameDescription, LINE_BREAK, noun } from "./description.js";
import type { Description } from "./description.js";
import type { Lexicon } from "./lexicon.js";
import { isOperator, nounInName } from "./nouns.js";
import type { Offer } from "./offers.js";

/** A message lists at most this many offers. */
export const MAX_OFFERS = 5;
/** A list of this many things is never too long. */
const ALWAYS_SHORT_ENOUGH = 2;

/**
 * Whether this is a noun that every reader knows, such as "name" or "type", and unlike "template method". The last word
 * decides, and operators do not count. A noun that the grammar's author has chosen with `@label` is always familiar.
 */
export function isFamiliarNoun(description: Description): boolean {
  if (!isNoun(description)) return false;
  const { text, label } = description;
  if (label) return true;
  const lastWord = text.replace(/^.* /, "");
  return !text.endsWith("operator") && !!nounInName(lastWord);
}

/**
 * Shortens the list of the alternatives of one rule. If there are too many to list, the rule's nouns stand for its
 * punctuation and keywords too.
 */
export function summarizeAlternatives(alternatives: Description[]): Description[] {
  const hasNoun = (name: string): boolean => alternatives.some((each) => sameDescription(each, noun(name)));
  // To a reader, whatever can stand in the place of a statement is a statement.
  if (alternatives.length > ALWAYS_SHORT_ENOUGH && hasNoun("statement")) return [noun("statement")];
  if (alternatives.length <= MAX_OFFERS) return alternatives;
  // A long list with numbers and strings is a list of values, such as the seven kinds of value in JSON.
  if (["number", "integer", "float"].some(hasNoun) && hasNoun("string")) return [noun("value")];
  if (alternatives.some(isFamiliarNoun)) return alternatives.filter(isFamiliarNoun);
  return alternatives.some(isNoun) ? alternatives.filter(isNoun) : alternatives;
}

/**
 * Drops the keywords where a `)` or a `]` can come. A keyword there would add a clause, as `for` does in `f(a for …)`,
 * and is rarely what is missing.
 */
function withoutClauseKeywords(offers: readonly Offer[]): readonly Offer[] {
  const isInBrackets = offers.some((offer) => isCode(offer, isInlineCloser));
  return isInBrackets ? offers.filter((offer) => !isCode(offer, startsAsWord)) : offers;
}

/**
 * Whether the offer is white space, a comment, or something rare such as a hashbang. A line break or an indented line
 * does not count.
 */
function isIncidental(offer: Offer): boolean {
  const isLayout = sameDescription(offer, LINE_BREAK) || sameDescription(offer, INDENTED_LINE);
  const isRare = isNoun(offer) && !isLayout && !isFamiliarNoun(offer);
  return isRare || offer.kind === "blank" || offer.text.endsWith(" comment");
}

/** Whether the noun `general` makes `offer` redundant, as "name" does for "private property name". */
function makesRedundant(general: string, offer: Offer): boolean {
  if (general === "statement" && isIncidental(offer)) return true;
  if (general === "expression" && offer.text.endsWith(" name")) return true;
  return offer.text.endsWith(` ${general}`);
}

/** Drops each offer that a more general noun in the list makes redundant. An offer with a `@label` always stays. */
function withoutRedundant(offers: readonly Offer[]): Offer[] {
  const nouns = offers.filter(isNoun);
  return offers.filter((offer) => offer.label || !nouns.some(({ text }) => makesRedundant(text, offer)));
}

/**
 * Whether the offer would only postpone what the construct needs. An operator does that, and so does one more element
 * of a repeat, such as another modifier after `public`.
 */
function onlyPostpones(lexicon: Lexicon, offer: Offer): boolean {
  const { text, continuations } = offer;
  const continuesRepeat = continuations.every(({ item }) => item && isRepeat(lexicon.automaton, item.rule));
  if (isNoun(offer)) {
    const isWholeElement = continuesRepeat && continuations.every((continuation) => continuation.canBeLast);
    return text.endsWith("operator") || isWholeElement;
  }
  // A token that starts with `=`, such as `=>`, is usually a fixed part of its construct. A `>` may close a list.
  if (isOperator(text)) return !text.startsWith("=") && !closesList(text);
  return continuesRepeat && startsAsWord(text);
}

/** Whether the offer separates or ends things. A writer may well have left such punctuation out. */
function isSeparatorOrEnding(offer: Offer): boolean {
  return offer.finishes || isCode(offer, (text) => isSeparator(text) || isTerminator(text) || isCloser(text));
}

/**
 * If there are too many offers, drops those that only postpone. If there are still too many, and one is a familiar
 * noun, keeps only the nouns and the punctuation that separates or ends things.
 */
function withoutInessential(lexicon: Lexicon, offers: readonly Offer[]): readonly Offer[] {
  if (offers.length <= MAX_OFFERS) return offers;
  const direct = offers.filter((offer) => !onlyPostpones(lexicon, offer));
  if (!direct.length) return offers;
  if (direct.length <= MAX_OFFERS || !direct.some(isFamiliarNoun)) return direct;
  return direct.filter((offer) => isNoun(offer) || isSeparatorOrEnding(offer));
}

/**
 * Puts the offers in order, and keeps at most `MAX_OFFERS`. The parts of the construct come first, then a comma, and
 * then what ends the construct, with closing brackets last: "an expression, `,` or `)`". There is always room for one
 * part.
 */
function orderAndLimit(offers: readonly Offer[]): Offer[] {
  const isComma = (offer: Offer): boolean => isCode(offer, isSeparator);
  const rank = ({ text }: Offer): number => (contains(text, isCloser) ? 1 : 0);
  const endings = offers
    .filter((offer) => isSeparatorOrEnding(offer) && !isComma(offer))
    .sort((a, b) => rank(a) - rank(b));
  const maxPunctuation = MAX_OFFERS - 1;
  const punctuation = [...offers.filter(isComma), ...endings].slice(-maxPunctuation);
  const parts = offers.filter((offer) => !punctuation.includes(offer));
  return [...parts.slice(0, MAX_OFFERS - punctuation.length), ...punctuation];
}

/** Chooses the offers that a message lists, and puts them in order. */
export function shortlist(lexicon: Lexicon, offers: readonly Offer[]): Offer[] {
  const relevant = withoutRedundant(withoutClauseKeywords(offers));
  return orderAndLimit(withoutInessential(lexicon, relevant));
}
