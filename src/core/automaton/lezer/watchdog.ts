// Stops a parse that would never end. One call of Lezer's `advance` runs until every stack has read some text, so the
// caller cannot limit it. The watchdog counts inside that call, and throws an `EndlessParse`.
//
// It counts and does not look for a repeated stack, because a tokenizer may rightly give one token many times to the
// same stack, as it does for dedents. Steps that read text or shrink the stack are progress, and are never counted.

import type { Input, Parser, PartialParse, TreeFragment } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { tokensRepeatingEof } from "../scanner.js";
import type { Term } from "../tables.js";
import { decodeAction, decodeScanners, tablesKey } from "./decode.js";
import { EndlessParse } from "./endless.js";
import { isLRParser, rawParse, rawParser } from "./internals.js";
import type { RawMixedParse, RawParse, RawParser, RawStack } from "./internals.js";

/**
 * How many steps a stack may take without progress. The limit grows with the offset, because each earlier character
 * could have opened a block that now closes.
 */
const IDLE_STEPS = { base: 100_000, perCharacter: 16, most: 5_000_000 };
/** A loop in an ambiguous grammar copies its stack in each round. This many numbers may be copied at one position. */
const COPIES = { most: 40_000_000, overhead: 50 };
/** Lezer has loops of reductions inside one step too, in `canShift` and in error recovery. */
const REDUCTIONS_IN_STEP = 2_000_000;
/** How often the tokenizers may look at the end of the text in one step, if a token repeats `@eof`. */
const LOOKS_AT_END = 100_000;
/**
 * A stack that grows by this many numbers at one position, and then reaches its greatest depth, is taken to grow for
 * ever.
 */
const GROWTH = 3000;
/** Once a limit is reached, the loop runs for this many more steps or reductions, to see which terms belong to it. */
const SAMPLE = 2000;

interface Watched {
  watchdog: Watchdog;
}

/** The terms that come up more than once in a sample. */
class Repeats {
  private readonly seen = new Set<Term>();
  readonly terms = new Set<Term>();

  add(term: Term): void {
    (this.seen.has(term) ? this.terms : this.seen).add(term);
  }
}

/**
 * The terms of the latest steps, which the error will name, and how many more steps may follow before the parse is
 * stopped.
 */
interface LoopSample {
  readonly tokens: Repeats;
  readonly rules: Repeats;
  stepsLeft: number;
}

export class Watchdog {
  /**
   * The number of cells at which Lezer cuts a stack down. That ends a loop that grows the stack, but with a wrong
   * result.
   */
  maxDepth = Infinity;
  /** Lezer's original methods, which the functions below wrap. */
  readonly advanceStack: RawParse["advanceStack"];
  readonly getGoto: RawParser["getGoto"];
  private stack: RawStack | null = null;
  private pos = -1;
  /** The least length that `stack` has had at `pos`, and the number of steps since then. */
  private lowest = 0;
  private idleSteps = 0;
  private copied = 0;
  private reductions = 0;
  private looksAtEnd = 0;
  private sample: LoopSample | null = null;

  constructor(private readonly parse: RawParse) {
    this.advanceStack = parse.advanceStack;
    const parser: RawParser & Partial<Watched> = parse.parser;
    this.getGoto = (parser.watchdog ?? parser).getGoto;
    parser.getGoto = getGoto;
    this.resume();
  }

  /** Makes the parser report its reductions to this watchdog. Parses that share a parser call this at each turn. */
  resume(): void {
    (this.parse.parser as RawParser & Watched).watchdog = this;
  }

  /** Counts a step as idle if it is on the same stack, at the same position, and the stack has not shrunk. */
  beforeStep(stack: RawStack): void {
    const { length } = stack.stack;
    this.reductions = this.looksAtEnd = 0;
    if (stack.pos !== this.pos) {
      this.pos = stack.pos;
      this.copied = 0;
      this.sample = null;
    } else if (this.sample && --this.sample.stepsLeft < 0) this.stop();
    else if (stack === this.stack && length >= this.lowest) {
      if (++this.idleSteps > IDLE_STEPS.base && this.idleSteps > this.mostIdleSteps()) this.stopSoon();
      if (length - this.lowest > GROWTH) this.whileGrowing(length);
      return;
    }
    this.stack = stack;
    this.lowest = length;
    this.idleSteps = 0;
  }

  afterSplit(stack: RawStack, count: number): void {
    this.copied += count * (stack.stack.length + COPIES.overhead);
    if (this.copied > COPIES.most) this.stopSoon();
  }

  beforeReduction(rule: Term): void {
    this.sample?.rules.add(rule);
    if (++this.reductions <= REDUCTIONS_IN_STEP) return;
    this.takeSample();
    if (this.reductions > REDUCTIONS_IN_STEP + SAMPLE) this.stop();
  }

  /** Lezer's tokenizer calls nothing while it follows `@eof`, but it reads the stream's `next` in each round. */
  watchEndOfText(tokens: readonly Term[]): void {
    const { stream } = this.parse;
    let { next } = stream;
    Object.defineProperty(stream, "next", {
      set: (unit: number) => (next = unit),
      get: () => {
        if (next >= 0 || ++this.looksAtEnd <= LOOKS_AT_END) return next;
        const held = tokens.filter((token) => token === stream.token.value);
        throw new EndlessParse(this.parse, { kind: "scan", terms: held.length ? held : tokens });
      },
    });
  }

