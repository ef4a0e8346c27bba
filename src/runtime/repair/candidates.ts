// Collects all the candidate edits for one error. The larger families of edits have their own files, and the small
// ones are here. A candidate need not work: `search.ts` tries it on the real parser.
//
// The "blamed" token is the token at which the parser failed. Rough tokens are found by a simple scan, without a parse.

import { isOperator } from "../reading/nouns.js";
import { isRoughKeyword, isValue } from "../reading/rough-scan.js";
import { hasLineBreak, isBlank } from "../../core/text/characters.js";
import { closerOf, isCloser, isOpener } from "../../core/text/punctuation.js";
import { isInFreeText } from "./anchor.js";
import { editsSuggestedByIndentation, missingParentheses, wrongBracketPair } from "./bracket-edits.js";
import { closerLineEdits } from "./closer-lines.js";
import { NO_COST } from "./cost.js";
import { deferredCandidate, scoredCandidate } from "./edit.js";
import type { LazyCandidate } from "./edit.js";
import { changeInCode } from "./formatting.js";
import { habitEdits } from "./habit-edits.js";
import { layoutEdits } from "./layout-edits.js";
import { quoteEdits } from "./quote-edits.js";
import type { ErrorSurroundings } from "./surroundings.js";
import { tagEdits } from "./tag-edits.js";
import { tokenEdits } from "./token-edits.js";
import { withDeletionFeatures } from "./token-features.js";
import { fixedTextsOf } from "./token-texts.js";
import { typoEdits } from "./typo-edits.js";

/**
 * The limits of a run of rough tokens that is deleted in one edit: how far before the error it starts, and its length.
 */
const DELETED_RUN = { maxTokensBack: 2, maxLength: 3 };

/** Makes candidates of the fixes that `reading/` suggests for a malformed token, such as an unclosed string. */
function malformedTokenFixes(surroundings: ErrorSurroundings): LazyCandidate[] {
  const fixes = surroundings.site.malformedToken?.candidateEdits ?? [];
  return fixes.map((change, rank) => {
    const cost = NO_COST.plus("malformed token fix").plus("less likely choice", Math.log2(1 + rank));
    const { from, to, insert } = change;
    return deferredCandidate(surroundings, cost, () =>
      insert ? change : changeInCode(surroundings, from, to, []),
    );
  });
}

/** Deletes a run of two or three rough tokens on one line, such as `[]`, or a `\n` outside a string. */
function runDeletions(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { site, roughTokens, blamedIndex } = surroundings;
  const candidates: LazyCandidate[] = [];
  if (isInFreeText(site, site)) return candidates;
  for (let first = Math.max(0, blamedIndex - DELETED_RUN.maxTokensBack); first <= blamedIndex; first++)
    for (let length = 2; length <= DELETED_RUN.maxLength && roughTokens[first + length - 1]; length++) {
      const run = roughTokens.slice(first, first + length);
      const { from } = run[0];
      const { to } = run.at(-1)!;
      const text = surroundings.read(from, to);
      if (hasLineBreak(text)) break;
      // The writer's words are never deleted, except for one word that is attached to a stray character.
      const wordCount = run.filter((token) => isValue(token) || isRoughKeyword(token)).length;
      const startsWithStray = first === blamedIndex && !site.foundIsToken && !isOpener(text[0]);
      const maxWords = startsWithStray && !text.includes(" ") ? 1 : 0;
      if (wordCount > maxWords) break;
      // A closing bracket that the parser accepted, like the `)` of `f(a)]`, is right. Deleting it could only make up
      // for another mistake further on. In markup, the same holds for the `<` and `>` of a tag.
      if (first < blamedIndex && (isCloser(text[0]) || (site.isInElement && /^[<>]/.test(text)))) break;
      const runCost = NO_COST.plus("run is empty brackets", closerOf(text[0]) === text.slice(1))
        .plus("run starts with stray character", startsWithStray)
        .plus("word in deleted run", wordCount)
        .plus("dropped word", wordCount)
        .plus("punctuation in deleted run", run.length - wordCount);
      const cost = surroundings.withDistance(runCost, from);
      candidates.push(deferredCandidate(surroundings, cost, () => changeInCode(surroundings, from, to, [])));
    }
  return candidates;
}

/** Deletes an operator of another language that the parser reads as several tokens, such as `->`. */
function operatorDeletions(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { found, lexicon } = surroundings.site;
  const operator = surroundings.roughTokenAt(found.from);
  if (!operator || !isOperator(operator.text) || operator.text.length <= found.text.length) return [];
  const { from, to, text } = operator;
  if ([...fixedTextsOf(lexicon).values()].some((texts) => texts.includes(text))) return [];
  const cost = withDeletionFeatures(surroundings, NO_COST.plus("less likely choice"), from, to);
  return [deferredCandidate(surroundings, cost, () => changeInCode(surroundings, from, to, []))];
}

/**
 * Puts a comma on both sides of the blamed value: `[1 2 3]` → `[1, 2, 3]`. An edit with only the first comma would fail
 * at the `3`. It would lose to `[1, 3]`, which parses but drops one of the writer's values.
 */
function twoMissingSeparators(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { previousEnd: from, found } = surroundings.site;
  const value = surroundings.roughTokenAt(found.from);
  const blamesValue = value?.from === found.from && isValue(value);
  if (!blamesValue || !isBlank(surroundings.read(from, found.from))) return [];
  const change = { from, to: value.to, insert: `,${surroundings.read(from, value.to)},` };
  return [scoredCandidate(surroundings, NO_COST.plus("two missing separators"), change)];
}

/** The order matters: of two candidates with the same cost, the search takes the earlier one first. */
const CANDIDATE_SOURCES = [
  malformedTokenFixes,
  tokenEdits,
  typoEdits,
  quoteEdits,
  habitEdits,
  tagEdits,
  closerLineEdits,
  editsSuggestedByIndentation,
  missingParentheses,
  wrongBracketPair,
  runDeletions,
  operatorDeletions,
  twoMissingSeparators,
  layoutEdits,
];

export function candidatesFor(surroundings: ErrorSurroundings): LazyCandidate[] {
  return CANDIDATE_SOURCES.flatMap((source) => source(surroundings));
}
