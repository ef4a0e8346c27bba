// Decodes the tables of a live parser, so that we analyse the very tables that ship.

import type { LRParser } from "@lezer/lr";
import type { Action, Reduce, Row, Rule, Scanner, ScannerState, State, Tables, Token } from "../tables.js";
import { ActionCode, ListCode, StateFlag, StateRow } from "./encoding.js";
import { rawParser } from "./internals.js";
import type { RawParser } from "./internals.js";

export function decodeReduce(code: number): Reduce {
  return {
    kind: "reduce",
    rule: code & ActionCode.Value,
    depth: code >> ActionCode.DepthShift,
    resume: (code & ActionCode.Stay) > 0,
    code,
  };
}

export function decodeAction(code: number): Action {
  if (code & ActionCode.Reduce) return decodeReduce(code);
  return code & ActionCode.Stay
    ? { kind: "skip" }
    : { kind: code & ActionCode.Goto ? "enter" : "shift", target: code & ActionCode.Value };
}

export function isInSkipRule({ states }: RawParser, state: State): boolean {
  return (states[state * StateRow.Size] & StateFlag.InSkipRule) > 0;
}

function decodeRows({ states, data }: RawParser, gotos: Map<Rule, State>[]): Row[] {
  // Equal actions become one object, so that they can be compared and used as keys.
  const singles = new Map<number, Action[]>();
  const single = (code: number): Action[] => {
    if (!singles.has(code)) singles.set(code, [decodeAction(code)]);
    return singles.get(code)!;
  };
  const pair = (at: number): number => data[at] | (data[at + 1] << 16);

  const lists = new Map<number, Pick<Row, "actions" | "otherwise">>();
  const list = (start: number): Pick<Row, "actions" | "otherwise"> => {
    if (lists.has(start)) return lists.get(start)!;
    const actions = new Map<Token, Action[]>();
    let at = start;
    for (; ; at += 3) {
      while (data[at] === ListCode.End && data[at + 1] === ListCode.Next) at = pair(at + 2);
      if (data[at] === ListCode.End) break;
      const action = single(pair(at + 1));
      actions.set(data[at], actions.get(data[at])?.concat(action) ?? action);
    }
    const otherwise = data[at + 1] === ListCode.Other ? (single(pair(at + 2))[0] as Reduce) : null;
    lists.set(start, { actions, otherwise });
    return { actions, otherwise };
  };

  return gotos.map((stateGotos, state) => {
    const [flags, actions, skips, tokenizers, always] = states.subarray(state * StateRow.Size);
    return {
      always: always ? (single(always)[0] as Reduce) : null,
      ...list(actions),
      skips: list(skips).actions,
      gotos: stateGotos,
      accepting: (flags & StateFlag.Accepting) > 0,
      inSkipRule: (flags & StateFlag.InSkipRule) > 0,
      tokenizers,
    };
  });
}

function decodeGotos({ goto, states }: RawParser): [Map<Rule, State>[], Map<Rule, State>] {
  const gotos = Array.from({ length: states.length / StateRow.Size }, () => new Map<Rule, State>());
  const loose = new Map<Rule, State>();
  for (let rule = 0; rule < goto[0]; rule++) {
    for (let at = goto[rule + 1], last = at === 1; !last;) {
      const [tag, target] = [goto[at++], goto[at++]];
      const sources = goto.subarray(at, at + (tag >> 1));
      at += sources.length;
      last = (tag & 1) > 0;
      // When the generator merges states, it does not renumber the gotos of a state with a default reduction. So a goto
      // for a rule that can never finish may lead to a state that does not exist.
      if (target >= gotos.length) continue;
      for (const source of sources) gotos[source].set(rule, target);
      loose.set(rule, target);
    }
  }
  return [gotos, loose];
}

