// Edits that put one token in place of another.

import type { Piece } from "../reading/sketch.js";
import type { Change } from "../../core/text/change.js";
import { isBlank } from "../../core/text/characters.js";
import { isQuote } from "../../core/text/marks.js";
import { changeAt } from "./anchor.js";
import type { Anchor } from "./anchor.js";
import type { Cost } from "./cost.js";
import { draft } from "./edit.js";
import type { Idea } from "./edit.js";
import type { Insertable } from "./insertable.js";
import { withLikeness } from "./similarity.js";
import type { Scene } from "./scene.js";
import { isEnder } from "./token-categories.js";
import { isLoneWordBeforeBracket, sortAt, withGuess, withPlace } from "./token-features.js";

/** One mark for another is partly a missing token and partly an extra one. */
const HALF = 0.5;

/** A brace that stands where a value does, as in `a = {` and `f({`, and not after the head of a block. */
function opensRecord(scene: Scene, opener?: Piece): boolean {
  return opener?.text === "{" && /^[=([,:]?$/.test(scene.placeOf(opener.from, opener.to).before?.text ?? "");
}

export function replacements(
  scene: Scene,
  anchor: Anchor,
  words: readonly Insertable[],
  known: Cost,
): Idea[] {
  const { from, to, text: own, offered } = anchor;
  const ownSort = sortAt(scene, from, own);
  const isWord = ownSort === "value" || ownSort === "keyword";
  // As the `-` of `->`, which is respelled as a whole.
  const isPartOfMark = !isWord && !isQuote(own) && (scene.pieceAt(from)?.text ?? "").length > own.length;
  if (isPartOfMark) return [];
  const place = scene.placeOf(from, to);
  const mayFollowKey = !place.last && opensRecord(scene, place.opener);

  const asSlip = ({ text, sort, peers, invents }: Insertable, halves: Cost): Cost | undefined =>
    (invents ? undefined : withLikeness(own.length + text.length === 2 ? halves : known, own, text))
      ?.plus("slip's peers", Math.log2(peers))
      .plus("keyword as typo", ownSort === "keyword" && sort === "keyword" && !own.startsWith(text))
      .plus("dot in a gap", sort === "dot" && isBlank(scene.read(to, to + 1)))
      .plus("offered slip", offered.has(text))
      .plus("completes a stray", ownSort === "stray" && text.includes(own))
      .plus("key's colon", sort === "colon" && mayFollowKey);

  const asGuess = (word: Insertable, halves: Cost): Cost | undefined => {
    if (isLoneWordBeforeBracket(word, place)) return undefined;
    if (isWord && word.sort === "keyword")
      return withGuess(
        known.plus(`keyword for ${ownSort}`).plus("other keyword starts line", place.first),
        word,
      );
    const guess = withGuess(halves.plus("replaced"), word);
    if (!isWord || !word.invents) return guess.plus("mark for word", isWord);
    return anchor.back ? undefined : guess.plus("stand-in");
  };

  return words.flatMap((word) => {
    const { text, sort, invents } = word;
    if (text === own) return [];
    const halves = withPlace(known.plus(`missing ${sort}`, HALF).plus(`extra ${ownSort}`, HALF), sort, place);
    const slip = asSlip(word, halves);
    const cost = slip ?? asGuess(word, halves);
    const keepsSpacing = isWord ? sort === "keyword" : slip && sort !== "keyword" && !isEnder(sort);
    const make = (): Change =>
      keepsSpacing ? { from, to, insert: text } : changeAt(scene, anchor, from, to, [word]);
    return cost ? draft(scene, cost, make, invents) : [];
  });
}
