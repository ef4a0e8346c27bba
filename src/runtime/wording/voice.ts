// Puts things into words: English ones, or those that a messages file gives with `@phrase` and `@noun`.

import { describeText } from "../reading/description.js";
import type { Description } from "../reading/description.js";
import type { TermFacts } from "../reading/lexicon.js";
import { codePointName } from "../../core/text/printable.js";
import type { View } from "../../core/text/view.js";
import { ENGLISH, IN_EMBEDDED_TEXT } from "./english.js";
import type { Phrase } from "./english.js";
import { fillPhrase } from "./template.js";
import type { Values } from "./template.js";

/** As "arguments", but not "class" or "status". */
const isPlural = (noun: string): boolean => /[^su]s$/.test(noun);
/** As "operator", but not "union", "unary", "use" or "one". */
const startsWithVowelSound = (noun: string): boolean => /^(?!un[ia]|us|one)[aeiou]/i.test(noun);

export function withArticle(noun: string): string {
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

const UNKNOWN_CHARACTER = "unknown character";

export const INVISIBLE_NOUNS = [...INVISIBLES.map(([, name]) => name), UNKNOWN_CHARACTER];

export class Voice {
  constructor(private readonly own: Pick<TermFacts, "phrases" | "nouns"> = {}) {}

  say(phrase: Phrase, values?: Values): string {
    return fillPhrase(this.own.phrases?.[phrase] ?? ENGLISH[phrase], values);
  }

  /** Without an article, for a phrase that has its own. The author's words stay whole. */
  noun(name: string): string {
    return this.ownNoun(name) ?? name;
  }

  words({ kind, text, label }: Description): string {
    if (label) return label;
    if (kind === "code") return `\`${text}\``;
    if (kind === "noun") return this.ownNoun(text) ?? withArticle(text);
    if (kind !== "invisible") return this.say(kind === "end" ? "end-of-input" : "white-space");
    const name = INVISIBLES.find(([pattern]) => pattern.test(text))?.[1] ?? UNKNOWN_CHARACTER;
    return `${this.words({ kind: "noun", text: name })} (${codePointName(text)})`;
  }

  /** Source text as a message shows it. Of a long one, `keep` characters at each end are shown. */
  quote(text: string, keep?: number): string {
    return this.words(describeText(text, keep));
  }

  list(things: readonly Description[]): string {
    const [start = "", ...rest] = things.map((thing) => this.words(thing));
    const last = rest.pop();
    const first = rest.reduce((first, next) => this.say("list-next", { first, next }), start);
    return last === undefined ? first : this.say("list-last", { first, last });
  }

  private ownNoun(name: string): string | undefined {
    const { nouns = {} } = this.own;
    return Object.hasOwn(nouns, name) ? nouns[name] : undefined;
  }
}

interface Speaker {
  readonly lexicon: { readonly facts?: TermFacts };
  readonly reading?: { readonly view: View };
}

/** The phrases that differ from the usual English ones. */
export function phrasesAt({ lexicon: { facts }, reading }: Speaker): TermFacts["phrases"] {
  return reading?.view.isEmbedded ? { ...IN_EMBEDDED_TEXT, ...facts?.phrases } : facts?.phrases;
}

export const voiceAt = (site: Speaker): Voice =>
  new Voice({ phrases: phrasesAt(site), nouns: site.lexicon.facts?.nouns });
