// Stage 2. Computes the closure of a kernel. It takes the kernel's *seeds*: the rules after its dots, each with the
// lookahead, ambiguity markers and skip set that follow it. It gives every rule that the state predicts, with the same
// three facts. Kernels with equal seeds share one closure, so few states need a closure of their own.
//
// The work list keeps the generator's order, because the generator's result is not a fixed point and so depends on that
// order. The generator looks at a production again only when its lookahead has grown. So it does not pass on a marker
// that arrives late, and it does not expand a rule that has no lookahead.

import { NONE } from "./numbering.js";
import type { Numbering } from "./numbering.js";
import { EMPTY } from "./sets.js";
import type { SetId } from "./sets.js";
import { IntList, Tuples } from "./tuples.js";

export interface Closure {
  /** The number of its layout in `Closures.layouts`. */
  readonly layout: number;
  /** The lookahead set of each rule in the layout. */
  readonly lookaheads: Int32Array;
}

/**
 * The list of seeds begins with the start rule, or NONE. Each seed then adds its rule, lookahead, skip set and markers.
 */
const SEED_SIZE = 4;

export class Closures {
  /**
   * A *layout* is a closure without its lookaheads. For each rule, in order of id, it has the rule, its skip set and
   * its markers.
   */
  readonly layouts = new Tuples();
  /** The closures by number. A closure is null if one of its rules is followed by two different skip sets. */
  readonly all: (Closure | null)[] = [];
  private readonly known = new Tuples();
  private readonly seeds = new IntList();
  private readonly layout = new IntList();

  // The closure that is being computed, indexed by rule. The skip set of a rule is NONE until the rule is predicted.
  private readonly lookahead: Int32Array;
  private readonly markers: Int32Array;
  private readonly skip: Int32Array;
  private readonly predicted = new IntList();
  private readonly pending = new IntList();
  private readonly isPending: Uint8Array;
  /** By rule, the start items of its productions that begin with a rule. */
  private readonly predicting: Int32Array[];
  /** By item, the rule of its production. */
  private readonly ruleOf: Int32Array;

  constructor(
    private readonly rules: Numbering,
    private readonly eof: SetId,
    /** If true, a rule that gets a second skip set keeps the first, and the closure is not null. */
    private readonly lenient: boolean,
  ) {
    const count = rules.terms.length;
    this.lookahead = new Int32Array(count * rules.tokenSets.width);
    this.markers = new Int32Array(count);
    this.skip = new Int32Array(count).fill(NONE);
    this.isPending = new Uint8Array(rules.next.length);
    this.predicting = rules.startItems.map(
      (items) => new Int32Array(items.filter((item) => rules.predicts(item))),
    );
    this.ruleOf = new Int32Array(rules.production.map(({ name }) => name.id));
  }

  /** Begins a new list of seeds. `start` is the top rule or skip rule of a start state, or NONE. */
  begin(start: number): void {
    this.seeds.clear().push(start);
  }

  /**
   * Adds the seed of a kernel item that predicts a rule. The other arguments say what follows the item's production.
   */
  seed(item: number, lookahead: SetId, skip: number, markers: SetId): void {
    const { rules, seeds } = this;
    const isLast = rules.next[item + 1] === NONE;
    seeds.push(rules.next[item]);
    seeds.push(rules.tokenSets.union(rules.following[item], rules.endsOpen[item] ? lookahead : EMPTY));
    seeds.push(isLast ? skip : rules.skip[item]);
    seeds.push(rules.markerSets.union(rules.markers[item + 1], isLast ? markers : EMPTY));
  }

  /** Returns the index in `all` of the closure for the seeds that were added since `begin`. */
  finish(): number {
    const id = this.known.intern(this.seeds);
    if (id === this.all.length) {
      this.all.push(this.addSeeds() && this.propagate() ? this.result() : null);
      this.reset();
    }
    return id;
  }

  private addSeeds(): boolean {
    const { data, length } = this.seeds;
    const start = data[0];
    if (start !== NONE) {
      const { words, width } = this.rules.tokenSets;
      this.predict(start, this.rules.skip[this.rules.startItems[start][0]], EMPTY);
      this.lookahead.set(words.subarray(this.eof * width, (this.eof + 1) * width), start * width);
    }
    for (let at = 1; at < length; at += SEED_SIZE) {
      if (!this.predict(data[at], data[at + 2], data[at + 3])) return false;
      this.widen(data[at], data[at + 1], NONE);
    }
    return true;
  }

  private propagate(): boolean {
    const { rules, pending } = this;
    while (pending.length) {
      const item = pending.data[--pending.length];
      const rule = this.ruleOf[item];
      const isLast = rules.next[item + 1] === NONE;
      const markers = rules.markerSets.union(rules.markers[item + 1], isLast ? this.markers[rule] : EMPTY);
      this.isPending[item] = 0;
      if (!this.predict(rules.next[item], isLast ? this.skip[rule] : rules.skip[item], markers)) return false;
      this.widen(rules.next[item], rules.following[item], rules.endsOpen[item] ? rule : NONE);
    }
    return true;
  }

  /** Adds a rule to the closure. Returns false if the rule already has a different skip set. */
  private predict(rule: number, skip: number, markers: SetId): boolean {
    if (this.skip[rule] === NONE) {
      // A rule without productions adds no item, so its skip sets cannot disagree.
      if (!this.rules.startItems[rule].length) return true;
      this.skip[rule] = skip;
      this.predicted.push(rule);
    }
    if (markers !== EMPTY) this.markers[rule] = this.rules.markerSets.union(this.markers[rule], markers);
    return this.skip[rule] === skip || this.lenient;
  }

  /**
   * Adds `tokens` to a rule's lookahead, and also the lookahead of the rule `outer` unless that is NONE. If the
   * lookahead grows, the rule's items go on the work list.
   */
  private widen(rule: number, tokens: SetId, outer: number): void {
    const { lookahead, isPending } = this;
    const { words, width } = this.rules.tokenSets;
    let grown = 0;
    for (let i = 0; i < width; i++) {
      const added = words[tokens * width + i] | (outer === NONE ? 0 : lookahead[outer * width + i]);
      grown |= added & ~lookahead[rule * width + i];
      lookahead[rule * width + i] |= added;
    }
    if (!grown) return;
    const items = this.predicting[rule];
    for (let i = 0; i < items.length; i++) {
      if (isPending[items[i]]) continue;
      isPending[items[i]] = 1;
      this.pending.push(items[i]);
    }
  }

  private result(): Closure {
    const { tokenSets } = this.rules;
    const predicted = this.predicted.data.slice(0, this.predicted.length).sort();
    const layout = this.layout.clear();
    // The array is reused for the result: each rule in it is replaced by that rule's lookahead set.
    for (let i = 0; i < predicted.length; i++) {
      const rule = predicted[i];
      layout.push(rule);
      layout.push(this.skip[rule]);
      layout.push(this.markers[rule]);
      predicted[i] = tokenSets.fromWords(this.lookahead, rule * tokenSets.width);
    }
    return { layout: this.layouts.intern(layout), lookaheads: predicted };
  }

  private reset(): void {
    this.lookahead.fill(0);
    this.markers.fill(EMPTY);
    this.skip.fill(NONE);
    while (this.pending.length) this.isPending[this.pending.data[--this.pending.length]] = 0;
    this.predicted.clear();
  }
}
