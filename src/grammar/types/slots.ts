// Gives each child in a pattern its *slot*: its source, and the position of that source in the rule as it is written.
// In `expression? ":" expression?`, the child after the colon is in the second slot even if the first slot is empty.
// Every alternative of a choice counts from the same position, so `a "+" a | a "*" a` has two slots for `a`.
// A shorter alternative counts from the end if it resembles a longer one more at its end, as `":" a` does `a ":" a`.

import { isEmpty } from "./patterns.js";
import type { Pattern, Source } from "./patterns.js";

export interface Slot {
  /** This is null for extra children, which get no accessor. */
  readonly source: Source | null;
  /** It counts from 0 among the slots with the same source. */
  readonly position: number;
}

/** A step of a machine reads one child with one of these names, and puts it into the slot. */
export interface Step {
  readonly slot: Slot;
  readonly names: readonly string[];
}

/** An automaton that starts in state 0 and ends in state 1. A move without a step reads no child. */
export type Moves = { readonly step: Step | null; readonly to: number }[][];

/** By the key of a source, a number of positions. */
type Widths = ReadonlyMap<string, number>;

/** A rule and a token with the same node name are one source. */
export const keyOf = ({ kind, name }: Source): string => `${kind === "role" ? "role" : "node"} ${name}`;

function combine(all: readonly Widths[], join: (a: number, b: number) => number): Widths {
  const result = new Map<string, number>();
  for (const widths of all)
    for (const [key, width] of widths) result.set(key, join(result.get(key) ?? 0, width));
  return result;
}

const sum = (all: readonly Widths[]): Widths => combine(all, (a, b) => a + b);

/** For a repeat of a sequence, which may be optional, returns the parts of one round. */
function roundOf(pattern: Pattern): readonly Pattern[] {
  const isOptional = pattern.kind === "choice" && pattern.parts.length === 2 && isEmpty(pattern.parts[0]);
  const inner = isOptional ? pattern.parts[1] : pattern;
  return inner.kind === "repeat" && inner.part.kind === "sequence" ? inner.part.parts : [];
}

const knownWidths = new WeakMap<Pattern, Widths>();

/** Returns how many positions of each source a pattern takes. */
function widthsOf(pattern: Pattern): Widths {
  if (!knownWidths.has(pattern)) knownWidths.set(pattern, measure(pattern));
  return knownWidths.get(pattern)!;
}

function measure(pattern: Pattern): Widths {
  if (pattern.kind === "child") return new Map();
  if (pattern.kind === "source") return new Map([[keyOf(pattern.source), 1]]);
  if (pattern.kind === "repeat") return widthsOf(pattern.part);
  if (pattern.kind === "choice") return combine(pattern.parts.map(widthsOf), Math.max);
  return layOut(pattern.parts).total;
}

/**
 * Returns the position at which each part of a sequence starts. In a list with separators, `item ("," item)*` or
 * `(item ",")* item`, the item outside the repeat has the same position as the item inside, so they form one list.
 */
function layOut(parts: readonly Pattern[]): { starts: Widths[]; total: Widths } {
  const starts: Widths[] = [];
  let total: Widths = new Map();
  const widthOfAll = (some: readonly Pattern[]): Widths => sum(some.map(widthsOf));
  const fits = (outside: readonly Pattern[], inside: readonly Pattern[]): boolean => {
    const [needed, room] = [widthOfAll(outside), widthOfAll(inside)];
    return needed.size > 0 && [...needed].every(([key, width]) => width <= (room.get(key) ?? 0));
  };
  /** The parts before this index are the last item of a list, or come before it. */
  let lastItemEnd = 0;
  let next = total;
  parts.forEach((part, i) => {
    const round = roundOf(part);
    const itemLength = round.length - 1;
    const followsItem =
      itemLength > 0 && itemLength <= i && fits(parts.slice(i - itemLength, i), round.slice(1));
    const start = followsItem ? starts[i - itemLength] : i < lastItemEnd ? next : total;
    starts.push(start);
    next = sum([start, widthsOf(part)]);
    total = combine([total, next], Math.max);
    if (itemLength > 0 && !followsItem && fits(parts.slice(i + 1, i + round.length), round.slice(0, -1))) {
      lastItemEnd = i + round.length;
      next = start;
    }
  });
  return { starts, total };
}

