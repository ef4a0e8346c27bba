// Splits a grammar's text into its definitions, without comments and white space. It only follows the brackets, so that
// two versions can be compared definition by definition, wherever each definition stands in its file.

import type { Range } from "../../../../core/text/change.js";
import { groupBy } from "../../../../core/text/groups.js";

/** A name, a string, a set of characters or one punctuation mark. */
export interface GrammarWord extends Range {
  readonly text: string;
}

const WORD =
  /\/\/.*|\/\*[^]*?\*\/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[$!]\[(?:\\.|[^\]\\])*\]|@?[\p{L}\p{N}_-]+|\S/gu;
const OPENERS: Readonly<Record<string, string>> = { "]": "[", ">": "<" };

/** Returns the words of a grammar's text, without its comments. */
export function wordsOf(text: string): GrammarWord[] {
  return [...text.matchAll(WORD)]
    .filter(([word]) => !/^\/[/*]/.test(word))
    .map(({ 0: word, index }) => ({ text: word, from: index, to: index + word.length }));
}

/** Returns the index of the name that the `{` at `open` belongs to. Props and parameters may stand between them. */
function nameBefore(words: readonly GrammarWord[], open: number): number {
  let at = open - 1;
  for (
    let opener;
    at > 0 && (opener = Object.hasOwn(OPENERS, words[at].text) && OPENERS[words[at].text]);
    at--
  )
    while (at > 0 && words[at].text !== opener) at--;
  return Math.max(at, 0);
}

/** Whether a block holds definitions, as those of `@tokens`, `@local tokens` and `@skip { … } { … }` do. */
function holdsDefinitions(words: readonly GrammarWord[], name: number): boolean {
  return ["@tokens", "}"].includes(words[name].text) || words[name - 1]?.text === "@local";
}

/**
 * Returns the words of each rule and token, by its name. All `@precedence` blocks count as one definition, and so do
 * all `@skip` sets. The remaining words have the empty name.
 */
export function definitionsOf(text: string): Map<string, GrammarWord[]> {
  const words = wordsOf(text);
  const owners = words.map(() => "");
  for (let at = 0, brackets = 0; at < words.length; at++) {
    brackets += +(words[at].text === "[") - +(words[at].text === "]");
    if (words[at].text !== "{" || brackets) continue;
    const name = nameBefore(words, at);
    if (holdsDefinitions(words, name)) continue;
    for (let depth = 1; depth && at + 1 < words.length;) {
      at++;
      depth += +(words[at].text === "{") - +(words[at].text === "}");
    }
    owners.fill(words[name].text, name, at + 1);
  }
  const indexes = groupBy(words.keys(), (index) => owners[index]);
  return new Map([...indexes].map(([name, all]) => [name, all.map((index) => words[index])]));
}
