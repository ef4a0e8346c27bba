// Edits of brackets that indentation points to, however far from the error, and of a missing pair.

import { isKeywordPiece } from "../reading/sketch.js";
import type { Change } from "../text/change.js";
import { closerOf, isCloser, isOpener, isSeparator, isTerminator } from "../text/marks.js";
import { spaced } from "./anchor.js";
import { FREE } from "./cost.js";
import type { Cost } from "./cost.js";
import { draft, propose } from "./edit.js";
import type { Idea } from "./edit.js";
import type { Scene } from "./scene.js";
import { sortOf } from "./sorts.js";
import { withDeletion } from "./token-edits.js";

/** A wrong bracket makes misfits of the lines after it, so the first and the last few are the ones to look at. */
const MISFITS = { first: 6, last: 10 };
/** How many pieces a missing pair of parentheses may hold. */
const LONGEST_GROUP = 40;

/** For the piece at `index`, which starts a line that is a misfit. */
function curesOfMisfit(scene: Scene, index: number): Idea[] {
  const { pieces, layouts } = scene;
  const [before, piece] = [pieces[index - 1], pieces[index]];
  const { opener } = layouts[index].block;
  // Indentation points here, so the distance hardly matters.
  const known = FREE.plus("by indentation");
  const weighed = (cost: Cost, change: Change): Idea[] =>
    draft(
      scene,
      cost.plus("far by indentation", Math.log2(1 + Math.min(64, scene.blamed - index))),
      () => change,
    ).develop() as Idea[];
  const put = (at: number, text: string): Idea[] =>
    weighed(
      known
        .plus(`missing ${sortOf(text, false)}`)
        .plus("ender ends line")
        .plus("opener by indentation", text === "{"),
      spaced(scene, at, at, [text]),
    );
  // In a list, it belongs before the separator.
  const ends = isSeparator(before.text) && index > 1 ? [pieces[index - 2].to, before.to] : [before.to];
  const edits = opener ? ends.flatMap((at) => put(at, closerOf(opener.text))) : [];
  for (const extra of [piece, before, opener]) {
    const { from = 0, to = 0, text } = extra ?? {};
    if (isCloser(text) || isOpener(text) || isTerminator(text))
      edits.push(...weighed(withDeletion(scene, known, from, to), spaced(scene, from, to, [])));
  }
  if (piece.text !== "}") return edits;
  // The line that a brace is indented as may lack its opener.
  const head = pieces.findLastIndex(
    ({ indentation = Infinity }, i) => i < index && indentation <= piece.indentation!,
  );
  const body = pieces.findIndex(({ indentation }, i) => i > head && indentation !== undefined);
  return head >= 0 && body < index ? [...edits, ...put(pieces[body - 1].to, "{")] : edits;
}

export function indentedBrackets(scene: Scene): Idea[] {
  const { layouts, blamed } = scene;
  const misfits = [];
  for (let i = 1; i <= blamed; i++) if (layouts[i + 1]?.misfits > layouts[i].misfits) misfits.push(i);
  const chosen = new Set([...misfits.slice(0, MISFITS.first), ...misfits.slice(-MISFITS.last)]);
  return [...chosen].flatMap((index) => curesOfMisfit(scene, index));
}

/** As in `if a > 1 {`: parentheses from the error to the end of its line, or to a mark that ends a head or a statement. */
export function missingPair(scene: Scene): Idea[] {
  const { pieces, layouts, blamed, site } = scene;
  const { from } = site.found;
  if (pieces[blamed]?.from !== from || pieces[blamed].indentation !== undefined) return [];
  for (let i = blamed + 1; i < Math.min(blamed + LONGEST_GROUP, layouts.length); i++) {
    const { text, indentation } = pieces[i] ?? { indentation: 0 };
    const ends = indentation !== undefined || /^[{;:]$/.test(text) || isCloser(text);
    if (!ends || layouts[i].block.opener !== layouts[blamed].block.opener) continue;
    const { to } = pieces[i - 1];
    const opening = spaced(scene, from, from, ["("]);
    const change = { from: opening.from, to, insert: `${opening.insert}${scene.read(opening.to, to)})` };
    return [
      propose(
        scene,
        FREE.plus("missing pair")
          .plus("pair around assignment", pieces[blamed + 1]?.text === "=")
          .plus("missing pair after keyword", isKeywordPiece(pieces[blamed - 1])),
        change,
      ),
    ];
  }
  return [];
}
