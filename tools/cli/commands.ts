// The commands, in the order of an author's work, which is the order of the help. Each loads only when it is needed.

import type { Command } from "./options.js";

type Entry = [name: string, load: () => Promise<Command>];

/** The commands under each heading of the help. `completion` needs yargs, so run.ts adds it to the last group. */
export const COMMAND_GROUPS: Readonly<Record<string, readonly Entry[]>> = {
  "Start a language": [["init", async () => (await import("./init.js")).init]],
  "Write and test the grammar": [
    ["check-grammar", async () => (await import("./check-grammar.js")).checkGrammar],
    ["parse", async () => (await import("./parse.js")).parse],
    ["test", async () => (await import("./test.js")).test],
    ["sample", async () => (await import("./sample.js")).sample],
    ["interpret", async () => (await import("./interpret.js")).interpret],
  ],
  "Write the error messages": [
    ["update-errors", async () => (await import("./update-errors.js")).updateErrors],
    ["serve", async () => (await import("./serve.js")).serve],
    ["check-errors", async () => (await import("./check-errors.js")).checkErrors],
  ],
  "Inspect, merge and translate messages": [
    ["list-errors", async () => (await import("./list-errors.js")).listErrors],
    ["interpret-error", async () => (await import("./interpret-error.js")).interpretError],
    ["echo-errors", async () => (await import("./echo-errors.js")).echoErrors],
    ["compare-errors", async () => (await import("./compare-errors.js")).compareErrors],
    ["merge-errors", async () => (await import("./merge-errors.js")).mergeErrors],
    ["list-phrases", async () => (await import("./list-phrases.js")).listPhrases],
  ],
  "Build and publish": [
    ["generate", async () => (await import("./generate.js")).generate],
    ["build", async () => (await import("./build.js")).build],
    ["types", async () => (await import("./types.js")).types],
    ["bundle", async () => (await import("./bundle.js")).bundle],
  ],
  "Set up your editor and shell": [["lsp", async () => (await import("./lsp.js")).lsp]],
};

export const COMMANDS = new Map(Object.values(COMMAND_GROUPS).flat());
