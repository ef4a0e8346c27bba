// Makes a known mistake in valid text. A random edit seldom would, since its words are those of the language.

import type { SeenToken } from "../../core/automaton/lezer/live.js";
import type { KnownMistake } from "../../runtime/reading/lexicon.js";
import { runTogether } from "../../runtime/reading/sightings.js";
import type { Change } from "../../core/text/change.js";

/** The edits that put a mistake's text where valid text has its cure, as whole tokens. Without a cure there are none. */
export function plantingsIn(
  text: string,
  tokens: readonly SeenToken[],
  { text: wrong, cure }: KnownMistake,
): Change[] {
  if (!cure) return [];
  const ends = new Set(tokens.map(({ to }) => to));
  const gap = (left: string, right: string): string => (runTogether(left, right) ? " " : "");
  return tokens.flatMap(({ from }) => {
    const to = from + cure.length;
    if (!text.startsWith(cure, from) || !ends.has(from + cure.trimEnd().length)) return [];
    return { from, to, insert: gap(text.charAt(from - 1), wrong) + wrong + gap(wrong, text.charAt(to)) };
  });
}
