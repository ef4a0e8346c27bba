// What an English message states about the error. Advice, examples and wrong forms state nothing.

import type { Entry } from "../file/file.js";
import { alternativesAt, clausesOf, phraseAt, wordAt, wordSet } from "./prose.js";
import type { Clause, Phrase } from "./prose.js";

/** "Expected `)`". What is only "missing", or what the text should "end with", may come later. */
export interface Offer {
  readonly phrase: Phrase;
  readonly mayBeLater: boolean;
}

/** "after `+` or `-`". One of the phrases must hold. */
export interface Position {
  readonly phrases: readonly Phrase[];
  readonly isInside: boolean;
  /** As in "`=` and a value after the `=`", which is about what lies beyond the error. */
  readonly mayBeLater: boolean;
  readonly source: string;
}

/** "to finish the call". One of the phrases must hold. */
export interface Mention {
  readonly phrases: readonly Phrase[];
  /** Whether the construct must be under way, may also be finished, may also be a part still to come, or may start here. */
  readonly stage: "open" | "done" | "near" | "starting";
  readonly source: string;
}

export interface Statements {
  readonly offers: readonly Offer[];
  readonly positions: readonly Position[];
  readonly mentions: readonly Mention[];
}

const EXPECTS = wordSet("expected expecting expect expects");
const FINISHES = wordSet("finish close end complete terminate continue");
const STARTS = wordSet("start begin open");
const INSIDE = wordSet("inside within between in");
const AFTER = wordSet("after following");
const DEFINITE = wordSet("the this");
const COMES_LATER = wordSet("and then followed");
/** A first clause with one of these gives advice or a general rule, as "Put a name after `,`" does. */
const ADVISES = wordSet(
  "put write use add insert remove delete drop try move give make end close finish follow separate " +
    "can cannot may must should only always needs need takes",
);

/** The offers of a list that starts at `from`: the first phrase of each alternative. */
function listedAt(clause: Clause, from: number): Phrase[] {
  const phrases: Phrase[] = [];
  let at = from;
  while (at < clause.length) {
    const phrase = phraseAt(clause, at);
    if (phrase) phrases.push(phrase);
    at = phrase?.end ?? at;
    // After "to close the call", "or" starts an offer. After "after `+`" or "and a type" it does not, without a comma.
    const tail = at;
    let isTaken = false;
    for (; at < clause.length; at++) {
      const [word, next] = [wordAt(clause, at), wordAt(clause, at + 1)];
      if (word === "," && (next === "or" || at === tail)) break;
      if (word === "or" && (at === tail || (!isTaken && clause[at + 1]?.isQuoted))) break;
      if (word === ",") return phrases;
      isTaken ||= clause[at].isQuoted || COMES_LATER.has(word) || AFTER.has(word) || word === "before";
    }
    while (wordAt(clause, at) === "," || wordAt(clause, at) === "or") at++;
    if (COMES_LATER.has(wordAt(clause, at))) break;
  }
  return phrases;
}

function offersIn(clause: Clause): Offer[] {
  const words = clause.map((_, i) => wordAt(clause, i));
  const offers = (from: number, mayBeLater: boolean, to = clause.length): Offer[] =>
    listedAt(clause.slice(0, to), from).map((phrase) => ({ phrase, mayBeLater }));
  const verb = words.findIndex((word) => EXPECTS.has(word) || word === "missing");
  if (verb < 0) {
    const isEnding = FINISHES.has(words[0]) && words[1] === "it" && words[2] === "with";
    return isEnding ? offers(3, true) : [];
  }
  const mayBeLater = words[verb] === "missing";
  const isList = `${words[verb + 1]} ${words[verb + 2]}` === "one of";
  const from = verb + (isList ? 3 : 1);
  if (phraseAt(clause, from)) return offers(from, mayBeLater);
  // As in "A `)` is expected here". In "A name after `let` is missing", only the name is.
  return words.includes("$found") ? [] : offers(0, mayBeLater, verb);
}

const sourceOf = (clause: Clause, from: number, phrases: readonly Phrase[]): string =>
  clause
    .slice(from, phrases.at(-1)!.end)
    .map(({ source }) => source)
    .join(" ")
    .replaceAll(" ,", ",");

/** Whether the clause has moved on to what lies beyond the error, as after "Expected `=` and then". */
const followsLaterPart = (clause: Clause, at: number): boolean =>
  clause.slice(0, at).some((_, i) => COMES_LATER.has(wordAt(clause, i)));

function positionsIn(clause: Clause): Position[] {
  return clause.flatMap((_, at) => {
    const word = wordAt(clause, at);
    const isClosing = word === "close" && wordAt(clause, at - 1) === "to";
    // "in `x = 1`" is an example, but "in the parentheses" is a place.
    const isInside =
      isClosing || (INSIDE.has(word) && (word !== "in" || DEFINITE.has(wordAt(clause, at + 1))));
    const phrases = isInside || AFTER.has(word) ? alternativesAt(clause, at + 1) : [];
    const mayBeLater = followsLaterPart(clause, at);
    return phrases.length ? { phrases, isInside, mayBeLater, source: sourceOf(clause, at, phrases) } : [];
  });
}

function stageAt(clause: Clause, at: number): Mention["stage"] | undefined {
  const [before, word] = [wordAt(clause, at - 1), wordAt(clause, at)];
  if (before === "to" && FINISHES.has(word)) return "open";
  if (before === "to" && STARTS.has(word)) return "starting";
  if (word === "unclosed" || word === "unterminated" || INSIDE.has(word)) return "open";
  if (AFTER.has(word)) return followsLaterPart(clause, at) ? "near" : "done";
  return word === "of" || word === "for" ? "near" : undefined;
}

function mentionsIn(clause: Clause): Mention[] {
  const mentions: Mention[] = [];
  const mention = (cue: number, from: number, stage: Mention["stage"]): void => {
    const phrases = alternativesAt(clause, from);
    if (phrases.length) mentions.push({ phrases, stage, source: sourceOf(clause, cue, phrases) });
  };
  if (wordAt(clause, 0) === "this") mention(0, 0, "near");
  clause.forEach((_, at) => {
    const [word, next] = [wordAt(clause, at), wordAt(clause, at + 1)];
    // In "in the block of the loop", the error is in the loop as surely as it is in the block.
    const part = word === "of" ? mentions.find(({ phrases }) => phrases.at(-1)!.end === at) : undefined;
    const stage = part?.stage === "open" || part?.stage === "done" ? part.stage : stageAt(clause, at);
    const isCertain =
      DEFINITE.has(next) || /^un/.test(word) || (stage === "open" && !part && /^an?$/.test(next));
    if (stage && isCertain) mention(at, at + 1, stage);
  });
  return mentions;
}

export function statementsOf(entry: Entry): Statements {
  const clauses = clausesOf(entry);
  const advises = (clause: Clause): boolean =>
    clause.some((_, at) => ADVISES.has(wordAt(clause, at)) && !/^(to|the)$/.test(wordAt(clause, at - 1)));
  const expects = (clause: Clause): boolean => clause.some((_, at) => EXPECTS.has(wordAt(clause, at)));
  const factual = clauses.filter((clause, i) => expects(clause) || (i === 0 && !advises(clause)));
  return {
    offers: clauses.flatMap(offersIn),
    positions: factual.flatMap(positionsIn),
    mentions: factual.flatMap(mentionsIn),
  };
}
