#!/usr/bin/env node
// Both starts are bundles. `generate` has a small one of its own, so that it costs no more than the tool it replaces.

try {
  const started = process.argv[2] === "generate" && (await import("./start-generate.js")).started;
  if (!started) await import("./start.js");
} catch (error) {
  // Such as a missing peer dependency.
  (await import("../terminal/program.js")).fail(error);
}

export {};
