// The abstract syntax of Grain. Every node is plain data, told apart by its `kind`.

export type * from "./base.js";
export type * from "./expressions.js";
export type * from "./literals.js";
export type * from "./patterns.js";
export type * from "./statements.js";
export type * from "./types.js";
