// Cuts a message into clauses of words and quotations, less its examples and asides.

import type { Entry } from "../file/file.js";

export interface Piece {
  /** A word in lower case, a mark of punctuation, or a quotation without its quotes. */
  readonly text: string;
  readonly isQuoted: boolean;
  /** As the author wrote it. */
  readonly source: string;
  readonly line: number;
}

export type Clause = readonly Piece[];

/** Words that a message says of the error, and the line on which they start. */
export interface Phrase {
  /** What is quoted, or else the words after any article. */
  readonly quoted?: string;
  readonly words: readonly string[];
  /** Whether "of" follows, as in "a list of names". */
  readonly isQualified: boolean;
  readonly source: string;
  readonly line: number;
  /** The index of the piece after it. */
  readonly end: number;
}

const PIECE = new RegExp(
  [
    "`(?<ticks>`?[^`]+?`?|`)`",
    // An apostrophe, as in "can't", opens nothing.
    String.raw`(?<![\p{L}\p{N}])(?:'(?<single>.+?)'|"(?<double>.+?)"|[‘“](?<curly>.+?)[’”])(?![\p{L}\p{N}'"])`,
    // As in "Expected ] here".
    String.raw`(?<=\s)(?<bare>[()[\]{}<>=;:*+/|&!?]+)(?=[.,]?(?:\s|$))`,
    String.raw`e\.g\.|i\.e\.|[\p{L}\p{N}_$]+(?:['’-][\p{L}\p{N}]+)*|\S`,
  ].join("|"),
  "gu",
);

export const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(" "));

/** Nouns for the shape of a construct. Unlike "label" or "field", none of them can describe a plain name. */
export const STRUCTURES = wordSet(
  "statement declaration definition assignment block list clause loop literal",
);

const ENDS_CLAUSE = wordSet(". ! ? ; : - – — but because since so while whereas");
/** The rest of the clause is an example, a wrong form or a condition. */
const ENDS_STATEMENT = wordSet(
  "such like e.g. i.e. example instance not never instead rather than if unless when",
);
const ARTICLES = wordSet("a an the this that its another either one");
/** What ends a noun phrase. */
const JOINTS = wordSet(
  "a an the this that which who it its to of for in on at as by with without from after before between inside within " +
    "following followed and or then is are was were be has have must should can cannot may needs need here there " +
    "now next expected missing required says holds takes starts ends opens closes",
);

/** The word at `at`, or nothing for a quotation. */
export const wordAt = (clause: Clause, at: number): string =>
  clause[at]?.isQuoted ? "" : (clause[at]?.text ?? "");

export function piecesOf(entry: Entry): Piece[] {
  return entry.lines.flatMap(({ kind, text, number: line }) =>
    [...(kind === "message" ? text.matchAll(PIECE) : [])].map(({ 0: source, groups }) => {
      const quoted = Object.values(groups!).find((value) => value !== undefined);
      return { text: quoted ?? source.toLowerCase(), isQuoted: quoted !== undefined, source, line };
    }),
  );
}

export function clausesOf(entry: Entry): Clause[] {
  const pieces = piecesOf(entry);
  const clauses: Piece[][] = [[]];
  let [asides, isOver] = [0, false];
  pieces.forEach((piece, i) => {
    const [before, word, after] = [i - 1, i, i + 1].map((at) => wordAt(pieces, at));
    // As in "the if statement" and "the while loop".
    const isNoun = ARTICLES.has(before) && /^\p{L}/u.test(word);
    if (word === "(") asides++;
    else if (asides) asides -= +(word === ")");
    else if (word === ":" && (before === "expected" || before === "of")) return;
    else if (ENDS_CLAUSE.has(word) && !isNoun) {
      clauses.push([]);
      isOver = false;
    } else if (
      (ENDS_STATEMENT.has(word) && !isNoun) ||
      word.endsWith("n't") ||
      `${word} ${after}` === "as in"
    )
      isOver = true;
    else if (!isOver) clauses.at(-1)!.push(piece);
  });
  return clauses.filter((clause) => clause.length);
}

/** Words that only introduce a quotation, as in "a closing `)`" and "the keyword `in`". */
const INTRODUCES =
  /^(closing|opening|matching|terminating|final|keyword|word|token|symbol|character|operator)$/;

/** The words of a phrase such as "the end of the file", however the message puts it. */
export const END_OF_INPUT = "end of input";

/** How many pieces such a phrase has at `at`, or 0 if there is none. */
function endOfInputAt(clause: Clause, at: number): number {
  const words = [0, 1, 2, 3].map((i) => wordAt(clause, at + i)).join(" ");
  return /^end of (the )?(input|file)\b/.exec(words)?.[0].split(" ").length ?? 0;
}

/** The quotation or noun phrase that starts at `from`. */
export function phraseAt(clause: Clause, from: number): Phrase | undefined {
  let at = from;
  while (ARTICLES.has(wordAt(clause, at))) at++;
  const start = at;
  const isNounWord = (word: string): boolean =>
    /^\p{L}/u.test(word) && (!JOINTS.has(word) || (word === "for" && at === start && at > from));
  const ending = endOfInputAt(clause, at);
  at += ending;
  while (!ending && isNounWord(wordAt(clause, at))) at++;
  const words = ending ? END_OF_INPUT.split(" ") : clause.slice(start, at).map(({ text }) => text);
  const quoted =
    words.every((word) => INTRODUCES.test(word)) && clause[at]?.isQuoted ? clause[at++].text : undefined;
  if (at === start) return undefined;
  const source = clause.slice(from, at).map((piece) => piece.source);
  const isQualified = wordAt(clause, at) === "of";
  return { quoted, words, isQualified, source: source.join(" "), line: clause[from].line, end: at };
}

/** The phrases of "A, B or C" that start at `from`. A comma with no "or" after it makes no list. */
export function alternativesAt(clause: Clause, from: number): Phrase[] {
  const phrases: Phrase[] = [];
  let sure = 1;
  for (let phrase = phraseAt(clause, from); phrase;) {
    phrases.push(phrase);
    const hasComma = wordAt(clause, phrase.end) === ",";
    const hasOr = wordAt(clause, phrase.end + +hasComma) === "or";
    // In "`,` after the name, or `)`", what follows is an offer of its own.
    if ((!hasComma && !hasOr) || (hasComma && hasOr && phrases.length === 1)) break;
    if (hasOr) sure = phrases.length + 1;
    phrase = phraseAt(clause, phrase.end + +hasComma + +hasOr);
  }
  return phrases.slice(0, sure);
}
