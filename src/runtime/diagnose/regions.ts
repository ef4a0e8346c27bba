// Finds the regions of a document. A region is the text that `parseMixed` has given to an embedded parser, such as a
// script in HTML. Lezer mounts the embedded tree on a node of the outer tree, which we call the host node. The mounted
// tree either replaces that node's content, or is an overlay that covers only some ranges of it.

import { IterMode, NodeProp } from "@lezer/common";
import type { MountedTree, Parser, Tree } from "@lezer/common";
import type { Range } from "../../core/text/change.js";
import { lastWhere } from "../../core/text/sorted.js";

/** What one parser has read of the document. That parser is the outermost parser or an embedded parser. */
export interface ParsedLayer {
  readonly tree: Tree;
  /** The offset in the document from which the positions in `tree` count. */
  readonly treeStart: number;
  /** The ranges that the parser has read, in order. There is at least one. */
  readonly ranges: readonly Range[];
  /**
   * One range that covers `ranges`, the gaps between them, and the gaps at both ends. For
   * `<script>a = {{ b }}</script>` in a template, it includes `{{ b }}`.
   */
  readonly extent: Range;
}

/** The layer of an embedded parser. */
export interface Region extends ParsedLayer {
  readonly parser: Parser;
  /** The layer that embeds this one. */
  readonly outer: ParsedLayer | Region;
  /** The outer parser's node on which the region is mounted, and the offset at which that node starts. */
  readonly host: Tree;
  readonly hostStart: number;
  /** Whether the embedded tree takes the place of the host node, and the host has not marked the text as bracketed. */
  readonly isWholeNode: boolean;
  /**
   * Whether the region is an overlay on the raw text of its host node, with no delimiters or nodes of the host around
   * it. An example is `<b>` in Markdown.
   */
  readonly isRawText: boolean;
}

/** A node, where it starts, and the layer that it belongs to. */
type PendingNode = readonly [node: Tree, start: number, layer: ParsedLayer];

export const isRegion = (layer: ParsedLayer): layer is Region => "outer" in layer;

/** Returns `layer` and the regions around it, the innermost first. The outermost layer is not a region. */
export function regionsAround(layer: ParsedLayer | Region): Region[] {
  return isRegion(layer) ? [layer, ...regionsAround(layer.outer)] : [];
}

/** Returns the parts of `ranges` that lie inside `bounds`. Both lists must be in order. */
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

/**
 * Returns the range from the start to the end of `own`, extended by any gap of the outer layer that touches it. The
 * outer parser never sees its own gaps, so a gap at an end of the embedded code lies outside the host node.
 */
function withOuterGaps(own: readonly Range[], { ranges, extent }: ParsedLayer): Range {
  const [{ from }, { to }] = [own[0], own.at(-1)!];
  const first = lastWhere(ranges, (range) => range.from <= from);
  const last = lastWhere(ranges, (range) => range.from < to);
  return {
    from: ranges[first].from === from ? (ranges[first - 1]?.to ?? extent.from) : from,
    to: ranges[last].to === to ? (ranges[last + 1]?.from ?? extent.to) : to,
  };
}

/** Whether `host` starts with a child node. In Markdown, an indented code block does, and an HTML tag does not. */
function startsWithChild(host: Tree): boolean {
  const cursor = host.cursor(IterMode.IgnoreMounts);
  return cursor.firstChild() && cursor.from === 0;
}

/** Returns the region for a mounted tree, or undefined if the outer layer has read none of its text. */
function regionOf(mount: MountedTree, [host, start, outer]: PendingNode): Region | undefined {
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
    isRawText: coversHost && !!overlay && !startsWithChild(host),
  };
}

/**
 * Returns the regions of a tree at any depth. Each region comes before the regions inside it. With `at`, the search
 * skips the nodes that do not touch that offset.
 */
export function regionsOf(root: Tree, at?: number): Region[] {
  const regions: Region[] = [];
  const extent = { from: 0, to: root.length };
  const pending: PendingNode[] = [[root, 0, { tree: root, treeStart: 0, ranges: [extent], extent }]];
  for (let visit; (visit = pending.pop());) {
    const [tree, start, layer] = visit;
    if (at !== undefined && (at < start || at > start + tree.length)) continue;
    const mount = tree.prop(NodeProp.mounted);
    // A mount without an overlay takes the place of the node's children. A child that is a buffer holds no mount.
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
