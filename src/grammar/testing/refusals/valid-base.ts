// Turns a refused text into a valid base, by fixing one error after another. The changes of the result undo those
// fixes, so the shrinker can cut whole subtrees out of a text that does not parse.

import { applyChanges } from "../../../core/text/change.js";
import type { Change, Range } from "../../../core/text/change.js";
import { lineEnd } from "../../../core/text/lines.js";
import { contains, isQuote } from "../../../core/text/punctuation.js";
import { diagnose } from "../../../runtime/diagnose/diagnose.js";
import type { Site } from "../../../runtime/reading/site.js";
import type { EditedBase } from "../shrink/edited-base.js";
import { accepts, stopOf } from "../tested-grammar.js";
import type { TestedGrammar } from "../tested-grammar.js";
import { cluesOf } from "./clues.js";
import { wordsIn } from "./protect.js";
import { firstErrorIn, sampleWords } from "./refusal.js";

/**
 * A `repair` changes a token or two, which leaves the most to the shrinker. But a wrong repair can lead to further
 * errors. A `removal` takes out the words, the node or the lines of the error, and so is safer.
 */
export type FixStyle = "repair" | "removal";

const MAX_FIXES = 40;
/** A removal takes out up to this many words from the error on, before it tries whole nodes and lines. */
const MAX_REMOVED_WORDS = 8;
/** The search for a place at which the text can end tries this many lines. */
const MAX_ENDS = 20;

/** Applies a fix to the base, and records how to undo it. Earlier fixes that it touches become one change with it. */
function withFix({ base, optional }: EditedBase, fix: Change): EditedBase {
  const touched = optional.filter(({ from, to }) => from <= fix.to && fix.from <= to);
  const from = Math.min(fix.from, ...touched.map((each) => each.from));
  const to = Math.max(fix.to, ...touched.map((each) => each.to));
  const shifted = (change: Change, by: number): Change => ({
    ...change,
    from: change.from + by,
    to: change.to + by,
  });
  const original = applyChanges(
    base.slice(from, to),
    touched.map((each) => shifted(each, -from)),
  );
  const growth = fix.insert.length - (fix.to - fix.from);
  return {
    base: applyChanges(base, [fix]),
    required: [],
    optional: [
      ...optional.filter((each) => each.to < fix.from),
      { from, to: to + growth, insert: original },
      ...optional.filter((each) => each.from > fix.to).map((each) => shifted(each, growth)),
    ],
  };
}

/**
 * Returns the line of an offset, and then that line with the lines that are indented under it and their closing line.
 */
function linesAround(text: string, offset: number): Range[] {
  const start = offset && text.lastIndexOf("\n", offset - 1) + 1;
  const indentation = /^[ \t]*/.exec(text.slice(start, offset))![0];
  const [from, end] = [start + indentation.length, lineEnd(text, offset)];
  const [block] = new RegExp(`^(\\s*\\n${indentation}[ \\t)\\]}].*)*`).exec(text.slice(end))!;
  return [
    { from, to: end },
    { from, to: end + block.length },
  ];
}

/** Yields edits that remove ever larger parts around an error, or put a single token in their place. */
function* removals({ parser }: TestedGrammar, site: Site, text: string): Generator<Change[]> {
  const { from } = site.found;
  const nextWords = wordsIn(text, from, lineEnd(text, from)).slice(0, MAX_REMOVED_WORDS);
  const ranges = [...nextWords.map(({ to }) => ({ from, to })), ...linesAround(text, from)];
  const recovered = diagnose(parser, text, { maxErrors: 1 }).tree.resolveInner(from, 1);
  for (let node = recovered; node.parent; node = node.parent) ranges.push({ from: node.from, to: node.to });
  for (const range of ranges.sort((a, b) => a.to - a.from - (b.to - b.from)))
    for (const insert of ["", ...sampleWords(site)]) yield [{ ...range, insert }];
}

/**
 * Yields the edits that may fix an error. The small ones come first, because the shrinker cannot cut inside an edit.
 */
function* fixesFor(tested: TestedGrammar, site: Site, text: string): Generator<Change[]> {
  const clues = cluesOf(tested.grammar, site);
  // A clue that blames a token keeps the structure of the text best. The repairs of `diagnose` are the next most
  // likely.
  for (const { experiment, token } of clues) if (experiment && token !== undefined) yield [experiment.change];
  for (const { repairs } of diagnose(tested.parser, text, { maxErrors: 1 }).diagnostics)
    yield* repairs.map(({ changes }) => changes);
  for (const { experiment, token } of clues) if (experiment && token === undefined) yield [experiment.change];
  yield* removals(tested, site, text);
}

/**
 * Returns the first fix with which the parser gets to the end of the error's line, or else the fix that gets furthest.
 */
function bestFix(tested: TestedGrammar, site: Site, text: string, style: FixStyle): Change[] | undefined {
  let best: { fix: Change[]; reach: number } | undefined;
  for (const fix of (style === "repair" ? fixesFor : removals)(tested, site, text)) {
    // A new quote may turn code into a string, and the shrinker then sees no structure in that code.
    if (fix.some(({ insert }) => contains(insert, isQuote))) continue;
    const fixed = applyChanges(text, fix);
    const stop = stopOf(tested.parser, fixed) ?? Infinity;
    // A fix that opens a bracket only moves the error to the end of the text.
    if (stop === fixed.length) continue;
    const reach = stop - (fixed.length - text.length);
    const end = Math.max(site.found.from, ...fix.map(({ to }) => to));
    if (reach > lineEnd(text, end)) return fix;
    if (reach > (best?.reach ?? end)) best = { fix, reach };
  }
  return best?.fix;
}

/**
 * Returns a valid start of the text that ends between two offsets. It most likely ends before a line that is not
 * indented.
 */
function validStart({ parser }: TestedGrammar, text: string, { from, to }: Range): string | undefined {
  const endsBefore = (lineStart: RegExp): number[] =>
    Array.from(text.slice(from, to).matchAll(lineStart), ({ index }) => from + index + 1).slice(0, MAX_ENDS);
  const starts = [...endsBefore(/\n(?=\S)/g), ...endsBefore(/\n(?=[ \t])/g)].map((end) => text.slice(0, end));
  return starts.find((start) => accepts(parser, start));
}

/** The first change brings back the error that the shrunk text must still have. */
function withFirstRequired({ base, optional }: EditedBase): EditedBase {
  return { base, required: optional.slice(0, 1), optional: optional.slice(1) };
}

/**
 * Returns a valid base with the changes that give back the refused text, in the order of the text. The text may have
 * lost its end, if that has further errors. Returns null if some error could not be fixed.
 */
export function validBaseOf(tested: TestedGrammar, text: string, style: FixStyle): EditedBase | null {
  let edited: EditedBase = { base: text, required: [], optional: [] };
  /** The text must not end before this offset, which is where the error that was fixed last ends. */
  let errorEnd = 0;
  for (let fixes = 0; fixes <= MAX_FIXES; fixes++) {
    const { base, optional } = edited;
    const site = firstErrorIn(tested, base);
    if (!site) return withFirstRequired(edited);
    const start =
      fixes &&
      validStart(tested, base, { from: Math.max(errorEnd, optional.at(-1)!.to), to: site.found.from });
    if (start) return withFirstRequired({ ...edited, base: start });
    const fix = bestFix(tested, site, base, style);
    if (!fix) return null;
    edited = fix.toSorted((a, b) => b.from - a.from).reduce(withFix, edited);
    errorEnd = site.found.to + edited.base.length - base.length;
  }
  return null;
}
