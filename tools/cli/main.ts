#!/usr/bin/env node
// The starts are bundles. `generate` has a small one of its own, so that it costs no more than the tool it replaces.
// `init`, `test`, `sample`, `parse --explain` and the REPL have a large one, so that the other commands do not load their code.

/** This may be true too often, as for a file named `test`. That only costs a little time. */
function needsLargeStart(words: readonly string[]): boolean {
  const mayBeRepl = words.includes("interpret") && process.stdin.isTTY;
  return (
    mayBeRepl ||
    words.some((word) => ["init", "test", "sample"].includes(word) || word.startsWith("--explain"))
  );
}

try {
  const started = process.argv[2] === "generate" && (await import("./start-generate.js")).started;
  if (!started) await (needsLargeStart(process.argv) ? import("./start-testing.js") : import("./start.js"));
} catch (error) {
  // Such as a missing peer dependency.
  (await import("../terminal/program.js")).fail(error);
}

export {};
