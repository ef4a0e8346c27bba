// Edits of brackets that indentation points to, however far from the error, and of a missing pair.

import { isKeywordPiece } from "../reading/sketch.js";
import type { Piece } from "../reading/sketch.js";
import { startsWithLetter } from "../../core/text/characters.js";
import { closerOf, isCloser, isOpener, isSeparator, isTerminator } from "../../core/text/marks.js";
import { spaced } from "./anchor.js";
import { FREE } from "./cost.js";
import { propose, weigh } from "./edit.js";
import type { Idea } from "./edit.js";
import type { Scene } from "./scene.js";
import { sortOf } from "./token-categories.js";
import { withDeletion } from "./token-features.js";

/** A wrong bracket makes misfits of the lines after it, so the first and the last few are the ones to look at. */
const MISFITS = { first: 6, last: 10 };
/** Indentation points as well across many pieces as across this many. */
const FAR = 64;
/** How many pieces a missing pair of parentheses may hold. */
const LONGEST_GROUP = 40;

/** The end of the line that the closer at `index` is indented as, if lines of a body follow that one. */
function endOfHead(pieces: readonly Piece[], index: number): number | undefined {
  const own = pieces[index].indentation!;
  const head = pieces.findLastIndex(({ indentation = Infinity }, i) => i < index && indentation <= own);
  const body = pieces.findIndex(({ indentation }, i) => i > head && indentation !== undefined);
  return head >= 0 && body < index ? pieces[body - 1].to : undefined;
}

/** For the piece at `index`, which starts a line that is a misfit. */
function curesOfMisfit(scene: Scene, index: number): Idea[] {
  const { pieces, layouts, blamed } = scene;
  const [before, piece] = [pieces[index - 1], pieces[index]];
  const { opener } = layouts[index].block;
  const known = FREE.plus("by indentation").plus(
    "far by indentation",
    Math.log2(1 + Math.min(FAR, blamed - index)),
  );
  const cures: Idea[] = [];
  const put = (at: number, text: string): void => {
    const cost = known.plus(`missing ${sortOf(text, false)}`).plus("ender ends line");
    cures.push(
      weigh(scene, cost.plus("opener by indentation", isOpener(text)), spaced(scene, at, at, [text])),
    );
  };

  // In a list, a closer may belong before the separator.
  if (opener && isSeparator(before.text)) put(pieces[index - 2].to, closerOf(opener.text));
  if (opener) put(before.to, closerOf(opener.text));
  for (const { from, to, text } of [piece, before, opener ?? piece])
    if (isCloser(text) || isOpener(text) || isTerminator(text))
      cures.push(weigh(scene, withDeletion(scene, known, from, to), spaced(scene, from, to, [])));
  const head = piece.text === "}" && endOfHead(pieces, index);
  if (head) put(head, "{");
  return cures;
}

export function indentedBrackets(scene: Scene): Idea[] {
  const { layouts, blamed } = scene;
  const misfits = [];
  for (let i = 1; i <= blamed; i++) if (layouts[i + 1]?.misfits > layouts[i].misfits) misfits.push(i);
  const chosen = new Set([...misfits.slice(0, MISFITS.first), ...misfits.slice(-MISFITS.last)]);
  return [...chosen].flatMap((index) => curesOfMisfit(scene, index));
}

/** The next line, a closer, or what ends the head of a block or a statement. */
const endsGroup = (piece?: Piece): boolean =>
  !piece || piece.indentation !== undefined || isCloser(piece.text) || /^[{:;]$/.test(piece.text);

/** Parentheses around the pieces from `first` on, which must take in the error. */
function pairFrom(scene: Scene, first: number): Idea[] {
  const { pieces, layouts, blamed } = scene;
  if (endsGroup(pieces[first])) return [];
  const length = layouts
    .slice(first, first + LONGEST_GROUP)
    .findIndex(
      ({ block }, i) => endsGroup(pieces[first + i]) && block.opener === layouts[first].block.opener,
    );
  if (first + length < blamed || length < 0) return [];
  const [{ from }, { to }] = [pieces[first], pieces[first + length - 1]];
  const opening = spaced(scene, from, from, ["("]);
  const cost = FREE.plus("missing pair")
    .plus("pair after keyword", isKeywordPiece(pieces[first - 1]) || first < blamed)
    .plus("pair around assignment", pieces[first + 1]?.text === "=");
  const insert = `${opening.insert}${scene.read(opening.to, to)})`;
  return [propose(scene, cost, { from: opening.from, to, insert })];
}

/** As in `if a > 1 {`: from the error on, or from after the word that starts its line. */
export function missingPairs(scene: Scene): Idea[] {
  const { pieces, blamed } = scene;
  const head = pieces.findLastIndex(({ indentation }, i) => i < blamed && indentation !== undefined);
  const [word, next] = [pieces[head], pieces[head + 1]];
  const isAfterHead =
    next && word?.to < next.from && startsWithLetter(word.text) && /^[\w"']/.test(next.text);
  return [...new Set([blamed, isAfterHead ? head + 1 : blamed])].flatMap((first) => pairFrom(scene, first));
}
