// Proposes ways to make a valid text shorter, the largest first. The cuts follow the text's derivation, so most of them
// leave the text valid. The caller tests each cut on the real parser.

import type { Derivation } from "../../../core/automaton/derivation.js";
import type { ParseTrace } from "../../../core/automaton/lezer/trace.js";
import type { Token } from "../../../core/automaton/tables.js";
import { overlaps } from "../../../core/text/change.js";
import type { Change, Range } from "../../../core/text/change.js";
import { hasWordCharacter } from "../../../core/text/characters.js";
import { joinsRounds, roundsOf } from "../derivations.js";
import type { Cut } from "./edited-base.js";
import type { ShortTexts } from "./short-texts.js";

/** A rule is replaced by one of its parts only if the part is among this many that are nearest to the rule. */
const MAX_HOISTED_PARTS = 24;
/** A production loses at most this many neighbouring parts in one cut, such as the three of `else if x`. */
const MAX_DELETED_PARTS = 4;

/** The text that is being shrunk. */
interface CutContext {
  readonly text: string;
  /** The ranges that must stay. */
  readonly required: readonly Range[];
  /** The smallest range that holds all of `required`, if there are any. */
  readonly focus: Range | undefined;
  readonly shortTexts: ShortTexts;
}

const hasText = ({ from, to }: Range): boolean => from < to;
const deletion = (from: number, to: number): Change => ({ from, to, insert: "" });
const holds = (outer: Range, inner: Range): boolean => outer.from <= inner.from && inner.to <= outer.to;

/** Returns the parts that have text. All rounds of a repeat count as its parts. */
function partsOf(derivation: Derivation): Derivation[] {
  return (joinsRounds(derivation) ? roundsOf(derivation) : (derivation.children ?? [])).filter(hasText);
}

/** Deletes the parts from `start` to before `end`, with the space after them or else with the space before them. */
function* deletionsOf(parts: readonly Range[], start: number, end: number): Generator<Cut> {
  if (start >= end) return;
  if (end < parts.length) yield [deletion(parts[start].from, parts[end].from)];
  if (start > 0) yield [deletion(parts[start - 1].to, parts[end - 1].to)];
}

/** Deletes all rounds on each side of the focus, then halves of the rounds, then quarters, and so on. */
function* roundDeletions(rounds: readonly Derivation[], focus: Range | undefined): Generator<Cut> {
  if (focus) {
    const first = rounds.findIndex(({ to }) => to >= focus.from);
    const last = rounds.findLastIndex(({ from }) => from <= focus.to);
    if (first > 0 && last >= 0 && last < rounds.length - 1)
      yield [deletion(rounds[0].from, rounds[first].from), deletion(rounds[last].to, rounds.at(-1)!.to)];
    yield* deletionsOf(rounds, 0, first);
    yield* deletionsOf(rounds, last + 1, rounds.length);
  }
  for (let size = rounds.length; size > 1;) {
    size = Math.ceil(size / 2);
    for (let start = 0; start < rounds.length; start += size)
      yield* deletionsOf(rounds, start, Math.min(start + size, rounds.length));
  }
}

function* partDeletions(parts: readonly Derivation[]): Generator<Cut> {
  for (let size = Math.min(MAX_DELETED_PARTS, parts.length - 1); size > 0; size--)
    for (let start = 0; start + size <= parts.length; start++) yield* deletionsOf(parts, start, start + size);
}

/**
 * Returns the parts at any depth that could stand for a whole rule. With a focus inside, these are the parts around it.
 */
function innerParts(whole: Derivation, focus: Range | undefined): Derivation[] {
  const aroundFocus = focus && holds(whole, focus);
  const found: Derivation[] = [];
  const queue = [whole];
  for (const outer of queue) {
    if (!aroundFocus && found.length >= MAX_HOISTED_PARTS) break;
    for (const part of partsOf(outer)) {
      if (aroundFocus && !holds(part, focus)) continue;
      queue.push(part);
      if (part.to - part.from < outer.to - outer.from) found.push(part);
    }
  }
  return aroundFocus ? found.reverse() : found.slice(0, MAX_HOISTED_PARTS);
}

/** Returns the white space at the start of the line that holds `offset`. */
function indentationAt(text: string, offset: number): string {
  const start = offset && text.lastIndexOf("\n", offset - 1) + 1;
  return /^[ \t]*/.exec(text.slice(start, offset))![0];
}

