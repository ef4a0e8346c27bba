// The edits to try, in rounds from the likeliest to the most far-fetched.

import { describeText } from "../reading/description.js";
import type { Lexeme } from "../reading/lexeme.js";
import type { Site } from "../reading/site.js";
import type { Work } from "../reading/work.js";
import {
  consistsOf,
  contains,
  isCloser,
  isQuote,
  isSeparatorOrTerminator,
  isTerminator,
} from "../text/marks.js";
import { anchorAt, editsAt, inCode } from "./anchor.js";
import { COST, MISSING, ODDNESS } from "./costs.js";
import { effectOf } from "./edit.js";
import type { Edit } from "./edit.js";
import { insertablesOn } from "./insertable.js";
import type { Insertable } from "./insertable.js";
import { indentationAt, lineStartOf } from "./respace.js";

/** How many tokens before the error the rounds of one-token edits start and stop. */
const BACK = { near: [0, 2], middle: [2, 5], far: [5, 16] } as const;
/** How many tokens a longer edit puts in and takes out, together. */
const MAX_TOKENS = 3;
/** But closers, as in `)));`, may be this many. */
const MAX_CLOSERS = 8;
const MAX_SEQUENCES = 200;
/** Wrong indentation is on the line of the error, or on the one before. */
const REINDENTED_LINES = 2;

function oneTokenEdits(site: Site, back: number, wanted: (word: Insertable) => boolean): Edit[] {
  const anchor = anchorAt(site, back);
  const { from, to } = anchor;
  const own = site.reading.text.read(from, to);
  // An earlier edit that leaves code for free text, as `>` does in markup, would make text of the mistake.
  // A closing bracket only returns to the string that it is in.
  const hidesMistake = (word: Insertable): boolean =>
    back > 0 && inCode(site, anchor) && !inCode(site, word) && !isCloser(word.text);
  const words = insertablesOn(site, anchor.stacks).filter((word) => wanted(word) && !hidesMistake(word));
  const insertions = words.flatMap((word) => editsAt(site, anchor, from, 0, [word]));

  // Without its closing quote, a string would swallow what follows.
  const closesString = back > 0 && consistsOf(own, isQuote) && !inCode(site, anchor);
  if (!own || closesString) return insertions;
  const replacements = words.flatMap((word) =>
    word.text === own ? [] : editsAt(site, anchor, to, 1, [word]),
  );
  return [...insertions, ...editsAt(site, anchor, to, 1, []), ...replacements];
}

/** Gives a line the indentation of a line near it. */
function reindentations({ reading: { text }, found, previous }: Site): Edit[] {
  const starts = [...new Set([found, ...previous].map(({ from }) => lineStartOf(text, from)))];
  const indents = [...new Set([...starts.map((start) => indentationAt(text, start)), ""])];
  return starts.slice(0, REINDENTED_LINES).flatMap((from, back) => {
    const own = indentationAt(text, from);
    const oddness = ODDNESS.reindentation;
    return indents
      .filter((insert) => insert !== own)
      .map((insert): Edit => ({
        change: { from, to: from + own.length, insert },
        effect: { kind: "reindent" },
        cost: COST.token + oddness + back,
        oddness,
      }));
  });
}

function slipCures(site: Site): Edit[] {
  const { reading, slip } = site;
  if (slip?.kind === "indentation") return reindentations(site);
  return (slip?.cures ?? []).map((change, rank) => {
    const removed =
      change.from < change.to ? describeText(reading.text.read(change.from, change.to)) : undefined;
    return { change, effect: effectOf(removed, change.insert), cost: rank, oddness: 0 };
  });
}

/** A mark that people often leave out, but not twice in a row as in `,,`. Or else the sequence's one made-up value. */
function isCommonAfter(
  sequence: readonly Insertable[],
  word: Insertable,
  plainestValue?: Insertable,
): boolean {
  if (word.invents) return word === plainestValue && !sequence.some(({ invents }) => invents);
  const separates = contains(word.text, (char) => isSeparatorOrTerminator(char) || char === "\n");
  return word.oddness <= MISSING.starter && !(separates && word.text === sequence.at(-1)?.text);
}

