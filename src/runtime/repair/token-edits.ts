// Edits of one token, at the error or some tokens before it: it is missing, extra, or stands for another.

import { isKeywordPiece, isValue } from "../reading/sketch.js";
import { hasInk, startsAsWord } from "../../core/text/characters.js";
import { isCloser, isQuote } from "../../core/text/marks.js";
import { anchorAt, changeAt, inCode, isInFreeText } from "./anchor.js";
import type { Anchor } from "./anchor.js";
import { FREE } from "./cost.js";
import type { Cost } from "./cost.js";
import { draft } from "./edit.js";
import type { Idea } from "./edit.js";
import { insertablesOn } from "./insertable.js";
import type { Insertable } from "./insertable.js";
import { insertions } from "./insertions.js";
import { replacements } from "./replacements.js";
import type { Scene } from "./scene.js";
import { sortOf } from "./token-categories.js";
import { withDeletion } from "./token-features.js";
import { MARGINS } from "./weights.js";

/** How many tokens before the error an edit may lie, and how many count as near it. */
const BACK = { most: 24, near: 3 };

/** One piece may hold several tokens, as a string does those of its `${a}`. The nearer one wins. */
const TIE_BREAK = 0.01;

const isComparison = (text: string): boolean => /[<>=]/.test(text);

function wordsAt(scene: Scene, anchor: Anchor): Insertable[] {
  const { site } = scene;
  const { from, to, text: own, back, stacks } = anchor;
  const { first, before } = scene.placeOf(from, to);
  // Far from the error only punctuation, another comparison or a word that starts a line or follows a keyword is worth a trial.
  const isLikely = (text: string): boolean =>
    back <= BACK.near ||
    (startsAsWord(text)
      ? first || isKeywordPiece(before)
      : sortOf(text, false) !== "operator" || isComparison(own));
  // An earlier edit that leaves code for free text, as `>` does in markup, would make text of the mistake.
  // A closing bracket only returns to the string that it is in.
  const mayHide = back > 0 && inCode(site, anchor);
  return insertablesOn(site, stacks, isLikely).filter(
    (word) => !mayHide || inCode(site, word) || isCloser(word.text),
  );
}

/** Whether the text around a token would change its meaning without it. */
function mustStay(scene: Scene, anchor: Anchor): boolean {
  const { from, to, text, back } = anchor;
  const piece = scene.pieceAt(from);
  // As one quote of a string, or the `07` of `007`.
  const isPart =
    isValue(piece) &&
    piece!.text !== text &&
    (back ? isQuote(text.at(-1)) : piece!.from < from && startsAsWord(text));
  // Without a `{%` or `</`, the mistake or the name after it would only be text.
  const opensTag = isInFreeText(scene.site, anchor) && (back > 0 || /^<\/?\w/.test(scene.read(from, to + 2)));
  const hasBefore = back < scene.site.previous.length;
  const namesTag =
    back > 0 && hasBefore && startsAsWord(text) && isInFreeText(scene.site, anchorAt(scene, back + 1));
  return isPart || opensTag || namesTag;
}

function editsAt(scene: Scene, anchor: Anchor, distance: Cost): Idea[] {
  const { from, to, text, back } = anchor;
  const words = wordsAt(scene, anchor);
  const ideas = insertions(scene, anchor, words, distance);
  if (!text || mustStay(scene, anchor)) return ideas;
  // Of two equal tokens side by side, the later stands for both.
  const { after, last } = scene.placeOf(from, to);
  if (!back || last || after!.text !== text)
    ideas.push(
      draft(scene, withDeletion(scene, distance, from, to), () => changeAt(scene, anchor, from, to, [])),
    );
  return hasInk(text) ? [...ideas, ...replacements(scene, anchor, words, distance)] : ideas;
}

export function tokenEdits(scene: Scene): Idea[] {
  const { found, previous } = scene.site;
  return [found, ...previous.slice(0, BACK.most * scene.care)].map(({ from }, back) => {
    const distance = scene.withDistance(FREE, from).plus("distance", back * TIE_BREAK);
    return {
      // The blamed token's edits are always worked out.
      least: back ? distance.total - MARGINS.slightHope - scene.bracketHope : -Infinity,
      develop: () => editsAt(scene, anchorAt(scene, back), distance),
    };
  });
}