function decodeScanner(data: Uint16Array): Scanner {
  const indexes = new Map([[0, 0]]);
  const scanner: ScannerState[] = [];
  for (const address of indexes.keys()) {
    const accepts = [];
    const edges = [];
    let at = address + 3;
    for (; at < data[address + 1]; at += 2) accepts.push({ token: data[at], groups: data[at + 1] });
    for (let left = data[address + 2]; left > 0; left--, at += 3) {
      if (!indexes.has(data[at + 2])) indexes.set(data[at + 2], indexes.size);
      edges.push({ from: data[at], to: data[at + 1] || 0x10000, target: indexes.get(data[at + 2])! });
    }
    scanner.push({ groups: data[address], accepts, edges });
  }
  return scanner;
}

/** Returns the scanners of `@tokens` and of each local token group. The key is a scanner's packed data. */
export function decodeScanners(parser: LRParser): Map<Uint16Array, Scanner> {
  const packed = new Set(rawParser(parser).tokenizers.flatMap(({ data }) => (data ? [data] : [])));
  return new Map([...packed].map((data) => [data, decodeScanner(data)]));
}

export function decodeTables(parser: LRParser): Tables {
  const raw = rawParser(parser);
  const [gotos, looseGotos] = decodeGotos(raw);
  const scanners = decodeScanners(parser);
  return {
    rows: decodeRows(raw, gotos),
    looseGotos,
    tops: Object.entries(raw.topRules).map(([name, [start, rule]]) => ({ name, start, rule })),
    eof: raw.maxNode + 1,
    dialects: new Map(
      Object.entries(raw.dialects).map(([name, at]) => [
        name,
        [...raw.data.subarray(at, raw.data.indexOf(ListCode.End, at))],
      ]),
    ),
    tokenizers: raw.tokenizers.map(({ data, id = 0 }) =>
      data ? { scanner: scanners.get(data)!, group: 1 << id } : null,
    ),
    fallbacks: raw.tokenizers.flatMap(({ elseToken }) => elseToken ?? []),
    nodeNames: parser.nodeSet.types.map((type) => type.name),
  };
}

/** Returns an object to use as a cache key for the tables. Configured copies of a parser share it. */
export function tablesKey(parser: LRParser): object {
  return rawParser(parser).states;
}

/** The generator's name of each term, if the parser was built with names. */
export function termNamesOf(parser: LRParser): Readonly<Record<number, string>> {
  return rawParser(parser).termNames ?? {};
}

/** Returns a function that says whether the parser's current dialects allow a token. */
export function dialectOf(parser: LRParser): (token: Token) => boolean {
  const { dialect } = rawParser(parser);
  return (token) => dialect.allows(token);
}

/** Returns the names of the parser's current dialects. */
export function dialectNamesOf(parser: LRParser): string[] {
  const { dialects, dialect } = rawParser(parser);
  return Object.keys(dialects).filter((_, id) => dialect.flags[id]);
}

export interface Keyword {
  token: Token;
  /** The token that the keyword specializes, which is usually the token for names. */
  base: Token;
  /** Whether the keyword comes from `@extend`, so that its text can also still be the base token. */
  contextual: boolean;
}

/**
 * Returns the keywords that the parser's specializers make of `text`. An external specializer may ask the stack what it
 * can shift, so it gets a fake stack that answers with `canShift`.
 */
export function specialize(parser: LRParser, text: string, canShift: (token: Token) => boolean): Keyword[] {
  const { specialized, specializers, dialect } = rawParser(parser);
  const stack = { parser, canShift, dialectEnabled: (id: number) => dialect.flags[id] };
  const keywords: Keyword[] = [];
  specializers.forEach((specializer, i) => {
    try {
      const code = specializer(text, stack);
      if (code > 1) keywords.push({ token: code >> 1, base: specialized[i], contextual: (code & 1) > 0 });
    } catch {
      // An external specializer that needs more of a live stack reveals nothing here.
    }
  });
  return keywords;
}

/** Returns the keywords that `text` can be, in a state where only `wanted` can be shifted. */
export function keywordsOf(parser: LRParser, text: string, wanted?: Token): Keyword[] {
  return specialize(parser, text, (token) => token === wanted);
}
