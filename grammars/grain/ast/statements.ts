// The root of Grain's abstract syntax tree, and the statements that can stand only at the top level of a program.

import type { Name, Node } from "./base.js";
import type { Declaration, Statement } from "./expressions.js";
import type { StringLiteral } from "./literals.js";
import type { Type, TypeVariable } from "./types.js";

export interface Program extends Node<"Program"> {
  statements: TopStatement[];
  /** All comments, in source order. */
  comments: Comment[];
}

export interface Comment extends Node<"Comment"> {
  style: "line" | "shebang" | "block" | "doc";
  /** The text without the delimiters that open and close the comment. */
  text: string;
}

export type TopStatement =
  Statement | TypeDeclarations | Exception | Primitive | Foreign | Import | ExportNames | ExportAll;

/** One declaration, or several that are joined by commas. */
export interface TypeDeclarations extends Declaration<"TypeDeclarations"> {
  declarations: TypeDeclaration[];
}

export type TypeDeclaration = AliasDeclaration | EnumDeclaration | RecordDeclaration;

export interface TypeHead<Kind extends string> extends Node<Kind> {
  exported: boolean;
  name: Name;
  parameters: TypeVariable[];
}

export interface AliasDeclaration extends TypeHead<"AliasDeclaration"> {
  type: Type;
}

export interface EnumDeclaration extends TypeHead<"EnumDeclaration"> {
  variants: Variant[];
}

export interface Variant extends Node<"Variant"> {
  /** The list variants are named `[]` and `[...]`. */
  name: Name;
  /** The types in parentheses after the name, or null if there are no parentheses. */
  types: Type[] | null;
}

export interface RecordDeclaration extends TypeHead<"RecordDeclaration"> {
  fields: FieldDeclaration[];
}

export interface FieldDeclaration extends Node<"FieldDeclaration"> {
  mutable: boolean;
  name: Name;
  type: Type;
}

export interface Exception extends Declaration<"Exception"> {
  exported: boolean;
  name: Name;
  /** The types in parentheses after the name, or null if there are no parentheses. */
  types: Type[] | null;
}

export interface Primitive extends Declaration<"Primitive"> {
  exported: boolean;
  name: Name;
  type: Type;
  operation: StringLiteral;
}

/** `import foreign wasm …`, or `export foreign wasm …`. */
export interface Foreign extends Declaration<"Foreign"> {
  exported: boolean;
  name: Name;
  type: Type;
  alias: Name | null;
  module: StringLiteral;
}

export interface Import extends Declaration<"Import"> {
  shapes: ImportShape[];
  path: StringLiteral;
}

export type ImportShape = ImportModule | ImportAll | ImportNames;

export interface ImportModule extends Node<"ImportModule"> {
  name: Name;
}

export interface ImportAll extends Node<"ImportAll"> {
  except: Name[];
}

export interface ImportNames extends Node<"ImportNames"> {
  names: Alias[];
}

export interface Alias extends Node<"Alias"> {
  name: Name;
  alias: Name | null;
}

export interface ExportNames extends Declaration<"ExportNames"> {
  names: Alias[];
}

export interface ExportAll extends Declaration<"ExportAll"> {
  except: Name[];
}
