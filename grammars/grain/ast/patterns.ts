// The patterns in Grain's abstract syntax tree.

import type { Name, Node } from "./base.js";
import type { IntegerLiteral, Literal } from "./literals.js";
import type { Type } from "./types.js";

export type Pattern =
  | WildcardPattern
  | VariablePattern
  | LiteralPattern
  | RatioPattern
  | ConstructorPattern
  | ParenthesizedPattern
  | TuplePattern
  | ListPattern
  | ArrayPattern
  | RecordPattern
  | AnnotatedPattern;

export type WildcardPattern = Node<"WildcardPattern">;

export interface VariablePattern extends Node<"VariablePattern"> {
  name: string;
}

export interface LiteralPattern extends Node<"LiteralPattern"> {
  literal: Literal;
}

export interface RatioPattern extends Node<"RatioPattern"> {
  numerator: IntegerLiteral;
  denominator: IntegerLiteral;
}

export interface ConstructorPattern extends Node<"ConstructorPattern"> {
  name: Name;
  arguments: Pattern[];
}

export interface ParenthesizedPattern extends Node<"ParenthesizedPattern"> {
  pattern: Pattern;
}

export interface TuplePattern extends Node<"TuplePattern"> {
  items: Pattern[];
}

export interface ListPattern extends Node<"ListPattern"> {
  items: Pattern[];
  spread: Pattern | null;
}

export interface ArrayPattern extends Node<"ArrayPattern"> {
  items: Pattern[];
}

export interface RecordPattern extends Node<"RecordPattern"> {
  fields: FieldPattern[];
  /** Whether a `_` stands for the other fields. */
  open: boolean;
}

export interface FieldPattern extends Node<"FieldPattern"> {
  name: Name;
  /** This is null for a field that is written without a pattern, as in `{ a }`. */
  pattern: Pattern | null;
}

export interface AnnotatedPattern extends Node<"AnnotatedPattern"> {
  pattern: Pattern;
  type: Type;
}
