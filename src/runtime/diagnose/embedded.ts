// The view of an embedded language: its text as its own parser reads it, with the way back to the document.
//
// The host (the outer language) can interrupt embedded text with gaps of two kinds. A margin is what the host puts at
// the start of each line, such as the `> ` of a Markdown quotation. Any other gap is a hole, such as `{{ name }}` in a
// template. The view leaves gaps out or fills them, and decodes character references such as `&amp;`. It also rejects
// the errors and repairs that would be wrong in the host.

import { IterMode } from "@lezer/common";
import type { Change, Range } from "../../core/text/change.js";
import { hasLineBreak, hasWordCharacter } from "../../core/text/characters.js";
import { isQuote } from "../../core/text/punctuation.js";
import { View } from "../../core/text/view.js";
import type { Swap } from "../../core/text/view.js";
import { regionsAround } from "./regions.js";
import type { Region } from "./regions.js";

/** Whether a gap is a margin: it starts a line, and has no word in it. */
const isMargin = (text: string, { from, to }: Range): boolean =>
  hasLineBreak(text.charAt(from - 1)) && !hasWordCharacter(text.slice(from, to));

/** We look this many characters back for the margin of the first line. */
const MAX_FIRST_MARGIN = 100;

/** Returns the margin before `start`, where a region starts. It lies outside the region, so it is not a gap. */
function firstMarginOf(text: string, start: number): string {
  const before = text.slice(Math.max(0, start - MAX_FIRST_MARGIN), start);
  return /\n([ \t>]*)$/.exec(before)?.[1] ?? "";
}

const CHARACTER_REFERENCE = /&(?:#x([\da-f]{1,4})|#(\d{1,4})|(amp|lt|gt|quot|apos));/gi;
const NAMED_CHARACTERS: Readonly<Record<string, string>> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
};

/**
 * Whether the text in a range is a character reference that we should decode. A host must have a node for it, as HTML
 * has in an attribute and not in a script. But a parser that also reads the attribute's quotes must not get `&quot;` as
 * a quote. The reference is then decoded only for the code that this parser embeds in turn.
 */
function shouldDecode(text: string, region: Region, { from, to }: Range): boolean {
  return regionsAround(region).some(({ host, hostStart }) => {
    const node = host.cursor(IterMode.IgnoreMounts).moveTo(from - hostStart, 1);
    const hasOwnNode = node.from + hostStart === from && node.to + hostStart === to;
    if (!hasOwnNode || !node.parent()) return false;
    const valueStart = node.from + hostStart;
    const readsQuotes = valueStart >= region.extent.from && isQuote(text[valueStart]);
    return !readsQuotes;
  });
}

/** Returns the swaps that replace each character reference in a region by its character. */
function referencesIn(text: string, region: Region): Swap[] {
  return region.ranges.flatMap((range) =>
    [...text.slice(range.from, range.to).matchAll(CHARACTER_REFERENCE)].flatMap((match) => {
      const [whole, hex, decimal, name] = match;
      const from = range.from + match.index;
      const insert = name
        ? NAMED_CHARACTERS[name.toLowerCase()]
        : String.fromCharCode(hex ? parseInt(hex, 16) : +decimal);
      const swap = { from, to: from + whole.length, insert };
      return shouldDecode(text, region, swap) ? swap : [];
    }),
  );
}

/** Returns the range that the view covers: the region's ranges, the gaps between them, and any hole at either end. */
function viewRangeOf(text: string, { ranges, extent }: Region): Range {
  const [{ from }, { to }] = [ranges[0], ranges.at(-1)!];
  return {
    from: isMargin(text, { from: extent.from, to: from }) ? from : extent.from,
    to: isMargin(text, { from: to, to: extent.to }) ? to : extent.to,
  };
}

