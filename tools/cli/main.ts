#!/usr/bin/env node
// The starts are bundles. `generate` has a small one of its own, so that it costs no more than the tool it replaces.
// `test` and `sample` have a large one, so that the other commands do not load their code.

try {
  const started = process.argv[2] === "generate" && (await import("./start-generate.js")).started;
  const mayTest = process.argv.includes("test") || process.argv.includes("sample");
  if (!started) await (mayTest ? import("./start-testing.js") : import("./start.js"));
} catch (error) {
  // Such as a missing peer dependency.
  (await import("../terminal/program.js")).fail(error);
}

export {};
