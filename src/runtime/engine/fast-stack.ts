// A parse stack in two typed arrays, and the actions that change it.
//
// Each action leaves exactly the offsets and records that it leaves in Lezer's own stack. Their oddities show in the
// tree, and in what a later incremental parse reuses. External tokenizers and context trackers get this object in place
// of Lezer's `Stack`, so it has the same public members: `pos`, `context`, `parser`, `canShift` and `dialectEnabled`.

import {
  ActionCode,
  LezerLimit,
  NodeRecord,
  StackCell,
  StateFlag,
} from "../../core/automaton/lezer/encoding.js";
import type {
  RawParse,
  RawParser,
  RawStack,
  RawStream,
  RawTracker,
} from "../../core/automaton/lezer/internals.js";
import { takeArray } from "./arrays.js";
import type { DenseTables } from "./dense-tables.js";
import { NodeRecords } from "./node-records.js";

/** After this many reductions, `canShift` asks Lezer, whose endless loops the watchdog can stop. */
const MAX_SIMULATED = 10_000;

const depthOf = (reduction: number): number => (reduction & ~ActionCode.Unusual) >> ActionCode.DepthShift;

/** What all stacks of one parse share. */
export interface StackHost {
  readonly parse: RawParse;
  readonly tables: DenseTables;
  /** The tracker, if it has that operation. */
  readonly shiftTracker: RawTracker | null;
  readonly reduceTracker: RawTracker | null;
  /** A hash can be any number, so a record holds an index into this list. Index 0 stands for the hash 0. */
  readonly hashes: number[];
  toLezerStack(stack: FastStack): RawStack;
}

export class FastStack extends NodeRecords {
  state = 0;
  pos = 0;
  /** Where the last token that was not skipped ends. */
  reducePos = 0;
  /** The sum of the dynamic precedences. */
  score = 0;
  /** The furthest offset that a tokenizer has looked at, if that was well past its token. */
  lookAhead = 0;
  context: unknown = null;
  hash = 0;
  /** The cells below `state`. An extra cell at the bottom saves a test for an empty stack in each reduction. */
  readonly cells = takeArray();
  /** How many numbers of `cells` are in use. */
  top = StackCell.Size;
  /** If the stack has no action: the token that Lezer's error recovery would delete, or null if no token matched. */
  stuckAt: { value: number; end: number } | null | undefined = undefined;
  /** Lezer's built-in tokenizers find the parser through this name. */
  readonly p: RawParse;
  // The following fields repeat what `host` has, to save a step in the hottest code.
  readonly tables: DenseTables;
  readonly stream: RawStream;
  readonly shiftTracker: RawTracker | null;
  readonly reduceTracker: RawTracker | null;
  readonly minRepeatTerm: number;
  readonly maxNode: number;

  constructor(private readonly host: StackHost) {
    super();
    this.p = host.parse;
    this.tables = host.tables;
    this.stream = host.parse.stream;
    this.shiftTracker = host.shiftTracker;
    this.reduceTracker = host.reduceTracker;
    this.minRepeatTerm = this.p.parser.minRepeatTerm;
    this.maxNode = this.p.parser.maxNode;
  }

  get parser(): RawParser {
    return this.p.parser;
  }

  // `stack`, `curContext` and the inherited `buffer` are private members of Lezer's stack. They are provided in Lezer's
  // format, because some published tokenizers read private members.

  get stack(): number[] {
    const cells = [];
    for (let i = StackCell.Size; i < this.top; i++) cells.push(this.cells[i]);
    return cells;
  }

  get curContext(): RawStack["curContext"] {
    const tracker = this.p.parser.context;
    return tracker ? { tracker, context: this.context, hash: this.hash } : null;
  }

  dialectEnabled(dialect: number): boolean {
    return this.p.parser.dialect.flags[dialect];
  }

