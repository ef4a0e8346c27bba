// Proposes edits for languages in which the layout of a line matters. They change the indentation, remove a space, or add
// the punctuation that a tokenizer looks for further along the line.

import { hasLineBreak, hasWordCharacter, isBlank, startsAsWord } from "../../core/text/characters.js";
import { isValue } from "../reading/rough-scan.js";
import { indentationAt, isFirstOnLine, lineStartOf } from "./blanks.js";
import { NO_COST } from "./cost.js";
import { scoredCandidate } from "./edit.js";
import type { LazyCandidate } from "./edit.js";
import { withSimilarity } from "./similarity.js";
import type { ErrorSurroundings } from "./surroundings.js";
import { categoryInText } from "./token-categories.js";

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

/** Puts a space after the marker of a list item: `-a` → `- a`. */
function spaceAfterMarker(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { found, reading } = surroundings.site;
  const { from } = found;
  if (!/^-\p{L}/u.test(surroundings.read(from, from + 2)) || !isFirstOnLine(reading.text, from)) return [];
  return [
    scoredCandidate(surroundings, NO_COST.plus("missing or extra space"), {
      from,
      to: from + 1,
      insert: "- ",
    }),
  ];
}

/** Matches a key, the blanks after it, and the next character on its line. */
const KEY = /^((?:[\p{L}\w]|[-./](?=\w))+|\S+)([ \t]*)(.?)/u;

/** Proposes to put `mark` after the key at `from`, to write it in place of a similar character, or to add a space. */
function markAfterKey(surroundings: ErrorSurroundings, from: number, mark: string): LazyCandidate {
  const [, key, gap, next] = KEY.exec(surroundings.site.reading.text.chunk(from))!;
  const end = from + key.length;
  const ofNext = { from: end + gap.length, to: end + gap.length + next.length };
  let change = { from: end, to: end, insert: mark };
  if (next === mark) change = { ...ofNext, insert: `${mark} ` };
  else if (next && withSimilarity(NO_COST, next, mark)) change = { ...ofNext, insert: mark };
  return scoredCandidate(surroundings, NO_COST.plus("key without punctuation"), change);
}

/**
 * Puts a `:` or `=` after a key that lacks it: `port 80` → `port: 80`. An external tokenizer may read a word as a key only
 * if it sees that character later on the line. Without it, the parser fails at the key itself. Or it reads the key as the
 * start of a text of several lines, and fails at the punctuation of the next key.
 */
function punctuationAfterKey(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { site, roughTokens, blamedIndex } = surroundings;
  const { lexicon, found, previous, expected, texts } = site;
  if (!lexicon.automaton.tokenizers.includes(null)) return [];
  const blamed = roughTokens[blamedIndex];
  const startsWithKey = isValue(blamed) && blamed.indentation !== undefined;
  const lastText = previous.length ? surroundings.read(previous[0].from, previous[0].to) : "";
  const followsLongText =
    startsAsWord(lastText) && hasLineBreak(lastText) && previous[0].from >= site.reading.text.lastEditEnd;
  return [":", "="].flatMap((mark) => {
    if (startsWithKey && expected.some((token) => texts.get(token) === mark))
      return markAfterKey(surroundings, blamed.from, mark);
    return followsLongText && found.text === mark ? markAfterKey(surroundings, previous[0].from, mark) : [];
  });
}

export function layoutEdits(surroundings: ErrorSurroundings): LazyCandidate[] {
  return [indentationEdits, extraSpace, spaceAfterMarker, punctuationAfterKey].flatMap((propose) =>
    propose(surroundings),
  );
}
