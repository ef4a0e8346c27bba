// The text around an error, and the evidence that it gives for or against an edit.

import { skipsAt } from "../automaton/interpreter.js";
import { openBrackets } from "../reading/brackets.js";
import { lexemeAt } from "../reading/lexeme.js";
import type { Lexeme } from "../reading/lexeme.js";
import type { Site } from "../reading/site.js";
import { isName, sketcherOf } from "../reading/sketch.js";
import type { Piece } from "../reading/sketch.js";
import type { Change } from "../text/change.js";
import { hasLineBreak } from "../text/characters.js";
import { isCloser } from "../text/marks.js";
import { lastWhere } from "../text/sorted.js";
import type { Cost } from "./cost.js";
import { Habits, habitsIn, kindsOf, MEMORY } from "./habit.js";
import { BLANK, layoutAfter } from "./layout.js";
import type { Layout } from "./layout.js";

/** In characters around the error. Only a bracket that is missing or extra is looked for `far` back. */
const VIEW = { before: 3000, after: 1500, far: 200_000 };
/** How many pieces after the error show whether an edit suits the indentation. */
const LAYOUT_AHEAD = 100;
/** The blamed token and the next three. */
const FOLLOWING = 4;

function tokensFrom({ reading: { text }, lexicon, found }: Site): Lexeme[] {
  const tokens = [found];
  while (tokens.length < FOLLOWING) {
    const { to } = tokens.at(-1)!;
    const rest = text.chunk(to);
    tokens.push(lexemeAt(lexicon, text, to + rest.length - rest.trimStart().length));
  }
  return tokens;
}

/** At the end of the text, the mistake is after the bracket that is still open. A closer without one has it in its top-level construct. */
function earliestCulprit({ reading: { text }, lexicon, found, closed, previousEnd }: Site): number {
  const [open] = openBrackets(lexicon.automaton, text, closed[0], previousEnd);
  if (open || !isCloser(found.text)) return open && !found.text ? open.from : found.from;
  const before = text.read(found.from - VIEW.far, found.from);
  const unindented = [...before.matchAll(/\n\w/g)].at(-1);
  return found.from - before.length + (unindented?.index ?? 0);
}

/** A token boundary that is not inside a string or a comment. */
function viewStart(site: Site): number {
  const { reading, lexicon, found } = site;
  let snapshot = reading.snapshotAt(Math.max(earliestCulprit(site) - VIEW.before, found.from - VIEW.far));
  for (;;) {
    const [stack] = snapshot.stacks();
    const earlier = reading.snapshotAt(stack.start - 1);
    if (earlier.pos >= snapshot.pos || skipsAt(lexicon.automaton, stack)) return snapshot.pos;
    snapshot = earlier;
  }
}

/** As `self .` and `. append`. */
function pairsIn(pieces: readonly Piece[]): string[] {
  return pieces.flatMap((piece, i) =>
    i && isName(piece) !== isName(pieces[i - 1]) && piece.indentation === undefined
      ? `${pieces[i - 1].text} ${piece.text}`
      : [],
  );
}

/** Whether only white space and comments lie between a piece of text and the start of its line, or the end. */
export interface Place {
  readonly first: boolean;
  readonly last: boolean;
  readonly before?: Piece;
  readonly after?: Piece;
}

export class Scene {
  readonly pieces: readonly Piece[];
  /** The index of the blamed piece. */
  readonly blamed: number;
  /** Before each piece, and after the last that is near enough. */
  readonly layouts: Layout[] = [BLANK];
  /** The blamed token and the next few, as far as the token tables can tell. */
  readonly following: readonly Lexeme[];
  readonly #habits = new Habits();
  /** Each name with the token after it, and with the one before. */
  readonly #pairs = new Set<string>();
  readonly #start: number;

