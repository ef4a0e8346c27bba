// Finds what an English message claims about the error. There are three kinds of claim. In "Expected `)` after `x` to
// finish the call", `)` is an offer (something that could come next), "after `x`" is a position, and "finish the call"
// names a construct. Advice, examples and wrong forms claim nothing.
//
// This file reads only the message. `offers.ts`, `positions.ts` and `constructs.ts` check the claims against the
// grammar.

import type { Entry } from "../file/file.js";
import { alternativesAt, clausesOf, nounPhraseAt, unquotedAt, wordSet } from "./prose.js";
import type { Clause, NounPhrase } from "./prose.js";

/** A claim that something could come at the error, as in "Expected `)`". */
export interface OfferClaim {
  readonly phrase: NounPhrase;
  /** Whether the thing may also come later in the construct. That is so for "Missing `)`" and "End it with `)`". */
  readonly mayComeLater: boolean;
}

/** A claim that the error is after or inside a token, as in "after `+` or `-`". */
export interface PositionClaim {
  /** The alternatives. The claim is true if it is true for one of them. */
  readonly phrases: readonly NounPhrase[];
  /** True for "inside the parentheses" and "to close `(`". False for "after `(`". */
  readonly isInside: boolean;
  /** Whether the token may also lie beyond the error, as in "Expected `=` and a value after the `=`". */
  readonly mayComeLater: boolean;
  /** The claim as the author wrote it. */
  readonly source: string;
}

/**
 * Where a construct may lie, relative to the error. Each value also allows what the values before it allow.
 *
 * - `open`: the error is inside the construct ("to finish the call").
 * - `finished`: the construct may have ended before the error ("after the condition").
 * - `upcoming`: the construct may be a part that is still to come ("a name for the parameter").
 * - `starting`: the construct may start at the error ("to start the block").
 */
export type ConstructStage = "open" | "finished" | "upcoming" | "starting";

/** A claim that the error is in or next to a construct, as in "to finish the call". */
export interface ConstructClaim {
  /** The alternatives. The claim is true if it is true for one of them. */
  readonly phrases: readonly NounPhrase[];
  readonly stage: ConstructStage;
  /** The claim as the author wrote it. */
  readonly source: string;
}

export interface MessageClaims {
  readonly offers: readonly OfferClaim[];
  readonly positions: readonly PositionClaim[];
  readonly constructs: readonly ConstructClaim[];
}

const EXPECT_VERBS = wordSet("expected expecting expect expects");
const FINISH_VERBS = wordSet("finish close end complete terminate continue");
const START_VERBS = wordSet("start begin open");
const INSIDE_WORDS = wordSet("inside within between in");
const AFTER_WORDS = wordSet("after following");
const DEFINITE_ARTICLES = wordSet("the this");
/** These words move on from the next token to later ones, as in "Expected `=` and then a value". */
const SEQUENCE_WORDS = wordSet("and then followed");
/** A clause with one of these words gives advice or a general rule, as "Put a name after `,`" does. */
const ADVICE_WORDS = wordSet(
  "put write use add insert remove delete drop try move give make end close finish follow separate " +
    "can cannot may must should only always needs need takes",
);

/**
 * Skips the words that follow an offer and only describe it, such as "to close the call". Returns the index of the ","
 * or "or" before the next offer, or undefined if the list of offers ends here.
 */
function separatorAfterOffer(clause: Clause, offerEnd: number): number | undefined {
  // In "`)` to close the call or `,`", the "or" starts a new offer. In "a name after `+` or `-`" it does not, because
  // the description has a list of its own.
  let descriptionMayHaveList = false;
  for (let at = offerEnd; at < clause.length; at++) {
    const word = unquotedAt(clause, at);
    const followsOffer = at === offerEnd;
    if (word === ",") return followsOffer || unquotedAt(clause, at + 1) === "or" ? at : undefined;
    if (word === "or" && (followsOffer || (!descriptionMayHaveList && clause[at + 1]?.isQuoted))) return at;
    descriptionMayHaveList ||=
      clause[at].isQuoted || SEQUENCE_WORDS.has(word) || AFTER_WORDS.has(word) || word === "before";
  }
  return undefined;
}

/** Reads the list of offers that starts at index `from`. Returns the first noun phrase of each alternative. */
function offerListAt(clause: Clause, from: number): NounPhrase[] {
  const phrases: NounPhrase[] = [];
  let at = from;
  while (at < clause.length) {
    const phrase = nounPhraseAt(clause, at);
    if (phrase) phrases.push(phrase);
    const separator = separatorAfterOffer(clause, phrase?.end ?? at);
    if (separator === undefined) break;
    at = separator;
    while (unquotedAt(clause, at) === "," || unquotedAt(clause, at) === "or") at++;
    if (SEQUENCE_WORDS.has(unquotedAt(clause, at))) break;
  }
  return phrases;
}

