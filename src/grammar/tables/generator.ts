// Types for the private objects of `@lezer/generator`, as far as our stages read or make them. The properties must keep
// the generator's names. tools/generator/seam.ts hands the objects over, and only from a release whose source is known.

/** A token or a rule. */
export interface Term {
  readonly id: number;
  /** A serial number, which counts up in the order in which the terms were made. */
  readonly hash: number;
  readonly name: string;
  readonly nodeName: string | null;
  readonly terminal: boolean;
  readonly top: boolean;
  readonly repeated: boolean;
  readonly rules: readonly Production[];
}

/** The `!` and `~` markers at one position in a production. */
export interface Marks {
  readonly precedence: number;
  readonly ambigGroups: readonly string[];
  readonly cut: number;
}

export interface Production {
  readonly id: number;
  readonly name: Term;
  readonly parts: readonly Term[];
  /** The markers at each position, from before the first part to after the last. */
  readonly conflicts: readonly Marks[];
  readonly skip: Term;
  /** Whether this is the production `r -> r r`, which joins the rounds of a repeat `r`. */
  readonly isRepeatWrap: boolean;
}

export interface TermSet {
  readonly terms: readonly Term[];
  readonly tops: readonly Term[];
  readonly eof: Term;
}

/** By the name of a rule, the tokens that can start it. Null stands for the empty text. */
export type FirstSets = Readonly<Record<string, readonly (Term | null)[]>>;

/** The generator's item: a production with the dot at `pos`. It knows its lookahead and the item that predicted it. */
export interface Pos {
  readonly rule: Production;
  readonly pos: number;
  readonly next: Term | null;
  readonly skip: Term;
  advance(): Pos;
  finish(): Pos;
  trail(): string;
}

/** A shift, a goto or a reduction. */
export interface Action {
  readonly term: Term;
  readonly target?: State;
  readonly rule?: Production;
}

/** The part of a state that the generator reads when it assigns token groups. It writes the result to `tokenGroup`. */
export interface TokenContext {
  readonly skip: Term;
  readonly actions: readonly Action[];
  readonly set: readonly Pos[];
  defaultReduce: Production | null;
  tokenGroup: number;
}

export interface ConflictContext {
  readonly conflicts: readonly { readonly error: string; readonly rules: readonly Term[] }[];
}

export interface State extends TokenContext {
  readonly id: number;
  actions: Action[];
  goto: Action[];
  addAction(action: Action, positions: readonly Pos[], context: ConflictContext): void;
}

/** The generator's classes and functions that we use unchanged. */
export interface Parts {
  readonly GenError: new (message: string) => Error;
  readonly Pos: new (
    rule: Production,
    pos: number,
    ahead: readonly Term[],
    ambigAhead: readonly string[],
    skipAhead: Term,
    via: null,
  ) => Pos;
  readonly State: new (
    id: number,
    set: readonly Pos[],
    flags: number,
    skip: Term,
    hash: number,
    startRule: Term | null,
  ) => State;
  readonly Shift: new (term: Term, target: State) => Action;
  readonly Reduce: new (term: Term, rule: Production) => Action;
  readonly ConflictContext: new (first: FirstSets) => ConflictContext;
  closure(kernel: readonly Pos[], first: FirstSets): Pos[];
  applyCut(kernel: readonly Pos[]): Pos[];
}

/** A definition or an expression in the grammar's text. */
export interface Syntax {
  readonly start: number;
}

export interface Declaration extends Syntax {
  readonly id: { readonly name: string };
}

export interface GrammarSyntax {
  readonly rules: readonly Declaration[];
  readonly topRules: readonly Declaration[];
  readonly scopedSkip: readonly Pick<GrammarSyntax, "rules" | "topRules">[];
}

/** The options of `buildParserFile` that `lezer-generator` has flags for. */
export interface FileOptions {
  readonly moduleStyle?: "es" | "cjs";
  readonly includeNames?: boolean;
  readonly exportName?: string;
  readonly typeScript?: boolean;
}

export interface ParserFiles {
  readonly parser: string;
  readonly terms: string;
}

/** The front end, which turns text into productions, and the writer of the files. */
export interface Builder {
  readonly ast: GrammarSyntax;
  readonly terms: TermSet;
  readonly skipRules: readonly Term[];
  readonly input: { raise(message: string, at?: number): never };
  buildRule(rule: Declaration, args: readonly Syntax[], ...rest: unknown[]): Term;
  normalizeRepeat(expression: Syntax): { readonly terms: readonly Term[] };
  /** Expands an expression. Returns one result for each production that the expression stands for. */
  normalizeExpr(expression: Syntax): readonly unknown[];
  getParserFile(): ParserFiles;
}

/** Packs the actions of each state. */
export interface Packer {
  readonly states: readonly State[];
  findSharedActions(state: State): { readonly actions: readonly Action[]; readonly addr: number } | null;
  storeActions(actions: readonly Action[], skipReduce: number, shared: null): number;
}

/** The generator's classes and functions that we replace. */
export interface Stages {
  Builder: new (text: string, options: FileOptions & { warn(message: string): void }) => Builder;
  Rule: new (name: Term, parts: readonly Term[], conflicts: readonly Marks[], skip: Term) => Production;
  simplifyRules(...args: unknown[]): readonly Production[];
  buildFullAutomaton(terms: TermSet, starts: readonly Term[], first: FirstSets): readonly TokenContext[];
  checkTogether(
    states: unknown,
    builder: Builder,
    skips: readonly { readonly startTokens: readonly Term[] }[],
  ): (a: Term, b: Term) => boolean;
  finishAutomaton(): State[];
  FinishStateContext: new (...args: unknown[]) => Packer;
  DataBuilder: new () => { data: readonly number[]; storeArray(values: readonly number[]): number };
}

/** The seam: our access to the private classes and functions of one loaded copy of the generator. */
export interface Seam {
  readonly parts: Parts;
  /** The generator's original stages. */
  readonly stages: Stages;
  replace(stages: Stages): void;
}
