// V8's flags for the processes that Mocha runs in. The commands and servers that the tests start do not get them.
//
// A test runs much code a few times each. With its usual settings, V8 then spends about as much time on optimising that
// code and on collecting garbage as the test itself takes. Spare cores would hide that cost, but every core is in use.

import { execFileSync } from "node:child_process";

const WANTED = [
  // Optimise a function later, and with less effort.
  "--interrupt-budget=1000000",
  "--no-turbo-inlining",
  // Collect young objects less often, and without helper threads.
  "--min-semi-space-size=32",
  "--max-semi-space-size=64",
  "--single-threaded-gc",
];

/** Returns the wanted flags that this version of Node has. Node does not start with an unknown flag. */
export function v8Flags() {
  const help = execFileSync(process.execPath, ["--v8-options"], { encoding: "utf8" });
  return WANTED.filter((flag) => help.includes(`  ${flag.replace(/^--no-/, "--").split("=")[0]} (`));
}
