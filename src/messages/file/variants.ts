// A line such as `Top: "{" "import" | "export" @only` stands for several sentences, its variants.

import { withoutSentences } from "./blocks.js";
import type { Entry, Line } from "./file.js";
import { OR, wordsOf } from "./sentence-text.js";
import type { Word } from "./sentence-text.js";

/** One sentence of a line. */
export interface Variant {
  readonly line: Line;
  /** Which of its last tokens, from 0. */
  readonly variant: number;
}

/** The words that bars join, if the line has one such run and it is well formed. */
function alternativesIn(text: string): Word[] {
  const words = wordsOf(text);
  const [first, last] = [words.findIndex(isBar), words.findLastIndex(isBar)];
  const run = words.slice(first - 1, last + 2);
  const alternates = run.length % 2 === 1 && run.every((word, i) => isBar(word) === (i % 2 === 1));
  const isLast = words
    .slice(last + 2)
    .every(({ text }, i, rest) => text[0] === "@" || rest[i - 1]?.text === "@in");
  const isOnly = words.some(({ text }) => text === "@only");
  return first > 1 && alternates && isLast && isOnly ? run.filter((word) => !isBar(word)) : [];
}

const isBar = ({ text }: Word): boolean => text === OR;

function withAlternatives(text: string, all: readonly Word[], kept: readonly Word[]): string {
  const last = all.at(-1)!;
  return (
    text.slice(0, all[0].from) +
    kept.map((word) => word.text).join(` ${OR} `) +
    text.slice(last.from + last.text.length)
  );
}

export function variantsOf(text: string): string[] {
  const all = alternativesIn(text);
  return all.length ? all.map((word) => withAlternatives(text, all, [word])) : [text];
}

/** An entry less some sentences, or null if nothing is left for it to be about. */
export function withoutVariants(entry: Entry, gone: readonly Variant[]): Entry | null {
  const emptied = new Set<Line>();
  const lines = entry.lines.map((line) => {
    const own = gone.flatMap((each) => (each.line === line ? each.variant : []));
    if (!own.length) return line;
    const all = alternativesIn(line.text);
    const kept = all.filter((_, variant) => !own.includes(variant));
    if (!kept.length) emptied.add(line);
    return kept.length ? { ...line, text: withAlternatives(line.text, all, kept) } : line;
  });
  return withoutSentences({ kind: "entry", lines }, emptied);
}
