// All the edits to try for one error.

import { isKeywordPiece, isValue } from "../reading/sketch.js";
import { hasLineBreak, isBlank } from "../../core/text/characters.js";
import { closerOf, isCloser, isOpener } from "../../core/text/marks.js";
import { isInFreeText, spaced } from "./anchor.js";
import { indentedBrackets, missingPairs } from "./bracket-edits.js";
import { FREE } from "./cost.js";
import { draft, weigh } from "./edit.js";
import type { Idea } from "./edit.js";
import { quotings } from "./quote-edits.js";
import { indentationAt, lineStartOf } from "./blanks.js";
import { respellings } from "./typo-edits.js";
import type { Scene } from "./scene.js";
import { tokenEdits } from "./token-edits.js";

/** Wrong indentation is on the line of the error, or on the one before. */
const REINDENTED_LINES = 2;
/** A run of extra tokens starts at most `back` before the error. */
const RUN = { back: 2, longest: 3 };

/** Gives a line the indentation of a line near it. */
function reindentations(scene: Scene): Idea[] {
  const { reading, found, previous, slip } = scene.site;
  const { text } = reading;
  const starts = [...new Set([found, ...previous].map(({ from }) => lineStartOf(text, from)))];
  const indents = [...new Set([...starts.map((start) => indentationAt(text, start)), ""])];
  return starts.slice(0, REINDENTED_LINES).flatMap((from, back) => {
    const own = indentationAt(text, from);
    const cost = FREE.plus("reindented")
      .plus("cure", slip?.kind === "indentation")
      .plus("second choice", back);
    return indents.flatMap((insert) =>
      insert === own ? [] : weigh(scene, cost, { from, to: from + own.length, insert }),
    );
  });
}

function slipCures(scene: Scene): Idea[] {
  const cures = scene.site.slip?.cures ?? [];
  return cures.map((change, rank) =>
    draft(scene, FREE.plus("cure").plus("second choice", Math.log2(1 + rank)), () => change),
  );
}

/** Deletes a few pieces of one line, as `[]` or `\n`. */
function extraRuns(scene: Scene): Idea[] {
  const { pieces, blamed } = scene;
  const edits: Idea[] = [];
  if (isInFreeText(scene.site, scene.site)) return edits;
  for (let first = Math.max(0, blamed - RUN.back); first <= blamed; first++)
    for (let length = 2; length <= RUN.longest && pieces[first + length - 1]; length++) {
      const run = pieces.slice(first, first + length);
      const [from, to] = [run[0].from, run.at(-1)!.to];
      const text = scene.read(from, to);
      if (hasLineBreak(text)) break;
      // The writer's words stay, but for one that is glued to a stray character.
      const words = run.filter((piece) => isValue(piece) || isKeywordPiece(piece)).length;
      const isStray = first === blamed && !scene.site.found.tokens.length && !isOpener(text[0]);
      if (words > +(isStray && !text.includes(" "))) break;
      // The `)` of `f(a)]` is right. Its loss would only make up for another mistake further on.
      if (first < blamed && isCloser(text[0])) break;
      const cost = FREE.plus("empty pair", closerOf(text[0]) === text.slice(1))
        .plus("stray run", isStray)
        .plus("word in run", words)
        .plus("mark in run", run.length - words);
      edits.push(draft(scene, scene.withDistance(cost, from), () => spaced(scene, from, to, [])));
    }
  return edits;
}

/** `[1 2 3]` lacks two commas. One alone would lose to `[1, 3]`, which mends both at the cost of a word. */
function twoSeparators(scene: Scene): Idea[] {
  const { previousEnd: from, found } = scene.site;
  const piece = scene.pieceAt(found.from);
  if (!isValue(piece) || piece!.from !== found.from || !isBlank(scene.read(from, found.from))) return [];
  const change = { from, to: piece!.to, insert: `,${scene.read(from, piece!.to)},` };
  return [weigh(scene, FREE.plus("two separators"), change)];
}

export function candidatesFor(scene: Scene): Idea[] {
  const sources = [
    slipCures,
    tokenEdits,
    respellings,
    quotings,
    indentedBrackets,
    missingPairs,
    extraRuns,
    twoSeparators,
    reindentations,
  ];
  return sources.flatMap((source) => source(scene));
}
