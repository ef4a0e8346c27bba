// Splits an English message into clauses, and finds the noun phrases in a clause. `claims.ts` then decides what they
// say about the error.
//
// This is not a parser of English. It relies on short lists of words. It drops the parts of a message that claim
// nothing: examples, wrong forms, conditions and text in parentheses.

import type { Entry } from "../file/file.js";

/** One word, punctuation character or quotation of a message. */
export interface MessagePart {
  /** The word in lower case, the punctuation character, or the quotation without its quotes. */
  readonly text: string;
  readonly isQuoted: boolean;
  /** The part as the author wrote it. */
  readonly source: string;
  /** The line of the messages file that holds the part. */
  readonly line: number;
}

export type Clause = readonly MessagePart[];

/**
 * A phrase that names one thing. It is made of words ("a closing brace") or ends in a quotation ("the keyword `in`").
 */
export interface NounPhrase {
  /** The text of the quotation, if the phrase has one. */
  readonly quoted?: string;
  /** The words of the phrase, without the article and the quotation. */
  readonly words: readonly string[];
  /** Whether "of" follows the phrase, as it follows "a list" in "a list of names". */
  readonly isFollowedByOf: boolean;
  /** The phrase as the author wrote it. */
  readonly source: string;
  /** The line of the messages file on which the phrase starts. */
  readonly line: number;
  /** The index, in the clause, of the first part after the phrase. */
  readonly end: number;
}

/** Matches one part of a message. Each named group captures the text of one kind of quotation. */
const MESSAGE_PART = new RegExp(
  [
    // A quotation in backticks. The quoted text may itself start or end with a backtick.
    "`(?<ticks>`?[^`]+?`?|`)`",
    // A quotation in single, double or curly quotes. An apostrophe inside a word, as in "can't", does not open one.
    String.raw`(?<![\p{L}\p{N}])(?:'(?<single>.+?)'|"(?<double>.+?)"|[‘“](?<curly>.+?)[’”])(?![\p{L}\p{N}'"])`,
    // Punctuation that stands alone counts as a quotation even without quotes, as in "Expected ] here".
    String.raw`(?<=\s)(?<bare>[()[\]{}<>=;:*+/|&!?]+)(?=[.,]?(?:\s|$))`,
    // An abbreviation, a word, or any other single character.
    String.raw`e\.g\.|i\.e\.|[\p{L}\p{N}_$]+(?:['’-][\p{L}\p{N}]+)*|\S`,
  ].join("|"),
  "gu",
);

/** Makes a set from words that are separated by spaces. */
export const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(" "));

/**
 * Nouns that always mean a construct. A noun such as "label" or "field" is not here, because it can mean a plain name.
 */
export const CONSTRUCT_NOUNS = wordSet(
  "statement declaration definition assignment block list clause loop literal",
);

const CLAUSE_SEPARATORS = wordSet(". ! ? ; : - – — but because since so while whereas");
/** After one of these words, the rest of the clause is an example, a wrong form or a condition. It claims nothing. */
const STARTS_NON_CLAIM = wordSet(
  "such like e.g. i.e. example instance not never instead rather than if unless when",
);
const ARTICLES = wordSet("a an the this that its another either one");
/** Articles, prepositions, verbs and other words that cannot continue a noun phrase. */
const ENDS_NOUN_PHRASE = wordSet(
  "a an the this that which who it its to of for in on at as by with without from after before between inside within " +
    "following followed and or then is are was were be has have must should can cannot may needs need here there " +
    "now next expected missing required says holds takes starts ends opens closes",
);

/** Returns the word or punctuation at index `at`. Returns "" for a quotation, and for an index outside the clause. */
export const unquotedAt = (clause: Clause, at: number): string =>
  clause[at]?.isQuoted ? "" : (clause[at]?.text ?? "");

/** Splits the whole message of an entry into its parts. */
export function messagePartsOf(entry: Entry): MessagePart[] {
  const messageLines = entry.lines.filter(({ kind }) => kind === "message");
  return messageLines.flatMap(({ text, number: line }) =>
    [...text.matchAll(MESSAGE_PART)].map(({ 0: source, groups }) => {
      const quoted = Object.values(groups!).find((value) => value !== undefined);
      return { text: quoted ?? source.toLowerCase(), isQuoted: quoted !== undefined, source, line };
    }),
  );
}

