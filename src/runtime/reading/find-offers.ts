// Sums up the expected tokens as offers, the few things that a message says could come next. The search for repairs
// favours the offers too.
//
// Dozens of tokens may be expected, but most of them start the same part of a construct, such as an expression. So this
// file groups the tokens by the part that they start, and describes each part once.

import { NodeProp } from "@lezer/common";
import type { Term, Token } from "../../core/automaton/tables.js";
import { hasWordCharacter } from "../../core/text/characters.js";
import { consistsOf, contains, isSeparator, isSureQuote } from "../../core/text/punctuation.js";
import { continuationsAt } from "./continuations.js";
import type { Continuation } from "./continuations.js";
import {
  describeLabel,
  describeText,
  END_OF_INPUT,
  isCode,
  isNoun,
  sameDescription,
  descriptionKey,
  LINE_BREAK,
  noun,
} from "./description.js";
import type { Description } from "./description.js";
import type { Lexicon } from "./lexicon.js";
import { lastWordOf, nounInName, plainWords } from "./nouns.js";
import type { Offer } from "./offers.js";
import { isFamiliarNoun, MAX_OFFERS, shortlist, summarizeAlternatives } from "./shortlist.js";
import type { SiteFacts } from "./site-facts.js";

/**
 * A rule that can start with only a few tokens is offered as those tokens. The limit is higher if all of them are code,
 * as in "`+` or `-`", than if there are nouns, as in "a name or a number".
 */
const MAX_LISTED_TOKENS = { allCode: 4, withNouns: 2 };

/** Puts each value into one group for each of its keys. Returns the keys with their groups. */
function groupByKeys<T, K>(values: readonly T[], keysOf: (value: T) => readonly K[]): [K, T[]][] {
  const groups = new Map<K, T[]>();
  for (const value of values)
    for (const key of keysOf(value)) {
      const group = groups.get(key);
      if (group) group.push(value);
      else groups.set(key, [value]);
    }
  return [...groups];
}

/** Groups continuations by the term that their paths have at the index `depth`. */
function groupByPath(continuations: readonly Continuation[], depth: number): Continuation[][] {
  return groupByKeys(continuations, ({ path }) => [path[depth]]).map(([, group]) => group);
}

function distinctTokens(continuations: readonly Continuation[]): Token[] {
  return [...new Set(continuations.map(({ token }) => token))];
}

/**
 * Returns the general nouns for a node. They come from its `group` prop, and from the last word of its name:
 * a `CallExpression` is an "expression".
 */
function categoriesOf({ parser, automaton }: Lexicon, node: Term): string[] {
  const groups = parser.nodeSet.types[node].prop(NodeProp.group) ?? [];
  const byName = nounInName(lastWordOf(automaton.nodeNames[node]));
  return [...new Set([...groups.map(plainWords), ...(byName ? [byName] : [])])];
}

/**
 * Returns the general noun that fits more than half of the continuations, if there is one. Each continuation is judged
 * by the first node on its path, from the index `depth` on.
 */
function majorityCategory(
  lexicon: Lexicon,
  continuations: readonly Continuation[],
  depth: number,
): string | undefined {
  const byCategory = groupByKeys(continuations, ({ path }) => {
    const firstNode = path.slice(depth).find((term) => lexicon.nodeNoun(term));
    return firstNode === undefined ? [] : categoriesOf(lexicon, firstNode);
  });
  const [largest] = byCategory.sort(([, a], [, b]) => b.length - a.length);
  if (!largest) return undefined;
  const [category, members] = largest;
  return members.length * 2 > continuations.length ? category : undefined;
}

/**
 * Returns the `@label` of the outermost rule, from `depth` on, that lies on the paths of all the continuations. Such a
 * label describes them as well as a label on the part itself would.
 */
function sharedLabel(
  lexicon: Lexicon,
  continuations: readonly Continuation[],
  depth: number,
): string | undefined {
  return continuations[0].path
    .slice(depth, -1)
    .filter((rule) => continuations.every(({ path }) => path.includes(rule)))
    .map((rule) => lexicon.labelOf(rule))
    .find(Boolean);
}

/** Describes each of `tokens` that can be described, and leaves out repeated descriptions. */
function describeTokens({ lexicon, texts }: SiteFacts, tokens: readonly Token[]): Description[] {
  const descriptions = tokens.flatMap((token) => lexicon.describe(token, texts.get(token)) ?? []);
  return groupByKeys(descriptions, (description) => [descriptionKey(description)]).map(
    ([, group]) => group[0],
  );
}

const opensString = (token: Description): boolean => isCode(token, (text) => consistsOf(text, isSureQuote));

function areFewEnoughToList(tokens: readonly Description[]): boolean {
  const areAllCode = tokens.every((token) => isCode(token));
  return tokens.length <= (areAllCode ? MAX_LISTED_TOKENS.allCode : MAX_LISTED_TOKENS.withNouns);
}

