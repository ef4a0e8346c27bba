// Stage 6. Builds the canonical LR(1) automaton, breadth first, so that its states get the generator's numbers. A state
// is a core (see shapes.ts) plus a lookahead set for each item of that core. There is no object for a state: its number
// is an index into a few arrays.

import { Closures } from "./closure.js";
import type { GeneratorTerm } from "./generator.js";
import { NONE } from "./numbering.js";
import type { Numbering } from "./numbering.js";
import { Rows } from "./rows.js";
import type { ActionRow } from "./rows.js";
import { EMPTY } from "./sets.js";
import type { SetId } from "./sets.js";
import { Shapes } from "./shapes.js";
import type { Core, Shape, ShapeMove } from "./shapes.js";
import { IntList, Tuples } from "./tuples.js";

/** How many states are created or given their moves between two calls of `watch`. */
const STATES_PER_WATCH = 256;

export class Canonical {
  /** The start states have the lowest numbers. For each of them, this is the top rule or skip rule that it starts. */
  readonly starts: GeneratorTerm[] = [];
  readonly shapes: Shapes;
  readonly rows: Rows;
  /** The first state whose items disagree about what is skipped, or NONE. The build stops at that state. */
  skipClash = NONE;

  // These lists are indexed by state. `shape` and `row` hold indexes into `shapes.all` and `rows.all`.
  readonly shape = new IntList();
  readonly row = new IntList();
  /** `parent` is the state that this state was first reached from, and `entryTerm` is the term of that move. */
  readonly parent = new IntList();
  readonly entryTerm = new IntList();
  /** The index in `targets` of the state's first move. */
  readonly firstTarget = new IntList();
  private readonly closure = new IntList();

  /** For each move of each state, the next state, or NONE where precedence has removed the move. */
  readonly targets = new IntList();

  /** The tuple of a state is the number of its core, followed by its lookahead sets. */
  private readonly states = new Tuples();
  private readonly closures: Closures;
  /** By closure, the targets that are known so far of the moves that depend only on that closure. */
  private readonly sharedTargets: Int32Array[] = [];
  private readonly key = new IntList();
  private readonly eof: SetId;

  constructor(
    /** The grammar's rules, with their items and tokens, as stage 1 has numbered them. */
    readonly rules: Numbering,
    eof: GeneratorTerm,
    /**
     * This is set for a draft grammar. The build then continues past inconsistent skip sets, and keeps the moves that a
     * precedence removes.
     */
    private readonly lenient = false,
  ) {
    this.eof = rules.setOf([eof]);
    this.closures = new Closures(rules, this.eof, lenient);
    this.shapes = new Shapes(rules, this.closures.layouts);
    this.rows = new Rows(rules);
  }

  get count(): number {
    return this.states.count;
  }

  shapeOf(state: number): Shape {
    return this.shapes.all[this.shape.data[state]];
  }

  rowOf(state: number): ActionRow {
    return this.rows.all[this.row.data[state]];
  }

  /** Builds all states. `watch` is called now and then, and may throw to stop the build. */
  build(starts: readonly GeneratorTerm[], watch: () => void): void {
    for (const start of starts) if (start.rules.length) this.addStart(start);
    for (let state = 0, due = 0; state < this.count && this.skipClash === NONE; state++) {
      if (state + this.count >= due) {
        watch();
        due = state + this.count + STATES_PER_WATCH;
      }
      this.addMoves(state);
      this.addRow(state);
    }
  }

  private addStart(start: GeneratorTerm): void {
    const items = this.rules.startItems[start.id];
    const skip = this.rules.skip[items[0]];
    const core = this.shapes.coreOf(
      items.map((item, source) => ({ item, skip, markers: EMPTY, source })),
      0,
    );
    const key = this.key.clear();
    key.push(core.id);
    for (let i = 0; i < items.length; i++) key.push(this.eof);
    this.starts.push(start);
    this.stateOf(core, NONE, start.id);
  }

  /**
   * Returns the number of the state in `this.key`, and adds it if it is new. A start state has no parent, and its entry
   * is its own rule.
   */
  private stateOf(core: Core, parent: number, entryTerm: number): number {
    const { closures, key } = this;
    const state = this.states.intern(key);
    if (state < this.parent.length) return state;
    this.parent.push(parent);
    this.entryTerm.push(entryTerm);
    closures.begin(parent === NONE ? entryTerm : NONE);
    for (let i = 0; i < core.seeds.length; i++) {
      const { item, source, skip, markers } = core.seeds[i];
      closures.seed(item, key.data[1 + source], skip, markers);
    }
    const id = closures.finish();
    const closure = closures.all[id];
    if (closure && (core.skipsAgree || this.lenient)) {
      this.closure.push(id);
      this.shape.push(this.shapes.of(core, closure.layout).id);
    } else if (this.skipClash === NONE) this.skipClash = state;
    return state;
  }

  private lookaheadOf(state: number, source: number): SetId {
    return source < 0
      ? this.closures.all[this.closure.data[state]]!.lookaheads[~source]
      : this.states.values.data[this.states.startOf(state) + 1 + source];
  }

  private follow(state: number, { term, target, sources }: ShapeMove): number {
    const key = this.key.clear();
    key.push(target.id);
    for (let i = 0; i < sources.length; i++) key.push(this.lookaheadOf(state, sources[i]));
    return this.stateOf(target, state, term);
  }

  private addMoves(state: number): void {
    const { moves, layout } = this.shapeOf(state);
    const closure = this.closure.data[state];
    const shared = (this.sharedTargets[closure] ??= new Int32Array(layout.moves.length).fill(NONE));
    this.firstTarget.push(this.targets.length);
    for (let i = 0; i < moves.length; i++) {
      const move = moves[i];
      let target = move.shared === NONE ? NONE : shared[move.shared];
      if (target === NONE) target = this.follow(state, move);
      if (move.shared !== NONE) shared[move.shared] = target;
      this.targets.push(target);
    }
  }

  private addRow(state: number): void {
    const shape = this.shapeOf(state);
    const lookaheads = this.key.clear();
    for (let i = 0; i < shape.finished.length; i++)
      lookaheads.push(this.lookaheadOf(state, shape.finished[i].source));
    this.row.push(this.rows.of(state, shape, lookaheads));
    if (this.lenient) return;
    if (this.rows.displaced || this.rowOf(state).shifts !== shape.shifts) this.dropMoves(state, shape);
  }

  /**
   * Removes the shifts that lost to a precedence. If an action was displaced (see `ContestResult`), it also removes the
   * gotos of the rules whose first tokens are no longer shifted.
   */
  private dropMoves(state: number, { moves }: Shape): void {
    const { tokenOf, first, tokenSets } = this.rules;
    const { shifts } = this.rowOf(state);
    for (let i = 0; i < moves.length; i++) {
      const { term } = moves[i];
      const stays =
        tokenOf[term] === NONE
          ? !this.rows.displaced || tokenSets.meet(first[term], shifts)
          : tokenSets.has(shifts, tokenOf[term]);
      if (!stays) this.targets.data[this.firstTarget.data[state] + i] = NONE;
    }
  }
}
