// Turns "these tokens out, those in" into edits of the text.

import { skipsAt } from "../automaton/interpreter.js";
import { keywordsOf } from "../automaton/lezer/decode.js";
import type { Stack } from "../automaton/stack.js";
import type { EditedText } from "../reading/edited-text.js";
import type { Site } from "../reading/site.js";
import type { Change } from "../text/change.js";
import { isAtLineEnd, isBlank } from "../text/characters.js";
import { COST, ODDNESS, oddnessOfRemoving } from "./costs.js";
import { brief, effectOf } from "./edit.js";
import type { Edit } from "./edit.js";
import type { Insertable } from "./insertable.js";
import { indentationAt, lineBreakNear, respace } from "./respace.js";

/** A token that an edit may start at. */
export interface Anchor {
  readonly from: number;
  readonly to: number;
  /** Where the token before it ends, and the stacks as that token left them. */
  readonly previousEnd: number;
  readonly stacks: readonly Stack[];
  /** How many tokens before the error it is. */
  readonly back: number;
}

export function anchorAt(site: Site, back: number): Anchor {
  const { reading, found, previous } = site;
  const { from, to } = back ? previous[back - 1] : found;
  const previousEnd = back
    ? Math.min(from, previous[back]?.to ?? reading.snapshotAt(from).tokenEnd)
    : site.previousEnd;
  const near = reading.snapshotAt(previousEnd);
  const stacks = (near.pos === previousEnd ? near : reading.snapshotAt(from)).stacks();
  return { from, to, back, previousEnd, stacks };
}

/** Whether white space is skipped on these stacks, which it is not in free text, such as a string's. */
export function inCode({ lexicon }: Site, { stacks }: Anchor | Insertable): boolean {
  return skipsAt(lexicon.automaton, stacks[0]);
}

/** A line break as the text has them, and the indentation for what it moves to a new line. */
function lineBreakFor(text: EditedText, from: number, to: number): string {
  return lineBreakNear(text, from) + (isAtLineEnd(text.read(to, to + 1)) ? "" : indentationAt(text, from));
}

/** Replaces the text from the anchor up to `to`, which is `count` tokens, by `inserted`. */
export function editsAt(
  site: Site,
  anchor: Anchor,
  to: number,
  count: number,
  inserted: readonly Insertable[],
): Edit[] {
  const { text } = site.reading;
  const { from, previousEnd, back } = anchor;
  const words = inserted.map((word) => (word.text === "\n" ? lineBreakFor(text, from, to) : word.text));
  const isKeyword = (word: string): boolean => keywordsOf(site.lexicon.parser, word).length > 0;
  // Before or after free text, a blank would become a part of it.
  const amidCode = inCode(site, anchor) && inCode(site, inserted.at(-1) ?? anchor);
  const isIndentation = isBlank(words[0]?.[0] ?? "");
  const changeOf = (start: number, end: number): Change =>
    amidCode && !isIndentation
      ? respace(text, start, end, words, isKeyword)
      : { from: start, to: end, insert: words.join("") };

  // What is missing usually belongs with what came before, not after a comment or on the next line.
  const gap = count || !previousEnd ? "" : text.read(previousEnd, from);
  const isApart = gap !== "" && !isBlank(gap);
  const changes = isApart ? [changeOf(previousEnd, previousEnd), changeOf(from, from)] : [changeOf(from, to)];

  const placeholder = inserted.find(({ invents }) => invents)?.invents;
  const removed = count ? brief(text.read(from, to)) : undefined;
  const earlier = back ? brief(text.read(from, anchor.to)) : undefined;
  const effect = { ...effectOf(removed, changes[0].insert.trim() || words.join(""), earlier), placeholder };

  const oddness =
    inserted.reduce((sum, word) => sum + word.oddness, 0) +
    (removed ? oddnessOfRemoving(removed, words.length > 0) : 0) +
    back * ODDNESS.tokenBack;
  const cost = (placeholder ? COST.invention : 0) + Math.max(count, words.length) * COST.token + oddness;
  return changes.map((change, i) => ({ change, effect, cost: cost + i * COST.laterPosition, oddness }));
}
