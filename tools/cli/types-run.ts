// Writes or checks the module of the `types` command.

import { withLineFeeds } from "../../src/core/text/lines.js";
import { catchUserError } from "../../src/core/text/user-error.js";
import { isTypesModule, writeModule } from "../../src/grammar/types/module.js";
import { readRules } from "../../src/grammar/types/rules.js";
import { schemaOf } from "../../src/grammar/types/schema.js";
import { readTextIfPresent } from "../files/read.js";
import { rewriteText } from "../files/write.js";
import { loadGrammar } from "../generator/grammar.js";
import type { GrammarOptions } from "../generator/grammar.js";
import { openSeam, readGenerator } from "../generator/seam.js";
import { print, printFile } from "../terminal/output.js";
import { FINDINGS } from "../terminal/program.js";
import { UserError } from "../user-error.js";

export interface TypesOptions extends GrammarOptions {
  readonly output?: string;
  readonly check?: boolean;
  /** With `--watch`, this is told of further files that the command reads. */
  readonly follow?: (paths: readonly string[]) => void;
}

/** Returns the module for the text of a grammar that builds. */
export function typesModuleOf(text: string, generator = readGenerator()): string {
  if (!generator.known)
    throw new UserError(
      "Types need the generator's own reading of the rules, and this release of @lezer/generator is unknown. " +
        "Update lezer-workbench, or install an earlier release of the generator.",
    );
  return writeModule(schemaOf(readRules(openSeam(generator), withLineFeeds(text))));
}

export function checkOutputOptions({ output, check }: TypesOptions): void {
  if (output === undefined) {
    if (check) throw new UserError("--check needs the file to check. Name it with -o FILE.");
  } else if (!/\.[cm]?ts$/.test(output) || /\.d\.[cm]?ts$/.test(output))
    throw new UserError(
      `The module has TypeScript code as well as types, so it cannot be "${output}". Use a name such as nodes.ts.`,
    );
}

export async function runTypes(options: TypesOptions): Promise<void> {
  const { output, check, grammar, cache, plain } = options;
  if (output && check) options.follow?.([output]);
  // The whole grammar is built, so that one with conflicts is explained as in any other command.
  const { grammarPath, generated } = await loadGrammar({ grammar, cache, plain });
  const text = catchUserError(() => typesModuleOf(generated.text));
  if (text instanceof UserError) throw new UserError(`${grammarPath}: ${text.message}`);
  if (!output) return printFile(text);

  const old = readTextIfPresent(output);
  if (old?.text.trim() && !isTypesModule(old.text))
    throw new UserError(
      `${output} was not written by \`types\`, so it was left alone. Move it, or choose another file with -o.`,
    );
  if (old && withLineFeeds(old.text) === text) return print(`${output} is up to date.`);
  if (check) {
    process.exitCode = FINDINGS;
    return print(
      `${output} is ${old ? "out of date" : "missing"}. Run this command without --check to write it.`,
    );
  }
  rewriteText(output, old, text);
  print(`Wrote ${output}`);
}
