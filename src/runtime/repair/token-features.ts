// The traits of putting one token in, or taking one out. `weights.ts` has an example of each.

import { isKeywordPiece, isName, isValue } from "../reading/sketch.js";
import type { Piece } from "../reading/sketch.js";
import { startsAsWord } from "../../core/text/characters.js";
import { isCloser, isOpener } from "../../core/text/marks.js";
import { isReserved } from "./anchor.js";
import type { Cost } from "./cost.js";
import type { Insertable } from "./insertable.js";
import type { Place, Scene } from "./scene.js";
import { isEnder, sortOf } from "./token-categories.js";
import type { Sort } from "./token-categories.js";

/** Where no more tokens than this can come, each is as good as dictated. */
export const FEW = 3;

/** Of a token in the text. A character that is no token at all is `stray`. */
export function sortAt({ site }: Scene, from: number, text: string): Sort {
  const sort = sortOf(text, isReserved(site, text));
  return from === site.found.from && !site.found.tokens.length && sort === "operator" ? "stray" : sort;
}

const isFirstName = (piece?: Piece): boolean => isName(piece) && piece!.indentation !== undefined;

/** The more tokens could stand in its place, the less likely is it the one that was meant. */
export function withGuess(cost: Cost, { text, sort, peers, rank = 0, isWhole }: Insertable): Cost {
  return cost
    .plus("whole keyword", isWhole)
    .plus("keyword's peers", sort === "keyword" && !isWhole && Math.log2(peers))
    .plus("second choice", rank)
    .plus("odd operator", sort === "operator" && peers > FEW && text !== "+");
}

/** A keyword that needs nothing after it is no guess before a bracket, as `NULL` would be in `else (a) {`. */
export const isLoneWordBeforeBracket = ({ isWhole }: Insertable, { last, after }: Place): boolean =>
  isWhole && !last && isOpener(after?.text);

/** How well a token of this sort suits its place on the line, and its neighbours. */
export function withPlace(cost: Cost, sort: Sort, { first, last, before, after, opener }: Place): Cost {
  const ends = isEnder(sort) || sort === "block opener";
  const closes = sort.endsWith("closer");
  const joins = sort === "separator" || sort === "operator";
  const endsStatement = sort === "layout" || (sort === "terminator" && opener?.text !== "(");
  const next = last ? undefined : after;
  return cost
    .plus(ends ? "ender ends line" : "other ends line", last && sort !== "layout")
    .plus("ender starts line", ends && first && sort !== "block closer")
    .plus("ender inside line", endsStatement && !last && !first)
    .plus("keyword starts line", first && sort === "keyword")
    .plus("keyword after keyword", sort === "keyword" && !first && isKeywordPiece(before))
    .plus("separator ends line", sort === "separator" && last)
    .plus("joiner after literal", joins && isValue(before) && !isName(before))
    .plus("empty brackets", closes ? isOpener(before?.text) : sort.endsWith("opener") && isCloser(next?.text))
    .plus("closer after closer", sort === "closer" && isCloser(before?.text))
    .plus("closer before keyword", closes && isKeywordPiece(next))
    .plus("closer before opener", closes && isOpener(next?.text) && next?.text !== "{")
    .plus("equals after first name", sort === "equals" && isFirstName(before))
    .plus("ender after first name", ends && isFirstName(before));
}

/** As the last `=` of `!==`. Two marks alone, as `&&`, are more likely another language's spelling. */
const repeatsEndOfMark = (piece: Piece | undefined, end: number): boolean =>
  piece?.to === end && /.(.)\1$/.test(piece.text);

export function withDeletion(scene: Scene, cost: Cost, from: number, to: number): Cost {
  const text = scene.read(from, to);
  const sort = sortAt(scene, from, text);
  const { first, last, before, after } = scene.placeOf(from, to);
  const isWord = startsAsWord(text);
  const isTwin =
    (!isWord && repeatsEndOfMark(scene.pieceAt(from), to)) || before?.text === text || after?.text === text;
  const isBeforeLastName = !last && isName(after) && scene.placeOf(to, after!.to).last;
  const leavesName = first ? isBeforeLastName : last && isFirstName(before);
  return cost
    .plus(`extra ${sort}`)
    .plus("twin", isTwin)
    .plus(isWord ? "extra word ends line" : "extra mark ends line", last && !isOpener(text))
    .plus("extra word starts line", isWord && first && !last)
    .plus("word before the last", sort === "value" && !first && isBeforeLastName)
    .plus(
      "word before definition",
      sort === "value" && isName(after) && scene.pieceAt(after!.to)?.text === "=",
    )
    .plus("familiar word", sort === "value" && !isTwin && scene.evidence.isFamiliar(text))
    .plus("leaves a lone name", leavesName);
}
