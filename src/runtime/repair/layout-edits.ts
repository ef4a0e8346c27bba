// Proposes edits for languages in which the layout of a line matters. They change the indentation, remove a space, or add
// the punctuation that a tokenizer looks for further along the line.

import { hasWordCharacter, isBlank, startsAsWord } from "../../core/text/characters.js";
import { isValue } from "../reading/rough-scan.js";
import { indentationAt, lineStartOf } from "./blanks.js";
import { NO_COST } from "./cost.js";
import { scoredCandidate } from "./edit.js";
import type { LazyCandidate } from "./edit.js";
import { withSimilarity } from "./similarity.js";
import type { ErrorSurroundings } from "./surroundings.js";
import { categoryInText, categoryOf } from "./token-categories.js";

/** How many lines may have their indentation changed: the line of the error, and the line before it. */
const REINDENTED_LINES = 2;
/** Matches the indentation of a line and a marker such as `- `, after which the lines of a list item are aligned. */
const LIST_MARKER = /^ *[-*+] +(?=\S)/;

/** Gives a line the indentation of a nearby line, or no indentation. */
function indentationEdits(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { site } = surroundings;
  const { text } = site.reading;
  const lineStarts = [...new Set([site.found, ...site.previous].map(({ from }) => lineStartOf(text, from)))];
  const startsItem = LIST_MARKER.test(text.chunk(lineStarts[0]));
  const ofLines = lineStarts.flatMap((start, linesBack) => {
    const marker = linesBack > 0 && !startsItem && LIST_MARKER.exec(text.read(start, site.found.from));
    return [...(marker ? [" ".repeat(marker[0].length)] : []), indentationAt(text, start)];
  });
  const indentations = [...new Set([...ofLines, ""])];
  return lineStarts.slice(0, REINDENTED_LINES).flatMap((from, linesBack) => {
    const current = indentationAt(text, from);
    const cost = NO_COST.plus("changed indentation")
      .plus("malformed token fix", site.malformedToken?.kind === "indentation")
      .plus("less likely choice", linesBack);
    return indentations
      .filter((insert) => insert !== current)
      .map((insert) => scoredCandidate(surroundings, cost, { from, to: from + current.length, insert }));
  });
}

/** Removes the space between a word and a character that is no token on its own: `50 %` → `50%`. */
function extraSpace(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { site } = surroundings;
  const { found, previousEnd: from } = site;
  const isStray = categoryInText(site, found.from, found.text) === "stray character";
  const followsWord = startsAsWord(surroundings.read(from - 1, from));
  const standsAlone = !hasWordCharacter(surroundings.read(found.to, found.to + 1));
  if (!isStray || !followsWord || !standsAlone || !isBlank(surroundings.read(from, found.from))) return [];
  // The change includes the word, because an edit cannot start inside the token that the two become.
  const start = surroundings.roughTokenAt(from - 1)!.from;
  const change = { from: start, to: found.to, insert: surroundings.read(start, from) + found.text };
  return [
    scoredCandidate(
      surroundings,
      NO_COST.plus("extra white space").plus("completes stray character"),
      change,
    ),
  ];
}

/**
 * Puts an expected `:` or `=` after the blamed word: `port 80` → `port: 80`. An external tokenizer may read a word as a
 * key only if it sees that character later on the line, so the parser fails at the word and not after it.
 */
function punctuationAfterKey(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { site, roughTokens, blamedIndex } = surroundings;
  const key = roughTokens[blamedIndex];
  const hasExternalTokenizer = site.lexicon.automaton.tokenizers.includes(null);
  if (!hasExternalTokenizer || !isValue(key) || key.indentation === undefined) return [];
  const [, word, gap, next] = /^((?:[\p{L}\w]|[-./](?=\w))+|\S+)([ \t]*)(.?)/u.exec(
    site.reading.text.chunk(key.from),
  )!;
  const end = key.from + word.length;
  const nextEnd = end + gap.length + next.length;
  const expectedTexts = new Set(site.expected.map((token) => site.texts.get(token)));
  return ([":", "="] as const).flatMap((mark) => {
    if (!expectedTexts.has(mark)) return [];
    const baseCost = NO_COST.plus("listed in the message");
    if (next === mark) {
      const change = { from: nextEnd - 1, to: nextEnd, insert: `${mark} ` };
      return scoredCandidate(surroundings, baseCost.plus("missing or extra space"), change);
    }
    const typoCost = next && withSimilarity(baseCost, next, mark);
    if (typoCost)
      return scoredCandidate(surroundings, typoCost, { from: nextEnd - 1, to: nextEnd, insert: mark });
    const cost = baseCost.plus(`missing ${categoryOf(mark, false)}`);
    return scoredCandidate(surroundings, cost, { from: end, to: end, insert: mark });
  });
}

export function layoutEdits(surroundings: ErrorSurroundings): LazyCandidate[] {
  return [indentationEdits, extraSpace, punctuationAfterKey].flatMap((propose) => propose(surroundings));
}
