// Proposes edits that fix a typo: a misspelt keyword, an operator that is split or reversed, a look-alike character, a
// badly written number, or a keyword that is used as a name. Unlike `replacements.ts`, this file does not ask which
// tokens the parser expects. It goes by the text alone, and the search finds out which edits work.

import { keywordsOf } from "../../core/automaton/lezer/decode.js";
import { editDistance } from "../../core/text/suggest.js";
import { isCode } from "../reading/description.js";
import { EditedText } from "../reading/edited-text.js";
import { lexemeAt } from "../reading/lexeme.js";
import type { Lexicon } from "../reading/lexicon.js";
import { isRoughKeyword, isName } from "../reading/rough-scan.js";
import type { RoughToken } from "../reading/rough-scan.js";
import {
  hasNonSpace,
  hasWordCharacter,
  isBlank,
  startsAsWord,
  startsWithLetter,
} from "../../core/text/characters.js";
import { isInlineOpener, isQuote } from "../../core/text/punctuation.js";
import { NO_COST } from "./cost.js";
import type { Cost } from "./cost.js";
import { candidateWithDistance, finishedCandidate } from "./edit.js";
import type { LazyCandidate } from "./edit.js";
import type { ErrorSurroundings } from "./surroundings.js";
import { LONGEST_KEYWORD, withoutLookAlikes, withSimilarity } from "./similarity.js";
import { fixedTextsOf } from "./token-texts.js";

/**
 * How many tokens before the error a typo may be. A misspelt keyword can be far back, because it passes for a name:
 * in `whlie (a < b) {`, the parser fails only at the `{`.
 */
const MAX_TOKENS_BACK = { keyword: 24, other: 2 };
/** How many characters of an unclosed comment are searched for its closer. */
const LONGEST_CONTENT = 2000;
const LETTERS = [..."abcdefghijklmnopqrstuvwxyz_"];
/** Matches a number with a zero too few or too many, such as `.5`, `1.` or `007`. */
const NUMBER_WITH_WRONG_ZEROS = /^(\.\d+|\d+\.(?![\w.])|0\d+)/;

/**
 * Finds the keywords that are one typo away from `word`, by asking the parser's specializers about every such variant.
 * This finds keywords whose text cannot be read from the tables or from the token's name.
 */
function keywordsOneTypoFrom({ parser }: Lexicon, word: string): string[] {
  const variants: string[] = [];
  [...word, ""].forEach((char, i) => {
    const head = word.slice(0, i);
    const tail = word.slice(i + 1);
    const deleted = head + tail;
    const swapped = head + tail.slice(0, 1) + char + tail.slice(1);
    variants.push(deleted, swapped);
    for (const letter of LETTERS) variants.push(head + letter + tail, head + letter + char + tail);
  });
  return variants.filter((variant) => keywordsOf(parser, variant).length);
}

/** Replaces a name with a similar keyword (`retrun` → `return`), or with two keywords (`elseif` → `else if`). */
function misspeltKeywords(surroundings: ErrorSurroundings, fixedTexts: readonly string[]): LazyCandidate[] {
  const { roughTokens, blamedIndex, site, evidence } = surroundings;
  const { lexicon } = site;
  const knownKeywords = fixedTexts.filter(startsWithLetter);
  const hasUnknownKeywords = [...lexicon.automaton.tokens].some(
    ([token, { kind }]) => kind === "keyword" && !lexicon.texts.has(token),
  );
  const firstIndex = Math.max(0, blamedIndex - MAX_TOKENS_BACK.keyword);
  const nearestFirst = roughTokens.slice(firstIndex, blamedIndex + 1).reverse();
  return nearestFirst.flatMap((token, tokensBack) => {
    const { from, to, text } = token;
    if (!isName(token) || text.length > LONGEST_KEYWORD) return [];
    const triesVariants = hasUnknownKeywords && tokensBack <= MAX_TOKENS_BACK.other;
    const keywords = triesVariants
      ? [...knownKeywords, ...keywordsOneTypoFrom(lexicon, text)]
      : knownKeywords;
    return keywords.flatMap((keyword) => {
      const rest = text.startsWith(keyword) && text.slice(keyword.length);
      const isTwoKeywords = rest && knownKeywords.includes(rest);
      const typoCost = isTwoKeywords
        ? NO_COST.plus("missing or extra space")
        : withSimilarity(NO_COST, text, keyword);
      if (!typoCost) return [];
      const cost = typoCost.plus("word occurs elsewhere", evidence.occursElsewhere(text));
      const insert = isTwoKeywords ? `${keyword} ${rest}` : keyword;
      return candidateWithDistance(surroundings, cost, { from, to, insert });
    });
  });
}

