// The small phrases that messages, notes and labels are made of.

import { describeText } from "../reading/description.js";
import type { Description } from "../reading/description.js";

/** As "arguments", but not "class" or "status". */
const isPlural = (noun: string): boolean => /[^su]s$/.test(noun);
/** As "operator", but not "union", "use" or "one". */
const startsWithVowelSound = (noun: string): boolean => /^(?!uni|us|one)[aeiou]/i.test(noun);

function withArticle(noun: string): string {
  return isPlural(noun) ? noun : `${startsWithVowelSound(noun) ? "an" : "a"} ${noun}`;
}

export function wordsFor({ kind, text, label }: Description): string {
  if (label) return label;
  if (kind === "code") return `\`${text}\``;
  if (kind === "noun") return withArticle(text);
  if (kind === "blank") return "white space";
  return kind === "end" ? "the end of the input" : text;
}

/** Source text as a message shows it. Of a long one, `keep` characters at each end are shown. */
export function quote(text: string, keep?: number): string {
  return wordsFor(describeText(text, keep));
}

export function listOf(things: readonly Description[]): string {
  const words = things.map(wordsFor);
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} or ${words.at(-1)}` : words.join();
}
