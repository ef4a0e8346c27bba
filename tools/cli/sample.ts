// The `sample` command, which prints random valid texts.

import { setImmediate } from "node:timers/promises";
import { Project } from "../project/project.js";
import { paint, print, printFile, printJson, warn } from "../terminal/output.js";
import { UserError } from "../user-error.js";
import { command, countOption, formatOption, projectArgs, seedOption } from "./options.js";

const DEFAULT_COUNT = 10;
/** Node reports a closed pipe only between tasks, so the command pauses after this many texts. */
const TEXTS_BETWEEN_PAUSES = 100;

function printSample(text: string, number: number): void {
  print(paint("dim", `--- sample ${number} ---`));
  printFile(text.endsWith("\n") ? text : `${text}\n`);
}

export const sample = command(
  "sample <grammar>",
  "Print random texts that the grammar accepts",
  (yargs) =>
    projectArgs(yargs)
      .option("count", countOption("count", `How many texts to print (default ${DEFAULT_COUNT})`))
      .option("seed", seedOption)
      .option("valid", {
        type: "string",
        array: true,
        requiresArg: true,
        describe: "Valid files, folders or globs, from which to learn the texts of external tokens",
      })
      .option("format", formatOption("text", "json")),
  async (args) => {
    const { loadTested } = await import("../testing/load.js");
    const { describeGaps, describeShortfall, openSampler } = await import("../testing/samples.js");
    const tested = await loadTested(await Project.open(args));
    const sampler = await openSampler(tested, args.seed, args.valid ?? []);
    const count = args.count ?? DEFAULT_COUNT;
    const samples: string[] = [];
    let made = 0;
    while (made < count) {
      const text = sampler.next();
      if (text === null) break;
      made++;
      if (args.format === "json") samples.push(text);
      else printSample(text, made);
      if (made % TEXTS_BETWEEN_PAUSES === 0) await setImmediate();
    }
    if (args.format === "json") printJson({ samples });
    if (made < count) throw new UserError(describeShortfall(tested, sampler, made, count));
    for (const gap of describeGaps(tested, sampler)) warn(`${tested.path}: ${gap}`);
  },
);
