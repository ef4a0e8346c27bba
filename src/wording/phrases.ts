// The small phrases that messages, notes and labels are made of.

import { describeText } from "../reading/description.js";
import type { Description } from "../reading/description.js";
import { codePointName } from "../text/printable.js";

/** As "arguments", but not "class" or "status". */
const isPlural = (noun: string): boolean => /[^su]s$/.test(noun);
/** As "operator", but not "union", "unary", "use" or "one". */
const startsWithVowelSound = (noun: string): boolean => /^(?!un[ia]|us|one)[aeiou]/i.test(noun);

function withArticle(noun: string): string {
  return isPlural(noun) ? noun : `${startsWithVowelSound(noun) ? "an" : "a"} ${noun}`;
}

/** The first that fits. Those with names of their own are what editors and web pages slip into a text. */
const INVISIBLES: readonly [RegExp, string][] = [
  [/[\xa0\u202f]/, "non-breaking space"],
  [/\u200b/, "zero-width space"],
  [/\ufeff/, "byte-order mark"],
  [/\xad/, "soft hyphen"],
  [/\p{Bidi_C}/u, "direction mark"],
  [/\p{Zs}/u, "special space"],
  [/[\r\p{Z}]/u, "special line break"],
  [/\p{Cc}/u, "control character"],
  [/\p{Cf}|\p{VS}/u, "invisible character"],
  [/\p{M}/u, "accent"],
];

function invisibleWords(char: string): string {
  const name = INVISIBLES.find(([pattern]) => pattern.test(char))?.[1] ?? "unknown character";
  return `${withArticle(name)} (${codePointName(char)})`;
}

export function wordsFor({ kind, text, label }: Description): string {
  if (label) return label;
  if (kind === "code") return `\`${text}\``;
  if (kind === "noun") return withArticle(text);
  if (kind === "blank") return "white space";
  return kind === "end" ? "the end of the input" : invisibleWords(text);
}

/** Source text as a message shows it. Of a long one, `keep` characters at each end are shown. */
export function quote(text: string, keep?: number): string {
  return wordsFor(describeText(text, keep));
}

export function listOf(things: readonly Description[]): string {
  const words = things.map(wordsFor);
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} or ${words.at(-1)}` : words.join();
}
