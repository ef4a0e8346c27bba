// Cuts a long list of offers down to the few that a message has room for, and keeps what the construct needs.

import { startsAsWord } from "../../core/text/characters.js";
import {
  closesList,
  contains,
  isCloser,
  isInlineCloser,
  isSeparator,
  isTerminator,
} from "../../core/text/marks.js";
import { isRepeat } from "./continuations.js";
import { INDENTED_LINE, isCode, isSame, LINE_BREAK, noun } from "./description.js";
import type { Description } from "./description.js";
import type { Lexicon } from "./lexicon.js";
import { isOperator, nounIn } from "./nouns.js";
import type { Offer } from "./offers.js";

export const MAX_OFFERS = 5;
/** Two things are never too many to list. */
const PAIR = 2;

export const isNoun = ({ kind }: Description): boolean => kind === "noun";

/** As "name" or "type", which every reader knows, and unlike "template method". A label is taken to be one too. */
export function isFamiliar(part: Description): boolean {
  const { text, label } = part;
  return isNoun(part) && (!!label || (!text.endsWith("operator") && !!nounIn(text.replace(/^.* /, ""))));
}

/** The parts of one rule. Where they are too many to list, its nouns stand for its marks and keywords too. */
export function sumUp(parts: Description[]): Description[] {
  const has = (name: string): boolean => parts.some((part) => isSame(part, noun(name)));
  // To a reader, whatever can stand in the place of a statement is one.
  if (parts.length > PAIR && has("statement")) return [noun("statement")];
  if (parts.length <= MAX_OFFERS) return parts;
  // As JSON's seven kinds.
  if (has("number") && has("string")) return [noun("value")];
  const kind = [isFamiliar, isNoun].find((test) => parts.some(test));
  return kind ? parts.filter(kind) : parts;
}

/** Inside brackets, a keyword that would add a clause is rarely what is missing, as the `for` of `f(a for …)`. */
function withoutClauses(offers: readonly Offer[]): readonly Offer[] {
  const inBrackets = offers.some((offer) => isCode(offer, isInlineCloser));
  return inBrackets ? offers.filter((offer) => !isCode(offer, startsAsWord)) : offers;
}

/** White space, a comment, or an oddity such as a hashbang. */
function isAside(offer: Offer): boolean {
  const isOddity =
    isNoun(offer) &&
    !isFamiliar(offer) &&
    ![LINE_BREAK, INDENTED_LINE].some((layout) => isSame(offer, layout));
  return isOddity || offer.kind === "blank" || offer.text.endsWith(" comment");
}

/** Whether the noun `general` leaves no need for `offer`, as "a name" does for "a private property name". */
function saysAllOf({ text: general }: Offer, offer: Offer): boolean {
  if (general === "statement" && isAside(offer)) return true;
  if (general === "expression" && offer.text.endsWith(" name")) return true;
  return offer.text.endsWith(` ${general}`);
}

/** The author's own labels all stay. */
function withoutVarieties(offers: readonly Offer[]): Offer[] {
  const nouns = offers.filter(isNoun);
  return offers.filter((offer) => offer.label || !nouns.some((general) => saysAllOf(general, offer)));
}

/** An operator, or one more modifier as after `public`. Either only puts off what the construct needs. */
function isDetour(lexicon: Lexicon, offer: Offer): boolean {
  const { text, continuations } = offer;
  const repeats = continuations.every(({ item }) => item && isRepeat(lexicon.automaton, item.rule));
  if (isNoun(offer)) return text.endsWith("operator") || (repeats && continuations.every(({ last }) => last));
  // What starts with `=`, as `=>` does, is usually a fixed part of its construct.
  return isOperator(text) ? !text.startsWith("=") && !closesList(text) : repeats && startsAsWord(text);
}

/** What a reader may well have left out, whether or not it is the construct's last token. */
function isPunctuation(offer: Offer): boolean {
  return offer.finishes || isCode(offer, (text) => isSeparator(text) || isTerminator(text) || isCloser(text));
}

/** Of too many offers, the detours go first, and then the marks and keywords beside a familiar noun. */
function essentials(lexicon: Lexicon, offers: readonly Offer[]): readonly Offer[] {
  if (offers.length <= MAX_OFFERS) return offers;
  const direct = offers.filter((offer) => !isDetour(lexicon, offer));
  if (direct.length <= MAX_OFFERS) return direct.length ? direct : offers;
  return direct.some(isFamiliar) ? direct.filter((offer) => isNoun(offer) || isPunctuation(offer)) : direct;
}

/** Parts, then a comma, then what finishes, a bracket last: an expression, `,` or `)`. One part always has room. */
function inOrder(offers: readonly Offer[]): Offer[] {
  const closes = ({ text }: Offer): number => +contains(text, isCloser);
  const last = [
    ...offers.filter((offer) => isCode(offer, isSeparator)),
    ...offers
      .filter((offer) => isPunctuation(offer) && !isCode(offer, isSeparator))
      .sort((a, b) => closes(a) - closes(b)),
  ].slice(1 - MAX_OFFERS);
  return [...offers.filter((offer) => !last.includes(offer)).slice(0, MAX_OFFERS - last.length), ...last];
}

export function shortlist(lexicon: Lexicon, offers: readonly Offer[]): Offer[] {
  return inOrder(essentials(lexicon, withoutVarieties(withoutClauses(offers))));
}
