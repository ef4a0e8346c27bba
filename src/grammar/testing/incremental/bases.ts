// Makes the valid texts that are edited. Lezer reuses nothing near an edit, so a short text is made longer. A long text
// is cut down, so that the time of an edit does not depend on the size of the author's files.

import type { LRParser } from "@lezer/lr";
import type { Derivation } from "../../../core/automaton/derivation.js";
import { applyChanges, overlaps } from "../../../core/text/change.js";
import type { Change, Range } from "../../../core/text/change.js";
import { eachDerivation, joinsRounds, leavesOf, roundsOf } from "../derivations.js";
import { pick } from "../random.js";
import type { RandomSource } from "../random.js";
import { safeTraceOf } from "../tested-grammar.js";
import { PartsByTerm } from "./parts.js";
import type { PartTexts } from "./parts.js";
import { SAFE_MARGIN } from "./reparse.js";

/** A text is lengthened until it has about this many characters, and is cut down if it has more than the most. */
const WANTED_LENGTH = 300;
const MOST_LENGTH = 1200;
const LENGTHENING_TRIES = 10;
/** A long text keeps several stretches, since an edit in one place may change how a distant place is read. */
const KEPT_STRETCHES = 3;
const STRETCH_LENGTH = 160;
/** One in this many lengthenings adds white space, which moves a token out of Lezer's margin around its neighbour. */
const PADDING_RARITY = 4;

export interface TracedText {
  readonly text: string;
  readonly root: Derivation;
}

/** Returns null for a text that is not valid, which includes a text on which the grammar's code fails. */
export function tracedText(parser: LRParser, text: string): TracedText | null {
  const trace = safeTraceOf(parser, text);
  return trace && { text, root: trace.root };
}

/** Returns the white space that follows an offset. */
const spaceAfter = (text: string, offset: number): string => /^\s*/.exec(text.slice(offset))![0];

/** Returns an edit that adds a round to a repeat. The new round is a copy, or it comes from another text. */
export function addRound(text: string, round: Derivation, parts: PartTexts, random: RandomSource): Change {
  const added = random(2) ? text.slice(round.from, round.to) : parts.textOf(round.term, random);
  const lineStart = text.lastIndexOf("\n", round.from - 1) + 1;
  const indentation = text.slice(lineStart, round.from).replace(/\S[^]*/, "");
  const newLine = added.endsWith("\n") ? indentation : `\n${indentation}`;
  const separator = pick([spaceAfter(text, round.to), newLine, " "], random);
  return { from: round.from, to: round.from, insert: added + separator };
}

function lengthen(parser: LRParser, start: TracedText, parts: PartTexts, random: RandomSource): TracedText {
  let base = start;
  for (let tries = 0; tries < LENGTHENING_TRIES && base.text.length < WANTED_LENGTH; tries++) {
    const round = new PartsByTerm(base.root, ({ term }) => parts.repeats.has(term)).pick(random);
    let change: Change;
    if (round && random(PADDING_RARITY)) {
      change = addRound(base.text, round, parts, random);
      change.insert = change.insert.repeat(
        1 + random(Math.ceil((2 * SAFE_MARGIN) / (change.insert.length + 1))),
      );
    } else {
      const { to } = pick([...leavesOf(base.root), base.root], random);
      change = { from: to, to, insert: " ".repeat(SAFE_MARGIN + 1) };
    }
    base = tracedText(parser, applyChanges(base.text, [change])) ?? base;
  }
  return base;
}

/** Returns the text without the rounds of repeats that lie outside `kept`. The last round of a repeat always stays. */
function textAround({ text, root }: TracedText, kept: readonly Range[]): string {
  const removed: Range[] = [];
  const pending = [root];
  for (const start of pending)
    eachDerivation(start, (part) => {
      if (!joinsRounds(part)) return true;
      roundsOf(part).forEach((round, i, rounds) => {
        if (i === rounds.length - 1 || kept.some((range) => overlaps(range, round))) pending.push(round);
        else removed.push({ from: round.from, to: rounds[i + 1].from });
      });
      return false;
    });
  removed.sort((a, b) => a.from - b.from);
  const pieces = removed.map(({ from }, i) => text.slice(removed[i - 1]?.to ?? 0, from));
  return pieces.join("") + text.slice(removed.at(-1)?.to ?? 0);
}

function shorten(parser: LRParser, long: TracedText, random: RandomSource): TracedText {
  const candidates = new PartsByTerm(long.root);
  const kept = Array.from({ length: KEPT_STRETCHES }, () => {
    const middle = candidates.pick(random)?.from ?? 0;
    return { from: middle - STRETCH_LENGTH / 2, to: middle + STRETCH_LENGTH / 2 };
  });
  return tracedText(parser, textAround(long, kept)) ?? long;
}

/** Returns a valid text that is like `source`, with a good length for edits if that can be reached. */
export function baseFrom(
  parser: LRParser,
  source: TracedText,
  parts: PartTexts,
  random: RandomSource,
): TracedText {
  const short = source.text.length > MOST_LENGTH ? shorten(parser, source, random) : source;
  return lengthen(parser, short, parts, random);
}

/** An edit of a text that could not be cut down takes longer, so it counts as several edits. */
export const costOfEdit = ({ text }: TracedText): number =>
  Math.max(1, Math.floor(text.length / MOST_LENGTH));
