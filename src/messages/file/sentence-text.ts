// Reads a sentence as people write it, in a messages file or in the interpreter: a top rule, a colon and token names,
// as in `Program: Name "(" ";" @in Call @only`. It also splits any line of a messages file into words.

import type { Grammar } from "../../core/automaton/grammar.js";
import { unquote, WORD } from "../../core/automaton/names.js";
import type { Sentence } from "../../core/automaton/sentence.js";
import { INVALID } from "../../core/automaton/tables.js";
import type { Token, Top } from "../../core/automaton/tables.js";
import { didYouMean } from "../../core/text/suggest.js";

/** Separates the last tokens of an `@only` sentence that has several. */
export const OR = "|";

/** `update-errors` puts this at the end of a sentence to take it out of use until the author decides. */
export const HOLD = "@hold";

/** Matches a sentence up to its colon. It captures what comes before the top rule's name, and then that name. */
export const TOP_RULE = /^(\s*(?:@only\s+)?)([^\s:"@#]+)\s*:/;

export interface LineWord {
  readonly text: string;
  /** The offset of the word in its line. */
  readonly from: number;
}

export interface WrittenSentence extends Sentence {
  /** Whether the sentence has `@only`, which limits its message to its last token. */
  readonly only: boolean;
  /** The name after `@in`, which limits the message to errors inside that node. */
  readonly place?: string;
  /** The word in the line for each token. */
  readonly words: readonly LineWord[];
}

/** Why a sentence cannot be read: a message for the author, and the word that it is about. */
export interface UnreadableSentence {
  readonly fault: string;
  readonly word: LineWord;
}

const WORD_OR_OPEN_QUOTE = new RegExp(`${WORD.source}|".*`, "g");

/**
 * Returns the words of a line, up to any comment. After a quote that is never closed, the rest of the line is one word.
 */
export function wordsOf(line: string, from = 0): LineWord[] {
  const words = [];
  WORD_OR_OPEN_QUOTE.lastIndex = from;
  for (let match; (match = WORD_OR_OPEN_QUOTE.exec(line)) && !match[0].startsWith("#");)
    words.push({ text: match[0], from: match.index });
  return words;
}

/** Returns the offset after the last word of a line. */
export function endOfWords(line: string): number {
  const last = wordsOf(line).at(-1);
  return last ? last.from + last.text.length : 0;
}

/** Returns the `#` comment at the end of a line, or an empty string. */
export const endComment = (line: string): string => line.slice(endOfWords(line)).trim();

export const isHeld = (line: string): boolean => wordsOf(line).at(-1)?.text === HOLD;

/** Returns every token name that a sentence can have, including `@eof` and `@invalid`. */
export function tokenNames({ automaton, names }: Grammar): string[] {
  return [...automaton.tokens.keys(), automaton.eof, INVALID].map((token) => names[token]);
}

function describeUnknownToken(grammar: Grammar, name: string): string {
  const quoted = grammar.findToken(JSON.stringify(name));
  if (name === OR && quoted === undefined) return `A bar can only join the last tokens of an @only sentence.`;
  if (quoted !== undefined) return `Unknown token ${name}. Did you mean ${grammar.names[quoted]}?`;
  if (name.startsWith('"') && !name.match(WORD)?.includes(name))
    return `The quote in ${name} is never closed.`;
  if (grammar.findRules(name).length) return `${name} is a rule. A sentence holds only tokens.`;
  return `Unknown token ${name}.${didYouMean(name, tokenNames(grammar))}`;
}

/**
 * Reads a sentence and looks up its names. If it names no top rule, it gets `fallback`, or else the grammar's first top
 * rule.
 */
export function readSentence(
  grammar: Grammar,
  line: string,
  fallback?: Top,
): WrittenSentence | UnreadableSentence {
  const { tops, eof } = grammar.automaton;
  const head = TOP_RULE.exec(line);
  const top = head ? tops.find(({ name }) => name === head[2]) : (fallback ?? tops[0]);
  if (!top) {
    const names = tops.map(({ name }) => name);
    const advice = didYouMean(head![2], names) || ` The grammar has ${names.join(", ")}.`;
    return {
      fault: `Unknown top rule ${head![2]}.${advice}`,
      word: { text: head![2], from: head![1].length },
    };
  }

  const all = wordsOf(line, head?.[0].length);
  const rest = all.filter(({ text }) => text !== "@only");
  const inIndex = rest.findIndex(({ text }) => text === "@in");
  if (inIndex >= 0 && inIndex !== rest.length - 2)
    return { fault: "@in takes one rule, and comes after the tokens.", word: rest[inIndex] };
  const [words, name] = inIndex < 0 ? [rest] : [rest.slice(0, inIndex), rest[inIndex + 1].text];
  const tokens: Token[] = [];
  for (const word of words) {
    const token = grammar.findToken(word.text);
    if (token === undefined) return { fault: describeUnknownToken(grammar, word.text), word };
    const last = tokens.at(-1);
    if (last === eof || last === INVALID)
      return { fault: `Nothing can follow ${grammar.names[last]}.`, word };
    tokens.push(token);
  }
  const only = rest.length < all.length || !!head?.[1].trim();
  return { top, tokens, words, only, ...(name && { place: unquote(name) ?? name }) };
}

/** Prints the name of a node as one word. A name such as `#` needs quotes for that. */
export const printName = (name: string): string => (/^[^\s"#]+$/.test(name) ? name : JSON.stringify(name));

/** Prints the ` @in` part of a line, or nothing if there is no place. */
export function printPlace(place: string | undefined): string {
  return place === undefined ? "" : ` @in ${printName(place)}`;
}
