// Stage 1. Takes the generator's productions, and gives a number to each item, token, skip set, ambiguity marker and
// reduction. Arrays indexed by those numbers hold what the later stages need to know.
//
// The numbers follow the generator's orders: items go by production and dot, and tokens by term id. A term's number is
// its id. A token also has a token number, which counts only tokens, and which sets of tokens use.

import type { FirstSets, GeneratorProduction, GeneratorTerm, TermSet } from "./generator.js";
import { EMPTY, Sets } from "./sets.js";
import type { SetId } from "./sets.js";

/** Stands for a missing number, such as no term, no state or no reduction. */
export const NONE = -1;

/** Numbers values in the order in which they are first seen. */
class Numbers<T> {
  readonly values: T[] = [];
  private readonly known = new Map<T, number>();

  of(value: T): number {
    if (!this.known.has(value)) this.known.set(value, this.values.push(value) - 1);
    return this.known.get(value)!;
  }
}

export class Numbering {
  readonly terms: GeneratorTerm[] = [];
  readonly tokens: readonly GeneratorTerm[];
  readonly skips = new Numbers<GeneratorTerm>();
  readonly tokenSets: Sets;
  readonly markerSets: Sets;
  /** One production for each reduction. Productions with the same rule and length are one reduction to the parser. */
  readonly reductions: GeneratorProduction[] = [];

  // These arrays are indexed by term id.
  /** The term's token number, or NONE for a rule. */
  readonly tokenOf: Int32Array;
  /** The set of the tokens that can start the term. */
  readonly first: Int32Array;
  /** The items with the dot at the start, in the order of the rule's productions. */
  readonly startItems: number[][];

  // These arrays are indexed by item. Moving the dot past one part adds one to the item's number.
  readonly production: GeneratorProduction[] = [];
  readonly dot: Int32Array;
  /** The term after the dot, or NONE. */
  readonly next: Int32Array;
  /** The set of the tokens that can start the parts after `next`. */
  readonly following: Int32Array;
  /** 1 if the parts after `next` can all be empty, so that the item's own lookahead can follow `next`. */
  readonly endsOpen: Uint8Array;
  /** The set of the `~` markers at the dot. */
  readonly markers: Int32Array;
  readonly skip: Int32Array;
  readonly reduction: Int32Array;

  readonly markerNames = new Numbers<string>();
  /** By term id, 1 if the term can match the empty text. */
  readonly canBeEmpty: Uint8Array;

  constructor(termSet: TermSet, firstSets: FirstSets) {
    for (const term of termSet.terms) this.terms[term.id] = term;
    this.tokens = this.terms.filter((term) => term.terminal);
    this.tokenSets = new Sets(this.tokens.length);
    this.tokenOf = new Int32Array(this.terms.length).fill(NONE);
    this.tokens.forEach((token, number) => (this.tokenOf[token.id] = number));

    this.first = new Int32Array(this.terms.length);
    this.canBeEmpty = new Uint8Array(this.terms.length);
    for (const term of termSet.terms) {
      const starts = term.terminal ? [term] : firstSets[term.name];
      this.first[term.id] = this.setOf(starts.filter((token) => token !== null));
      this.canBeEmpty[term.id] = +starts.includes(null);
    }

    const productions = termSet.terms.flatMap((term) => term.rules).sort((a, b) => a.id - b.id);
    let count = 0;
    for (const { parts, conflicts } of productions) {
      count += parts.length + 1;
      for (const { ambigGroups } of conflicts) for (const name of ambigGroups) this.markerNames.of(name);
    }
    this.markerSets = new Sets(this.markerNames.values.length);
    this.dot = new Int32Array(count);
    this.next = new Int32Array(count);
    this.following = new Int32Array(count);
    this.endsOpen = new Uint8Array(count);
    this.markers = new Int32Array(count);
    this.skip = new Int32Array(count);
    this.reduction = new Int32Array(count);

    const starts = new Map<GeneratorProduction, number>();
    const reductions = new Numbers<string>();
    for (const production of productions) {
      const reduction = reductions.of(
        `${production.name.id} ${production.parts.length} ${production.isRepeatWrap}`,
      );
      this.reductions[reduction] ??= production;
      starts.set(production, this.addItems(production, reduction));
    }
    this.startItems = this.terms.map((term) => term.rules.map((production) => starts.get(production)!));
  }

  setOf(tokens: readonly GeneratorTerm[]): SetId {
    return this.tokenSets.of(tokens.map((token) => this.tokenOf[token.id]));
  }

  /** Whether the term after the dot is a rule. */
  predicts(item: number): boolean {
    return this.next[item] !== NONE && this.tokenOf[this.next[item]] === NONE;
  }

  /** Adds the items of a production, and returns the number of the first. */
  private addItems(production: GeneratorProduction, reduction: number): number {
    const { parts, conflicts } = production;
    const start = this.production.length;
    const skip = this.skips.of(production.skip);
    let following = EMPTY;
    let endsOpen = 1;
    for (let dot = parts.length; dot >= 0; dot--) {
      const item = start + dot;
      const next = dot < parts.length ? parts[dot].id : NONE;
      this.production.push(production);
      this.dot[item] = dot;
      this.next[item] = next;
      this.following[item] = following;
      this.endsOpen[item] = endsOpen;
      this.markers[item] = this.markerSets.of(
        conflicts[dot].ambigGroups.map((name) => this.markerNames.of(name)),
      );
      this.skip[item] = skip;
      this.reduction[item] = reduction;
      if (next === NONE) continue;
      following = this.tokenSets.union(this.first[next], this.canBeEmpty[next] ? following : EMPTY);
      endsOpen &= this.canBeEmpty[next];
    }
    return start;
  }
}
