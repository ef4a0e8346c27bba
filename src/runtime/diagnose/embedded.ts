// Makes the view of a region. A region is a part of a document in an embedded language, such as a script in HTML. Its
// view is the text that the embedded parser reads, and maps offsets and edits in that text back to the document.
//
// The host (the outer language) can interrupt embedded text with gaps of two kinds. A *margin* is a prefix that the
// host puts at the start of each line, such as the `> ` of a Markdown quotation. Any other gap is a *hole*, such as
// `{{ name }}` in a template. The view leaves gaps out or fills them, and decodes character references such as `&amp;`.
// Each of these replacements is a `Swap`: a range of the outer text, and what the parser reads instead.
//
// The view also hides the errors that the host may explain (`excuses`), and rejects the repairs that would be wrong in
// the host (`changeInBase`).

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
 * Whether the text in a range is a character reference that we should decode. The host of this region, or of a region
 * around it, must have a node for the reference. HTML has such a node in an attribute, and not in a script.
 *
 * The exception is a region that includes the quotes of the attribute. For example, `:title="&quot;a&quot; + b"` in Vue
 * has three layers: HTML, Vue's parser for the attribute, and JavaScript between the quotes. Vue's parser would take a
 * decoded `&quot;` for the end of the value. So the reference is decoded only for the JavaScript.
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

/**
 * Returns the range that the view covers. A region's `ranges` are the pieces of embedded text, and its `extent` is one
 * range that also covers the gaps between them and at both ends. The view covers the extent, without a margin at either
 * end.
 */
function viewRangeOf(text: string, { ranges, extent }: Region): Range {
  const [{ from }, { to }] = [ranges[0], ranges.at(-1)!];
  return {
    from: isMargin(text, { from: extent.from, to: from }) ? from : extent.from,
    to: isMargin(text, { from: to, to: extent.to }) ? to : extent.to,
  };
}

/** Returns the swaps that drop the margins, replace each hole by `filling`, and decode the character references. */
function swapsIn(text: string, region: Region, viewRange: Range, filling: string): Swap[] {
  const starts = [viewRange.from, ...region.ranges.map(({ to }) => to)];
  const gaps = starts
    .map((from, i) => ({ from, to: region.ranges[i]?.from ?? viewRange.to }))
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
    const viewRange = viewRangeOf(text, region);
    super(base, swapsIn(text, region, viewRange, options.filling ?? ""), viewRange);
    const gaps = this.swaps.filter(({ isGap }) => isGap);
    const holes = gaps.filter((gap) => !isMargin(text, gap));
    this.holes = holes.map(({ at, insert }) => ({ from: at, to: at + insert.length }));
    this.margin = gaps
      .filter((gap) => isMargin(text, gap))
      .reduce(
        (longest, gap) => (gap.to - gap.from > longest.length ? text.slice(gap.from, gap.to) : longest),
        firstMarginOf(text, viewRange.from),
      );
    this.endingCharacters = endingCharactersOf(text, viewRange, region);
    // Holes inside the text may choose between branches, as in `{% if x %} f( {% else %} g( {% endif %} 1)`. The parser
    // reads both branches, so it sees two opening brackets and one closing bracket, and fails at the end of the text.
    const hasInnerHole = holes.some(({ from, to }) => viewRange.from < from && to < viewRange.to);
    // Raw text has no delimiters of the host around it, like HTML in Markdown. It may be only a piece of a larger
    // whole.
    this.mayContinueInHost = region.isRawText || hasInnerHole;
  }

  /**
   * Whether an error between two offsets should not be reported. There are three reasons:
   * - The error is at the end of the text, and the host may supply the rest. For example, Markdown embeds HTML in
   *   pieces, so a piece may end in an unfinished `<div`.
   * - The error touches a hole, which may hold what is missing.
   * - The error disappears if the holes are filled with other text.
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
