// Looks up the edges that a name stands for. A name is a word from words.ts, perhaps followed by two annotations.

import { AARCH64 } from "./aarch64.js";
import type { Architecture } from "./architecture.js";
import { wordsOf } from "./words.js";
import type { Edge, EdgeEnd, Word } from "./words.js";

export const ARCHITECTURES: readonly Architecture[] = [AARCH64];

/** A name cut into a stem and two annotations. */
export interface Split {
  readonly stem: string;
  readonly pair: readonly [string, string];
}

export class Vocabulary {
  readonly words: ReadonlyMap<string, Word>;
  private readonly pairs: readonly Split["pair"][];
  private readonly annotated = new Map<string, Word | undefined>();

  constructor(readonly architecture: Architecture) {
    const annotations = Object.keys(architecture.annotations);
    this.words = wordsOf(architecture);
    this.pairs = annotations.flatMap((first) => annotations.map((second) => [first, second] as const));
  }

  find(name: string): Word | undefined {
    if (this.words.has(name)) return this.words.get(name);
    if (!this.annotated.has(name))
      this.annotated.set(name, this.splits(name).flatMap((split) => this.annotate(split) ?? [])[0]);
    return this.annotated.get(name);
  }

  /** Every way to read the end of `name` as two annotations, whether or not the stem is a word. */
  splits(name: string): Split[] {
    return this.pairs.flatMap((pair) => {
      const suffix = pair.join("");
      return name.endsWith(suffix) ? { stem: name.slice(0, -suffix.length), pair } : [];
    });
  }

  private annotate({ stem, pair }: Split): Word | undefined {
    const { plain } = this.architecture;
    const word = this.words.get(stem);
    if (!word?.takes?.every((taken, i) => taken.includes(pair[i]))) return undefined;
    if (pair.every((annotation) => annotation === plain)) return undefined;
    const marked = (end: EdgeEnd, annotation: string): EdgeEnd =>
      annotation === plain ? end : { ...end, annotation };
    const edges = word.edges.map(({ name, ends }): Edge => ({
      name: name + pair.join(""),
      ends: ends && [marked(ends[0], pair[0]), marked(ends[1], pair[1])],
    }));
    return { edges, wildcard: word.wildcard };
  }
}
