// What we rely on inside @lezer/lr, written out. Only this folder may use these types.

import type { Input, PartialParse, TreeFragment } from "@lezer/common";
import type { LRParser } from "@lezer/lr";

const SUPPORTED = "1.4.0 and later 1.x versions";

export interface RawTokenizer {
  /** A number for the groups of `@tokens`. */
  id?: number;
  /** Absent for external tokenizers. */
  data?: Uint16Array;
  elseToken?: number;
}

export interface RawParser {
  states: Uint32Array;
  data: Uint16Array;
  goto: Uint16Array;
  tokenizers: RawTokenizer[];
  topRules: Record<string, [state: number, term: number]>;
  top: [state: number, term: number];
  dialects: Record<string, number>;
  dialect: { flags: readonly boolean[]; allows(term: number): boolean };
  specialized: Uint16Array;
  specializers: ((text: string, stack: { canShift(term: number): boolean }) => number)[];
  termNames: Record<number, string> | null;
  maxNode: number;
  wrappers: ((parse: PartialParse) => PartialParse)[];
  getGoto(state: number, rule: number, loose?: boolean): number;
  createParse(
    input: Input,
    fragments: readonly TreeFragment[],
    ranges: readonly { from: number; to: number }[],
  ): PartialParse;
}

export interface RawStack {
  p: RawParse;
  /** Three numbers for each cell but the top one: its state, then the start and buffer base of the cell above. */
  stack: number[];
  state: number;
  pos: number;
  /** Where the last token that was not skipped ends. */
  reducePos: number;
  /** The furthest offset that a tokenizer has looked at, if that was well past its token. */
  lookAhead: number;
  score: number;
  /** The syntax nodes so far. */
  buffer: number[];
  curContext: { context: unknown; hash: number } | null;
  split(): RawStack;
}

export interface RawToken {
  start: number;
  end: number;
  value: number;
  extended: number;
}

export interface RawParse extends PartialParse {
  parser: RawParser;
  input: Input;
  /** What the tokenizers read. `next` is the next code unit, or -1 at `end`, and `token` is the best match so far. */
  stream: { next: number; end: number; token: RawToken };
  stacks: RawStack[];
  minStackPos: number;
  lastBigReductionSize: number;
  tokens: {
    /** The token that `getActions` found last. */
    mainToken: RawToken | null;
    /** Three numbers for each action: the action, its token and that token's end. */
    getActions(stack: RawStack): number[];
  };
  /**
   * Takes one action. For further actions it adds copies of the stack to `ahead` if they have read text, or else to
   * `split`.
   */
  advanceStack(stack: RawStack, ahead: RawStack[] | null, split: RawStack[] | null): unknown;
  stackToTree(stack: RawStack): unknown;
}

/** The parse that `parseMixed` of @lezer/common makes. */
export interface RawMixedParse extends PartialParse {
  baseParse: PartialParse | null;
  inner: { parse: PartialParse }[];
}

export const NEEDS_LR_PARSER = `lezer-workbench needs an LRParser from @lezer/lr. It supports ${SUPPORTED}.`;

function expectShape(holds: boolean): void {
  if (!holds) throw new TypeError(NEEDS_LR_PARSER);
}

export function isLRParser(parser: unknown): parser is LRParser {
  const raw = parser as Partial<RawParser> | undefined;
  return (
    raw?.states instanceof Uint32Array &&
    raw.states.length % 6 === 0 &&
    raw.data instanceof Uint16Array &&
    raw.goto instanceof Uint16Array &&
    [raw.tokenizers, raw.specializers, raw.wrappers, raw.top].every(Array.isArray) &&
    typeof raw.maxNode === "number" &&
    typeof raw.dialect?.allows === "function"
  );
}

export function rawParser(parser: LRParser): RawParser {
  expectShape(isLRParser(parser));
  return parser as unknown as RawParser;
}

export function rawParse(parse: PartialParse): RawParse {
  const raw = parse as Partial<RawParse>;
  expectShape(
    Array.isArray(raw.stacks?.[0]?.stack) &&
      typeof raw.minStackPos === "number" &&
      typeof raw.lastBigReductionSize === "number" &&
      typeof raw.tokens?.getActions === "function" &&
      typeof raw.advanceStack === "function" &&
      typeof raw.stackToTree === "function",
  );
  return raw as RawParse;
}
