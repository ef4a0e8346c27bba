// More of the private objects of `@lezer/generator` than `tables/` needs: its syntax tree, and its tokens.

import type * as Tables from "../../tables/generator.js";
import type { Production, Syntax, Term } from "../../tables/generator.js";

/** A sequence has `markers` and `exprs`, and a choice `exprs`. A suffix has `kind` and `expr`. The rest are atoms. */
export interface Expression extends Syntax {
  readonly markers?: readonly (readonly { readonly id: Identifier; readonly type: "ambig" | "prec" }[])[];
  readonly exprs?: readonly Expression[];
  readonly kind?: "?" | "*" | "+";
  readonly expr?: Expression;
  /** Of a name, and of a string. */
  readonly id?: Identifier;
  readonly value?: string;
  /** The arguments of a name. */
  readonly args?: readonly Expression[];
  /** Of a character set. `![…]` is inverted. */
  readonly ranges?: readonly (readonly [from: number, to: number])[];
  readonly inverted?: boolean;
}

export interface Identifier extends Syntax {
  readonly name: string;
}

export interface Definition extends Syntax {
  readonly id: Identifier;
  readonly params: readonly Identifier[];
  readonly expr: Expression;
}

export interface Precedence {
  readonly id: Identifier;
  readonly type: "left" | "right" | "cut" | null;
}

export interface GrammarSyntax extends Syntax, Tables.GrammarSyntax {
  /** The highest comes first. */
  readonly precedences: (Syntax & { readonly items: readonly Precedence[] }) | null;
}

export interface TokenPair {
  readonly a: Term;
  readonly b: Term;
  /** Not zero if the longer token simply wins. */
  readonly soft?: number;
}

/** A state of a tokenizer. */
export interface TokenState {
  readonly accepting: readonly Term[];
  readonly edges: readonly { readonly from: number; readonly to: number; readonly target: TokenState }[];
  findConflicts(together: unknown): TokenPair[];
}

export interface TokenRanking extends Syntax {
  readonly items: readonly Expression[];
}

export interface TokenBlockSyntax extends Syntax {
  readonly precedences: readonly TokenRanking[];
  /** The strings that the main block lists, to give them nodes or props. */
  readonly literals?: readonly (Syntax & { readonly literal: string })[];
}

/** The main `@tokens` block, or a local one. */
export interface TokenBlock {
  /** Its builder, which refuses a grammar in the generator's own form. */
  readonly b: { raise(message: string): never };
  readonly ast: TokenBlockSyntax | null;
  readonly rules: readonly Definition[];
  /** `id` is the name of a token's definition, or its text in quotes. */
  readonly built: readonly { readonly id: string; readonly term: Term }[];
  readonly startState: { compile(): TokenState };
  readonly explicitConflicts?: readonly TokenPair[];
  readonly byDialect: Readonly<Record<number, readonly Term[]>>;
  /** `after` are the tokens that have precedence over `term`. */
  readonly precedenceRelations: readonly { readonly term: Term; readonly after: readonly Term[] }[];
  /** Whether `b` has precedence over `a`. */
  precededBy(a: Term, b: Term): boolean | undefined;
  /** The ids of the tokens that have a precedence, the highest first. */
  buildPrecTable(soft: readonly TokenPair[]): number[];
}

export interface LocalBlock extends TokenBlock {
  readonly fallback: Term | null;
  buildLocalGroup(...args: unknown[]): unknown;
}

export interface TokenGroup {
  readonly groupID: number;
  readonly tokens: readonly Term[];
}

export interface Keyword {
  readonly value: string;
  readonly term: Term;
  readonly type: "specialize" | "extend";
}

export interface Builder extends Tables.Builder {
  readonly ast: GrammarSyntax;
  /** The productions before any is inlined or merged. */
  readonly rules: readonly Production[];
  readonly tokens: TokenBlock & { buildTokenGroups(...args: unknown[]): { tokenGroups: TokenGroup[] } };
  readonly localTokens: readonly LocalBlock[];
  /** Both by the name of a token. */
  readonly specialized: Readonly<Record<string, readonly Keyword[]>>;
  readonly tokenOrigins: Readonly<Record<string, { readonly spec?: Term } | undefined>>;
  /** One result for each production, with its parts. */
  normalizeExpr(expression: Expression): readonly { readonly terms: readonly Term[] }[];
  defineRule(rule: Term, choices: readonly unknown[]): void;
}

/** The reader of a grammar's text, at one of its tokens. */
export interface Input {
  readonly start: number;
  readonly end: number;
  next(): void;
}

export type ExpressionParsers = Record<
  "parseExprInner" | "parseExprSuffix" | "parseExprSequence" | "parseExprChoice",
  (input: Input) => Expression
>;

export interface WideStages extends Tables.Stages, ExpressionParsers {
  Input: new (text: string) => Input;
  mergeRules(productions: readonly Production[]): readonly Production[];
}

export interface WideSeam {
  readonly parts: Tables.Parts;
  readonly stages: WideStages;
  replace(stages: WideStages): void;
}
