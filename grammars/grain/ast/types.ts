// The type expressions in Grain's abstract syntax tree.

import type { Name, Node } from "./base.js";

export type Type = TypeVariable | NamedType | FunctionType | ParenthesizedType | TupleType;

export interface TypeVariable extends Node<"TypeVariable"> {
  name: string;
}

export interface NamedType extends Node<"NamedType"> {
  name: Name;
  arguments: Type[];
}

export interface FunctionType extends Node<"FunctionType"> {
  parameters: Type[];
  result: Type;
}

export interface ParenthesizedType extends Node<"ParenthesizedType"> {
  type: Type;
}

export interface TupleType extends Node<"TupleType"> {
  items: Type[];
}
