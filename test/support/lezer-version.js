// Some tests also run on the oldest supported Lezer, where the engine must leave every parse to Lezer.

import { readRepo } from "./cli.js";

const read = (path) => JSON.parse(readRepo(path));

/**
 * Whether the installed `@lezer/lr` is the pinned release, which the engine follows. This compares version numbers and
 * does not use the engine's probe, so that a fault in the probe fails the tests.
 */
export const IS_PINNED_LEZER =
  read("node_modules/@lezer/lr/package.json").version === read("package.json").devDependencies["@lezer/lr"];
