// The texts of tokens. One token may stand for several marks, as `CompareOp` does for `<`, `<=` and `==`.

import { sampleTokens } from "../../core/automaton/scanner.js";
import type { Token } from "../../core/automaton/tables.js";
import type { Lexicon } from "../reading/lexicon.js";

/** No token stands for more marks than this. One that has as many texts is free text. */
const MAX_MARKS = 20;

const isMark = (text: string): boolean => /^[^\w\s"'`]+$/.test(text);

const known = new WeakMap<Lexicon, Map<Token, string[]>>();

/** By token: all its texts, if it is a keyword or stands for a few marks. */
export function spellingsOf(lexicon: Lexicon): ReadonlyMap<Token, readonly string[]> {
  if (known.has(lexicon)) return known.get(lexicon)!;
  const spellings = new Map<Token, string[]>();
  for (const [token, text] of lexicon.texts) if (lexicon.isLiteral(token)) spellings.set(token, [text]);
  for (const scanner of new Set(lexicon.automaton.tokenizers.map((tokenizer) => tokenizer?.scanner)))
    for (const [token, texts] of scanner ? sampleTokens(scanner, MAX_MARKS) : [])
      if (texts.length < MAX_MARKS && texts.every(isMark)) spellings.set(token, texts);
  known.set(lexicon, spellings);
  return spellings;
}
