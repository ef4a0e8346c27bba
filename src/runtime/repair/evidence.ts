// What the rest of a text says for or against a change: by its habits, and by its indentation.

import { isName, sketcherOf } from "../reading/sketch.js";
import type { Piece } from "../reading/sketch.js";
import type { Change } from "../../core/text/change.js";
import { contains, isCloser, isOpener, isTerminator } from "../../core/text/marks.js";
import type { Cost } from "./cost.js";
import { Habits, habitsIn, kindsOf, MEMORY } from "./habit.js";
import { BLANK, layoutAfter } from "./indentation.js";
import type { Scene } from "./scene.js";

/** A result with more misfits than this, for each that there was, is no worse. */
const MAX_GROWTH = 3;

const shapesBlocks = (char: string): boolean => isOpener(char) || isCloser(char) || isTerminator(char);

/** Each name with its neighbour on the line, as `self .` and `. append`. */
function pairsIn(pieces: readonly Piece[]): string[] {
  const pairs = [];
  for (let i = 1; i < pieces.length; i++)
    if (isName(pieces[i - 1]) !== isName(pieces[i]) && pieces[i].indentation === undefined)
      pairs.push(`${pieces[i - 1].text} ${pieces[i].text}`);
  return pairs;
}

export class Evidence {
  readonly #scene: Scene;
  readonly #near: readonly Piece[];
  readonly #habits = new Habits();
  readonly #pairs: ReadonlySet<string>;

  /** Habits are learned from the pieces that are `near`. */
  constructor(scene: Scene, near: readonly Piece[]) {
    [this.#scene, this.#near, this.#pairs] = [scene, near, new Set(pairsIn(near))];
    kindsOf(near).forEach((_, at, kinds) => this.#habits.learn(kinds, at));
  }

  /** Whether a name occurs a second time, and so is hardly a slip. */
  isFamiliar(word: string): boolean {
    return this.#near.filter(({ text }) => text === word).length > 1;
  }

  on({ from, to, insert }: Change, known: Cost): Cost {
    // Any text looks more usual once its odd part is inside a string.
    if (known.has("escaped")) return known;
    const scene = this.#scene;
    const { pieces, site } = scene;
    // The neighbours are read again too, since they may run together with what is new or change their line.
    const [first, end] = [scene.indexAt(from - 1), scene.indexAt(to) + 1];
    const start = Math.min(from, pieces[first - 1]?.to ?? scene.start);
    const source = scene.read(start, from) + insert + scene.read(to, pieces[end - 1]?.to ?? to);
    const fresh = sketcherOf(site.lexicon)(source, start);

    const before = pieces.slice(Math.max(0, first - MEMORY), first);
    const after = pieces.slice(end, end + MEMORY - 1);
    const [was, is] = [pieces.slice(first, end), fresh].map((middle) => [...before, ...middle, ...after]);
    const [oldKinds, newKinds, skip] = [kindsOf(was), kindsOf(is), kindsOf(before).length];
    const unusual = (habits: Habits, learned: boolean): number =>
      habits.surprise(newKinds, skip) - habits.surprise(oldKinds, skip, learned);
    const corpus = site.lexicon.facts?.habits;
    const oldPairs = pairsIn(was);
    return known
      .plus("unusual", unusual(this.#habits, true))
      .plus("unusual in the corpus", !!corpus && unusual(habitsIn(corpus), false))
      .plus(
        "familiar pair",
        pairsIn(is).filter((pair) => this.#pairs.has(pair) && !oldPairs.includes(pair)).length,
      )
      .plus(
        "misfits",
        contains(scene.read(from, to) + insert, shapesBlocks) && this.#misfitGrowth(first, end, fresh),
      );
  }

  /** With `fresh` for the pieces from `first` to `end`. It is a ratio, so a sloppy text's indentation counts for less. */
  #misfitGrowth(first: number, end: number, fresh: readonly Piece[]): number {
    const { pieces, layouts } = this.#scene;
    let layout = fresh.reduce(layoutAfter, layouts[first] ?? BLANK);
    let at = Math.min(end, layouts.length - 1);
    // From the same block on, the two texts have the same misfits.
    for (; at < layouts.length - 1 && (at === end || layout.block !== layouts[at].block); at++)
      layout = layoutAfter(layout, pieces[at]);
    const growth = (layout.misfits - layouts[at].misfits) / (1 + layouts.at(-1)!.misfits);
    return Math.log2(1 + Math.min(growth, MAX_GROWTH));
  }
}
