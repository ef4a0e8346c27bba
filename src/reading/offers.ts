// Sums up the expected tokens as a handful of things that a message can offer. Repairs favour them too.

import { NodeProp } from "@lezer/common";
import type { Term, Token } from "../automaton/tables.js";
import { hasWordCharacter, startsAsWord } from "../text/characters.js";
import {
  consistsOf,
  contains,
  isCloser,
  isInlineCloser,
  isSeparator,
  isSureQuote,
  isTerminator,
  closesList,
} from "../text/marks.js";
import { continuationsAt, isRepeat } from "./continuations.js";
import type { Continuation } from "./continuations.js";
import { describeLabel, END, INDENTED_LINE, isCode, isSame, keyOf, LINE_BREAK, noun } from "./description.js";
import type { Description } from "./description.js";
import type { Lexicon } from "./lexicon.js";
import { isOperator, lastWordOf, nounIn, plainWords } from "./nouns.js";
import type { Site } from "./site.js";

export interface Offer extends Description {
  readonly continuations: readonly Continuation[];
  /** Whether it is a mark that ends a construct, such as `)` or `;`. */
  readonly finishes: boolean;
}

const MAX_OFFERS = 5;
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

const isNoun = ({ kind }: Description): boolean => kind === "noun";

/** As "name" or "type", which every reader knows, and unlike "template method". A label is taken to be one too. */
function isFamiliar(part: Description): boolean {
  const { text, label } = part;
  return isNoun(part) && (!!label || (!text.endsWith("operator") && !!nounIn(text.replace(/.* /, ""))));
}

const STATEMENT = noun("statement");

/** The parts of one rule. Where they are too many to list, its nouns stand for its marks and keywords too. */
function sumUp(parts: Description[]): Description[] {
  const has = (name: string): boolean => parts.some((part) => isSame(part, noun(name)));
  // To a reader, whatever can stand in the place of a statement is one.
  if (parts.length > FEW.others && has(STATEMENT.text)) return [STATEMENT];
  if (parts.length <= MAX_OFFERS) return parts;
  // As JSON's seven kinds.
  if (has("number") && has("string")) return [noun("value")];
  const kind = [isFamiliar, isNoun].find((test) => parts.some(test));
  return kind ? parts.filter(kind) : parts;
}

/** For continuations whose paths agree down to `level`. */
function describePart(site: Site, continuations: readonly Continuation[], level: number): Description[] {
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
function distinctOffers(site: Site): Offer[] {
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

/** Inside brackets, a keyword that would add a clause is rarely what is missing, as the `for` of `f(a for …)`. */
function withoutClauses(offers: readonly Offer[]): readonly Offer[] {
  const inBrackets = offers.some((offer) => isCode(offer, isInlineCloser));
  return inBrackets ? offers.filter((offer) => !isCode(offer, startsAsWord)) : offers;
}

/** White space, a comment, or an oddity such as a hashbang. */
function isAside(offer: Offer): boolean {
  const isOddity =
    isNoun(offer) &&
    !isFamiliar(offer) &&
    ![LINE_BREAK, INDENTED_LINE].some((layout) => isSame(offer, layout));
  return isOddity || offer.kind === "blank" || offer.text.endsWith(" comment");
}

/** "A name" says all that "a name or a private property name" does, and beside "a statement" no aside matters. */
function withoutVarieties(offers: readonly Offer[]): Offer[] {
  const nouns = offers.filter(isNoun);
  const isVariety = (offer: Offer): boolean =>
    nouns.some(
      (other) => offer.text.endsWith(` ${other.text}`) || (isSame(other, STATEMENT) && isAside(offer)),
    );
  return offers.filter((offer) => offer.label || !isVariety(offer));
}

/** An operator, or one more modifier as after `public`. Either only puts off what the construct needs. */
function isDetour({ lexicon }: Site, offer: Offer): boolean {
  const { text, continuations } = offer;
  const repeats = continuations.every(({ item }) => item && isRepeat(lexicon.automaton, item.rule));
  if (isNoun(offer)) return text.endsWith("operator") || (repeats && continuations.every(({ last }) => last));
  // What starts with `=`, as `=>` does, is usually a fixed part of its construct.
  return isOperator(text) ? !text.startsWith("=") && !closesList(text) : repeats && startsAsWord(text);
}

/** What a reader may well have left out, whether or not it is the construct's last token. */
function isPunctuation(offer: Offer): boolean {
  return offer.finishes || isCode(offer, (text) => isSeparator(text) || isTerminator(text) || isCloser(text));
}

/** Of too many offers, the detours go first, and then the marks and keywords beside a familiar noun. */
function essentials(site: Site, offers: readonly Offer[]): readonly Offer[] {
  if (offers.length <= MAX_OFFERS) return offers;
  const direct = offers.filter((offer) => !isDetour(site, offer));
  if (direct.length <= MAX_OFFERS) return direct.length ? direct : offers;
  return direct.some(isFamiliar) ? direct.filter((offer) => isNoun(offer) || isPunctuation(offer)) : direct;
}

/** Parts, then a comma, then what finishes, a bracket last: an expression, `,` or `)`. One part always has room. */
function inOrder(offers: readonly Offer[]): Offer[] {
  const closes = ({ text }: Offer): number => +contains(text, isCloser);
  const last = [
    ...offers.filter((offer) => isCode(offer, isSeparator)),
    ...offers
      .filter((offer) => isPunctuation(offer) && !isCode(offer, isSeparator))
      .sort((a, b) => closes(a) - closes(b)),
  ].slice(1 - MAX_OFFERS);
  return [...offers.filter((offer) => !last.includes(offer)).slice(0, MAX_OFFERS - last.length), ...last];
}

/** In the order in which a message lists them. */
export function offersAt(site: Site): Offer[] {
  const offers = inOrder(essentials(site, withoutVarieties(withoutClauses(distinctOffers(site)))));
  // Where the text could also just stop, a list of marks and keywords alone would mislead.
  const canStop = site.expected.includes(site.lexicon.automaton.eof);
  const misleads = canStop && offers.every((offer) => isCode(offer) && !offer.finishes);
  return misleads
    ? [...offers.slice(0, MAX_OFFERS - 1), { ...END, continuations: [], finishes: false }]
    : offers;
}
