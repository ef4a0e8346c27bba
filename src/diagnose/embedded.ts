// The text of an embedded language as its own parser reads it, and what the host's text around it means for errors.

import { IterMode } from "@lezer/common";
import type { Change } from "../text/change.js";
import { hasLineBreak, hasWordCharacter } from "../text/characters.js";
import { isQuote } from "../text/marks.js";
import { View } from "../text/view.js";
import type { Swap } from "../text/view.js";
import type { Region } from "./regions.js";

/** What a host puts at the start of each line, as the `> ` of a quotation. Any other gap is a hole, as `{{ name }}`. */
const isMargin = (text: string, { from, to }: Swap): boolean =>
  hasLineBreak(text.charAt(from - 1)) && !hasWordCharacter(text.slice(from, to));

/** The margin before a first line, which is no gap. It is looked for in this many characters. */
const FIRST_MARGIN = { pattern: /\n([ \t>]*)$/, reach: 100 };

const REFERENCE = /&(?:#x([\da-f]{1,4})|#(\d{1,4})|(amp|lt|gt|quot|apos));/gi;
const NAMED: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** As `&amp;` in an attribute. Where the host has no node for it, as in a script, it is not one. */
function referencesIn(text: string, { ranges, host, hostStart }: Region): Swap[] {
  return ranges.flatMap((range) =>
    [...text.slice(range.from, range.to).matchAll(REFERENCE)].flatMap((match) => {
      const [whole, hex, decimal, name] = match;
      const from = range.from + match.index;
      const node = host.cursor(IterMode.IgnoreMounts).moveTo(from - hostStart, 1);
      if (node.from !== from - hostStart || node.to - node.from !== whole.length || !node.parent()) return [];
      const insert = name
        ? NAMED[name.toLowerCase()]
        : String.fromCharCode(hex ? parseInt(hex, 16) : +decimal);
      return { from, to: from + whole.length, insert };
    }),
  );
}

function swapsIn(text: string, region: Region): Swap[] {
  const { ranges } = region;
  const gaps = ranges
    .slice(1)
    .map(({ from }, i) => ({ from: ranges[i].to, to: from, insert: "", isGap: true }));
  return [...gaps.filter(({ from, to }) => from < to), ...referencesIn(text, region)].sort(
    (a, b) => a.from - b.from,
  );
}

/** The quote of `a="f(1)"`, and for `a=f(1)` all that a value without quotes cannot hold. */
function endersOf(text: string, from: number, to: number): string {
  if (isQuote(text.charAt(to)) && text[from - 1] === text[to]) return text[to];
  const isBareValue = text[from - 1] === "=" && !/\s/.test(text.slice(from, to));
  return isBareValue ? ` \t\r\n"'\`=<>` : "";
}

export class EmbeddedView extends View {
  override readonly isEmbedded = true;
  /** Their offsets in the text. */
  private readonly holes: number[];
  private readonly margin: string;
  /** The characters that would end the text in its host. */
  private readonly enders: string;
  private readonly mayGoOn: boolean;

  constructor(base: View, region: Region) {
    const { text } = base;
    const [{ from }, { to }] = [region.ranges[0], region.ranges.at(-1)!];
    super(base, swapsIn(text, region), { from, to });
    const gaps = this.swaps.filter(({ isGap }) => isGap);
    this.holes = gaps.filter((gap) => !isMargin(text, gap)).map(({ at }) => at);
    const [, first = ""] =
      FIRST_MARGIN.pattern.exec(text.slice(Math.max(0, from - FIRST_MARGIN.reach), from)) ?? [];
    this.margin = gaps
      .filter((gap) => isMargin(text, gap))
      .reduce(
        (longest, gap) => (gap.to - gap.from > longest.length ? text.slice(gap.from, gap.to) : longest),
        first,
      );
    this.enders = endersOf(text, from, to);
    this.mayGoOn = region.isBare || this.holes.length > 0;
  }

  /** A hole may hold what is missing beside it, and the `</b>` for a `<b>` may come later in the host. */
  override excuses(from: number, to: number, isAtEnd: boolean): boolean {
    return (this.mayGoOn && isAtEnd) || this.holes.some((at) => from <= at && at <= to);
  }

  protected override changeInBase(change: Change): Change | undefined {
    const inBase = super.changeInBase(change);
    const coversHole = this.holes.some((at) => change.from < at && at < change.to);
    const endsText = [...change.insert].some((char) => this.enders.includes(char));
    if (!inBase || coversHole || endsText) return undefined;
    // A margin comes and goes with the line break before it.
    const margin = this.swaps.find((swap) => swap.isGap && swap.from === inBase.to);
    const to = margin && isMargin(this.baseText, margin) ? margin.to : inBase.to;
    return { from: inBase.from, to, insert: change.insert.replaceAll("\n", () => `\n${this.margin}`) };
  }
}
