// The code that the lazy entry point fetches at the first error or completion. The linter and the completion share
// nearly all of their code, so one module names both, and a bundler makes one file of them.

export { completeKeywords } from "./complete.js";
export { lintState } from "./lint.js";
