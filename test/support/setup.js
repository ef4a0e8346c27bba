import { fileURLToPath } from "node:url";
import fc from "fast-check";

process.env.LEZER_WORKBENCH_CACHE = fileURLToPath(
  new URL("../../node_modules/.cache/lezer-workbench", import.meta.url),
);
delete process.env.FORCE_COLOR;

// FUZZ_RUNS and FUZZ_SEED turn the quick property tests into a long search.
fc.configureGlobal({
  seed: Number(process.env.FUZZ_SEED ?? 20260101),
  numRuns: Number(process.env.FUZZ_RUNS ?? 200),
});
