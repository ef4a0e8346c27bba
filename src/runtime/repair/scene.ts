// The text around an error, in rough pieces, for the edits that are proposed there.

import { skipsAt } from "../../core/automaton/interpreter.js";
import { openBrackets } from "../reading/brackets.js";
import { lexemeAt } from "../reading/lexeme.js";
import type { Lexeme } from "../reading/lexeme.js";
import type { Site } from "../reading/site.js";
import { sketcherOf } from "../reading/sketch.js";
import type { Piece } from "../reading/sketch.js";
import { hasLineBreak } from "../../core/text/characters.js";
import { isCloser } from "../../core/text/marks.js";
import { lastWhere } from "../../core/text/sorted.js";
import type { Cost } from "./cost.js";
import { Evidence } from "./evidence.js";
import { BLANK, layoutAfter } from "./indentation.js";
import type { Layout } from "./indentation.js";
import { MARGINS } from "./weights.js";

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

/** How far back a wrong bracket may lie that the parser notices only here. */
function earliestCulprit({ reading: { text }, lexicon, found, closed, previousEnd }: Site): number {
  const [open] = openBrackets(lexicon.automaton, text, closed[0], previousEnd);
  if (open && !found.text) return open.from;
  if (open || !isCloser(found.text)) return found.from;
  // A closer without an opener ends what began on the last line that is not indented.
  const before = text.read(found.from - VIEW.far, found.from);
  const unindented = [...before.matchAll(/\n\w/g)].at(-1);
  return found.from - before.length + (unindented?.index ?? 0);
}

/** A token boundary that is not inside a string or a comment, unless that is very long. */
function viewStart(site: Site): number {
  const { reading, lexicon, found } = site;
  for (let snapshot = reading.snapshotAt(earliestCulprit(site) - VIEW.before); ;) {
    const [stack] = snapshot.stacks();
    const earlier = reading.snapshotAt(stack.start - 1);
    if (earlier.pos >= snapshot.pos || skipsAt(lexicon.automaton, stack))
      return Math.max(snapshot.pos, found.from - VIEW.far);
    snapshot = earlier;
  }
}

/** The neighbours of a stretch of text, and whether it is the first or the last thing on its line, comments aside. */
export interface Place {
  readonly before?: Piece;
  readonly after?: Piece;
  readonly first: boolean;
  readonly last: boolean;
  /** The innermost bracket around it. */
  readonly opener?: Piece;
}

export class Scene {
  readonly start: number;
  readonly pieces: readonly Piece[];
  /** The index of the blamed piece. */
  readonly blamed: number;
  /** Before each piece, and after the last that is near enough. */
  readonly layouts: Layout[] = [BLANK];
  /** The blamed token and the next few, as far as the token tables can tell. */
  readonly following: readonly Lexeme[];
  readonly evidence: Evidence;
  /** How much an edit of a bracket may gain by suiting the indentation. */
  readonly bracketHope: number;

  /** `care` is the share of the usual search that this error gets. */
  constructor(
    readonly site: Site,
    readonly care = 1,
  ) {
    const { lexicon, found } = site;
    this.start = viewStart(site);
    this.following = tokensFrom(site);
    this.pieces = sketcherOf(lexicon)(this.read(this.start, found.from + VIEW.after), this.start);
    this.blamed = this.indexAt(found.from);
    for (const piece of this.pieces.slice(0, this.blamed + LAYOUT_AHEAD))
      this.layouts.push(layoutAfter(this.layouts.at(-1)!, piece));
    this.evidence = new Evidence(
      this,
      this.pieces.slice(
        this.indexAt(found.from - VIEW.before * care),
        this.indexAt(found.from + VIEW.after * care),
      ),
    );
    this.bracketHope = this.layouts.at(-1)!.misfits && MARGINS.hope;
  }

  read(from: number, to: number): string {
    return this.site.reading.text.read(from, to);
  }

  /** Of the first piece that ends after `offset`. */
  indexAt(offset: number): number {
    return lastWhere(this.pieces, ({ to }) => to <= offset) + 1;
  }

  pieceAt(offset: number): Piece | undefined {
    return this.pieces[this.indexAt(offset)];
  }

  /** The innermost bracket that is open at `offset`. */
  openerAt(offset: number): Piece | undefined {
    return this.layouts[this.indexAt(offset)]?.block.opener;
  }

  placeOf(from: number, to: number): Place {
    const [before, after] = [this.pieces[this.indexAt(from) - 1], this.pieceAt(to)];
    return {
      before,
      after,
      first: !before || hasLineBreak(this.read(before.to, from)),
      last: !after || hasLineBreak(this.read(to, after.from)),
      opener: this.openerAt(from),
    };
  }

  /** Adds how far before the error an edit starts. */
  withDistance(cost: Cost, offset: number): Cost {
    const back = this.blamed - this.indexAt(offset);
    if (back <= 0) return cost;
    return cost
      .plus("earlier")
      .plus("distance", Math.log2(1 + back))
      .plus("before the end", !this.site.found.text);
  }
}
