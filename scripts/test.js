// Builds the package once, and then runs tiers of tests on all cores.
//
//   node scripts/test.js TIER... [options for Mocha]
//
// Every run builds, so that no test ever sees a stale dist/.

import { spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { v8Flags } from "../test/support/v8-flags.js";

/** Each tier's files, and the seconds that one of its tests may take. 0 means no limit. */
const TIERS = {
  quick: { files: "test/**/*.test.js", seconds: 120 },
  slow: { files: "test/**/*.slow.js", seconds: 900 },
  browser: { files: "test/**/*.browser.js", seconds: 120 },
  editor: { files: "test/**/*.editor.js", seconds: 120 },
  install: { files: "test/**/*.install.js", seconds: 900 },
  soak: { files: "test/**/*.soak.js", seconds: 0 },
};

/** A worker can take more than a gigabyte, and more workers would only wait for the longest file. */
const MAX_JOBS = 8;

function node(...args) {
  const { status } = spawnSync(process.execPath, args, { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs the files of several tiers from one queue, in the order given, so that no core waits between two tiers. */
function runTogether(names, options) {
  const tiers = names.map((name) => TIERS[name]);
  const limits = tiers.map(({ seconds }) => seconds);
  const timeout = limits.includes(0) ? 0 : Math.max(...limits) * 1000;
  const jobs = Math.min(availableParallelism(), MAX_JOBS);
  console.log(`Tests: ${names.join(", ")}`);
  node(
    ...v8Flags(),
    "node_modules/mocha/bin/mocha.js",
    ...["--parallel", "--jobs", jobs, "--timeout", timeout],
    ...tiers.map(({ files }) => files),
    ...options,
  );
}

const words = process.argv.slice(2);
const firstOption = words.findIndex((word) => !Object.hasOwn(TIERS, word));
const names = firstOption < 0 ? words : words.slice(0, firstOption);
const options = words.slice(names.length);
if (!names.length) {
  console.error(`Name one or more tiers: ${Object.keys(TIERS).join(", ")}.`);
  process.exit(2);
}

// The install tests pack the type declarations. Writing them also checks the types.
node("scripts/setup.js", ...(names.includes("install") ? ["--types"] : []));

// The quick tests run first and alone, so that most faults show within minutes.
const others = names.filter((name) => name !== "quick");
if (names.includes("quick")) runTogether(["quick"], options);
if (others.length) runTogether(others, options);