  /** Whether the stack could shift `term`, after any reductions. */
  canShift(term: number): boolean {
    const { tables } = this;
    let { state, top } = this;
    // Lezer's simulation adds the cell of an empty rule after all cells, even if it has already popped some.
    let end = top;
    for (let left = MAX_SIMULATED; left > 0 && top >= StackCell.Size; left--) {
      let action = tables.heads[state] || tables.unpackState(state);
      if (action < 0) action = tables.entry(~action, term);
      if (action < 0) action = Math.abs(tables.lists[~action][0]);
      if (!(action & ActionCode.Reduce)) return (action & ~ActionCode.Unusual) !== 0;
      const depth = depthOf(action);
      if (depth === 0) {
        if (end >= this.cells.length) break;
        this.cells[end] = state;
        end += StackCell.Size;
      }
      top -= (depth - 1) * StackCell.Size;
      if (top >= StackCell.Size)
        state = tables.goto(this.cells[top - StackCell.Size], action & ActionCode.Value);
    }
    return this.host.toLezerStack(this).canShift(term);
  }

  /** Takes an action for the token `term`, which ends at the offset `end`. */
  take(action: number, term: number, end: number): void {
    if (action & ActionCode.Reduce) return this.reduce(action);
    const start = this.pos;
    const target = action & ActionCode.Value;
    if (action & ActionCode.Goto) return this.push(target, start);
    const isNode = term <= this.maxNode;
    const isSkipped = action & ActionCode.Stay || this.tables.hasFlag(target, StateFlag.InSkipRule);
    this.pos = end;
    if (!isSkipped && (end > start || isNode)) this.reducePos = end;
    const tracker = this.shiftTracker;
    if (tracker) this.setContext(tracker.shift(this.context, term, this, this.stream, start));
    if (!(action & ActionCode.Stay))
      this.push(target, isSkipped || start < this.reducePos ? start : this.reducePos);
    if (isNode) this.append(term, start, end, NodeRecord.Size);
  }

  private reduce(action: number): void {
    const { tables, cells } = this;
    const rule = action & ActionCode.Value;
    const depth = depthOf(action);
    const isNode = rule < this.minRepeatTerm;
    // After a long run of skipped text, the reduction depends on a token that is far away.
    const hasNoted = this.pos - this.reducePos > LezerLimit.LookMargin && this.noteLookAhead(this.pos);
    if (action & ActionCode.Unusual) this.score += this.p.parser.dynamicPrecedences?.[rule] ?? 0;
    if (depth === 0) return this.reduceEmpty(rule, isNode, hasNoted);

    // A skipped rule also pops the cell that was pushed to enter it, and returns to the state in that cell.
    const top = this.top - StackCell.Size * (action & ActionCode.Stay ? depth + 1 : depth - 1);
    const start = cells[top - 2];
    if (isNode && start === this.reducePos && start < this.pos) this.reducePos = this.pos;
    if (this.reducePos - start >= LezerLimit.LongReductionLength) this.countLongReduction(rule, start);
    if (isNode || action & ActionCode.Repeat) {
      const end = tables.hasFlag(this.state, StateFlag.InSkipRule) ? this.pos : this.reducePos;
      this.insert(rule, start, end, this.offset + this.length - cells[top - 1] + NodeRecord.Size);
    }
    this.state = action & ActionCode.Stay ? cells[top] : tables.goto(cells[top - StackCell.Size], rule);
    this.top = top;
    this.trackReduction(rule, start);
  }

  private reduceEmpty(rule: number, isNode: boolean, hasNoted: boolean): void {
    if (isNode && this.reducePos < this.pos) this.reducePos = this.pos;
    const { reducePos } = this;
    this.trackReduction(rule, reducePos);
    this.push(this.tables.goto(this.state, rule), reducePos);
    if (isNode) this.insert(rule, reducePos, reducePos, hasNoted ? 2 * NodeRecord.Size : NodeRecord.Size);
  }

  private trackReduction(rule: number, start: number): void {
    const tracker = this.reduceTracker;
    if (tracker) this.setContext(tracker.reduce(this.context, rule, this, this.stream, start));
  }

