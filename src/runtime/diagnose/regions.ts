// Finds what `parseMixed` has embedded in a tree.

import { IterMode, NodeProp } from "@lezer/common";
import type { MountedTree, Parser, Tree } from "@lezer/common";
import type { Range } from "../../core/text/change.js";
import { lastWhere } from "../../core/text/sorted.js";

/** What one parser has read of the document. */
export interface Layer {
  readonly tree: Tree;
  readonly treeStart: number;
  /** In order, and never none. */
  readonly ranges: readonly Range[];
  /** The ranges with the gaps between them and at both ends. For `<script>a = {{ b }}</script>`, it includes `{{ b }}`. */
  readonly extent: Range;
}

export interface Region extends Layer {
  readonly parser: Parser;
  /** The layer that embeds this one. */
  readonly outer: Layer | Region;
  /** The outer parser's node that it is mounted on, and where that starts. */
  readonly host: Tree;
  readonly hostStart: number;
  /** Whether the embedded tree takes the place of the host node, and the host has not marked the text as bracketed. */
  readonly isWholeNode: boolean;
  /** Whether it is the raw text of an overlaid node, with no marks or nodes of the host, as `<b>` is in Markdown. */
  readonly isBare: boolean;
}

/** A node, where it starts, and the layer that it belongs to. */
type Visit = readonly [node: Tree, start: number, layer: Layer];

export const isRegion = (layer: Layer): layer is Region => "outer" in layer;

/** `layer` and the regions around it, innermost first. The outermost layer is no region. */
export function regionsAround(layer: Layer | Region): Region[] {
  return isRegion(layer) ? [layer, ...regionsAround(layer.outer)] : [];
}

export function intersect(ranges: readonly Range[], bounds: readonly Range[]): Range[] {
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

/** A parser never sees the gaps of its own text, so it leaves those at the ends of what it embeds outside its nodes. */
function withOuterGaps(own: readonly Range[], { ranges, extent }: Layer): Range {
  const [{ from }, { to }] = [own[0], own.at(-1)!];
  const first = lastWhere(ranges, (range) => range.from <= from);
  const last = lastWhere(ranges, (range) => range.from < to);
  return {
    from: ranges[first].from === from ? (ranges[first - 1]?.to ?? extent.from) : from,
    to: ranges[last].to === to ? (ranges[last + 1]?.from ?? extent.to) : to,
  };
}

/** The content of an indented code block has a node of its own. The text of a tag in Markdown has none. */
function startsWithOwnNode(host: Tree): boolean {
  const cursor = host.cursor(IterMode.IgnoreMounts);
  return cursor.firstChild() && cursor.from === 0;
}

function regionOf(mount: MountedTree, [host, start, outer]: Visit): Region | undefined {
  const { parser, tree, overlay, bracketed } = mount;
  const whole = [{ from: start, to: start + host.length }];
  const own = overlay?.map(({ from, to }) => ({ from: start + from, to: start + to })) ?? whole;
  const ranges = intersect(own, outer.ranges);
  if (!ranges.length) return undefined;
  const coversHost = !bracketed && own[0].from === start && own.at(-1)!.to === whole[0].to;
  return {
    parser,
    tree,
    treeStart: own[0].from,
    ranges,
    // A template is overlaid on its top node, and all that the overlay leaves out there is a gap.
    extent: withOuterGaps(host.type.isTop ? intersect(whole, outer.ranges) : ranges, outer),
    outer,
    host,
    hostStart: start,
    isWholeNode: coversHost && !overlay,
    isBare: coversHost && !!overlay && !startsWithOwnNode(host),
  };
}

/** Each comes before those inside it. With `at`, nodes that do not touch that offset are passed over. */
export function regionsOf(root: Tree, at?: number): Region[] {
  const regions: Region[] = [];
  const extent = { from: 0, to: root.length };
  const pending: Visit[] = [[root, 0, { tree: root, treeStart: 0, ranges: [extent], extent }]];
  for (let visit; (visit = pending.pop());) {
    const [tree, start, layer] = visit;
    if (at !== undefined && (at < start || at > start + tree.length)) continue;
    const mount = tree.prop(NodeProp.mounted);
    // A mount without an overlay takes the place of the node's children. A buffer holds no mount.
    if (!mount || mount.overlay)
      for (let i = tree.children.length; i--;) {
        const child = tree.children[i];
        if ("children" in child) pending.push([child, start + tree.positions[i], layer]);
      }
    const region = mount && regionOf(mount, visit);
    if (!region) continue;
    regions.push(region);
    pending.push([region.tree, region.treeStart, region]);
  }
  return regions;
}