/** Returns the swaps that drop the margins, replace each hole by `filling`, and decode the character references. */
function swapsIn(text: string, region: Region, span: Range, filling: string): Swap[] {
  const starts = [span.from, ...region.ranges.map(({ to }) => to)];
  const gaps = starts
    .map((from, i) => ({ from, to: region.ranges[i]?.from ?? span.to }))
    .filter(({ from, to }) => from < to)
    .map((gap) => ({ ...gap, insert: isMargin(text, gap) ? "" : filling, isGap: true }));
  return [...gaps, ...referencesIn(text, region)].sort((a, b) => a.from - b.from);
}

/**
 * Returns the characters that would end the embedded text in its host. For `a="f(1)"` that is the quote. For `a=f(1)`
 * it is every character that an attribute value without quotes cannot hold.
 */
function endingCharactersOf(text: string, { from, to }: Range, { ranges }: Region): string {
  if (isQuote(text.charAt(to)) && text[from - 1] === text[to]) return text[to];
  const isUnquotedValue =
    text[from - 1] === "=" && !ranges.some((range) => /\s/.test(text.slice(range.from, range.to)));
  return isUnquotedValue ? ` \t\r\n"'\`=<>` : "";
}

export interface HoleOptions {
  /** What the parser reads in place of each hole. The default is nothing. */
  readonly filling?: string;
  /** Whether a parse with another filling has found no error in a range of the document. */
  readonly isValidWithOtherFilling?: (range: Range) => boolean;
}

export class EmbeddedView extends View {
  override readonly isEmbedded = true;
  /** Where the holes are in the view's text. Without a filling, their ranges are empty. */
  readonly holes: readonly Range[];
  /** The longest margin. A repair that adds a line starts that line with it. */
  private readonly margin: string;
  /** The characters that would end the text in its host. */
  private readonly endingCharacters: string;
  /** Whether the host may supply what the text lacks at its end. */
  private readonly mayContinueInHost: boolean;

  constructor(
    base: View,
    region: Region,
    private readonly options: HoleOptions = {},
  ) {
    const { text } = base;
    const span = viewRangeOf(text, region);
    super(base, swapsIn(text, region, span, options.filling ?? ""), span);
    const gaps = this.swaps.filter(({ isGap }) => isGap);
    const holes = gaps.filter((gap) => !isMargin(text, gap));
    this.holes = holes.map(({ at, insert }) => ({ from: at, to: at + insert.length }));
    this.margin = gaps
      .filter((gap) => isMargin(text, gap))
      .reduce(
        (longest, gap) => (gap.to - gap.from > longest.length ? text.slice(gap.from, gap.to) : longest),
        firstMarginOf(text, span.from),
      );
    this.endingCharacters = endingCharactersOf(text, span, region);
    // Holes inside the text may choose between branches that each open a bracket, as `{% else %}` does.
    const hasInnerHole = holes.some(({ from, to }) => span.from < from && to < span.to);
    this.mayContinueInHost = region.isRawText || hasInnerHole;
  }

  /**
   * Whether an error between two offsets should not be reported. A hole may hold what is missing beside it, and the `>`
   * for a `<div` may come later in the host.
   */
  override excuses(from: number, to: number, isAtEnd: boolean): boolean {
    return (
      (this.mayContinueInHost && isAtEnd) ||
      this.holes.some((hole) => from <= hole.to && hole.from <= to) ||
      !!this.options.isValidWithOtherFilling?.({ from: this.toDocument(from, true), to: this.toDocument(to) })
    );
  }

  /** Rejects a change that would overwrite a hole or end the text in its host, and keeps the margins right. */
  protected override changeInBase(change: Change): Change | undefined {
    const inBase = super.changeInBase(change);
    const coversHole = this.holes.some(({ from, to }) => change.from < to && from < change.to);
    const endsText = [...change.insert].some((char) => this.endingCharacters.includes(char));
    if (!inBase || coversHole || endsText) return undefined;
    // A deleted line break takes the margin after it along, and an inserted line break gets a margin.
    const gapAfter = this.swaps.find((swap) => swap.isGap && swap.from === inBase.to);
    const to = gapAfter && isMargin(this.baseText, gapAfter) ? gapAfter.to : inBase.to;
    return { from: inBase.from, to, insert: change.insert.replaceAll("\n", () => `\n${this.margin}`) };
  }
}
