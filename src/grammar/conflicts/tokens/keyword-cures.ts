// Proposes the candidate cures for words that overlap with a name. It chooses which words become keywords and of which
// base token, and it writes the label. specialize.ts makes the text changes.

import type { Term } from "../../tables/generator.js";
import { groupBy } from "../../../core/text/groups.js";
import type { Plan } from "../fault.js";
import type { Study } from "../study.js";
import { code, listed } from "../phrases.js";
import type { Overlap } from "./clashes.js";
import { companionsOf } from "./companions.js";
import type { Companions } from "./companions.js";
import { canSpecialize, specializing, wordsOf } from "./specialize.js";
import type { KeywordPair } from "./specialize.js";
import { likelyOrder } from "./overlap-cures.js";
import { extensionsOf, readingAfter, reservedHarmOf } from "./side-effects.js";

export function keywordPairOf(study: Study, overlap: Overlap): KeywordPair | undefined {
  if (!overlap.text) return undefined;
  const [word, base] = likelyOrder(study, overlap);
  return canSpecialize(study, overlap.tokenizer, word, base) ? { word, base } : undefined;
}

const namesOf = ({ catalogue }: Study, tokens: readonly Term[]): string =>
  listed(tokens.map((token) => code(catalogue.nameOf(token))));

/**
 * Returns the sentences about the companions: the words that the generator has not complained of (see companions.ts).
 */
function describeCompanions(study: Study, taken: readonly KeywordPair[], left: readonly Term[]): string {
  const words = taken.map(({ word }) => word);
  const bases = taken.map(({ base }) => base);
  const [become, they] =
    words.length > 1
      ? ["become keywords", "they no longer split"]
      : ["becomes a keyword", "it no longer splits"];
  return [
    words.length
      ? `. ${namesOf(study, words)} ${become} too, but not reserved (\`@extend\`), so ${they} a longer ${namesOf(study, bases)}`
      : "",
    left.length ? `. ${namesOf(study, left)} can still take the start of a longer word` : "",
  ].join("");
}

function planOf(study: Study, pairs: readonly KeywordPair[], { taken, left }: Companions): Plan {
  const { catalogue } = study;
  const [tokenizer] = catalogue.tokenizers;
  const textOf = (token: Term): string => wordsOf(study, token)![0];
  const [{ word, base }] = pairs;
  const text = textOf(word);
  const longer = extensionsOf(tokenizer, word, base).find(({ rest }) => rest);
  const words = pairs.map((pair) => pair.word);
  const bases = pairs.map((pair) => pair.base);
  const hasOtherReading = tokenizer.block.built.some(
    ({ term }) => term !== base && !words.includes(term) && tokenizer.matches(term, text),
  );
  const kind = /\p{L}/u.test(text) ? "a keyword" : "reserved";
  const outcome = hasOtherReading
    ? `${kind} wherever it is read as ${namesOf(study, [base])}`
    : `always ${kind}`;
  return {
    action: `Specialize ${namesOf(study, words)} from ${namesOf(study, bases)}`,
    changes: [
      ...pairs.flatMap((pair) => specializing(study, pair.word, pair.base, "specialize")),
      ...taken.flatMap((pair) => specializing(study, pair.word, pair.base, "extend")),
    ],
    renamesTokens: true,
    effect(after) {
      const harm = pairs
        .map((pair) => reservedHarmOf(study, [pair.word, pair.base], textOf(pair.word)))
        .find(Boolean);
      // If another token matches the word, that token may be the one to take a longer word.
      const whole =
        longer && !hasOtherReading ? `, and ${readingAfter(after, [base], longer.start + longer.rest)}` : "";
      return {
        words: `${code(text)} is then ${outcome}${harm ?? whole}${describeCompanions(study, taken, left)}`,
        isUnsafe: !!harm,
      };
    },
  };
}

/**
 * Returns the candidates, the likeliest first. If several tokens match a word, the narrowest is tried as its base, and
 * then the widest.
 */
export function keywordPlans(study: Study, overlaps: readonly Overlap[]): Plan[] {
  const [tokenizer] = study.catalogue.tokenizers;
  const all = overlaps.flatMap((overlap) => keywordPairOf(study, overlap) ?? []);
  const pairs = all.filter(({ base }) => !all.some(({ word }) => word === base));
  if (!pairs.length) return [];
  const choices = [...groupBy(pairs, ({ word }) => word).values()].map((own) =>
    own.toSorted((a, b) => +tokenizer.isWider(a.base, b.base) - +tokenizer.isWider(b.base, a.base)),
  );
  const ends = choices.some(({ length }) => length > 1) ? [0, -1] : [0];
  return ends.flatMap((end) => {
    const chosen = choices.map((own) => own.at(end)!);
    const [whole, least] = companionsOf(study, chosen).map((companions) => planOf(study, chosen, companions));
    return [whole, { ...least, fallbackFor: whole }];
  });
}
