// Proposes edits for text that would be right in another language, or in another order: `a and b` for `a && b`, or
// `def async` for `async def`. These edits keep the writer's meaning. They go by the text alone, and the search finds out
// which of them work.

import { hasLineBreak, isBlank, startsWithLetter } from "../../core/text/characters.js";
import {
  commentAt,
  commentClosing,
  commentOpenings,
  isRoughKeyword,
  isValue,
} from "../reading/rough-scan.js";
import { NO_COST } from "./cost.js";
import { candidateWithDistance } from "./edit.js";
import type { LazyCandidate } from "./edit.js";
import { changeInCode } from "./formatting.js";
import { synonymsOf } from "./similarity.js";
import type { ErrorSurroundings } from "./surroundings.js";

/** How many rough tokens before the error a swapped pair, a synonym or a comment may start. */
const MAX_TOKENS_BACK = { swap: 2, synonym: 2, comment: 1 };

/** Swaps a keyword with the word beside it (`def async`), or with punctuation that touches it (`important!`). */
function swappedWords(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { roughTokens, blamedIndex } = surroundings;
  const tokens = roughTokens.slice(Math.max(0, blamedIndex - MAX_TOKENS_BACK.swap), blamedIndex + 2);
  return tokens.slice(1).flatMap((second, i) => {
    const first = tokens[i];
    const gap = surroundings.read(first.to, second.from);
    const areKeywords = isRoughKeyword(first) && isRoughKeyword(second) && isBlank(gap);
    const isMarkAfterWord = startsWithLetter(first.text) && /^[!@#$]$/.test(second.text) && !gap;
    const areWords = [first, second].every(({ text }) => startsWithLetter(text)) && isBlank(gap);
    const isKeywordAndName = areWords && isValue(first) !== isValue(second);
    if (first.text === second.text || !(areKeywords || isMarkAfterWord || isKeywordAndName)) return [];
    const cost = NO_COST.plus("swapped words").plus("swapped word is a name", isKeywordAndName);
    const change = { from: first.from, to: second.to, insert: second.text + gap + first.text };
    return candidateWithDistance(surroundings, cost, change);
  });
}

/** Replaces an operator or a word with what other languages write for it: `p->x` → `p.x`. */
function synonyms(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { roughTokens, blamedIndex } = surroundings;
  const tokens = roughTokens.slice(Math.max(0, blamedIndex - MAX_TOKENS_BACK.synonym), blamedIndex + 1);
  return tokens.flatMap(({ from, text }) => {
    // The rough scan splits some operators of two characters, such as `**`.
    const typed = [surroundings.read(from, from + 2), text].find(
      (each) => each.startsWith(text) && synonymsOf(each).length,
    );
    return synonymsOf(typed ?? "")
      .filter((meant) => !startsWithLetter(meant) || surroundings.isKeyword(meant))
      .map((meant) => {
        const change = changeInCode(surroundings, from, from + typed!.length, [meant]);
        return candidateWithDistance(surroundings, NO_COST.plus("synonym"), change);
      });
  });
}

/** Rewrites a comment from another language in each comment syntax of this language: `# a` → `// a`. */
function foreignComment(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { roughTokens, blamedIndex, site } = surroundings;
  const earlier = roughTokens.slice(Math.max(0, blamedIndex - MAX_TOKENS_BACK.comment), blamedIndex);
  // The parser may accept the comment's first character as something else. Then only plain words count as a comment.
  const starts = earlier
    .map(({ from }) => from)
    .filter((from) => !hasLineBreak(surroundings.read(from, site.found.from)));
  // Where plain text is valid, the whole comment may be the start of the previous token.
  const lastTokenStart = site.previous.slice(0, 1).map(({ from }) => from);
  return [...new Set([site.found.from, ...starts, ...lastTokenStart])].flatMap((from) => {
    const comment = commentAt(site.reading.text, from);
    if (!comment || (from < site.found.from && !/^\p{L}+( [\p{L}',.]+)+$/u.test(comment.words))) return [];
    return commentOpenings(site.lexicon).map((opening) => {
      const closing = commentClosing(opening);
      const cost = NO_COST.plus("other comment syntax").plus("less likely choice", closing !== "");
      const insert = `${opening} ${comment.words} ${closing}`.trimEnd();
      return candidateWithDistance(surroundings, cost, { from, to: comment.to, insert });
    });
  });
}

export function habitEdits(surroundings: ErrorSurroundings): LazyCandidate[] {
  return [swappedWords, synonyms, foreignComment].flatMap((propose) => propose(surroundings));
}
