// Mocha loads this file before any test. It sets the environment that the tests and their child processes run in.

import { fileURLToPath } from "node:url";
import fc from "fast-check";

process.env.LEZER_WORKBENCH_CACHE = fileURLToPath(
  new URL("../../node_modules/.cache/lezer-workbench", import.meta.url),
);
delete process.env.FORCE_COLOR;

// With extra certificates, Node 20 takes about three times as long to start, and the tests start it hundreds of times.
// Only the install tests use the network, and they put the variable back.
if (process.env.NODE_EXTRA_CA_CERTS) process.env.SAVED_EXTRA_CA_CERTS = process.env.NODE_EXTRA_CA_CERTS;
delete process.env.NODE_EXTRA_CA_CERTS;

// FUZZ_RUNS and FUZZ_SEED turn the quick property tests into a long search.
fc.configureGlobal({
  seed: Number(process.env.FUZZ_SEED ?? 20260101),
  numRuns: Number(process.env.FUZZ_RUNS ?? 200),
});
