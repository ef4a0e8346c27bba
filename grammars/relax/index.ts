// The public API of `lezer-workbench/relax`.

export type { EntryPoint } from "./build.js";
export { expand } from "./expand.js";
export { parseRelax } from "./parse.js";
export type { ParsedRelax } from "./parse.js";
export { printRelax } from "./print.js";
export type { Choice, One, Opt, RelaxTree, Seq } from "./tree.js";
