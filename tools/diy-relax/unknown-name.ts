// Says why a name is not in the vocabulary, and what was probably meant.

import { nearest } from "../../src/core/text/suggest.js";
import type { Split, Vocabulary } from "./vocabulary.js";
import { ACCESS_NAMES, quoted } from "./wording.js";

function wrongAnnotation({ words, architecture }: Vocabulary, { stem, pair }: Split): string {
  const { takes, edges } = words.get(stem)!;
  if (!takes) {
    const [{ name, ends }] = edges;
    const cure = ends ? ` Write it in full, as in ${quoted(name)}.` : "";
    return `${quoted(stem)} takes no annotations.${cure}`;
  }
  const end = takes.findIndex((taken, i) => !taken.includes(pair[i]));
  if (end < 0) return `The two annotations cannot both be ${quoted(pair[0])}. Write ${quoted(stem)}.`;
  const fits = architecture.annotations[pair[end]];
  const { access } = edges[0].ends![end];
  return fits.includes(access)
    ? `The ${end ? "second" : "first"} annotation of ${quoted(stem)} must be ${takes[end].map(quoted).join(" or ")}.`
    : `${quoted(pair[end])} needs ${ACCESS_NAMES[fits[0]]}, but ${quoted(stem)} ${end ? "arrives at" : "leaves"} ${ACCESS_NAMES[access]}.`;
}

/** Explains a name that has one annotation where it needs two. */
function halfAnnotated(vocabulary: Vocabulary, name: string): string | undefined {
  const { annotations, plain } = vocabulary.architecture;
  for (const annotation of Object.keys(annotations)) {
    const stem = name.slice(0, -annotation.length);
    if (!name.endsWith(annotation) || !vocabulary.words.has(stem)) continue;
    const cures = [name + plain, stem + plain + annotation].filter((cure) => vocabulary.find(cure));
    if (cures.length)
      return `Annotations come in pairs, one for each end. Did you mean ${cures.map(quoted).join(" or ")}?`;
  }
  return undefined;
}

function unsupportedSyntax(vocabulary: Vocabulary, name: string): string | undefined {
  if (/^all[RW]{2}$/.test(name)) return "diy's `allRR` macros and their like are not read here.";
  const [, prefix, rest] = /^(ABC|AC|BC)(.+)/.exec(name) ?? [];
  return prefix && vocabulary.find(rest) && `diy's ${quoted(prefix)} prefix is not read here.`;
}

// The distance is rounded down. Otherwise any single character would count as a typo for an annotation.
const closest = (word: string, candidates: Iterable<string>): string | undefined =>
  nearest(word, candidates, Math.floor(word.length / 3));

function suggestion(vocabulary: Vocabulary, name: string): string | undefined {
  const { words } = vocabulary;
  const starless = /^([^*]+)\*+$/.exec(name)?.[1];
  const near = (word: string): string | undefined => closest(word, words.keys());
  const reannotated = vocabulary.splits(name).map(({ stem, pair }) => (near(stem) ?? "") + pair.join(""));
  const candidates = [...reannotated.filter((candidate) => vocabulary.find(candidate)), ...words.keys()];
  const meant = starless && words.get(starless)?.wildcard ? starless : closest(name, candidates);
  return meant && `Did you mean ${quoted(meant)}?`;
}

export function explainUnknown(vocabulary: Vocabulary, name: string): string {
  const split = vocabulary.splits(name).find(({ stem }) => vocabulary.words.has(stem));
  const reason =
    (split && wrongAnnotation(vocabulary, split)) ??
    halfAnnotated(vocabulary, name) ??
    unsupportedSyntax(vocabulary, name) ??
    suggestion(vocabulary, name) ??
    "Run diy-relax --help for the names that it knows.";
  return `Unknown ${vocabulary.architecture.name} name ${quoted(name)}. ${reason}`;
}
