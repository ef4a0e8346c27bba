// Makes a known mistake (a `@mistake`) on purpose in valid text, which we call planting it. A random edit would seldom
// make that mistake, because random edits use only the language's own words.

import type { SeenToken } from "../../runtime/engine/live-parse.js";
import type { KnownMistake } from "../../runtime/reading/lexicon.js";
import { isTokenMistake, wouldFormOneWord } from "../../runtime/reading/known-mistakes.js";
import type { Change } from "../../core/text/change.js";

/**
 * Returns an edit for each occurrence of the mistake's cure as whole tokens. The edit replaces the cure with the
 * mistake's text, such as `and` with `&&`. A mistake without a cure or without a text gives no edits.
 */
export function plantingsIn(text: string, tokens: readonly SeenToken[], mistake: KnownMistake): Change[] {
  const { text: wrong, cure } = mistake;
  if (!cure || isTokenMistake(mistake)) return [];
  const ends = new Set(tokens.map(({ to }) => to));
  const gap = (left: string, right: string): string => (wouldFormOneWord(left, right) ? " " : "");
  return tokens.flatMap(({ from }) => {
    const to = from + cure.length;
    if (!text.startsWith(cure, from) || !ends.has(from + cure.trimEnd().length)) return [];
    return { from, to, insert: gap(text.charAt(from - 1), wrong) + wrong + gap(wrong, text.charAt(to)) };
  });
}
