// The arguments and the loading that `compare-errors` and `merge-errors` share: a grammar and two messages files.

import type { Argv } from "yargs";
import { loadGrammar } from "../generator/grammar.js";
import { Project } from "../project/project.js";
import { UserError } from "../user-error.js";
import { grammarArgs } from "./options.js";
import type { GrammarArgs } from "./options.js";

type TwoFiles = GrammarArgs & { a: string; b: string };

export function twoFilesArgs(yargs: Argv): Argv<TwoFiles> {
  return grammarArgs(yargs)
    .positional("a", { type: "string", demandOption: true, describe: "A messages file" })
    .positional("b", { type: "string", demandOption: true, describe: "Another messages file" });
}

export async function openBoth(args: TwoFiles): Promise<Project[]> {
  if (!args.a || !args.b) throw new UserError("The name of a messages file is empty. Name two files.");
  const loaded = await loadGrammar(args);
  return [args.a, args.b].map((messages) => Project.of(loaded, { messages }));
}
