// Looks up the phrases and nouns that diagnostics are made of. They are English, unless the messages file rewords them
// with `@phrase` and `@noun`.

import { describeText } from "../reading/description.js";
import type { Description } from "../reading/description.js";
import type { TermFacts } from "../reading/lexicon.js";
import { codePointName } from "../../core/text/printable.js";
import type { View } from "../../core/text/view.js";
import { ENGLISH, IN_EMBEDDED_TEXT } from "./english.js";
import type { Phrase } from "./english.js";
import { fillPhrase } from "./template.js";
import type { PhraseValues } from "./template.js";

/** Guesses from the spelling that "arguments" is plural, and that "class" and "status" are not. */
const isPlural = (noun: string): boolean => /[^su]s$/.test(noun);
/** Guesses from the spelling that "operator" takes "an", and that "union", "unary", "use" and "one" do not. */
const startsWithVowelSound = (noun: string): boolean => /^(?!un[ia]|us|one)[aeiou]/i.test(noun);

export function withArticle(noun: string): string {
  return isPlural(noun) || noun === "text" ? noun : `${startsWithVowelSound(noun) ? "an" : "a"} ${noun}`;
}

/**
 * Names for invisible characters. The first match counts. The characters that editors and web pages often add to a text
 * have specific names, and the others have general ones.
 */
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

/** Every noun that may name an invisible character. */
export const INVISIBLE_NOUNS = [...INVISIBLES.map(([, name]) => name), UNKNOWN_CHARACTER];

/**
 * If a translation lacks one of these phrases, its words for a similar phrase are used. Otherwise a part of a translated
 * sentence would be in English.
 */
const SUBSTITUTES: Partial<Record<Phrase, Phrase>> = { "after-line": "at-end-of-line" };

export class Phrasebook {
  /** `reworded` holds the phrases and nouns that replace the English ones. */
  constructor(private readonly reworded: Pick<TermFacts, "phrases" | "nouns"> = {}) {}

  /** Returns the phrase with this key, with its variables filled in. */
  say(phrase: Phrase, values?: PhraseValues): string {
    const { phrases } = this.reworded;
    return fillPhrase(
      phrases?.[phrase] ?? phrases?.[SUBSTITUTES[phrase] ?? phrase] ?? ENGLISH[phrase],
      values,
    );
  }

  /** Returns a noun for a phrase that has its own article, so none is added. A reworded noun is returned unchanged. */
  noun(name: string): string {
    return this.rewordedNoun(name) ?? name;
  }

  /** Returns the text for a description, such as "`)`", "a name" or "the end of the input". */
  describe({ kind, text, label }: Description): string {
    if (label) return label;
    if (kind === "code") return `\`${text}\``;
    if (kind === "noun") return this.rewordedNoun(text) ?? withArticle(text);
    if (kind === "end") return this.say("end-of-input");
    if (kind === "blank") return this.say("white-space");
    const name = INVISIBLES.find(([pattern]) => pattern.test(text))?.[1] ?? UNKNOWN_CHARACTER;
    return `${this.describe({ kind: "noun", text: name })} (${codePointName(text)})`;
  }

  /** Returns source text as a message shows it. A long text is shortened to `excerptLength` characters at each end. */
  quote(text: string, excerptLength?: number): string {
    return this.describe(describeText(text, excerptLength));
  }

  /** Joins alternatives into a list: "`,`, `;` or a name". */
  list(things: readonly Description[]): string {
    const [start = "", ...rest] = things.map((thing) => this.describe(thing));
    const last = rest.pop();
    const first = rest.reduce((first, next) => this.say("list-next", { first, next }), start);
    return last === undefined ? first : this.say("list-last", { first, last });
  }

  private rewordedNoun(name: string): string | undefined {
    const { nouns = {} } = this.reworded;
    return Object.hasOwn(nouns, name) ? nouns[name] : undefined;
  }
}

/** The parts of an error site that decide which phrases apply. */
interface PhraseSource {
  readonly lexicon: { readonly facts?: TermFacts };
  readonly reading?: { readonly view: View };
}

/** Returns the phrases that differ from the usual English ones at this site. */
export function phrasesAt({ lexicon: { facts }, reading }: PhraseSource): TermFacts["phrases"] {
  return reading?.view.isEmbedded ? { ...IN_EMBEDDED_TEXT, ...facts?.phrases } : facts?.phrases;
}

export const phrasebookAt = (site: PhraseSource): Phrasebook =>
  new Phrasebook({ phrases: phrasesAt(site), nouns: site.lexicon.facts?.nouns });
