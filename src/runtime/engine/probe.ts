// Finds out whether the engine matches the copy of @lezer/lr that made a parser, and the copy of @lezer/common that it
// uses. Small releases of both have changed the trees. Neither exports its version, and a minifier changes their source.
// So the probe parses one text with and without the engine, and compares the trees and the calls of the grammar's code.

import type { PartialParse, Tree, TreeBuffer } from "@lezer/common";
import type { InputStream, LRParser } from "@lezer/lr";
import type { RawParse, RawParser, RawStack } from "../../core/automaton/lezer/internals.js";
import { cached } from "./cache.js";
import { FastParse } from "./fast-parse.js";
import { takeOneAction } from "./main-loop.js";
import type { TreeBufferClass } from "./tree-buffers.js";

/** The classes that the engine needs from a copy of Lezer. It imports none, because a program can have several copies. */
export interface LezerClasses {
  readonly Parse: new (parser: RawParser, ...rest: Parameters<RawParser["createParse"]>) => RawParse;
  readonly Buffer: TreeBufferClass;
}

// lezer-generator made these tables from the following grammar. It has a split, an empty node, a skipped node, repeats,
// and an external token without text.
//
//   @top T { (A | B)+ }
//   A[@dynamicPrecedence=1] { X ~split E }
//   B { X ~split mark? | "(" A+ ")" }
//   E { }
//   @skip { " " | C }
//   @external tokens marks from "./marks" { mark }
//   @tokens { X { "x" } C { "#" } }
const TABLES = {
  version: 14,
  states:
    "!pOYQQOOObQRO'#CbOyQQO'#CbOOQO'#Cc'#CcQYQQOOOOQO,58y,58yOOQO,58|,58|OOQO?MuOOOQO'#Cd'#CdO!OQQO,58|OOQO-E6a-E6aOOQO-E6b-E6bOOQO1G.h1G.h",
  stateData: "!W~O[OSPOS~OSPO]QO~OYUOSTPSUXXTPXUX]TP]UX~OSVO~OSVO^[O~O",
  goto: "vXPPPYPbfjpSROSTWQXTTPVTROSQSORYSQXQRZX",
  nodeNames: "⚠ C T A X E B",
  maxTerm: 14,
  repeatNodeCount: 2,
  tokenData: "{~RTpqbstgxylyzq#l#mv~gO[~~lOP~~qO]~~vO^~~{OS~",
  topRules: { T: [0, 2] },
  dynamicPrecedences: { 3: 1 },
  tokenPrec: 0,
};
const MARK = 10;
const LAST_NODE = 6;
const OPENING_PARENTHESIS = 40;
/**
 * The text has comments to move, and gaps that are long enough to record a lookahead. It detects most of the changes that
 * the 1.4 releases of Lezer have made to the parse of valid text, and detects each of those changes separately.
 */
const TEXT = "  x_(# x)_x_x#(x)x_( ##xx)#".replaceAll("_", " ".repeat(26));
/** With this buffer length, the tree has both buffers and separate nodes. */
const BUFFER_LENGTH = 60;
/** A Lezer whose parses or stacks have more fields than these keeps some state that the engine would lose. */
const FIELD_COUNTS = "16,11";

function probe(Parser: typeof LRParser): LezerClasses | null {
  let calls: unknown[] = [];
  const track = (context: number, term: number, stack: RawStack, _: unknown, start: number): number => {
    calls.push(term, stack.state, stack.pos, start);
    return term > LAST_NODE ? context : term % 3;
  };
  const token = (input: InputStream, stack: RawStack): void => {
    calls.push(input.pos, stack.canShift(MARK));
    if (input.next === OPENING_PARENTHESIS) input.acceptToken(MARK);
  };
  const context = { start: 0, strict: true, hash: Number, shift: track, reduce: track };
  const parser = Parser.deserialize({ ...TABLES, context, tokenizers: [{ token }, 0] });
  const start = (): RawParse =>
    parser.configure({ bufferLength: BUFFER_LENGTH }).startParse(TEXT) as RawParse;
  let Buffer: TreeBufferClass | undefined;
  const describe = (parse: PartialParse): string => {
    let tree: Tree | null = null;
    while (!tree) tree = parse.advance();
    const result = [tree, calls];
    calls = [];
    return JSON.stringify(result, (key, value: TreeBuffer) => {
      if (value?.buffer instanceof Uint16Array) Buffer = value.constructor as TreeBufferClass;
      return key === "type" || key === "set" ? (value as { id?: number }).id : value;
    });
  };
  const plain = start();
  if (`${[plain, plain.stacks[0]].map((each) => Object.keys(each).length)}` !== FIELD_COUNTS) return null;
  // The main loop stays out of this. V8 inlines a grammar's code there only if the loop has seen no other grammar.
  if (describe(plain) !== describe(new FastParse(start(), Buffer!, takeOneAction))) return null;
  return { Parse: plain.constructor as LezerClasses["Parse"], Buffer: Buffer! };
}

/** The engine reads a mask of tokenizers as a positive integer, and its tables take about a byte for each unit of size. */
const MAX_TOKENIZERS = 31;
const MAX_TABLE_SIZE = 2 ** 29;

const byParserClass = new WeakMap<object, LezerClasses | null>();

/** Returns the classes of the parser's copy of Lezer, or null if the engine must not be used for it. */
export function lezerClassesOf({ constructor, tokenizers, states, maxTerm }: RawParser): LezerClasses | null {
  if (tokenizers.length > MAX_TOKENIZERS || states.length * maxTerm > MAX_TABLE_SIZE) return null;
  return cached(byParserClass, constructor, () => {
    // With `LOG=parse`, Lezer prints each of its steps, and the engine would hide them.
    if (/\bparse\b/.test(globalThis.process?.env?.LOG ?? "")) return null;
    try {
      return probe(constructor as unknown as typeof LRParser);
    } catch {
      return null;
    }
  });
}
