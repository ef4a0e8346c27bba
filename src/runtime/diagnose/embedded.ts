// The text of an embedded language as its own parser reads it, and what the host's text around it means for errors.

import { IterMode } from "@lezer/common";
import type { Change, Range } from "../../core/text/change.js";
import { hasLineBreak, hasWordCharacter } from "../../core/text/characters.js";
import { isQuote } from "../../core/text/marks.js";
import { View } from "../../core/text/view.js";
import type { Swap } from "../../core/text/view.js";
import { regionsAround } from "./regions.js";
import type { Region } from "./regions.js";

/** What a host puts at the start of each line, as the `> ` of a quotation. Any other gap is a hole, as `{{ name }}`. */
const isMargin = (text: string, { from, to }: Range): boolean =>
  hasLineBreak(text.charAt(from - 1)) && !hasWordCharacter(text.slice(from, to));

/** The margin before a first line, which is no gap. It is looked for in this many characters. */
const FIRST_MARGIN = { pattern: /\n([ \t>]*)$/, reach: 100 };

const REFERENCE = /&(?:#x([\da-f]{1,4})|#(\d{1,4})|(amp|lt|gt|quot|apos));/gi;
const NAMED: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/**
 * Whether a host has a node for the character reference at `from`, as it has in an attribute and not in a script. A parser
 * that reads the attribute's quotes too must not get `&quot;` as a quote, so the reference is left to what it embeds.
 */
function isReference(text: string, region: Region, { from, to }: Range): boolean {
  return regionsAround(region).some(({ host, hostStart }) => {
    const node = host.cursor(IterMode.IgnoreMounts).moveTo(from - hostStart, 1);
    if (node.from + hostStart !== from || node.to + hostStart !== to || !node.parent()) return false;
    const valueStart = node.from + hostStart;
    return valueStart < region.extent.from || !isQuote(text[valueStart]);
  });
}

function referencesIn(text: string, region: Region): Swap[] {
  return region.ranges.flatMap((range) =>
    [...text.slice(range.from, range.to).matchAll(REFERENCE)].flatMap((match) => {
      const [whole, hex, decimal, name] = match;
      const from = range.from + match.index;
      const insert = name
        ? NAMED[name.toLowerCase()]
        : String.fromCharCode(hex ? parseInt(hex, 16) : +decimal);
      const swap = { from, to: from + whole.length, insert };
      return isReference(text, region, swap) ? swap : [];
    }),
  );
}

/** The region's ranges, with what lies between them and with a hole at either end. */
function spanOf(text: string, { ranges, extent }: Region): Range {
  const [{ from }, { to }] = [ranges[0], ranges.at(-1)!];
  return {
    from: isMargin(text, { from: extent.from, to: from }) ? from : extent.from,
    to: isMargin(text, { from: to, to: extent.to }) ? to : extent.to,
  };
}

function swapsIn(text: string, region: Region, span: Range, filling: string): Swap[] {
  const starts = [span.from, ...region.ranges.map(({ to }) => to)];
  const gaps = starts
    .map((from, i) => ({ from, to: region.ranges[i]?.from ?? span.to }))
    .filter(({ from, to }) => from < to)
    .map((gap) => ({ ...gap, insert: isMargin(text, gap) ? "" : filling, isGap: true }));
  return [...gaps, ...referencesIn(text, region)].sort((a, b) => a.from - b.from);
}

/** The quote of `a="f(1)"`, and for `a=f(1)` all that a value without quotes cannot hold. */
function endersOf(text: string, { from, to }: Range, { ranges }: Region): string {
  if (isQuote(text.charAt(to)) && text[from - 1] === text[to]) return text[to];
  const isBareValue =
    text[from - 1] === "=" && !ranges.some((range) => /\s/.test(text.slice(range.from, range.to)));
  return isBareValue ? ` \t\r\n"'\`=<>` : "";
}

export interface HoleOptions {
  /** What the parser reads in place of each hole. The default is nothing. */
  readonly filling?: string;
  /** Whether another reading of the holes has found no error in a range of the document. */
  readonly isValidOtherwise?: (range: Range) => boolean;
}

export class EmbeddedView extends View {
  override readonly isEmbedded = true;
  /** Where they are in the text. Without a filling, they are empty. */
  readonly holes: readonly Range[];
  private readonly margin: string;
  /** The characters that would end the text in its host. */
  private readonly enders: string;
  private readonly mayGoOn: boolean;

  constructor(
    base: View,
    region: Region,
    private readonly options: HoleOptions = {},
  ) {
    const { text } = base;
    const span = spanOf(text, region);
    super(base, swapsIn(text, region, span, options.filling ?? ""), span);
    const gaps = this.swaps.filter(({ isGap }) => isGap);
    const holes = gaps.filter((gap) => !isMargin(text, gap));
    this.holes = holes.map(({ at, insert }) => ({ from: at, to: at + insert.length }));
    const [, first = ""] =
      FIRST_MARGIN.pattern.exec(text.slice(Math.max(0, span.from - FIRST_MARGIN.reach), span.from)) ?? [];
    this.margin = gaps
      .filter((gap) => isMargin(text, gap))
      .reduce(
        (longest, gap) => (gap.to - gap.from > longest.length ? text.slice(gap.from, gap.to) : longest),
        first,
      );
    this.enders = endersOf(text, span, region);
    // Holes inside the text may choose between branches that each open a bracket, as `{% else %}` does.
    this.mayGoOn = region.isBare || holes.some(({ from, to }) => span.from < from && to < span.to);
  }

  /** A hole may hold what is missing beside it, and the `>` for a `<div` may come later in the host. */
  override excuses(from: number, to: number, isAtEnd: boolean): boolean {
    return (
      (this.mayGoOn && isAtEnd) ||
      this.holes.some((hole) => from <= hole.to && hole.from <= to) ||
      !!this.options.isValidOtherwise?.({ from: this.toDocument(from, true), to: this.toDocument(to) })
    );
  }

  protected override changeInBase(change: Change): Change | undefined {
    const inBase = super.changeInBase(change);
    const coversHole = this.holes.some(({ from, to }) => change.from < to && from < change.to);
    const endsText = [...change.insert].some((char) => this.enders.includes(char));
    if (!inBase || coversHole || endsText) return undefined;
    // A margin comes and goes with the line break before it.
    const margin = this.swaps.find((swap) => swap.isGap && swap.from === inBase.to);
    const to = margin && isMargin(this.baseText, margin) ? margin.to : inBase.to;
    return { from: inBase.from, to, insert: change.insert.replaceAll("\n", () => `\n${this.margin}`) };
  }
}