  constructor(readonly site: Site) {
    const { reading, lexicon, found } = site;
    const start = (this.#start = viewStart(site));
    this.following = tokensFrom(site);
    this.pieces = sketcherOf(lexicon)(reading.text.read(start, found.from + VIEW.after), start);
    this.blamed = this.indexAt(found.from);
    for (const piece of this.pieces.slice(0, this.blamed + LAYOUT_AHEAD))
      this.layouts.push(layoutAfter(this.layouts.at(-1)!, piece));
    const near = this.pieces.slice(this.indexAt(found.from - VIEW.before));
    kindsOf(near).forEach((_, at, kinds) => this.#habits.learn(kinds, at));
    for (const pair of pairsIn(near)) this.#pairs.add(pair);
  }

  get layoutHope(): number {
    return this.layouts.at(-1)!.misfits ? 3 : 0;
  }

  read(from: number, to: number): string {
    return this.site.reading.text.read(from, to);
  }

  /** Of the first piece that ends after `offset`. */
  indexAt(offset: number): number {
    return lastWhere(this.pieces, ({ to }) => to <= offset) + 1;
  }

  /** Whether a name occurs a second time, and so is hardly a slip. */
  isFamiliar(word: string): boolean {
    return this.pieces.filter(({ text }) => text === word).length > 1;
  }

  placeOf(from: number, to: number): Place {
    const [before, after] = [this.pieces[this.indexAt(from) - 1], this.pieces[this.indexAt(to)]];
    return {
      before,
      after,
      first: !before || hasLineBreak(this.read(before.to, from)),
      last: !after || hasLineBreak(this.read(to, after.from)),
    };
  }

  /** Adds how far before the error an edit starts. */
  withDistance(cost: Cost, offset: number): Cost {
    const back = Math.max(0, this.blamed - this.indexAt(offset));
    return cost
      .plus("distance", Math.log2(1 + back))
      .plus("earlier", back > 0)
      .plus("before the end", back > 0 && !this.site.found.text);
  }

  /** Adds how much less usual, and how much worse indented, a change makes the text. */
  withEvidence(cost: Cost, { from, to, insert }: Change): Cost {
    const { pieces, layouts } = this;
    // The neighbours are read again too, since they may run together with what is new or change their line.
    const [first, end] = [this.indexAt(from - 1), this.indexAt(to) + 1];
    const start = Math.min(from, pieces[first - 1]?.to ?? this.#start);
    const source = this.read(start, from) + insert + this.read(to, pieces[end - 1]?.to ?? to);
    const [old, fresh] = [pieces.slice(first, end), sketcherOf(this.site.lexicon)(source, start)];

    const [before, after] = [
      pieces.slice(Math.max(0, first - MEMORY), first),
      pieces.slice(end, end + MEMORY - 1),
    ];
    const unusual = (habits: Habits, learned: boolean): number => {
      const skip = kindsOf(before).length;
      const surprise = (middle: Piece[]): number =>
        habits.surprise(kindsOf([...before, ...middle, ...after]), skip, learned && middle === old);
      return surprise(fresh) - surprise(old);
    };
    const own = pairsIn([...before.slice(-1), ...old]);
    const corpus = this.site.lexicon.facts?.habits;

    let layout = fresh.reduce(layoutAfter, layouts[first] ?? BLANK);
    let at = Math.min(end, layouts.length - 1);
    // From the same block on, the two texts have the same misfits.
    for (; at < layouts.length - 1 && (at === end || layout.block !== layouts[at].block); at++)
      layout = layoutAfter(layout, pieces[at]);
    const more = cost.has("reindented") ? 0 : layout.misfits - layouts[at].misfits;
    return cost
      .plus("unusual", unusual(this.#habits, true))
      .plus(
        "familiar pair",
        pairsIn([...before.slice(-1), ...fresh]).filter(
          (pair) => this.#pairs.has(pair) && !own.includes(pair),
        ).length,
      )
      .plus("unusual in the corpus", !!corpus && unusual(habitsIn(corpus), false))
      .plus("misfits", Math.log2(1 + more / (1 + layouts.at(-1)!.misfits)));
  }
}