/** Replaces a rule by one of its parts. The part's further lines move left as far as its first line does. */
function hoisting(text: string, whole: Range, part: Range): Cut {
  const extra = indentationAt(text, part.from).slice(indentationAt(text, whole.from).length);
  const lineStarts = extra ? text.slice(part.from, part.to).matchAll(new RegExp(`\n${extra}`, "g")) : [];
  const dedents = Array.from(lineStarts, ({ index }) => part.from + index + 1);
  return [
    deletion(whole.from, part.from),
    ...dedents.map((at) => deletion(at, at + extra.length)),
    deletion(part.to, whole.to),
  ].filter(hasText);
}

function* cutsOf(derivation: Derivation, { text, focus, shortTexts }: CutContext): Generator<Cut> {
  const { term, from, to } = derivation;
  const parts = partsOf(derivation);
  for (const insert of shortTexts.of(term)) yield [{ from, to, insert }];
  if (joinsRounds(derivation)) yield* roundDeletions(parts, focus);
  if (parts.length < 2) return;
  for (const part of innerParts(derivation, focus)) yield hoisting(text, derivation, part);
  if (!joinsRounds(derivation)) yield* partDeletions(parts);
}

/** Adds a space wherever a cut would join two words, as deleting `: f()` from `try: f() finally` would. */
function* keepingWordsApart(text: string, cuts: Iterable<Cut>): Generator<Cut> {
  const joins = (left = "", right = ""): boolean => hasWordCharacter(left) && hasWordCharacter(right);
  const gap = (at: number, left?: string, right?: string): string =>
    joins(left, right) && !joins(text[at - 1], text[at]) ? " " : "";
  for (const cut of cuts)
    yield cut.map(({ from, to, insert }) => {
      const before = gap(from, text[from - 1], insert[0] ?? text[to]);
      return { from, to, insert: before + insert + gap(to, insert.at(-1), text[to]) };
    });
}

/** Deletes the characters of a token, by halves, quarters and so on. */
function* characterDeletions(text: string, { from, to }: Range): Generator<Cut> {
  const characters: Range[] = [];
  for (const { 0: character, index } of text.slice(from, to).matchAll(/[^]/gu))
    characters.push({ from: from + index, to: from + index + character.length });
  for (let size = characters.length; size > 1;) {
    size = Math.ceil(size / 2);
    for (let start = 0; start < characters.length; start += size)
      yield [deletion(characters[start].from, characters[Math.min(start + size, characters.length) - 1].to)];
  }
}

/** Shortens a comment. The two characters at each end stay, since they are most likely the comment's marks. */
function* commentCuts(text: string, { from, to }: Range): Generator<Cut> {
  const [, start, inside] = /^([^]{2})([^]+)[^]{2}$/u.exec(text.slice(from, to)) ?? [];
  if (!inside) return;
  const range = { from: from + start.length, to: from + start.length + inside.length };
  yield [deletion(range.from, range.to)];
  yield* characterDeletions(text, range);
}

/** Shortens a run of white space. One space stays between two tokens, so that the text is easy to read. */
function* spaceCuts({ text, required }: CutContext, run: Range): Generator<Cut> {
  const { from, to } = run;
  const inside = required.filter((range) => overlaps(range, run));
  if (inside.length) {
    yield [deletion(from, Math.min(...inside.map((range) => range.from)))].filter(hasText);
    yield [deletion(Math.max(...inside.map((range) => range.to)), to)].filter(hasText);
    return;
  }
  const space = text.slice(from, to);
  const shorter = space.includes("\n") ? [" ", "\n", "\n ", space.slice(space.lastIndexOf("\n"))] : [" "];
  const isAtEdge = from === 0 || to === text.length;
  for (const insert of isAtEdge ? ["", ...shorter] : shorter) yield [{ from, to, insert }];
}

/**
 * Yields the cuts for each part of a text in turn: the rules from the outside in, then the comments, then the white
 * space. A cut never changes the parts that come before its own part, so a caller can continue at the same index after
 * a cut.
 */
export function* cutsByPart({ root, skipped }: ParseTrace, context: CutContext): Generator<Iterable<Cut>> {
  const { text, shortTexts } = context;
  yield [[deletion(0, root.from), deletion(root.to, text.length)].filter(hasText)];
  const pending = [root];
  for (let next; (next = pending.pop());) {
    yield keepingWordsApart(text, cutsOf(next, context));
    if (!next.children && shortTexts.varies(next.term as Token)) yield characterDeletions(text, next);
    for (const part of partsOf(next).reverse()) pending.push(part);
  }
  for (const comment of skipped.filter(({ from, to }) => text.slice(from, to).trim())) {
    yield [[deletion(comment.from, comment.to)]];
    yield commentCuts(text, comment);
  }
  for (const { 0: space, index } of text.matchAll(/\s+/g))
    yield spaceCuts(context, { from: index, to: index + space.length });
}
