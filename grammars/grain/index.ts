// The public API of `lezer-workbench/grain`.

export type * from "./ast/index.js";
export { messages } from "./generated/messages.js";
export { parser } from "./generated/parser.js";
export { parseGrain } from "./parse.js";
export type { GrainResult } from "./parse.js";
