// Runs the tests with many more random cases, from a new seed or from FUZZ_SEED.

import { spawnSync } from "node:child_process";

const env = { FUZZ_SEED: `${Date.now() % 1e9}`, FUZZ_RUNS: "5000", ...process.env };
console.log(`FUZZ_SEED=${env.FUZZ_SEED} FUZZ_RUNS=${env.FUZZ_RUNS}`);
process.exitCode = spawnSync("npm test -- --timeout 0", { env, shell: true, stdio: "inherit" }).status;
