// Finds what `parseMixed` has embedded in a tree.

import { NodeProp } from "@lezer/common";
import type { MountedTree, Parser, Tree } from "@lezer/common";
import type { Range } from "../text/change.js";

export interface Region {
  readonly parser: Parser;
  /** In order, and never none. */
  readonly ranges: readonly Range[];
  /** The outer parser's node that it is mounted on, and where that starts. */
  readonly host: Tree;
  readonly hostStart: number;
  /** Whether it is all of an overlaid node, with no marks of the host around it, as `<b>` is in Markdown. */
  readonly isBare: boolean;
}

/** A tree, where it starts, and the ranges that its parser has read. */
type Visit = readonly [tree: Tree, start: number, ranges: readonly Range[]];

function intersect(ranges: readonly Range[], bounds: readonly Range[]): Range[] {
  const common: Range[] = [];
  for (let i = 0, j = 0; i < ranges.length && j < bounds.length;) {
    const from = Math.max(ranges[i].from, bounds[j].from);
    const to = Math.min(ranges[i].to, bounds[j].to);
    if (from < to) common.push({ from, to });
    if (ranges[i].to < bounds[j].to) i++;
    else j++;
  }
  return common;
}

function regionOf({ parser, overlay, bracketed }: MountedTree, [host, start, bounds]: Visit): Region {
  const own = overlay ?? [{ from: 0, to: host.length }];
  const ranges = own.map(({ from, to }) => ({ from: start + from, to: start + to }));
  const isBare = !!overlay && !bracketed && !own[0].from && own.at(-1)!.to === host.length;
  return { parser, ranges: intersect(ranges, bounds), host, hostStart: start, isBare };
}

/** Each comes before those inside it. With `at`, nodes that do not touch that offset are passed over. */
export function regionsOf(root: Tree, at?: number): Region[] {
  const regions: Region[] = [];
  const pending: Visit[] = [[root, 0, [{ from: 0, to: root.length }]]];
  for (let visit; (visit = pending.pop());) {
    const [tree, start, bounds] = visit;
    if (at !== undefined && (at < start || at > start + tree.length)) continue;
    const mount = tree.prop(NodeProp.mounted);
    // A mount without an overlay takes the place of the node's children. A buffer holds no mount.
    if (!mount || mount.overlay)
      for (let i = tree.children.length; i--;) {
        const child = tree.children[i];
        if ("children" in child) pending.push([child, start + tree.positions[i], bounds]);
      }
    const region = mount && regionOf(mount, visit);
    if (!region?.ranges.length) continue;
    regions.push(region);
    pending.push([mount!.tree, start + (mount!.overlay?.[0].from ?? 0), region.ranges]);
  }
  return regions;
}