  /** Stops a stack that keeps growing without text, just before Lezer would cut it down. A cell is three numbers. */
  private whileGrowing(length: number): void {
    const { tokens, rules } = this.takeSample();
    if (length >= 3 * this.maxDepth && tokens.terms.size + rules.terms.size) this.stop();
  }

  private mostIdleSteps(): number {
    return Math.min(IDLE_STEPS.most, IDLE_STEPS.base + IDLE_STEPS.perCharacter * this.pos);
  }

  /** Lets the loop run a little longer, to sample its terms, before the parse is stopped. */
  private stopSoon(): void {
    const sample = this.takeSample();
    sample.stepsLeft = Math.min(sample.stepsLeft, SAMPLE);
  }

  /** Starts to record the tokens without text and the rules of each step, unless that has started already. */
  private takeSample(): LoopSample {
    if (this.sample) return this.sample;
    const sample = (this.sample = { stepsLeft: Infinity, tokens: new Repeats(), rules: new Repeats() });
    const { tokens } = this.parse;
    const getActions = tokens.getActions.bind(tokens);
    tokens.getActions = (stack) => {
      const actions = getActions(stack);
      for (let i = 0; i < actions.length; i += 3)
        if (actions[i + 2] === stack.pos && decodeAction(actions[i]).kind !== "reduce")
          sample.tokens.add(actions[i + 1]);
      return actions;
    };
    return sample;
  }

  private stop(): never {
    const { tokens, rules } = this.sample!;
    const [kind, { terms }] = tokens.terms.size ? (["shift", tokens] as const) : (["reduce", rules] as const);
    throw new EndlessParse(this.parse, { kind, terms: [...terms].sort((a, b) => a - b) });
  }
}

// All parses share these two functions, so that the JavaScript engine can inline them.

function advanceStack(
  this: RawParse & Watched,
  stack: RawStack,
  ahead: RawStack[] | null,
  split: RawStack[] | null,
): unknown {
  const { watchdog } = this;
  const before = split ? ahead!.length + split.length : 0;
  watchdog.beforeStep(stack);
  const result = watchdog.advanceStack.call(this, stack, ahead, split);
  const added = split ? ahead!.length + split.length - before : 0;
  if (added) watchdog.afterSplit(stack, added);
  return result;
}

/** Lezer asks for a `loose` goto once in each reduction. */
function getGoto(this: RawParser & Watched, state: number, rule: Term, loose?: boolean): number {
  if (loose) this.watchdog.beforeReduction(rule);
  return this.watchdog.getGoto.call(this, state, rule, loose);
}

const eofRepeaters = new WeakMap<object, readonly Term[]>();

function eofRepeatersOf(parser: LRParser): readonly Term[] {
  const key = tablesKey(parser);
  if (!eofRepeaters.has(key))
    eofRepeaters.set(key, [...decodeScanners(parser).values()].flatMap(tokensRepeatingEof));
  return eofRepeaters.get(key)!;
}

/** Installs a watchdog in `parse`, which must be new. This changes the parse's parser, so that must be a private copy. */
export function watchParse(parse: RawParse): Watchdog {
  const watchdog = new Watchdog(parse);
  Object.assign(parse, { watchdog, advanceStack });
  const repeaters = eofRepeatersOf(parse.parser as unknown as LRParser);
  if (repeaters.length) watchdog.watchEndOfText(repeaters);
  return watchdog;
}

const watched = new WeakSet<PartialParse>();

/** Watches a parse of any kind, with all that `parseMixed` will start inside it. Only LR parses need it. */
function watchAny(parse: PartialParse): PartialParse {
  if (watched.has(parse)) return parse;
  watched.add(parse);
  const mixed = parse as Partial<RawMixedParse>;
  // The parse of a fast parser holds one of Lezer's, to which it leaves every step that may not end.
  const own = (parse as { parse?: PartialParse }).parse ?? parse;
  if ("advanceStack" in own) {
    const raw = rawParse(own);
    raw.parser = rawParser((raw.parser as unknown as LRParser).configure({}));
    watchParse(raw);
  } else if (mixed.baseParse && Array.isArray(mixed.inner)) {
    watchAny(mixed.baseParse);
    // An inner parse can be added and advanced within one call, so it must be caught as it is added.
    mixed.inner = new Proxy(mixed.inner, {
      set(inner, key, value: Partial<RawMixedParse["inner"][number]>) {
        if (value.parse) watchAny(value.parse);
        return Reflect.set(inner, key, value);
      },
    });
  }
  return parse;
}

/** Like `parser.startParse`, but `advance` throws an `EndlessParse` where it would never return. */
export function startWatchedParse(
  parser: Parser,
  input: Input | string,
  fragments?: readonly TreeFragment[],
): PartialParse {
  if (!isLRParser(parser)) return watchAny(parser.startParse(input, fragments));
  const copy = parser.configure({});
  // Any wrapper may hide the parse that it wraps.
  rawParser(copy).wrappers = [watchAny, ...rawParser(parser).wrappers.flatMap((wrap) => [wrap, watchAny])];
  return copy.startParse(input, fragments);
}