function offersIn(clause: Clause): OfferClaim[] {
  const words = clause.map((_, i) => unquotedAt(clause, i));
  const offersBetween = (from: number, to: number, mayComeLater: boolean): OfferClaim[] =>
    offerListAt(clause.slice(0, to), from).map((phrase) => ({ phrase, mayComeLater }));

  const verbAt = words.findIndex((word) => EXPECT_VERBS.has(word) || word === "missing");
  if (verbAt < 0) {
    const saysEndItWith = FINISH_VERBS.has(words[0]) && words[1] === "it" && words[2] === "with";
    return saysEndItWith ? offersBetween(3, clause.length, true) : [];
  }

  // Most often the offers follow the verb: "Expected `)`", "Expected one of `)`, `,`".
  const mayComeLater = words[verbAt] === "missing";
  const saysOneOf = words[verbAt + 1] === "one" && words[verbAt + 2] === "of";
  const listStart = verbAt + (saysOneOf ? 3 : 1);
  if (nounPhraseAt(clause, listStart)) return offersBetween(listStart, clause.length, mayComeLater);

  // Otherwise they come before the verb: "A `)` is expected here". A clause with `$found` describes the bad token.
  return words.includes("$found") ? [] : offersBetween(0, verbAt, mayComeLater);
}

/** Returns the author's text from index `from` to the end of the last phrase. */
const sourceOf = (clause: Clause, from: number, phrases: readonly NounPhrase[]): string =>
  clause
    .slice(from, phrases.at(-1)!.end)
    .map(({ source }) => source)
    .join(" ")
    .replaceAll(" ,", ",");

/** Whether, at index `at`, the clause is describing text beyond the error. That is so after "Expected `=` and then". */
const describesLaterText = (clause: Clause, at: number): boolean =>
  clause.slice(0, at).some((_, i) => SEQUENCE_WORDS.has(unquotedAt(clause, i)));

function positionsIn(clause: Clause): PositionClaim[] {
  return clause.flatMap((_, at) => {
    const [previous, word, next] = [at - 1, at, at + 1].map((i) => unquotedAt(clause, i));
    const saysToClose = previous === "to" && word === "close";
    // "In" needs a definite article: "in the parentheses" is a position, but "in `x = 1`" is an example.
    const saysInside = INSIDE_WORDS.has(word) && (word !== "in" || DEFINITE_ARTICLES.has(next));
    const isInside = saysToClose || saysInside;
    const phrases = isInside || AFTER_WORDS.has(word) ? alternativesAt(clause, at + 1) : [];
    if (!phrases.length) return [];
    const mayComeLater = describesLaterText(clause, at);
    return { phrases, isInside, mayComeLater, source: sourceOf(clause, at, phrases) };
  });
}

/** If the word at index `at` can introduce a construct, returns the stage that it claims for that construct. */
function stageIntroducedAt(clause: Clause, at: number): ConstructStage | undefined {
  const [previous, word] = [unquotedAt(clause, at - 1), unquotedAt(clause, at)];
  if (previous === "to" && FINISH_VERBS.has(word)) return "open";
  if (previous === "to" && START_VERBS.has(word)) return "starting";
  if (word === "unclosed" || word === "unterminated" || INSIDE_WORDS.has(word)) return "open";
  if (AFTER_WORDS.has(word)) return describesLaterText(clause, at) ? "upcoming" : "finished";
  return word === "of" || word === "for" ? "upcoming" : undefined;
}

function constructsIn(clause: Clause): ConstructClaim[] {
  const claims: ConstructClaim[] = [];
  const addClaim = (claimStart: number, phraseStart: number, stage: ConstructStage): void => {
    const phrases = alternativesAt(clause, phraseStart);
    if (phrases.length) claims.push({ phrases, stage, source: sourceOf(clause, claimStart, phrases) });
  };
  // A clause can start with the construct: "This list is never closed".
  if (unquotedAt(clause, 0) === "this") addClaim(0, 0, "upcoming");
  clause.forEach((_, at) => {
    const [word, next] = [unquotedAt(clause, at), unquotedAt(clause, at + 1)];
    // For "in the block of the loop", the error must be in the loop too. So the outer construct inherits the stage.
    const inner = word === "of" ? claims.find(({ phrases }) => phrases.at(-1)!.end === at) : undefined;
    const stage =
      inner?.stage === "open" || inner?.stage === "finished" ? inner.stage : stageIntroducedAt(clause, at);
    // "After the call", "unclosed call" and "in a call" are about this error. "After a call" can be a general rule.
    const isAboutThisError =
      DEFINITE_ARTICLES.has(next) || /^un/.test(word) || (stage === "open" && !inner && /^an?$/.test(next));
    if (stage && isAboutThisError) addClaim(at, at + 1, stage);
  });
  return claims;
}

/** Whether a clause gives advice. A word after "to" or "the" does not count: "to close the call", "the end". */
function givesAdvice(clause: Clause): boolean {
  return clause.some(
    (_, at) => ADVICE_WORDS.has(unquotedAt(clause, at)) && !/^(to|the)$/.test(unquotedAt(clause, at - 1)),
  );
}

const saysExpected = (clause: Clause): boolean =>
  clause.some((_, at) => EXPECT_VERBS.has(unquotedAt(clause, at)));

/**
 * Returns all claims of an entry's message. Offers count in any clause. Positions and constructs count only in a clause
 * that describes the error: a clause with "expected", or a first clause that gives no advice.
 */
export function claimsInMessage(entry: Entry): MessageClaims {
  const clauses = clausesOf(entry);
  const describing = clauses.filter((clause, i) => saysExpected(clause) || (i === 0 && !givesAdvice(clause)));
  return {
    offers: clauses.flatMap(offersIn),
    positions: describing.flatMap(positionsIn),
    constructs: describing.flatMap(constructsIn),
  };
}
