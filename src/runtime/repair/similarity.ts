// Decides whether a typed token is a plausible typo for another token, and which kind of typo it is. In this file,
// `typed` is what the text has, and `meant` is what an edit would put in its place.

import { hasWordCharacter, startsWithLetter } from "../../core/text/characters.js";
import { isCloser, isOpener, isSeparatorOrTerminator } from "../../core/text/punctuation.js";
import { editDistance } from "../../core/text/suggest.js";
import type { Cost, Feature } from "./cost.js";

/** Pairs of characters that look alike, share a key, or do the same job in different languages. */
const CONFUSABLE_PAIRS = [";:", ",.", ",:", ":=", "-="];
/** Groups of operators or words that mean the same in different languages. Each may be typed for another in its group. */
const SYNONYMS = [
  "&& and",
  "|| or",
  "! not",
  "!= <> ~=",
  "** ^",
  "-> .",
  "in of as",
  "do then",
  "null nil None",
  "function def func fn",
  "catch except rescue",
  "throw raise",
].map((group) => group.split(" "));

export function synonymsOf(text: string): string[] {
  // A dot is right in nearly every language, so it is never typed for anything else.
  const group = text === "." ? undefined : SYNONYMS.find((each) => each.includes(text));
  return group?.filter((other) => other !== text) ?? [];
}

/** A longer word is never treated as a keyword or as a typo for one. */
export const LONGEST_KEYWORD = 40;
/** A shorter prefix would be the start of too many words. */
const SHORTEST_PREFIX = 3;

/**
 * Replaces characters that only look like ASCII with the real ones. They come from word processors and other keyboard
 * layouts: `–` for `-`, `；` for `;`, or a non-breaking space. A backslash becomes a slash.
 */
export function withoutLookAlikes(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/[\p{Pd}−]/gu, "-")
    .replace(/\p{Zs}/gu, " ")
    .replace("×", "*")
    .replace(/[\\÷]/, "/")
    .replace("≤", "<=")
    .replace("≥", ">=")
    .replace("≠", "!=");
}

/** A longer word may have more typos and still be recognised: `fo` has one for `for`, and `fucntoin` has two. */
function maxTyposIn(word: string): number {
  if (word.length > 5) return 2;
  return word.length > 1 ? 1 : 0;
}

/**
 * Whether `short` is the start of `long`, like `func` for `function`, or its first letter and some consonants, like
 * `fn`.
 */
function isAbbreviation(short: string, long: string): boolean {
  if (long.startsWith(short)) return short.length >= SHORTEST_PREFIX;
  const continuesWithConsonants = /^\w[^\Waeiou]+$/.test(short);
  return continuesWithConsonants && new RegExp(`^${[...short].join(".*")}`).test(long);
}

/** Words are compared in lower case, so `IF` is a misspelling of `if` with no wrong letter. */
function withWordSimilarity(cost: Cost, typed: string, meant: string): Cost | undefined {
  const byLength = typed.length < meant.length ? [typed, meant] : [meant, typed];
  const [shorter, longer] = byLength.map((word) => word.toLowerCase());
  if (longer.length > LONGEST_KEYWORD) return undefined;
  const maxTypos = maxTyposIn(typed);
  const typos = longer.length - shorter.length > maxTypos ? Infinity : editDistance(shorter, longer);
  if (typos <= maxTypos)
    return cost
      .plus("misspelt word")
      .plus("share of wrong letters", typos / longer.length)
      .plus("other first letter", shorter[0] !== longer[0] && shorter.length === longer.length);
  return isAbbreviation(shorter, longer) ? cost.plus("abbreviation") : undefined;
}

const areConfusable = (a: string, b: string): boolean =>
  CONFUSABLE_PAIRS.some((pair) => pair === a + b || pair === b + a);

/** Compares two operators, of which at least one has several characters. */
function operatorSimilarity(typed: string, meant: string): Feature | undefined {
  // People type `=` for `==`. But `++` is an operator in its own right, and not a way to write `+`.
  const oneIsDoubled = typed + typed === meant || meant + meant === typed;
  if (oneIsDoubled) return /[-+*/?.!]/.test(typed) ? "other similar operator" : "single or double character";
  if (typed.length === 2 && typed[1] + typed[0] === meant) return "reversed operator";
  if (Math.abs(typed.length - meant.length) > 1 || editDistance(typed, meant) > 1) return undefined;
  // Only dropping the last character is cheap. Without its first character, `!==` would mean the opposite.
  if (typed.length !== meant.length)
    return typed.startsWith(meant) ? "extra character ends operator" : "other similar operator";
  const index = [...typed].findIndex((char, i) => char !== meant[i]);
  return areConfusable(typed[index], meant[index])
    ? "confusable character in operator"
    : "other similar operator";
}

/** Compares two single characters of punctuation. */
function characterSimilarity(typed: string, meant: string): Feature | undefined {
  if (isOpener(typed) && isOpener(meant)) return "other opener";
  if (isCloser(typed) && isCloser(meant)) return "other closer";
  if (isSeparatorOrTerminator(typed) && isSeparatorOrTerminator(meant)) return "other separator";
  return areConfusable(typed, meant) ? "confusable punctuation" : undefined;
}

/** Adds to `cost` the features of typing `typed` for `meant`. Returns undefined if the two are equal or not similar. */
export function withSimilarity(cost: Cost, typed: string, meant: string): Cost | undefined {
  if (typed === meant) return undefined;
  if (synonymsOf(typed).includes(meant)) return cost.plus("synonym");
  if (startsWithLetter(typed) && startsWithLetter(meant)) return withWordSimilarity(cost, typed, meant);
  if (hasWordCharacter(typed) || hasWordCharacter(meant)) return undefined;
  const feature =
    typed.length + meant.length > 2 ? operatorSimilarity(typed, meant) : characterSimilarity(typed, meant);
  return feature && cost.plus(feature);
}
