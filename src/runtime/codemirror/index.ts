// The public API of `lezer-workbench/codemirror`.

export { syntaxCompletion } from "./complete.js";
export type { SyntaxConfig, SyntaxLinterConfig } from "./config.js";
export { syntaxLinter } from "./lint.js";
