// The public API of `lezer-workbench/codemirror`.

export { syntaxCompletion } from "./complete.js";
export type { SyntaxConfig } from "./config.js";
export { syntaxLinter } from "./lint.js";
export type { SyntaxLinterConfig } from "./lint.js";
