// How someone who meant one text may have typed another.

import { hasWordCharacter, startsWithLetter } from "../../core/text/characters.js";
import { isCloser, isOpener, isSeparatorOrTerminator } from "../../core/text/marks.js";
import { editDistance } from "../../core/text/suggest.js";
import type { Cost, Trait } from "./cost.js";

/** Marks that look alike, share a key, or do the same job in different languages. */
const CONFUSED = [";:", ",.", ",:", ":=", "-="];
const SYNONYMS = new Map(Object.entries({ "&&": "and", "||": "or", "!": "not", "<>": "!=" }));
export const LONGEST_KEYWORD = 40;
/** A shorter word is the start of too many. */
const SHORTEST_ABBREVIATION = 3;

/** What a word processor or another keyboard made of ASCII: `–` for `-`, `；` for `;`, a non-breaking space. */
export function plainForm(text: string): string {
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

/** `IF` may be `if`, `fo` may be `for`, and `fucntoin` may be `function`. */
const typosAllowedIn = ({ length }: string): number => (length > 5 ? 2 : +(length > 1));

/** As `func` and `fn` are of `function`: its start, or its first letter and later consonants. */
function isAbbreviation(short: string, long: string): boolean {
  if (long.startsWith(short)) return short.length >= SHORTEST_ABBREVIATION;
  return /^\w[^\Waeiou]+$/.test(short) && new RegExp(`^${[...short].join(".*")}`).test(long);
}

function withWordLikeness(cost: Cost, typed: string, meant: string): Cost | undefined {
  const [a, b] = (typed.length < meant.length ? [typed, meant] : [meant, typed]).map((word) =>
    word.toLowerCase(),
  );
  if (b.length > LONGEST_KEYWORD) return undefined;
  const allowed = typosAllowedIn(typed);
  const typos = b.length - a.length > allowed ? Infinity : editDistance(a, b);
  if (typos <= allowed)
    return cost
      .plus("misspelt")
      .plus("share of typos", typos / b.length)
      .plus("other first letter", a[0] !== b[0] && a.length === b.length);
  return isAbbreviation(a, b) ? cost.plus("abbreviation") : undefined;
}

const areConfused = (a: string, b: string): boolean =>
  CONFUSED.some((pair) => pair === a + b || pair === b + a);

function markLikeness(typed: string, meant: string): Trait | undefined {
  // `++` is no way to write `+`, as `==` is to write `=`.
  if (typed + typed === meant || meant + meant === typed)
    return /[-+*/?.!]/.test(typed) ? "other mark" : "single for double";
  if (typed.length + meant.length > 2) {
    if (typed[1] + typed[0] === meant && !typed[2]) return "reversed";
    if (Math.abs(typed.length - meant.length) > 1 || editDistance(typed, meant) > 1) return undefined;
    // Without its first character, `!==` would mean the opposite.
    if (typed.length !== meant.length) return typed.startsWith(meant) ? "shorter mark" : "other mark";
    const at = [...typed].findIndex((char, i) => char !== meant[i]);
    return areConfused(typed[at], meant[at]) ? "near mark" : "other mark";
  }
  if (isOpener(typed) && isOpener(meant)) return "other opener";
  if (isCloser(typed) && isCloser(meant)) return "other closer";
  if (isSeparatorOrTerminator(typed) && isSeparatorOrTerminator(meant)) return "other separator";
  return areConfused(typed, meant) ? "confused" : undefined;
}

/** Undefined if the two are not alike. */
export function withLikeness(cost: Cost, typed: string, meant: string): Cost | undefined {
  if (typed === meant) return undefined;
  if (SYNONYMS.get(typed) === meant || SYNONYMS.get(meant) === typed) return cost.plus("synonym");
  if (startsWithLetter(typed) && startsWithLetter(meant)) return withWordLikeness(cost, typed, meant);
  const trait = !hasWordCharacter(typed) && !hasWordCharacter(meant) && markLikeness(typed, meant);
  return trait ? cost.plus(trait) : undefined;
}
