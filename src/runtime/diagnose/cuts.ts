// Joins the pieces of an embedded text that its host has cut apart.
//
// A host (the outer language) can cut embedded text into pieces, and give each piece to the embedded parser on its own.
// HTML ends a text node at each `&` and `<`, so a language that is mounted on its text nodes gets `{{ a && b }}` as
// `{{ a ` and ` b }}`. We check such pieces as one text. The code that a piece embeds in turn is incomplete if it
// touches a cut, so that code is not checked.

import { IterMode } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { isLRParser } from "../../core/automaton/lezer/internals.js";
import { plainParser } from "../engine/fast-parser.js";
import { Reading } from "../reading/reading.js";
import type { Work } from "../reading/work.js";
import { groupBy } from "../../core/text/groups.js";
import type { View } from "../../core/text/view.js";
import { EmbeddedView } from "./embedded.js";
import { intersect, regionsAround } from "./regions.js";
import type { ParsedLayer, Region } from "./regions.js";

/**
 * Finds the runs of regions in a layer that may be pieces of one text. The regions of a run have the same parser and
 * the same type of host node, and only single tokens of the host lie between them.
 */
function runsIn({ tree, treeStart }: ParsedLayer, regions: readonly Region[]): Region[][] {
  const pieces = regions.filter(({ isWholeNode, parser }) => isWholeNode && isLRParser(parser));
  if (pieces.length < 2) return [];
  const byStart = new Map(pieces.map((piece) => [piece.hostStart - treeStart, piece]));
  const runs: Region[][] = [];
  // This is where the last piece and the tokens after it end. If a node has a child, that child starts before this
  // offset, and so ends the run.
  let runEnd: number | undefined;
  tree.iterate({
    mode: IterMode.IgnoreMounts,
    enter(node) {
      const piece = byStart.get(node.from);
      const lastPiece = runs.at(-1)?.at(-1);
      const continuesRun = node.from === runEnd;
      const isPiece = !!piece && piece.host === node.tree;
      runEnd = isPiece || continuesRun ? node.to : undefined;
      if (!isPiece) return true;
      const isSameKind = lastPiece?.parser === piece.parser && lastPiece.host.type === piece.host.type;
      if (continuesRun && isSameKind) runs.at(-1)!.push(piece);
      else runs.push([piece]);
      return false;
    },
  });
  return runs;
}

/** Returns one region that covers `pieces` and the text between them. */
function joinRegions(pieces: readonly Region[]): Region {
  const [first, last] = [pieces[0], pieces.at(-1)!];
  const span = { from: first.ranges[0].from, to: last.ranges.at(-1)!.to };
  const extent = { from: first.extent.from, to: last.extent.to };
  return { ...first, ranges: intersect([span], first.outer.ranges), extent };
}

/**
 * Returns how many pieces at the start of `run` are one text. Pieces belong together if their parser can read what lies
 * between them. For example, it cannot read the `}} and {{` between two expressions, so those stay apart.
 */
function* countJoined(view: View, run: readonly Region[], plain?: boolean): Work<number> {
  const joinedView = new EmbeddedView(view, joinRegions(run));
  const parser = run[0].parser as LRParser;
  const { status, pos } = yield* new Reading(plain ? plainParser(parser) : parser, joinedView).advance();
  if (status !== "stuck") return run.length;
  const stuckAt = joinedView.toDocument(pos);
  return run.filter(({ ranges }, i) => i === 0 || view.toDocument(ranges[0].from) <= stuckAt).length;
}

/** Returns `regions` with the pieces of each cut text joined, and without the regions that a cut left incomplete. */
export function* withCutsJoined(view: View, regions: readonly Region[], plain?: boolean): Work<Region[]> {
  const joinedByPiece = new Map<Region, Region>();
  for (const [layer, inside] of groupBy(regions, ({ outer }) => outer))
    for (const run of runsIn(layer, inside))
      while (run.length > 1) {
        const pieces = run.splice(0, yield* countJoined(view, run, plain));
        const whole = joinRegions(pieces);
        for (const piece of pieces) joinedByPiece.set(piece, whole);
      }
  /** Whether a region inside `piece` reaches an end of that piece at which the joined text continues. */
  const touchesCut = ({ extent }: Region, piece: Region): boolean => {
    const whole = (joinedByPiece.get(piece) ?? piece).extent;
    return (
      (extent.from === piece.extent.from && extent.from > whole.from) ||
      (extent.to === piece.extent.to && extent.to < whole.to)
    );
  };
  const isIncomplete = (region: Region): boolean =>
    regionsAround(region.outer).some((piece) => touchesCut(region, piece));
  const complete = regions.filter((region) => !isIncomplete(region));
  return [...new Set(complete.map((region) => joinedByPiece.get(region) ?? region))];
}
