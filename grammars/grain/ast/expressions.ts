// The expressions in Grain's abstract syntax tree, and the statements that a block can hold. They are in one file
// because each can contain the other.

import type { Name, Node } from "./base.js";
import type { Literal, StringLiteral } from "./literals.js";
import type { Pattern } from "./patterns.js";
import type { Type } from "./types.js";

export type Expression =
  | Literal
  | Name
  | Parenthesized
  | Tuple
  | List
  | ArrayExpression
  | RecordExpression
  | Block
  | Call
  | FieldAccess
  | Index
  | Not
  | Annotation
  | Binary
  | Assignment
  | FunctionExpression
  | If
  | While
  | For
  | Match
  | Keyworded
  | Jump;

export interface Parenthesized extends Node<"Parenthesized"> {
  expression: Expression;
}

export interface Tuple extends Node<"Tuple"> {
  items: Expression[];
}

export interface List extends Node<"List"> {
  items: Expression[];
  spread: Expression | null;
}

export interface ArrayExpression extends Node<"Array"> {
  items: Expression[];
}

export interface RecordExpression extends Node<"Record"> {
  fields: Field[];
}

export interface Field extends Node<"Field"> {
  name: Name;
  /** This is null for a field that is written without a value, as in `{ a, }`. */
  value: Expression | null;
}

export interface Block extends Node<"Block"> {
  statements: Statement[];
}

export interface Call extends Node<"Call"> {
  callee: Expression;
  arguments: Expression[];
}

export interface FieldAccess extends Node<"FieldAccess"> {
  record: Expression;
  field: Name;
}

export interface Index extends Node<"Index"> {
  array: Expression;
  index: Expression;
}

export interface Not extends Node<"Not"> {
  operand: Expression;
}

export interface Annotation extends Node<"Annotation"> {
  expression: Expression;
  type: Type;
}

// prettier-ignore
export type BinaryOperator =
  | "*" | "/" | "%" | "+" | "-" | "++" | "<<" | "<" | "<=" | ">" | ">=" | ">>" | ">>>"
  | "==" | "!=" | "is" | "isnt" | "&" | "^" | "|" | "&&" | "||";

export interface Binary extends Node<"Binary"> {
  operator: BinaryOperator;
  left: Expression;
  right: Expression;
}

export interface Assignment extends Node<"Assignment"> {
  operator: "=" | ":=" | "+=" | "-=" | "*=" | "/=" | "%=";
  target: Expression;
  value: Expression;
}

export interface FunctionExpression extends Node<"Function"> {
  parameters: Pattern[];
  body: Expression;
}

export interface If extends Node<"If"> {
  condition: Expression;
  consequent: Expression;
  alternative: Expression | null;
}

export interface While extends Node<"While"> {
  condition: Expression;
  body: Block;
}

export interface For extends Node<"For"> {
  start: Statement | null;
  condition: Expression | null;
  step: Expression | null;
  body: Block;
}

export interface Match extends Node<"Match"> {
  value: Expression;
  branches: Branch[];
}

export interface Branch extends Node<"Branch"> {
  pattern: Pattern;
  guard: Expression | null;
  body: Expression;
}

export interface Keyworded extends Node<"Throw" | "Assert" | "Fail"> {
  value: Expression;
}

export type Jump = Node<"Break" | "Continue">;

/** A statement that a block can hold. */
export type Statement = Expression | Let;

export interface Attribute extends Node<"Attribute"> {
  name: Name;
  arguments: StringLiteral[];
}

/** A statement that can have attributes. Its range includes the attributes and any `export`. */
export interface Declaration<Kind extends string> extends Node<Kind> {
  attributes: Attribute[];
}

export interface Let extends Declaration<"Let"> {
  exported: boolean;
  recursive: boolean;
  mutable: boolean;
  bindings: Binding[];
}

export interface Binding extends Node<"Binding"> {
  pattern: Pattern;
  value: Expression;
}
