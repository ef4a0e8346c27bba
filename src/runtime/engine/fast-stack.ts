// A parse stack in two typed arrays, and the actions that change it.
//
// Each action leaves exactly the offsets and records that it leaves in Lezer's own stack. Their oddities show in the
// tree, and in what a later incremental parse reuses. External tokenizers and context trackers get this object in place
// of Lezer's `Stack`, so it has the same public members: `pos`, `context`, `parser`, `canShift` and `dialectEnabled`.

import { CONTEXT_CHANGE, DEPTH_SHIFT, GOTO, IN_SKIP_RULE } from "../../core/automaton/lezer/encoding.js";
import { LOOK_MARGIN, LOOKED_AHEAD, RECORD, REDUCE } from "../../core/automaton/lezer/encoding.js";
import { ROW_SIZE, STAY, VALUE } from "../../core/automaton/lezer/encoding.js";
import type { RawParse, RawParser, RawStack, RawTracker } from "../../core/automaton/lezer/internals.js";
import { takeArray, withRoom } from "./arrays.js";
import type { DenseTables } from "./dense-tables.js";

/** A cell is three numbers: a state, the offset at which the next symbol starts, and the number of records before it. */
export const CELL = 3;
/** Lezer counts reductions of at least this many characters, to find long chains of operators. */
const LONG_REDUCTION = 2000;
/** After this many reductions, `canShift` asks Lezer, whose endless loops the watchdog can stop. */
const MAX_SIMULATED = 10_000;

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

export class FastStack {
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
  cells = takeArray();
  /** How many numbers of `cells` are in use. */
  top = CELL;
  /** The records of the syntax nodes. `offset` numbers come before them, and the engine's first stack has those. */
  records = takeArray();
  offset = 0;
  /** How many numbers of `records` are in use. */
  length = 0;
  /** The index in `records` from which this stack has written on its own, since it was split off. */
  ownStart = 0;
  /** If the stack has no action: the token that Lezer's error recovery would delete, or null if no token matched. */
  stuckAt: { value: number; end: number } | null | undefined = undefined;
  /** Lezer's built-in tokenizers find the parser through this name. */
  readonly p: RawParse;
  private readonly tables: DenseTables;
  private readonly minRepeatTerm: number;
  private readonly maxNode: number;

  constructor(private readonly host: StackHost) {
    this.p = host.parse;
    this.tables = host.tables;
    this.minRepeatTerm = this.p.parser.minRepeatTerm;
    this.maxNode = this.p.parser.maxNode;
  }

  get parser(): RawParser {
    return this.p.parser;
  }

  /** The cells in Lezer's format. Some published tokenizers read them, although they are not public. */
  get stack(): number[] {
    const cells = [];
    for (let i = CELL; i < this.top; i++) cells.push(this.cells[i]);
    return cells;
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
    for (let left = MAX_SIMULATED; left > 0 && top >= CELL; left--) {
      let action = tables.states[state * ROW_SIZE + 4] || tables.action(state, term);
      if (action < 0) action = Math.abs(tables.lists[~action][0] ?? 0);
      if (!(action & REDUCE)) return action !== 0;
      const depth = action >> DEPTH_SHIFT;
      if (depth === 0) {
        this.cells = withRoom(this.cells, end + CELL);
        this.cells[end] = state;
        end += CELL;
      }
      top -= (depth - 1) * CELL;
      if (top >= CELL) state = tables.goto(this.cells[top - CELL], action & VALUE);
    }
    return this.host.toLezerStack(this).canShift(term);
  }

  /** Takes an action that is no reduction, for the token `term` between the offsets `start` and `end`. */
  shift(action: number, term: number, start: number, end: number): void {
    const target = action & VALUE;
    if (action & GOTO) return this.push(target, this.pos);
    const isNode = term <= this.maxNode;
    const isSkipped = (action & STAY) !== 0 || (this.tables.states[target * ROW_SIZE] & IN_SKIP_RULE) !== 0;
    this.pos = end;
    if (!isSkipped && (end > start || isNode)) this.reducePos = end;
    const tracker = this.host.shiftTracker;
    if (tracker !== null) this.setContext(tracker.shift(this.context, term, this, this.p.stream, start));
    if (!(action & STAY)) this.push(target, isSkipped || start < this.reducePos ? start : this.reducePos);
    if (isNode) this.append(term, start, end, RECORD);
  }

  reduce(action: number): void {
    const { tables } = this;
    const rule = action & VALUE;
    const depth = action >> DEPTH_SHIFT;
    const isNode = rule < this.minRepeatTerm;
    // After a long run of skipped text, the reduction depends on a token that is far away.
    const hasNoted = this.pos - this.reducePos > LOOK_MARGIN && this.noteLookAhead(this.pos);
    this.score += tables.precedences[rule];
    if (depth === 0) return this.reduceEmpty(rule, isNode, hasNoted);

    const { cells } = this;
    // A skipped rule also pops the cell that was pushed to enter it, and returns to the state in that cell.
    const top = this.top - CELL * (action & STAY ? depth + 1 : depth - 1);
    const start = cells[top - 2];
    if (isNode && start === this.reducePos && start < this.pos) this.reducePos = this.pos;
    if (this.reducePos - start >= LONG_REDUCTION) this.countLongReduction(rule, start);
    if (isNode || action & GOTO) {
      const isSkipped = tables.states[this.state * ROW_SIZE] & IN_SKIP_RULE;
      const size = this.offset + this.length - cells[top - 1] + RECORD;
      this.insert(rule, start, isSkipped ? this.pos : this.reducePos, size);
    }
    this.state = action & STAY ? cells[top] : tables.goto(cells[top - CELL], rule);
    this.top = top;
    this.trackReduction(rule, start);
  }