  /** Keeps Lezer's count of long reductions that have the same start. */
  private countLongReduction(rule: number, start: number): void {
    const { p: parse } = this;
    const length = this.reducePos - start;
    if (parse.parser.nodeSet.types[rule]?.isAnonymous) return;
    if (start === parse.lastBigReductionStart) parse.bigReductionCount++;
    else if (length > parse.lastBigReductionSize) parse.bigReductionCount = 1;
    else return;
    parse.lastBigReductionStart = start;
    parse.lastBigReductionSize = length;
  }

  private push(state: number, start: number): void {
    const { top, cells } = this;
    cells[top] = this.state;
    cells[top + 1] = start;
    cells[top + 2] = this.offset + this.length;
    this.top = top + StackCell.Size;
    this.state = state;
  }

  /** Adds a record. If skipped text follows the node, the record goes before the records of that text. */
  private insert(term: number, start: number, end: number, size: number): void {
    if (end === this.pos) this.append(term, start, end, size);
    else this.insertBeforeSkipped(term, start, end, size);
  }

  /** Notes that the parse has looked as far as offset `lookAhead`. Returns whether that is further than before. */
  noteLookAhead(lookAhead: number): boolean {
    if (lookAhead <= this.lookAhead) return false;
    this.recordLookAhead();
    this.lookAhead = lookAhead;
    return true;
  }

  /** A tree is built from its end, so this record and the next tell what held for the text before them. */
  private recordLookAhead(): void {
    if (this.lastSize() !== NodeRecord.LookedAhead)
      this.append(this.lookAhead, this.pos, this.pos, NodeRecord.LookedAhead);
  }

  /** Returns the number that stands for a hash in a record. Lezer treats a hash of 0 or `false` in a special way. */
  indexOfHash(hash: number): number {
    return hash || hash != 0 ? this.host.hashes.push(hash) - 1 : 0;
  }

  private recordContext(): void {
    if (this.lastSize() === NodeRecord.ContextChange) return;
    const index = this.indexOfHash(this.hash);
    // Lezer takes a record of the hash 0 for an empty error node, and drops it after another error node of the symbol.
    const hasRecords = this.top === StackCell.Size || this.cells[this.top - 1] < this.offset + this.length;
    if (index === 0 && hasRecords && this.endsWithError()) return;
    this.insert(index, this.reducePos, this.reducePos, NodeRecord.ContextChange);
  }

  /** Lezer compares contexts and hashes loosely, so `0` and `false` are the same context. */
  setContext(context: unknown): void {
    if (context == this.context) return;
    const tracker = (this.shiftTracker ?? this.reduceTracker)!;
    const hash = tracker.strict ? tracker.hash(context) : 0;
    if (hash != this.hash) this.recordContext();
    this.context = context;
    this.hash = hash;
  }

  /** Adds the records that end a parse. */
  close(): void {
    if (this.p.parser.context?.strict) this.recordContext();
    if (this.lookAhead > 0) this.recordLookAhead();
  }

  /** Whether both stacks have the same states, and so will accept the same texts. */
  hasStatesOf(other: FastStack): boolean {
    if (this.state !== other.state || this.top !== other.top) return false;
    for (let at = this.top - StackCell.Size; at > 0; at -= StackCell.Size)
      if (this.cells[at] !== other.cells[at]) return false;
    return true;
  }

  /** Makes this stack a copy of `source`. Of its records, it copies only those from number `from` on. */
  copy(source: FastStack, from: number): void {
    this.state = source.state;
    this.pos = source.pos;
    this.reducePos = source.reducePos;
    this.score = source.score;
    this.lookAhead = source.lookAhead;
    this.context = source.context;
    this.hash = source.hash;
    this.stuckAt = undefined;
    const top = (this.top = source.top);
    const { cells } = this;
    const sourceCells = source.cells;
    for (let i = 0; i < top; i++) cells[i] = sourceCells[i];
    this.copyRecords(source, from);
  }
}