/** Whether two patterns are written alike. The pattern of a rule or a token is always the same object. */
function isAlike(a: Pattern, b: Pattern): boolean {
  if (a === b) return true;
  if (a.kind === "repeat" && b.kind === "repeat") return isAlike(a.part, b.part);
  if (a.kind === "source" && b.kind === "source") return keyOf(a.source) === keyOf(b.source);
  if (!("parts" in a && "parts" in b) || a.kind !== b.kind || a.parts.length !== b.parts.length) return false;
  return a.parts.every((part, i) => isAlike(part, b.parts[i]));
}

function commonStart(a: readonly Pattern[], b: readonly Pattern[]): number {
  const difference = a.findIndex((part, i) => i >= b.length || !isAlike(part, b[i]));
  return difference < 0 ? a.length : difference;
}

/** Returns how many positions of each source an alternative leaves free before it. */
function shiftOf(alternative: Pattern, all: readonly Pattern[]): Widths {
  const partsOf = (pattern: Pattern): readonly Pattern[] =>
    pattern.kind === "sequence" ? pattern.parts : [pattern];
  const own = partsOf(alternative);
  const shift = new Map<string, number>();
  for (const [key, width] of widthsOf(alternative)) {
    const widthIn = (pattern: Pattern): number => widthsOf(pattern).get(key) ?? 0;
    const most = Math.max(...all.map(widthIn));
    if (width === most) continue;
    const longest = all.filter((other) => widthIn(other) === most).map(partsOf);
    const atStart = Math.max(...longest.map((other) => commonStart(own, other)));
    const atEnd = Math.max(...longest.map((other) => commonStart(own.toReversed(), other.toReversed())));
    if (atEnd > atStart) shift.set(key, most - width);
  }
  return shift;
}

/** Returns null if the automaton would have more than `maxMoves` moves. */
export function movesOf(whole: Pattern, maxMoves: number): Moves | null {
  const moves: Moves = [[], []];
  const slots = new Map<string, Slot>();
  const steps = new Map<string, Step>();
  let count = 0;
  const newState = (): number => moves.push([]) - 1;
  const shared = <T>(known: Map<string, T>, key: string, value: T): T =>
    known.get(key) ?? known.set(key, value).get(key)!;

  function add(pattern: Pattern, from: number, to: number, start: Widths, slotKey: string): void {
    if (count > maxMoves) return;
    if (pattern.kind === "child") {
      const { names, isExtra } = pattern;
      const key = isExtra ? `extra ${names.join(" ")}` : slotKey;
      const slot = shared(slots, key, { source: null, position: 0 });
      moves[from].push({ step: shared(steps, `${key} ${names.join(" ")}`, { slot, names }), to });
      count++;
    } else if (pattern.kind === "source") {
      const { source, part } = pattern;
      const position = start.get(keyOf(source)) ?? 0;
      const key = `${keyOf(source)} ${position}`;
      shared(slots, key, { source, position });
      add(part, from, to, start, key);
    } else if (pattern.kind === "repeat") {
      const [first, last] = [newState(), newState()];
      moves[from].push({ step: null, to: first });
      moves[last].push({ step: null, to: first }, { step: null, to });
      add(pattern.part, first, last, start, slotKey);
    } else if (pattern.kind === "choice") {
      for (const part of pattern.parts)
        add(part, from, to, sum([start, shiftOf(part, pattern.parts)]), slotKey);
    } else {
      const { starts } = layOut(pattern.parts);
      let at = from;
      pattern.parts.forEach((part, i) => {
        if (!isEmpty(part)) add(part, at, (at = newState()), sum([start, starts[i]]), slotKey);
      });
      moves[at].push({ step: null, to });
    }
  }

  add(whole, 0, 1, new Map(), "");
  return count > maxMoves ? null : moves;
}