  private reduceEmpty(rule: number, isNode: boolean, hasNoted: boolean): void {
    if (isNode && this.reducePos < this.pos) this.reducePos = this.pos;
    const { reducePos } = this;
    this.trackReduction(rule, reducePos);
    this.push(this.tables.goto(this.state, rule), reducePos);
    if (isNode) this.insert(rule, reducePos, reducePos, hasNoted ? 2 * RECORD : RECORD);
  }

  private trackReduction(rule: number, start: number): void {
    const tracker = this.host.reduceTracker;
    if (tracker !== null) this.setContext(tracker.reduce(this.context, rule, this, this.p.stream, start));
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
    const { top } = this;
    if (top + CELL > this.cells.length) this.cells = withRoom(this.cells, top + CELL);
    const { cells } = this;
    cells[top] = this.state;
    cells[top + 1] = start;
    cells[top + 2] = this.offset + this.length;
    this.top = top + CELL;
    this.state = state;
  }

  private append(term: number, start: number, end: number, size: number): void {
    const { length } = this;
    if (length + RECORD > this.records.length) this.records = withRoom(this.records, length + RECORD);
    const { records } = this;
    records[length] = term;
    records[length + 1] = start;
    records[length + 2] = end;
    records[length + 3] = size;
    this.length = length + RECORD;
  }

  /** Adds a record before the skipped nodes, such as comments, that end after it. */
  private insert(term: number, start: number, end: number, size: number): void {
    const mayPass = end !== this.pos && this.length > this.ownStart && this.records[this.length - 2] > end;
    if (mayPass && !this.endsWithError()) this.insertBeforeSkipped(term, start, end, size);
    else this.append(term, start, end, size);
  }

  private insertBeforeSkipped(term: number, start: number, end: number, size: number): void {
    const { length } = this;
    this.append(term, start, end, size);
    const { records } = this;
    let at = length;
    let passesNode = false;
    for (; at > this.ownStart && records[at - 2] > end; at -= RECORD) passesNode ||= records[at - 1] >= 0;
    if (!passesNode) return;
    for (let i = length - 1; i >= at; i--) records[i + RECORD] = records[i];
    records[at] = term;
    records[at + 1] = start;
    records[at + 2] = end;
    records[at + 3] = size > RECORD ? Math.max(RECORD, size - (length - at)) : size;
  }

  private endsWithError(): boolean {
    return this.lastSize() > 0 && this.records[this.length - RECORD] === 0;
  }

  /** Returns the size of the stack's last own record, or 0 if it has none. */
  private lastSize(): number {
    return this.length > this.ownStart ? this.records[this.length - 1] : 0;
  }

  /** Returns the index in `records` from which later actions may still move or change records. */
  unsettledStart(): number {
    const { records, ownStart } = this;
    let at = this.length;
    if (at > ownStart && records[at - RECORD] === 0) at -= RECORD;
    while (at > ownStart && records[at - 2] > this.reducePos) at -= RECORD;
    return at;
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
    if (this.lastSize() !== LOOKED_AHEAD) this.append(this.lookAhead, this.pos, this.pos, LOOKED_AHEAD);
  }

  private recordContext(): void {
    if (this.lastSize() === CONTEXT_CHANGE) return;
    const index = this.hash == 0 ? 0 : this.host.hashes.push(this.hash) - 1;
    // Lezer takes a record of the hash 0 for an empty error node, and drops it after another error node of the symbol.
    const hasRecords = this.top === CELL || this.cells[this.top - 1] < this.offset + this.length;
    if (index === 0 && hasRecords && this.endsWithError()) return;
    this.insert(index, this.reducePos, this.reducePos, CONTEXT_CHANGE);
  }

  /** Lezer compares contexts and hashes loosely, so `0` and `false` are the same context. */
  private setContext(context: unknown): void {
    if (context === this.context || context == this.context) return;
    const tracker = this.p.parser.context!;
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
    for (let at = this.top - CELL; at > 0; at -= CELL) if (this.cells[at] !== other.cells[at]) return false;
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
    const cells = (this.cells = withRoom(this.cells, top));
    const sourceCells = source.cells;
    for (let i = 0; i < top; i++) cells[i] = sourceCells[i];
    const shift = source.offset - this.offset;
    const length = (this.length = source.length + shift);
    const records = (this.records = withRoom(this.records, length));
    const sourceRecords = source.records;
    for (let i = from - this.offset; i < length; i++) records[i] = sourceRecords[i - shift];
    this.ownStart = source.ownStart + shift;
  }
}