/**
 * Describes the part that all the continuations start, which is the term at the index `depth` of their paths. For a
 * rule it prefers the author's label, then a short list of the rule's first tokens, and then a noun. If there is no
 * noun either, it describes the rule's alternatives.
 */
function describePart(site: SiteFacts, continuations: readonly Continuation[], depth: number): Description[] {
  const { lexicon } = site;
  const part: Term = continuations[0].path[depth];
  const [block] = site.blocks;
  if (block?.closedBy?.includes(lexicon.automaton.nodeNames[part])) return [describeText(block.closer)];
  const tokens = distinctTokens(continuations);
  const firstTokens = describeTokens(site, tokens);
  const isToken = part === tokens[0];
  if (isToken) return firstTokens;

  const label = sharedLabel(lexicon, continuations, depth);
  if (label) return [describeLabel(label)];
  if (firstTokens.length && firstTokens.every(opensString)) return [noun("string")];
  if (firstTokens.length && areFewEnoughToList(firstTokens)) return firstTokens;

  const name =
    lexicon.nodeNoun(part) ??
    nounInName(lexicon.names[part] ?? "") ??
    majorityCategory(lexicon, continuations, depth);
  if (name) return [noun(name)];
  const alternatives = groupByPath(continuations, depth + 1)
    .sort((a, b) => b.length - a.length)
    .flatMap((group) => describePart(site, group, depth + 1));
  return summarizeAlternatives(alternatives);
}

/**
 * Whether a reader sees this as the end of a construct, as with `)`, `;` or a line break. A keyword or a comma may be a
 * construct's last token too, but a reader does not feel that it ends the construct.
 */
function isEndingPunctuation(description: Description): boolean {
  return (
    sameDescription(description, LINE_BREAK) ||
    isCode(description, (text) => !!text && !hasWordCharacter(text) && !contains(text, isSeparator))
  );
}

/** Returns how many parts are still missing from the construct that is nearest to its end. */
function fewestPartsLeft(continuations: readonly Continuation[]): number {
  return Math.min(...continuations.map(({ item }) => item?.left ?? 1));
}

/**
 * Returns the offers for all parts that can come next. The parts with the most first tokens come first, and hide a
 * later part that adds no token to them. For example, "an expression" hides "a name".
 */
function allOffers(site: SiteFacts): Offer[] {
  const byPart = groupByPath(continuationsAt(site), 0).sort(
    (a, b) => distinctTokens(b).length - distinctTokens(a).length || fewestPartsLeft(a) - fewestPartsLeft(b),
  );
  const coveredTokens = new Set<Token>();
  const offers: Offer[] = [];
  for (const continuations of byPart) {
    const uncovered = continuations.filter(({ token }) => !coveredTokens.has(token));
    if (!uncovered.length) continue;
    for (const description of describePart(site, uncovered, 0)) {
      // An unfamiliar noun hides nothing. "A template method" starts with a name, but a reader would not guess from
      // those words that a name can come.
      const coversItsTokens = !isNoun(description) || isFamiliarNoun(description);
      if (coversItsTokens) for (const { token } of continuations) coveredTokens.add(token);
      if (description.kind === "invisible" || offers.some((offer) => sameDescription(offer, description)))
        continue;
      const canEndConstruct = continuations.some((continuation) => continuation.canBeLast);
      const finishes = canEndConstruct && isEndingPunctuation(description);
      offers.push({ ...description, continuations, finishes });
    }
  }
  return offers;
}

/** Returns the offers at an error, in the order in which a message lists them. */
export function findOffers(site: SiteFacts): Offer[] {
  const all = allOffers(site);
  // At the end of the text or of an outer element, more content would not help. Only the closing tag does.
  const closingTag = all.find((offer) => site.isInElement && offer.text === site.blocks[0].closer);
  if (closingTag && (!site.found.text || site.foundCloser)) return [{ ...closingTag, finishes: true }];
  const startsClosingTag = (offer: Offer): boolean =>
    offer !== closingTag && isCode(offer, (text) => text.length > 1 && !!closingTag?.text.startsWith(text));
  const offers = shortlist(
    site.lexicon,
    all.filter((offer) => !startsClosingTag(offer)),
  );
  // Where the text could also just end, a list of nothing but punctuation and keywords would mislead. So we add the
  // end.
  const canEndHere = site.expected.includes(site.lexicon.automaton.eof);
  const wouldMislead = canEndHere && offers.every((offer) => isCode(offer) && !offer.finishes);
  if (!wouldMislead) return offers;
  return [...offers.slice(0, MAX_OFFERS - 1), { ...END_OF_INPUT, continuations: [], finishes: false }];
}
