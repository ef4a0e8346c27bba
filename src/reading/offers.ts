// Sums up the options as a handful of things that a message can name.

import { NodeProp } from "@lezer/common";
import type { Term, Token } from "../automaton/tables.js";
import type { Lexicon } from "./lexicon.js";
import type { Option } from "./continuations.js";
import { nounIn, plainWords, withArticle } from "./nouns.js";

export const MAX_OFFERS = 5;

type Texts = ReadonlyMap<Token, string>;

function groupBy<T, K>(values: readonly T[], keysOf: (value: T) => readonly K[]): [K, T[]][] {
  const groups = new Map<K, T[]>();
  for (const value of values)
    for (const key of keysOf(value)) if (!groups.get(key)?.push(value)) groups.set(key, [value]);
  return [...groups];
}

function tokensOf(options: readonly Option[]): Token[] {
  return [...new Set(options.map(({ token }) => token))];
}

/** What most of the nodes below a rule are, by their `group` prop or the last word of their names. */
function sharedKind(lexicon: Lexicon, options: readonly Option[], level: number): string | undefined {
  const kinds = groupBy(options, ({ path }) => {
    const node = path.slice(level).find((term) => lexicon.nodeWords(term));
    if (node === undefined) return [];
    const groups = lexicon.parser.nodeSet.types[node].prop(NodeProp.group) ?? [];
    return [
      ...new Set(
        [
          ...groups.map(plainWords),
          nounIn(lexicon.automaton.nodeNames[node].replace(/.*(?=\p{Lu})/u, "")) ?? [],
        ].flat(),
      ),
    ];
  });
  const [kind, members] = kinds.sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  return members && members.length * 2 > options.length ? kind : undefined;
}

/** Words for options whose paths agree down to `level`. */
function wordsFor(lexicon: Lexicon, texts: Texts, options: readonly Option[], level: number): string[] {
  const term: Term = options[0].path[level];
  const tokens = tokensOf(options);
  const words = [...new Set(tokens.flatMap((token) => lexicon.wordFor(token, texts.get(token)) ?? []))];
  // A label on a rule that all the options start with is as good as one on the part itself.
  const shared = options[0].path
    .slice(level, -1)
    .filter((rule) => options.every(({ path }) => path.includes(rule)));
  const label = shared.map((rule) => lexicon.labelOf(rule)).find(Boolean);
  if (term === tokens[0]) return words;
  if (label) return [label];
  if (words.length && words.every((word) => /^`["']+`$/.test(word))) return ["a string"];
  if (words.length && words.length <= (words.every((word) => word.startsWith("`")) ? 4 : 2)) return words;

  const noun =
    lexicon.nodeWords(term) ?? nounIn(lexicon.names[term] ?? "") ?? sharedKind(lexicon, options, level);
  if (noun) return [withArticle(noun)];
  const parts = groupBy(options, ({ path }) => [path[level + 1]])
    .sort((a, b) => b[1].length - a[1].length)
    .flatMap(([, group]) => wordsFor(lexicon, texts, group, level + 1));
  return parts.length > MAX_OFFERS && parts.includes("a number") && parts.includes("a string")
    ? ["a value"]
    : parts;
}

export interface Offer {
  readonly word: string;
  readonly options: readonly Option[];
  /** Whether it is a mark that ends a construct, such as `)` or `;`. */
  readonly finishes: boolean;
}

/** In the order in which a message lists them: parts, then a comma, then what finishes. */
export function offersOf(lexicon: Lexicon, texts: Texts, options: readonly Option[]): Offer[] {
  const leftOf = (group: readonly Option[]): number => Math.min(...group.map(({ item }) => item?.left ?? 1));
  const groups = groupBy(options, ({ path }) => [path[0]]).map(([, group]) => group);
  const covered = new Set<Token>();
  let offers: Offer[] = [];
  // The widest parts come first, and hide those that add no token to them.
  for (const group of groups.sort(
    (a, b) => tokensOf(b).length - tokensOf(a).length || leftOf(a) - leftOf(b),
  )) {
    const fresh = group.filter(({ token }) => !covered.has(token));
    for (const word of fresh.length ? wordsFor(lexicon, texts, fresh, 0) : []) {
      for (const { token } of group) covered.add(token);
      const finishes = group.some(({ last }) => last) && /^(`[^\w,]+`|a line break)$/.test(word);
      if (!word.startsWith("U+") && !offers.some((offer) => offer.word === word))
        offers.push({ word, options: group, finishes });
    }
  }
  // Inside brackets, a keyword that would add a clause is rarely what is missing.
  if (offers.some(({ word }) => /^`[)\]]`$/.test(word)))
    offers = offers.filter(({ word }) => !/^`\w/.test(word));
  const last = [
    ...offers.filter(({ word }) => word === "`,`"),
    ...offers
      .filter(({ finishes }) => finishes)
      .sort((a, b) => +/[)\]}]/.test(a.word) - +/[)\]}]/.test(b.word)),
  ].slice(1 - MAX_OFFERS);
  return [...offers.filter((offer) => !last.includes(offer)).slice(0, MAX_OFFERS - last.length), ...last];
}
