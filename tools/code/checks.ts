// Loads the file of `--checks`. It is bundled like the grammar's other code, so it can be TypeScript, and can import the
// grammar's terms.

import { statSync } from "node:fs";
import { describeThrown, isListOfChecks } from "../../src/runtime/diagnose/checks.js";
import type { Check } from "../../src/runtime/diagnose/checks.js";
import type { LoadedGrammar } from "../generator/grammar.js";
import { UserError } from "../user-error.js";
import { defaultExportModule } from "./bundle.js";
import { importBundled } from "./externals.js";
import type { TraceableBundle } from "./thrown.js";

const EXAMPLE = "as in `export default [(tree, text) => []]`";

/** Wraps a check, so that an error which it throws says where in the author's files that happened. */
function traced(check: Check, { originOf }: TraceableBundle): Check {
  const wrapped: Check = (tree, text) => {
    try {
      return check(tree, text);
    } catch (error) {
      throw new Error(describeThrown(error) + originOf(error), { cause: error });
    }
  };
  return Object.defineProperty(wrapped, "name", { value: check.name });
}

export async function loadChecks(
  loaded: LoadedGrammar,
  file: string,
  warn: (message: string) => void,
): Promise<Check[]> {
  if (!statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new UserError(`Cannot find the file ${file}. --checks takes a JavaScript or TypeScript module.`);
  const { value, bundle } = await importBundled(loaded, defaultExportModule(file), { name: file, warn });
  // A CommonJS file that was compiled from an ES module has its default export one level down.
  const checks: unknown = Object(value).__esModule ? Object(value).default : value;
  if (!isListOfChecks(checks))
    throw new UserError(`${file}: The default export must be a list of functions, ${EXAMPLE}.`);
  return checks.map((check) => traced(check, bundle));
}
