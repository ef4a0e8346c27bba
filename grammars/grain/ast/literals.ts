// The literals in Grain's abstract syntax tree.

import type { Node } from "./base.js";

export type Literal =
  IntegerLiteral | FloatLiteral | StringLiteral | CharLiteral | BooleanLiteral | VoidLiteral;

export interface IntegerLiteral extends Node<"IntegerLiteral"> {
  /** The nearest JavaScript number. */
  value: number;
  /** The exact value in decimal, for `BigInt`. */
  exact: string;
  suffix: "l" | "L" | "n" | "N" | null;
}

export interface FloatLiteral extends Node<"FloatLiteral"> {
  value: number;
  suffix: "f" | "d" | "w" | "W" | null;
}

export interface StringLiteral extends Node<"StringLiteral"> {
  value: string;
}

export interface CharLiteral extends Node<"CharLiteral"> {
  value: string;
}

export interface BooleanLiteral extends Node<"BooleanLiteral"> {
  value: boolean;
}

export type VoidLiteral = Node<"VoidLiteral">;
