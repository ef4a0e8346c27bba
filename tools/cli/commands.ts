// The commands, in the order of the help. Each loads only when it is needed.

import type { Command } from "./options.js";

export const COMMANDS = new Map<string, () => Promise<Command>>([
  ["init", async () => (await import("./init.js")).init],
  ["check-grammar", async () => (await import("./check-grammar.js")).checkGrammar],
  ["test", async () => (await import("./test.js")).test],
  ["sample", async () => (await import("./sample.js")).sample],
  ["list-errors", async () => (await import("./list-errors.js")).listErrors],
  ["check-errors", async () => (await import("./check-errors.js")).checkErrors],
  ["update-errors", async () => (await import("./update-errors.js")).updateErrors],
  ["compare-errors", async () => (await import("./compare-errors.js")).compareErrors],
  ["merge-errors", async () => (await import("./merge-errors.js")).mergeErrors],
  ["echo-errors", async () => (await import("./echo-errors.js")).echoErrors],
  ["list-phrases", async () => (await import("./list-phrases.js")).listPhrases],
  ["interpret", async () => (await import("./interpret.js")).interpret],
  ["interpret-error", async () => (await import("./interpret-error.js")).interpretError],
  ["parse", async () => (await import("./parse.js")).parse],
  ["generate", async () => (await import("./generate.js")).generate],
  ["build", async () => (await import("./build.js")).build],
  ["types", async () => (await import("./types.js")).types],
  ["bundle", async () => (await import("./bundle.js")).bundle],
  ["serve", async () => (await import("./serve.js")).serve],
  ["lsp", async () => (await import("./lsp.js")).lsp],
]);
