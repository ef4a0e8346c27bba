// Turns "these tokens out, those in" into a change of the text.

import { skipsAt } from "../../core/automaton/interpreter.js";
import { keywordsOf } from "../../core/automaton/lezer/decode.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { EditedText } from "../reading/edited-text.js";
import type { Site } from "../reading/site.js";
import type { Change } from "../../core/text/change.js";
import { hasInk, hasWordCharacter, isAtLineEnd, isBlank } from "../../core/text/characters.js";
import { lineEnd } from "../../core/text/lines.js";
import { closerOf, isSeparator } from "../../core/text/marks.js";
import type { Insertable } from "./insertable.js";
import { indentationAt, lineBreakNear, lineStartOf, respace } from "./blanks.js";
import type { Scene } from "./scene.js";

/** Of the blanks at the end of a line. */
const LONGEST_TRAIL = 80;

/** A token that an edit may start at. */
export interface Anchor {
  readonly from: number;
  readonly to: number;
  readonly text: string;
  /** Where the token before it ends, and the stacks as that token left them. */
  readonly previousEnd: number;
  readonly stacks: readonly Stack[];
  /** How many tokens before the error it is. */
  readonly back: number;
  /** The texts that the message offers, which it does only at the error. */
  readonly offered: ReadonlySet<string | undefined>;
}

export function anchorAt(scene: Scene, back: number): Anchor {
  const { site, pieces, blamed } = scene;
  const { reading, found, previous } = site;
  const { from, to: end } = back ? previous[back - 1] : found;
  // The blamed token may be a long one of another context, as `<a; b>` would be after `#include`.
  const isTooLong = !back && hasWordCharacter(found.text) && pieces[blamed]?.from === from;
  const to = isTooLong ? Math.min(end, pieces[blamed].to) : end;
  const previousEnd = back
    ? Math.min(from, previous[back]?.to ?? reading.snapshotAt(from).tokenEnd)
    : site.previousEnd;
  const near = reading.snapshotAt(previousEnd);
  const stacks = (near.pos === previousEnd ? near : reading.snapshotAt(from)).stacks();
  const continuations = back ? [] : site.offers.flatMap((offer) => offer.continuations);
  const offered = new Set(continuations.map(({ token }) => site.texts.get(token)));
  return { from, to, text: scene.read(from, to), back, previousEnd, stacks, offered };
}

/** Whether white space is skipped on these stacks, which it is not in free text, such as a string's. */
export function inCode({ lexicon }: Site, { stacks }: Pick<Anchor, "stacks">): boolean {
  return skipsAt(lexicon.automaton, stacks[0]);
}

/** A grammar that skips nothing anywhere has no free text. */
export function isInFreeText(site: Site, at: Pick<Anchor, "stacks">): boolean {
  return !inCode(site, at) && site.lexicon.automaton.rows.some(({ skips }) => skips.size);
}

/** A word that can also be a name is the writer's own. */
export function isReserved({ lexicon }: Site, word: string): boolean {
  return keywordsOf(lexicon.parser, word).some(({ contextual }) => !contextual);
}

/** A closer at the end of a line gets a line of its own, if its opener ends a line or is a brace that starts one. */
function closerOnOwnLine(scene: Scene, at: number, closer: string): Change | undefined {
  const { text } = scene.site.reading;
  const opener = scene.openerAt(at);
  const { before, after } = scene.placeOf(at, at);
  if (!opener || closerOf(opener.text) !== closer || before === opener || before!.to !== at) return undefined;
  const { first, last } = scene.placeOf(opener.from, opener.to);
  // A separator stays after it, and a comment stays on its line.
  const isBeforeSeparator = isSeparator(after?.text);
  const endsLine = scene.placeOf(at, isBeforeSeparator ? after!.to : at).last;
  if (!endsLine || !(last || (first && closer === "}"))) return undefined;
  const from = isBeforeSeparator ? at : at + lineEnd(scene.read(at, after?.from ?? text.length), 0);
  return { from, to: from, insert: lineBreakNear(text, at) + indentationAt(text, opener.from) + closer };
}

/** What is alone on its line takes the line with it. */
function wholeLine(text: EditedText, from: number, to: number): Change | undefined {
  const start = lineStartOf(text, from);
  const [rest] = /^[ \t]*\r?\n/.exec(text.read(to, to + LONGEST_TRAIL)) ?? [];
  const isAlone = rest && hasInk(text.read(from, to)) && !hasInk(text.read(start, from));
  return isAlone ? { from: start, to: to + rest.length, insert: "" } : undefined;
}

/** Puts `words` in place of `from`..`to`, spaced as code is. */
export function spaced(scene: Scene, from: number, to: number, words: readonly string[]): Change {
  const { site } = scene;
  const { text } = site.reading;
  const ownLine = words.length
    ? from === to && words.length === 1 && closerOnOwnLine(scene, from, words[0])
    : wholeLine(text, from, to);
  if (ownLine) return ownLine;
  if (isBlank(words[0] ?? "")) return { from, to, insert: words.join("") };
  // A line break as the text has them, and the indentation for what it moves to a new line.
  const lineBreak = (): string =>
    lineBreakNear(text, from) + (isAtLineEnd(text.read(to, to + 1)) ? "" : indentationAt(text, from));
  const texts = words.map((word) => (word === "\n" ? lineBreak() : word));
  return respace(text, from, to, texts, (word) => isReserved(site, word));
}

/** Before or after free text, a blank would become a part of it. */
export function changeAt(
  scene: Scene,
  anchor: Anchor,
  from: number,
  to: number,
  words: readonly Insertable[],
): Change {
  const { site } = scene;
  const texts = words.map(({ text }) => text);
  if (inCode(site, anchor) && inCode(site, words.at(-1) ?? anchor)) return spaced(scene, from, to, texts);
  const blankAfter = (i: number): string => (words[i + 1] && inCode(site, words[i]) ? " " : "");
  return { from, to, insert: texts.map((text, i) => text + blankAfter(i)).join("") };
}
