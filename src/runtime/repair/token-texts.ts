// Lists the ways to write each keyword and each punctuation token, so that an edit can insert any of them. One token
// may have several texts: a `CompareOp` may be `<`, `<=` or `==`.

import { sampleTokens } from "../../core/automaton/scanner.js";
import type { Token } from "../../core/automaton/tables.js";
import type { Lexicon } from "../reading/lexicon.js";

/** A token with this many texts or more is taken to match free text, and not a fixed set of operators. */
const MAX_TEXTS = 20;

const isPunctuation = (text: string): boolean => /^[^\w\s"'`]+$/.test(text);

const cache = new WeakMap<Lexicon, Map<Token, string[]>>();

/** Maps each token that has only a few fixed texts to those texts. Tokens such as names and numbers are left out. */
export function fixedTextsOf(lexicon: Lexicon): ReadonlyMap<Token, readonly string[]> {
  if (cache.has(lexicon)) return cache.get(lexicon)!;
  const fixedTexts = new Map<Token, string[]>();
  for (const [token, text] of lexicon.texts) if (lexicon.isLiteral(token)) fixedTexts.set(token, [text]);
  const scanners = new Set(lexicon.automaton.tokenizers.map((tokenizer) => tokenizer?.scanner));
  for (const scanner of scanners) {
    if (!scanner) continue;
    for (const [token, texts] of sampleTokens(scanner, MAX_TEXTS))
      if (texts.length < MAX_TEXTS && texts.every(isPunctuation)) fixedTexts.set(token, texts);
  }
  cache.set(lexicon, fixedTexts);
  return fixedTexts;
}
