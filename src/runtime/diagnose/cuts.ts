// A host can cut embedded text into pieces, and give each piece to the embedded parser on its own. HTML ends a text node
// at each `&` and `<`, so a language that is mounted on its text nodes gets `{{ a && b }}` as `{{ a ` and ` b }}`.
// We check such pieces as one text. What they embed in turn is incomplete where it touches a cut, and is not checked.

import { IterMode } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { isLRParser } from "../../core/automaton/lezer/internals.js";
import { Reading } from "../reading/reading.js";
import type { Work } from "../reading/work.js";
import { groupBy } from "../../core/text/groups.js";
import type { View } from "../../core/text/view.js";
import { EmbeddedView } from "./embedded.js";
import { intersect, regionsAround } from "./regions.js";
import type { Layer, Region } from "./regions.js";

/** The runs of regions in `layer` that are of one kind, with nothing but single tokens of the host between them. */
function runsIn({ tree, treeStart }: Layer, regions: readonly Region[]): Region[][] {
  const pieces = regions.filter(({ isWholeNode, parser }) => isWholeNode && isLRParser(parser));
  if (pieces.length < 2) return [];
  const byStart = new Map(pieces.map((piece) => [piece.hostStart - treeStart, piece]));
  const runs: Region[][] = [];
  // Where the last piece and the tokens after it end. A node's child starts before that, and so ends the run.
  let end: number | undefined;
  tree.iterate({
    mode: IterMode.IgnoreMounts,
    enter(node) {
      const [piece, last] = [byStart.get(node.from), runs.at(-1)?.at(-1)];
      const adjoins = node.from === end;
      const isPiece = !!piece && piece.host === node.tree;
      end = isPiece || adjoins ? node.to : undefined;
      if (!isPiece) return true;
      if (adjoins && last?.parser === piece.parser && last.host.type === piece.host.type)
        runs.at(-1)!.push(piece);
      else runs.push([piece]);
      return false;
    },
  });
  return runs;
}

function joined(pieces: readonly Region[]): Region {
  const [first, last] = [pieces[0], pieces.at(-1)!];
  const span = { from: first.ranges[0].from, to: last.ranges.at(-1)!.to };
  const extent = { from: first.extent.from, to: last.extent.to };
  return { ...first, ranges: intersect([span], first.outer.ranges), extent };
}

/**
 * How many pieces at the start of `run` are one text. They are if the parser can read what lies between them. It cannot
 * read the `}} and {{` between two expressions, which are therefore apart.
 */
function* countJoined(view: View, run: readonly Region[]): Work<number> {
  const part = new EmbeddedView(view, joined(run));
  const { status, pos } = yield* new Reading(run[0].parser as LRParser, part).advance();
  if (status !== "stuck") return run.length;
  const stop = part.toDocument(pos);
  return run.filter(({ ranges }, i) => !i || view.toDocument(ranges[0].from) <= stop).length;
}

/** `regions`, with the pieces of each cut text as one region, and without the regions that a cut has left incomplete. */
export function* withCutsJoined(view: View, regions: readonly Region[]): Work<Region[]> {
  const wholes = new Map<Region, Region>();
  for (const [layer, inside] of groupBy(regions, ({ outer }) => outer))
    for (const run of runsIn(layer, inside))
      while (run.length > 1) {
        const pieces = run.splice(0, yield* countJoined(view, run));
        const whole = joined(pieces);
        for (const piece of pieces) wholes.set(piece, whole);
      }
  const touchesCut = ({ extent }: Region, piece: Region): boolean => {
    const whole = (wholes.get(piece) ?? piece).extent;
    return (
      (extent.from === piece.extent.from && extent.from > whole.from) ||
      (extent.to === piece.extent.to && extent.to < whole.to)
    );
  };
  const isIncomplete = (region: Region): boolean =>
    regionsAround(region.outer).some((piece) => touchesCut(region, piece));
  return [
    ...new Set(regions.flatMap((region) => (isIncomplete(region) ? [] : (wholes.get(region) ?? region)))),
  ];
}
