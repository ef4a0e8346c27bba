// Sums up the expected tokens as a handful of things that a message can offer. Repairs favour them too.

import { NodeProp } from "@lezer/common";
import type { Term, Token } from "../../core/automaton/tables.js";
import { hasWordCharacter } from "../../core/text/characters.js";
import { consistsOf, contains, isSeparator, isSureQuote } from "../../core/text/marks.js";
import { continuationsAt } from "./continuations.js";
import type { Continuation } from "./continuations.js";
import { describeLabel, END, isCode, isSame, keyOf, LINE_BREAK, noun } from "./description.js";
import type { Description } from "./description.js";
import type { Lexicon } from "./lexicon.js";
import { lastWordOf, nounIn, plainWords } from "./nouns.js";
import type { Offer } from "./offers.js";
import { isFamiliar, isNoun, MAX_OFFERS, shortlist, sumUp } from "./shortlist.js";
import type { SiteFacts } from "./site-facts.js";

/** A rule with no more first tokens than this is offered as those tokens: `+` or `-`, a name or a number. */
const FEW = { code: 4, others: 2 };

function groupBy<T, K>(values: readonly T[], keysOf: (value: T) => readonly K[]): [K, T[]][] {
  const groups = new Map<K, T[]>();
  for (const value of values)
    for (const key of keysOf(value)) if (!groups.get(key)?.push(value)) groups.set(key, [value]);
  return [...groups];
}

/** One group for each term at `level` of their paths. */
function groupByPath(continuations: readonly Continuation[], level: number): Continuation[][] {
  return groupBy(continuations, ({ path }) => [path[level]]).map(([, group]) => group);
}

function tokensOf(continuations: readonly Continuation[]): Token[] {
  return [...new Set(continuations.map(({ token }) => token))];
}

/** A node is what its `group` prop says, and the last word of its name: a `CallExpression` is an expression. */
function kindsOf({ parser, automaton }: Lexicon, node: Term): string[] {
  const groups = parser.nodeSet.types[node].prop(NodeProp.group) ?? [];
  const byName = nounIn(lastWordOf(automaton.nodeNames[node]));
  return [...new Set([...groups.map(plainWords), ...(byName ? [byName] : [])])];
}

/** What more than half of the nodes below a rule are. */
function sharedKind(
  lexicon: Lexicon,
  continuations: readonly Continuation[],
  level: number,
): string | undefined {
  const kinds = groupBy(continuations, ({ path }) => {
    const node = path.slice(level).find((term) => lexicon.nodeNoun(term));
    return node === undefined ? [] : kindsOf(lexicon, node);
  });
  const [kind, members] = kinds.sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  return members && members.length * 2 > continuations.length ? kind : undefined;
}

/** A label on a rule that all the continuations start with is as good as one on the part itself. */
function sharedLabel(
  lexicon: Lexicon,
  continuations: readonly Continuation[],
  level: number,
): string | undefined {
  return continuations[0].path
    .slice(level, -1)
    .filter((rule) => continuations.every(({ path }) => path.includes(rule)))
    .map((rule) => lexicon.labelOf(rule))
    .find(Boolean);
}

const opensString = (token: Description): boolean => isCode(token, (text) => consistsOf(text, isSureQuote));

function areFew(tokens: readonly Description[]): boolean {
  return tokens.length <= (tokens.every((token) => isCode(token)) ? FEW.code : FEW.others);
}

/** For continuations whose paths agree down to `level`. */
function describePart(site: SiteFacts, continuations: readonly Continuation[], level: number): Description[] {
  const { lexicon, texts } = site;
  const term: Term = continuations[0].path[level];
  const tokens = tokensOf(continuations);
  const described = tokens.flatMap((token) => lexicon.describe(token, texts.get(token)) ?? []);
  const distinct = groupBy(described, (token) => [keyOf(token)]).map(([, [first]]) => first);
  if (term === tokens[0]) return distinct;
  const label = sharedLabel(lexicon, continuations, level);
  if (label) return [describeLabel(label)];
  if (distinct.length && distinct.every(opensString)) return [noun("string")];
  if (distinct.length && areFew(distinct)) return distinct;

  const name =
    lexicon.nodeNoun(term) ?? nounIn(lexicon.names[term] ?? "") ?? sharedKind(lexicon, continuations, level);
  if (name) return [noun(name)];
  const parts = groupByPath(continuations, level + 1)
    .sort((a, b) => b.length - a.length)
    .flatMap((group) => describePart(site, group, level + 1));
  return sumUp(parts);
}

/** `)`, `;` or a line break. A keyword or a comma may be a construct's last token, but is not felt to end it. */
function isEndMark(part: Description): boolean {
  return (
    isSame(part, LINE_BREAK) ||
    isCode(part, (text) => !!text && !hasWordCharacter(text) && !contains(text, isSeparator))
  );
}

/** The widest parts come first, and hide those that add no token to them: an expression hides a name. */
function distinctOffers(site: SiteFacts): Offer[] {
  const partsLeft = (group: readonly Continuation[]): number =>
    Math.min(...group.map(({ item }) => item?.left ?? 1));
  const groups = groupByPath(continuationsAt(site), 0).sort(
    (a, b) => tokensOf(b).length - tokensOf(a).length || partsLeft(a) - partsLeft(b),
  );
  const covered = new Set<Token>();
  const offers: Offer[] = [];
  for (const continuations of groups) {
    const fresh = continuations.filter(({ token }) => !covered.has(token));
    for (const part of fresh.length ? describePart(site, fresh, 0) : []) {
      // "A template method" starts with a name, but does not suggest that a name alone would do.
      if (isFamiliar(part) || !isNoun(part)) for (const { token } of continuations) covered.add(token);
      if (part.kind === "invisible" || offers.some((offer) => isSame(offer, part))) continue;
      const finishes = continuations.some(({ last }) => last) && isEndMark(part);
      offers.push({ ...part, continuations, finishes });
    }
  }
  return offers;
}

/** In the order in which a message lists them. */
export function offersAt(site: SiteFacts): Offer[] {
  const offers = shortlist(site.lexicon, distinctOffers(site));
  // Where the text could also just stop, a list of marks and keywords alone would mislead.
  const canStop = site.expected.includes(site.lexicon.automaton.eof);
  const misleads = canStop && offers.every((offer) => isCode(offer) && !offer.finishes);
  return misleads
    ? [...offers.slice(0, MAX_OFFERS - 1), { ...END, continuations: [], finishes: false }]
    : offers;
}
