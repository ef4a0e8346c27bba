// Handles lines that stand for several sentences. The line `Top: "{" "import" | "export" @only` has two last tokens,
// and so stands for two sentences, which are called its variants. An ordinary line has one variant.

import { withoutSentences } from "./blocks.js";
import type { Entry, Line } from "./file.js";
import { OR, wordsOf } from "./sentence-text.js";
import type { LineWord } from "./sentence-text.js";

/** One sentence of a line. */
export interface Variant {
  readonly line: Line;
  /** The index of the sentence's last token among the line's last tokens, from 0. */
  readonly variant: number;
}

/** Returns the last tokens that `|` joins. Returns none if the line has no `|`, or uses it in any other way. */
function alternativesIn(text: string): LineWord[] {
  // The bars must alternate with tokens, nothing but `@only` and `@in RULE` may follow, and the line must have `@only`.
  const words = wordsOf(text);
  const [first, last] = [words.findIndex(isBar), words.findLastIndex(isBar)];
  const run = words.slice(first - 1, last + 2);
  const alternates = run.length % 2 === 1 && run.every((word, i) => isBar(word) === (i % 2 === 1));
  const endsTokens = words
    .slice(last + 2)
    .every(({ text }, i, rest) => text[0] === "@" || rest[i - 1]?.text === "@in");
  const isOnly = words.some(({ text }) => text === "@only");
  return first > 1 && alternates && endsTokens && isOnly ? run.filter((word) => !isBar(word)) : [];
}

const isBar = ({ text }: LineWord): boolean => text === OR;

/** Rewrites a line that has the last tokens `all`, so that it has only the last tokens `kept`. */
function withAlternatives(text: string, all: readonly LineWord[], kept: readonly LineWord[]): string {
  const last = all.at(-1)!;
  return (
    text.slice(0, all[0].from) +
    kept.map((word) => word.text).join(` ${OR} `) +
    text.slice(last.from + last.text.length)
  );
}

/** Returns the text of each sentence that a line stands for. */
export function variantsOf(text: string): string[] {
  const all = alternativesIn(text);
  return all.length ? all.map((word) => withAlternatives(text, all, [word])) : [text];
}

/** Removes some sentences from an entry. Returns null if the entry has no sentence or known mistake left. */
export function withoutVariants(entry: Entry, removed: readonly Variant[]): Entry | null {
  const emptied = new Set<Line>();
  const lines = entry.lines.map((line) => {
    const removedIndexes = removed.flatMap((each) => (each.line === line ? each.variant : []));
    if (!removedIndexes.length) return line;
    const all = alternativesIn(line.text);
    const kept = all.filter((_, variant) => !removedIndexes.includes(variant));
    if (!kept.length) emptied.add(line);
    return kept.length ? { ...line, text: withAlternatives(line.text, all, kept) } : line;
  });
  return withoutSentences({ kind: "entry", lines }, emptied);
}