/** Splits the message of an entry into clauses, and leaves out the parts that claim nothing. */
export function clausesOf(entry: Entry): Clause[] {
  const parts = messagePartsOf(entry);
  const clauses: MessagePart[][] = [[]];
  let openParentheses = 0;
  let skipsRestOfClause = false;
  parts.forEach((part, i) => {
    const [previous, word, next] = [i - 1, i, i + 1].map((at) => unquotedAt(parts, at));
    if (word === "(") openParentheses++;
    if (openParentheses) {
      if (word === ")") openParentheses--;
      return;
    }
    // The colon of "Expected:" or "one of:" introduces a list, so the clause continues.
    if (word === ":" && (previous === "expected" || previous === "of")) return;

    // After an article, "if" and "while" are names of constructs: "the if statement", "the while loop".
    const isNoun = ARTICLES.has(previous) && /^\p{L}/u.test(word);
    const startsNonClaim =
      (STARTS_NON_CLAIM.has(word) && !isNoun) || word.endsWith("n't") || `${word} ${next}` === "as in";
    if (CLAUSE_SEPARATORS.has(word) && !isNoun) {
      clauses.push([]);
      skipsRestOfClause = false;
    } else if (startsNonClaim) skipsRestOfClause = true;
    else if (!skipsRestOfClause) clauses.at(-1)!.push(part);
  });
  return clauses.filter((clause) => clause.length);
}

/** Words that only introduce a quotation, as in "a closing `)`" and "the keyword `in`". */
const INTRODUCES_QUOTATION =
  /^(closing|opening|matching|terminating|final|keyword|word|token|symbol|character|operator)$/;

/** "The end of the file", "end of input" and similar phrases all get these words, so that they are easy to compare. */
export const END_OF_INPUT = "end of input";

/** Returns the number of words in a phrase such as "end of the file" at index `at`, or 0 if there is no such phrase. */
function endOfInputLength(clause: Clause, at: number): number {
  const words = [0, 1, 2, 3].map((i) => unquotedAt(clause, at + i)).join(" ");
  return /^end of (the )?(input|file)\b/.exec(words)?.[0].split(" ").length ?? 0;
}

/** Returns the noun phrase that starts at index `from`, if there is one. */
export function nounPhraseAt(clause: Clause, from: number): NounPhrase | undefined {
  let at = from;
  while (ARTICLES.has(unquotedAt(clause, at))) at++;
  const afterArticles = at;
  const continuesPhrase = (index: number): boolean => {
    const word = unquotedAt(clause, index);
    // Directly after an article, "for" is no preposition: "the for loop".
    const isForLoop = word === "for" && index === afterArticles && index > from;
    return /^\p{L}/u.test(word) && (!ENDS_NOUN_PHRASE.has(word) || isForLoop);
  };

  const endLength = endOfInputLength(clause, at);
  if (endLength) at += endLength;
  else while (continuesPhrase(at)) at++;
  const words = endLength ? END_OF_INPUT.split(" ") : clause.slice(afterArticles, at).map(({ text }) => text);

  const endsInQuotation = words.every((word) => INTRODUCES_QUOTATION.test(word)) && clause[at]?.isQuoted;
  const quoted = endsInQuotation ? clause[at++].text : undefined;
  if (at === afterArticles) return undefined;
  const source = clause.slice(from, at).map((part) => part.source);
  const isFollowedByOf = unquotedAt(clause, at) === "of";
  return { quoted, words, isFollowedByOf, source: source.join(" "), line: clause[from].line, end: at };
}

/**
 * Returns the noun phrases of a list such as "A, B or C" that starts at index `from`. A list needs an "or", so for
 * "A, B" the result is only A.
 */
export function alternativesAt(clause: Clause, from: number): NounPhrase[] {
  const phrases: NounPhrase[] = [];
  let listLength = 1;
  let phrase = nounPhraseAt(clause, from);
  while (phrase) {
    phrases.push(phrase);
    const hasComma = unquotedAt(clause, phrase.end) === ",";
    const hasOr = unquotedAt(clause, phrase.end + +hasComma) === "or";
    // A list of two has no comma. In "`,` after the name, or `)`", the `)` is an offer, not an alternative to "the
    // name".
    const continuesOuterList = hasComma && hasOr && phrases.length === 1;
    if ((!hasComma && !hasOr) || continuesOuterList) break;
    if (hasOr) listLength = phrases.length + 1;
    phrase = nounPhraseAt(clause, phrase.end + +hasComma + +hasOr);
  }
  return phrases.slice(0, listLength);
}
