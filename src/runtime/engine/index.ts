// The public API of `lezer-workbench/fast`.

export { fastParser } from "./fast-parser.js";
