// Lezer's parse tables as plain data. docs/architecture.md has the glossary.

// The optional brands accept a plain number, but keep one kind from being passed as another.
export type State = number & { readonly brand?: "state" };
export type Token = number & { readonly brand?: "token" };
export type Rule = number & { readonly brand?: "rule" };
/** Lezer numbers tokens and rules in one series. */
export type Term = Token | Rule;

/** The pseudo-token `@invalid`. It borrows the id of Lezer's error node, which no table uses. */
export const INVALID: Token = 0;

export interface Reduce {
  readonly kind: "reduce";
  readonly rule: Rule;
  /** The length of the production. */
  readonly depth: number;
  /** Ends a skip rule: also pops that rule's start state, and pushes nothing. */
  readonly resume: boolean;
  /** Lezer's own encoding, which compiled messages store. */
  readonly code: number;
}

export type Action =
  | Reduce
  | { readonly kind: "shift"; readonly target: State }
  /** Pushes the start state of a skip rule, and leaves the token unread. */
  | { readonly kind: "enter"; readonly target: State }
  /** Reads a skipped token, and leaves the stack as it is. */
  | { readonly kind: "skip" };

export type ActionMap = ReadonlyMap<Token, readonly Action[]>;

/** All that the tables say about one state. */
export interface Row {
  /** The default reduction. The parser takes it before it even reads the next token. */
  readonly always: Reduce | null;
  readonly actions: ActionMap;
  /** The reduction for every token that has no action. Only a state in which a skip rule may end has one. */
  readonly otherwise: Reduce | null;
  /** The actions for skipped tokens, such as white space. States with the same skip rule share this map. */
  readonly skips: ActionMap;
  readonly gotos: ReadonlyMap<Rule, State>;
  readonly accepting: boolean;
  readonly inSkipRule: boolean;
  /** A bit for each tokenizer that runs in this state. */
  readonly tokenizers: number;
}

/** A top rule, with its start state. */
export interface Top {
  readonly name: string;
  readonly start: State;
  readonly rule: Rule;
}

/** A tokenizer's finite automaton. State 0 is the start. */
export type Scanner = readonly ScannerState[];

export interface ScannerState {
  /** A bit for each token group that can still match from here. */
  readonly groups: number;
  readonly accepts: readonly { token: Token; groups: number }[];
  /** Ranges of code units, `to` exclusive. */
  readonly edges: readonly { from: number; to: number; target: number }[];
}

export interface Tables {
  readonly rows: readonly Row[];
  readonly tops: readonly Top[];
  readonly eof: Token;
  /** The tokens that each dialect turns on. */
  readonly dialects: ReadonlyMap<string, readonly Token[]>;
  /** For each tokenizer, its scanner and the bit of its token group. An external tokenizer is null. */
  readonly tokenizers: readonly ({ scanner: Scanner; group: number } | null)[];
  /** The `@else` tokens of local token groups. */
  readonly fallbacks: readonly Token[];
  /** Where Lezer goes when precedence has removed the goto that a reduction needs. */
  readonly looseGotos: ReadonlyMap<Rule, State>;
  /** The node name of each term, by its id. It is empty for repeats, and absent for terms that make no node. */
  readonly nodeNames: readonly string[];
}

/** Whether `term` is a rule that the generator has made for a `*` or a `+`. Such a rule has an empty node name. */
export const isRepeat = ({ nodeNames }: Tables, term: Term): boolean => nodeNames[term] === "";

/** Lists the tokens that any state skips, such as white space and comments. */
export function skippedTokens({ rows }: Tables): Token[] {
  return [...new Set(rows.map(({ skips }) => skips))].flatMap((skips) => [...skips.keys()]);
}

export function gotoOf(tables: Tables, state: State, rule: Rule): State | undefined {
  return tables.rows[state].gotos.get(rule) ?? tables.looseGotos.get(rule);
}

/**
 * Visits the shifts and gotos that leave a state. It builds no list, so it is quicker than `edgesOf` over all states.
 */
export function eachEdge(row: Row, visit: (term: Term, target: State) => void): void {
  row.gotos.forEach((target, rule) => visit(rule, target));
  row.actions.forEach((actions, token) => {
    for (let i = 0; i < actions.length; i++) {
      const action = actions[i];
      if (action.kind === "shift") visit(token, action.target);
    }
  });
}

export function edgesOf(row: Row): [Term, State][] {
  const edges: [Term, State][] = [];
  eachEdge(row, (term, target) => edges.push([term, target]));
  return edges;
}

export function reductionsOf(row: Row): Reduce[] {
  const found = new Set<Reduce>();
  for (const reduce of [row.always, row.otherwise]) if (reduce) found.add(reduce);
  row.actions.forEach((actions) => {
    for (let i = 0; i < actions.length; i++)
      if (actions[i].kind === "reduce") found.add(actions[i] as Reduce);
  });
  return [...found];
}
