import assert from "node:assert/strict";
import fc from "fast-check";
import { COMMANDS } from "#tools/cli/commands.js";
import { readQuickly } from "#tools/cli/quick.js";
import { run } from "#tools/cli/run.js";
import { RANDOM_CASES, sized } from "../../support/sizes.js";

const VALUES = ["x.grammar", "calc", "json", "7", "0x10", "a b", "true", "help", "-", "--", "", '"a"', "a=b"];

/** The flags that a command declares, with their other spellings. */
function flagsOf(command) {
  const flags = [];
  const recorder = {
    positional: () => recorder,
    default: () => recorder,
    option: (name, { alias }) => (
      flags.push(`--${name}`, `--no-${name}`, `--${name}=1`, `-${alias ?? "z"}`),
      recorder
    ),
  };
  command.builder(recorder);
  return flags;
}

async function readWithYargs(name, command, words) {
  let args;
  await run([name, ...words], [{ ...command, handler: (given) => void (args = given) }]);
  // yargs adds its own two keys, and each option under its other spellings.
  return Object.fromEntries(
    Object.entries(args).filter(([key]) => /^(?!o$)[a-z]+$/i.test(key) && args[key] !== undefined),
  );
}

describe("reading a command line without yargs", () => {
  for (const [name, load] of COMMANDS)
    it(`gives what yargs gives for ${name}, or gives up`, async () => {
      const command = await load();
      const [flag, value] = [fc.constantFrom(...flagsOf(command)), fc.constantFrom(...VALUES)];
      const options = fc.array(fc.oneof(fc.tuple(flag), fc.tuple(flag, value), fc.tuple(value)), {
        maxLength: 3,
      });
      const required = command.command.match(/<\w+>/g)?.map(() => "a") ?? [];
      if (["build", "bundle"].includes(name)) required.push("--out", "dir");
      let read = 0;
      await fc.assert(
        fc.asyncProperty(options, fc.boolean(), async (chosen, areFirst) => {
          const words = areFirst ? [...chosen.flat(), ...required] : [...required, ...chosen.flat()];
          const quick = readQuickly(command, words);
          if (!quick) return;
          read++;
          assert.deepEqual(quick, await readWithYargs(name, command, words));
        }),
        { numRuns: RANDOM_CASES },
      );
      // `serve` declares a default in a way that only yargs reads.
      assert.equal(read > sized({ small: 5, full: 20 }), name !== "serve");
    });
});
