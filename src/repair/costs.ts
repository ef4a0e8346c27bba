// How odd an edit is, and what it costs. These order the edits that do equally well in the race.

import { isCode } from "../reading/description.js";
import type { Description } from "../reading/description.js";
import { hasWordCharacter, startsAsWord } from "../text/characters.js";
import { consistsOf, isCloser, isOpener, isSeparatorOrTerminator } from "../text/marks.js";

/** Oddness decides only among edits of as many tokens, and that only among those that invent alike. */
export const COST = { invention: 1000, token: 100, laterPosition: 0.1 };

/** The oddness of a token, by how seldom people leave it out. */
export const MISSING = { ender: 0, starter: 1, joiner: 2, keyword: 3, other: 4 };
/** That of a made-up text is its index here. A keyword that is a value, as `null`, comes after them all. */
export const INVENTED = ["name", "number", "string", "value"];

/** What the kind of an edit adds. A token that the message offers is less odd. */
export const ODDNESS = {
  offered: -1,
  deletion: 0.5,
  replacement: 3,
  lostContent: 2,
  tokenBack: 1,
  reindentation: 2,
};

/** An edit this much odder than the best is not worth offering beside it. */
export const MAX_ODDER = 4.5;

/** As `,`, `)` or a line break. */
const isEnder = (text: string): boolean => isSeparatorOrTerminator(text) || isCloser(text) || text === "\n";
/** As `(`, `:`, `:=` or an indentation. */
const isStarter = (text: string): boolean =>
  consistsOf(text, (char) => isOpener(char) || ":= ".includes(char));
const JOINERS = ["+", ".", ">", "=>"];

export function oddnessOfMissing(text: string): number {
  if (isEnder(text)) return MISSING.ender;
  if (isStarter(text)) return MISSING.starter;
  if (JOINERS.includes(text)) return MISSING.joiner;
  return startsAsWord(text) ? MISSING.keyword : MISSING.other;
}

/** Words and layout are seldom typed by accident, as a second `)` is. */
const isContent = (removed: Description): boolean => !isCode(removed) || hasWordCharacter(removed.text);

export function oddnessOfRemoving(removed: Description, replaced: boolean): number {
  return (replaced ? ODDNESS.replacement : ODDNESS.deletion) + (isContent(removed) ? ODDNESS.lostContent : 0);
}
