// The abstract syntax tree of Grain. Every node is plain data, and its `kind` says which type it has.

export type * from "./base.js";
export type * from "./expressions.js";
export type * from "./literals.js";
export type * from "./patterns.js";
export type * from "./statements.js";
export type * from "./types.js";
