// Finds the text of a known mistake at an error, or a little before it. A known mistake is a `@mistake` line of the
// messages file, such as `@mistake "&&" -> "and"`. The text after the arrow, which is optional, is its cure. A line
// such as `@mistake BadNumber` names a kind of token instead of a text, and matches only the blamed token.

import { keywordsOf } from "../../core/automaton/lezer/decode.js";
import type { Token } from "../../core/automaton/tables.js";
import { hasLineBreak } from "../../core/text/characters.js";
import { scanWithCodeGroups } from "./lexeme.js";
import type { KnownMistake } from "./lexicon.js";
import { nodesToPlace } from "./place.js";
import type { SiteFacts } from "./site-facts.js";

/** A known mistake that is a kind of token. Its `text` is the name of that token. */
export interface TokenMistake extends KnownMistake {
  readonly token: Token;
}

export const isTokenMistake = (mistake: KnownMistake): mistake is TokenMistake => "token" in mistake;

/** A range of the text that matches the text of a known mistake. */
export interface MistakeMatch {
  readonly mistake: KnownMistake;
  readonly from: number;
  readonly to: number;
}

const WORD_CHARACTER = String.raw`[\p{L}\p{N}_]`;
const WORD_END = new RegExp(`${WORD_CHARACTER}$`, "u");
const WORD_START = new RegExp(`^${WORD_CHARACTER}`, "u");
/** A match may have this many more characters of white space than the mistake's own text. */
const MAX_EXTRA_WHITE_SPACE = 200;

/** Whether `left` ends in a word and `right` starts with one, so that the two words would merge without a space. */
export const wouldFormOneWord = (left: string, right: string): boolean =>
  WORD_END.test(left) && WORD_START.test(right);

/**
 * Returns the pattern for a mistake's text. A space between two tokens matches any white space. A space at the start or
 * the end matches only spaces and tabs.
 */
