// Measures how many planted faults `test` finds. It plants 25 faults in each of four grammars, and tests each faulty
// grammar with the original as its reference. It prints its figures as Markdown.
//
//   npm run bench:faults
//   npm run bench:faults -- --seed 2 --language Lua --lua FOLDER
//
// The script cannot know whether a fault changes the language, unless the tables stay the same. So it lists every other
// fault that is not found as a miss, for a person to read.

import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import yargs from "yargs";
import { tell } from "../../terminal/output.js";
import { fail } from "../../terminal/program.js";
import { UserError } from "../../user-error.js";
import { faultLanguages, PENLIGHT, prepareWorkspace } from "./languages.js";
import { faultOutcomes, unchangedTrials } from "./measure-language.js";
import type { FaultOutcome, UnchangedTrial } from "./measure-language.js";
import { faultReport, progressLine } from "./report.js";

async function measureFaults(args: readonly string[]): Promise<void> {
  const { seed, full, language, lua } = yargs(args)
    .options({
      seed: { type: "number", default: 1, describe: "Chooses the faults, and is passed to `test`" },
      full: {
        type: "boolean",
        default: false,
        describe: "Skip the short runs, and always run `test` in full",
      },
      language: { choices: ["JSON", "calc", "Lua", "Grain"], describe: "Measure this language only" },
      lua: { type: "string", default: PENLIGHT, describe: "A folder of valid Lua files" },
    })
    .strict()
    .parseSync();
  if (!Number.isInteger(seed)) throw new UserError("--seed must be a whole number.");
  const languages = faultLanguages(lua).filter(({ name }) => !language || name === language);

  const outcomes: FaultOutcome[] = [];
  const unchanged: UnchangedTrial[] = [];
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "lezer-workbench-faults-")));
  try {
    for (const each of languages) {
      const workspace = await prepareWorkspace(each, join(scratch, each.name));
      tell(`${each.name} has ${each.validTexts.length} valid files.`);
      for (const outcome of faultOutcomes(each, workspace, { seed, isFull: full })) {
        outcomes.push(outcome);
        tell(progressLine(outcome));
      }
      unchanged.push(...unchangedTrials(each, workspace, seed));
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
  console.log(
    `Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0].model}, seed ${seed}\n`,
  );
  console.log(faultReport(outcomes, unchanged));
}

await measureFaults(process.argv.slice(2)).catch((error) => {
  // Any other error is a bug in the measurement or the product, and keeps its stack trace.
  if (!(error instanceof UserError)) throw error;
  fail(error);
});