/** As in `1));`: a value may come first, and then only closers. */
function closesAfter(sequence: readonly Insertable[], { text, invents }: Insertable): boolean {
  return isCloser(text) || isTerminator(text) || (!!invents && !sequence.length);
}

/** The sequences of common tokens that can come at the error, shortest first, from the empty one on. */
function* sequencesAt(
  site: Site,
  maxLength: number,
  wanted: (sequence: readonly Insertable[], word: Insertable) => boolean = () => true,
): Work<Insertable[][]> {
  const { stacks } = anchorAt(site, 0);
  const sequences: Insertable[][] = [[]];
  for (const sequence of sequences) {
    if (sequence.length >= maxLength || sequences.length > MAX_SEQUENCES) break;
    yield;
    const words = insertablesOn(site, sequence.at(-1)?.stacks ?? stacks).sort(
      (a, b) => a.oddness - b.oddness,
    );
    const plainestValue = words.find(({ invents }) => invents);
    for (const word of words)
      if (isCommonAfter(sequence, word, plainestValue) && wanted(sequence, word))
        sequences.push([...sequence, word]);
  }
  return sequences;
}

function* closerRuns(site: Site): Work<Edit[]> {
  const anchor = anchorAt(site, 0);
  const sequences = yield* sequencesAt(site, MAX_CLOSERS, closesAfter);
  return sequences.flatMap((sequence) =>
    sequence.length > 1 ? editsAt(site, anchor, anchor.from, 0, sequence) : [],
  );
}

/** Of more than one token, and either mostly a deletion or short in all. */
function isLongerEdit(removed: number, inserted: number): boolean {
  return Math.max(removed, inserted) > 1 && (inserted <= 1 || removed + inserted <= MAX_TOKENS);
}

/** At the error: a few common tokens in, and a few of the same line out. */
function* longerEdits(site: Site, following: readonly Lexeme[]): Work<Edit[]> {
  const anchor = anchorAt(site, 0);
  const onLine = following.filter(
    ({ text, to }) => text && !site.reading.text.read(anchor.to, to).includes("\n"),
  );
  const ends = [anchor.from, ...onLine.slice(0, MAX_TOKENS).map(({ to }) => to)];
  const sequences = yield* sequencesAt(site, MAX_TOKENS);
  return sequences.flatMap((sequence) =>
    ends.flatMap((to, removed) =>
      isLongerEdit(removed, sequence.length) ? editsAt(site, anchor, to, removed, sequence) : [],
    ),
  );
}

/** Far from the error, only a usual mark or a keyword is worth a trial. */
const isPlain = ({ oddness, invents }: Insertable): boolean => !invents && oddness <= MISSING.keyword;

/** The edits of one token at each distance in `range`, and then `others`. */
function* round(
  site: Site,
  [from, to]: readonly [number, number],
  others: readonly Edit[] = [],
  wanted: (word: Insertable) => boolean = () => true,
): Work<Edit[]> {
  const edits = [];
  for (let back = from; back < to && back <= site.previous.length; back++, yield)
    edits.push(...oneTokenEdits(site, back, wanted));
  return [...edits, ...others];
}

/** `following` are the blamed token and those after it. `desperate` tells whether no round so far has had a clean result. */
export function* candidateRounds(
  site: Site,
  following: readonly Lexeme[],
  desperate: () => boolean,
): Generator<Work<Edit[]>> {
  yield round(site, [0, 0], slipCures(site));
  yield round(site, BACK.near);
  yield closerRuns(site);
  yield round(site, BACK.middle, reindentations(site));
  yield round(site, BACK.far, [], isPlain);
  // These would also "mend" two mistakes that are close together, and so hide the second.
  if (desperate()) yield longerEdits(site, following);
}
