// Some tests also run on the oldest supported Lezer, where the engine must leave every parse to Lezer.

import { readFileSync } from "node:fs";

const read = (path) => JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), "utf8"));

/** Whether the installed `@lezer/lr` is the pinned release, which the engine follows. Our own code is not asked. */
export const IS_PINNED_LEZER =
  read("node_modules/@lezer/lr/package.json").version === read("package.json").devDependencies["@lezer/lr"];