/** Joins two adjacent tokens into one (`=<` → `<=`, `else if` → `elif`), or swaps them (`;)` → `);`). */
function mistypedPairs(surroundings: ErrorSurroundings, fixedTexts: readonly string[]): LazyCandidate[] {
  const { site, nextLexemes } = surroundings;
  const tokens = [...site.previous.slice(0, MAX_TOKENS_BACK.other).reverse(), ...nextLexemes.slice(0, 2)];
  return tokens.slice(1).flatMap((secondToken, i) => {
    const firstToken = tokens[i];
    const { from } = firstToken;
    const { to } = secondToken;
    const first = surroundings.read(from, firstToken.to);
    const gap = surroundings.read(firstToken.to, secondToken.from);
    const second = surroundings.read(secondToken.from, to);
    const areAdjacent = hasNonSpace(first) && hasNonSpace(second) && (gap === "" || isBlank(gap));
    const mixesWordAndPunctuation = startsAsWord(first) !== startsAsWord(second);
    if (!areAdjacent || mixesWordAndPunctuation) return [];

    const replacePair = (insert: string, cost: Cost): LazyCandidate =>
      candidateWithDistance(surroundings, cost, { from, to, insert });
    const joined = first + second;
    const joins = fixedTexts.flatMap((meant) => {
      const cost =
        meant === joined
          ? gap && NO_COST.plus("missing or extra space")
          : withSimilarity(NO_COST, joined, meant);
      if (!cost || meant === first || meant === second) return [];
      // A word needs a space next to another word: `a&&b` must not become `aandb`.
      const spaceBeside = (offset: number): string =>
        startsAsWord(meant) && startsAsWord(surroundings.read(offset, offset + 1)) ? " " : "";
      const insert = spaceBeside(from - 1) + meant + spaceBeside(to);
      return replacePair(insert, cost.plus("joined across a space", gap !== ""));
    });
    const maySwap =
      !hasWordCharacter(joined) &&
      !isInlineOpener(first) &&
      !isQuote(first) &&
      first !== second &&
      !fixedTexts.includes(second + first);
    return maySwap
      ? [...joins, replacePair(second + gap + first, NO_COST.plus("swapped punctuation"))]
      : joins;
  });
}

/**
 * Fixes the token at the error, if it has a character that only looks like the right one, or is a number with wrong
 * zeros.
 */
function mistypedToken(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { from, to, text } = surroundings.site.found;
  const corrected = withoutLookAlikes(text);
  if (corrected !== text) {
    // A backslash before a letter may be an escape, such as `\n`, and not a mistyped slash.
    const mayBeEscape = startsWithLetter(surroundings.read(to, to + 1));
    const cost =
      text === "\\"
        ? NO_COST.plus("backslash for slash").plus("less likely choice", mayBeEscape)
        : NO_COST.plus("look-alike character");
    return [candidateWithDistance(surroundings, cost, { from, to, insert: corrected })];
  }

  const start = surroundings.roughTokenAt(from)?.from ?? from;
  const [number] = NUMBER_WITH_WRONG_ZEROS.exec(surroundings.read(start, to + LONGEST_KEYWORD)) ?? [];
  if (!number) return [];
  const insert = number
    .replace(/^0+(?=\d)/, "")
    .replace(/^\./, "0.")
    .replace(/\.$/, ".0");
  const change = { from: start, to: start + number.length, insert };
  return [candidateWithDistance(surroundings, NO_COST.plus("wrong zeros in number"), change)];
}

/** Whether a word with these neighbours is used like a name, as `a` is in `a = 1`, `f(a, b)` and `x.a`. */
const isOperandBetween = (before?: RoughToken, after?: RoughToken): boolean =>
  /^[=,.([]$/.test(before?.text ?? "") || /^[=,.)\]]$/.test(after?.text ?? "");

/**
 * Turns a keyword into a name (`class` → `class_`). The keyword may be the token before the error, if the parser took
 * it for the start of a construct, as in `def = 1`.
 */
function renamedKeywords(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { roughTokens, blamedIndex } = surroundings;
  return [blamedIndex, blamedIndex - 1].flatMap((index) => {
    if (!isRoughKeyword(roughTokens[index])) return [];
    const { from, to, text, indentation } = roughTokens[index];
    const isOperand = isOperandBetween(roughTokens[index - 1], roughTokens[index + 1]);
    // A keyword that starts a line, such as `else`, is more likely misplaced than meant as a name.
    const isBlamedInsideLine = index === blamedIndex && indentation === undefined;
    if (!isOperand && !isBlamedInsideLine) return [];
    const cost = NO_COST.plus("renamed keyword").plus("renamed keyword is operand", isOperand);
    // Not every language allows `_` in a name.
    const { lexicon } = surroundings.site;
    const insert = lexemeAt(lexicon, new EditedText(`${text}_`), 0).text === text ? `my${text}` : `${text}_`;
    return candidateWithDistance(surroundings, cost, { from, to, insert });
  });
}

/**
 * Fixes the closer of a comment or the like that has run on to the end of the text, because the closer has one character too
 * few or too many: `<!-- a ->` → `<!-- a -->`.
 */
function mistypedCloser(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { found, previous, offers } = surroundings.site;
  const closer = offers.find((offer) => offer.finishes && isCode(offer, (text) => text.length > 1))?.text;
  if (found.text || !closer || !previous.length) return [];
  const { from, to } = previous[0];
  const content = surroundings.read(from, Math.min(to, from + LONGEST_CONTENT));
  for (const { 0: punctuation, index } of content.matchAll(/[^\w\s"']+/g)) {
    const typed = punctuation.slice(0, punctuation.indexOf(closer.at(-1)!) + 1);
    if (!typed || editDistance(typed, closer) !== 1) continue;
    const change = { from: from + index, to: from + index + typed.length, insert: closer };
    return [finishedCandidate({ change, cost: NO_COST.plus("wrong closer") })];
  }
  return [];
}

export function typoEdits(surroundings: ErrorSurroundings): LazyCandidate[] {
  // These are all the keywords and all the punctuation of the language.
  const fixedTexts = [...new Set([...fixedTextsOf(surroundings.site.lexicon).values()].flat())];
  return [
    ...misspeltKeywords(surroundings, fixedTexts),
    ...mistypedPairs(surroundings, fixedTexts),
    ...mistypedToken(surroundings),
    ...renamedKeywords(surroundings),
    ...mistypedCloser(surroundings),
  ];
}
