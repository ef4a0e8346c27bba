// Reads a sentence as people write it, in a messages file or in the interpreter.

import type { Grammar } from "../automaton/grammar.js";
import { WORD } from "../automaton/names.js";
import type { Sentence } from "../automaton/sentence.js";
import { INVALID } from "../automaton/tables.js";
import type { Token, Top } from "../automaton/tables.js";
import { didYouMean } from "../text/suggest.js";

export interface Word {
  readonly text: string;
  readonly from: number;
}

export interface WrittenSentence extends Sentence {
  readonly only: boolean;
  /** One for each token. */
  readonly words: readonly Word[];
}

export interface Misreading {
  readonly fault: string;
  readonly word: Word;
}

/** The words of a line, up to a comment. A quote that is never closed makes a word of the rest. */
export function wordsOf(line: string, from = 0): Word[] {
  const pattern = new RegExp(`${WORD.source}|".*`, "g");
  pattern.lastIndex = from;
  const words = [...line.matchAll(pattern)].map((match) => ({ text: match[0], from: match.index }));
  const comment = words.findIndex(({ text }) => text.startsWith("#"));
  return comment < 0 ? words : words.slice(0, comment);
}

export function tokenNames({ automaton, names }: Grammar): string[] {
  return [...automaton.tokens.keys(), automaton.eof, INVALID].map((token) => names[token]);
}

function unknownToken(grammar: Grammar, name: string): string {
  const quoted = grammar.findToken(JSON.stringify(name));
  if (quoted !== undefined) return `Unknown token ${name}. Did you mean ${grammar.names[quoted]}?`;
  if (name.startsWith('"') && !name.match(WORD)?.includes(name))
    return `The quote in ${name} is never closed.`;
  if (grammar.findRules(name).length) return `${name} is a rule. A sentence holds only tokens.`;
  return `Unknown token ${name}.${didYouMean(name, tokenNames(grammar))}`;
}

/** `fallback` is the top rule of a sentence that names none. */
export function readSentence(grammar: Grammar, line: string, fallback?: Top): WrittenSentence | Misreading {
  const { tops, eof } = grammar.automaton;
  const head = /^(\s*(?:@only\s+)?)([^\s:"@#]+)\s*:/.exec(line);
  const top = head ? tops.find(({ name }) => name === head[2]) : (fallback ?? tops[0]);
  if (!top) {
    const names = tops.map(({ name }) => name);
    const cure = didYouMean(head![2], names) || ` The grammar has ${names.join(", ")}.`;
    return { fault: `Unknown top rule ${head![2]}.${cure}`, word: { text: head![2], from: head![1].length } };
  }

  const all = wordsOf(line, head?.[0].length);
  const words = all.filter(({ text }) => text !== "@only");
  const tokens: Token[] = [];
  for (const word of words) {
    const token = grammar.findToken(word.text);
    if (token === undefined) return { fault: unknownToken(grammar, word.text), word };
    const last = tokens.at(-1);
    if (last === eof || last === INVALID)
      return { fault: `Nothing can follow ${grammar.names[last]}.`, word };
    tokens.push(token);
  }
  return { top, tokens, words, only: words.length < all.length || !!head?.[1].trim() };
}