function patternOf(text: string): RegExp {
  const escaped = text.replace(/[$(-+./?[-^{-}]/g, "\\$&");
  const source = escaped
    .replace(/(?<=\S) +(?=\S)/g, "\\s+")
    .replace(/ +/g, "[ \\t]+")
    .replace(/\r?\n/g, "\\r?\\n");
  return new RegExp(`^${source}`);
}

const patternCache = new WeakMap<KnownMistake, RegExp>();

/** Matches a mistake's text at `from`. A match may not end inside a word or a token, so `=` is not found in `==`. */
export function matchMistakeAt(
  { reading, found, previous }: SiteFacts,
  mistake: KnownMistake,
  from: number,
): MistakeMatch | undefined {
  if (isTokenMistake(mistake)) return undefined;
  if (!patternCache.has(mistake)) patternCache.set(mistake, patternOf(mistake.text));
  const rest = reading.text.read(from, from + mistake.text.length + MAX_EXTRA_WHITE_SPACE);
  const matched = patternCache.get(mistake)!.exec(rest)?.[0];
  if (matched === undefined) return undefined;
  const to = from + matched.length;
  const endsInsideWord = wouldFormOneWord(matched, rest.slice(matched.length));
  const endsInsideToken = [found, ...previous].some((token) => token.from < to && to < token.to);
  return endsInsideWord || endsInsideToken ? undefined : { mistake, from, to };
}

/**
 * Returns the kinds that the blamed token has. `found.tokens` is not enough, because it lists every token that matches
 * the text. If `Number` has precedence over `BadNumber` and both match `12`, then `12` is only a `Number`. Likewise, a
 * reserved word is not a name.
 */
function kindsOfBlamedToken({ lexicon: { automaton, parser }, found, seen }: SiteFacts): Token[] {
  const refused = seen.filter(
    ({ from, to, use }) => use === "refused" && from === found.from && to === found.to,
  );
  if (refused.length) return refused.map(({ token }) => token);
  // A scan lists the tokens of one group in the order of their precedence.
  const scanned = scanWithCodeGroups(automaton, found.text).flatMap(({ tokens, end }) =>
    end === found.text.length ? (tokens.find(automaton.allows) ?? []) : [],
  );
  return scanned.flatMap((token) => {
    const keyword = keywordsOf(parser, found.text).find(({ base }) => base === token);
    if (!keyword) return token;
    return keyword.contextual ? [keyword.token, token] : keyword.token;
  });
}

/**
 * Sorts a mistake with `@in` first, then the mistake with the longer text, and then the match nearer to the error. A
 * kind of token is less specific than any text.
 */
function byPriority(a: MistakeMatch, b: MistakeMatch): number {
  const placeRank = ({ mistake }: MistakeMatch): number => (mistake.place ? 1 : 0);
  const textRank = ({ mistake }: MistakeMatch): number =>
    isTokenMistake(mistake) ? -1 : mistake.text.length;
  return placeRank(b) - placeRank(a) || textRank(b) - textRank(a) || b.from - a.from;
}

/**
 * Returns the matches of all known mistakes that start at the blamed token or at a token shortly before it, the best
 * first. Matches of equal priority are in the order of the messages file.
 */
export function mistakeMatchesAt(site: SiteFacts): MistakeMatch[] {
  const { lexicon, reading, found, previous, previousEnd, closed } = site;
  const { mistakes = [] } = lexicon.facts ?? {};
  const usesPlaces = mistakes.some(({ place }) => place);
  const enclosingNames = usesPlaces ? closed.flatMap((stack) => nodesToPlace(lexicon, stack)) : [];
  const tokenStarts = [found, ...previous]
    .map(({ from }) => from)
    .filter((from) => from >= reading.text.lastEditEnd);
  const blamedKinds = mistakes.some(isTokenMistake) ? kindsOfBlamedToken(site) : [];
  return mistakes
    .filter(({ place }) => !place || enclosingNames.includes(place))
    .flatMap((mistake): MistakeMatch[] => {
      if (isTokenMistake(mistake))
        return blamedKinds.includes(mistake.token) ? [{ mistake, from: found.from, to: found.to }] : [];
      // A mistake without text stands for something that is missing after the last token.
      const starts = mistake.text ? tokenStarts : [previousEnd];
      return starts.flatMap((from) => matchMistakeAt(site, mistake, from) ?? []);
    })
    .sort(byPriority);
}

/** Matches what can come before the first word of a statement or a value: `;`, a brace, `=`, `=>` or a line break. */
const BEFORE_FIRST_WORD = /([;{}=]|=>)[ \t]*$|[\r\n]/;
/**
 * Matches the start of an operand, which can follow a keyword but not a name. A closing bracket or an operator does not
 * count, because it would be a mistake of its own.
 */
const OPERAND_START = /^[\p{L}\p{N}_"'{]/u;

/**
 * Whether the match is a keyword of another language, right before the error. A language without `return` reads the
 * `return` of `return x` as a name, so its parser gets stuck only at `x`.
 */
function isForeignKeyword(
  { lexicon, reading, found, previous }: SiteFacts,
  { from, to }: MistakeMatch,
): boolean {
  const { text } = reading;
  const [lastToken, tokenBefore] = previous;
  const matchesLastToken = from === lastToken?.from && to === lastToken.to;
  if (!matchesLastToken || lexicon.isLiteral(lastToken.token)) return false;
  const isWord = WORD_START.test(text.read(from, to));
  const startsStatementOrValue = !tokenBefore || BEFORE_FIRST_WORD.test(text.read(tokenBefore.from, from));
  const hasOperandOnSameLine = OPERAND_START.test(found.text) && !hasLineBreak(text.read(to, found.from));
  return isWord && startsStatementOrValue && hasOperandOnSameLine;
}

/**
 * Returns the best match of a known mistake that has no cure. Without a cure the parser cannot confirm a match, so the
 * match must reach into the blamed token, or be a keyword of another language right before that token.
 */
export function matchWithoutCureAt(site: SiteFacts): MistakeMatch | undefined {
  const isAtError = (match: MistakeMatch): boolean =>
    match.to > site.found.from || isForeignKeyword(site, match);
  return mistakeMatchesAt(site).find((match) => match.mistake.cure === undefined && isAtError(match));
}
