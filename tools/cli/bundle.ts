// The `bundle` command, which builds the files that a language package publishes.

import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { readManifest } from "../files/manifest.js";
import { readText } from "../files/read.js";
import { counted, print, tell, warn } from "../terminal/output.js";
import { FINDINGS } from "../terminal/program.js";
import { UserError } from "../user-error.js";
import { command, textOption } from "./options.js";

function checkEntries(entries: readonly string[]): void {
  for (const entry of entries) {
    readText(entry);
    if (!/(?<!\.d)\.tsx?$/.test(entry))
      throw new UserError(`${entry} is not a TypeScript module. Name a .ts file.`);
    if (dirname(resolve(entry)) !== dirname(resolve(entries[0])))
      throw new UserError(
        `${entries[0]} and ${entry} are in different folders. Put all entries in one folder.`,
      );
  }
}

export const bundle = command(
  "bundle <entry> [others..]",
  "Build a package's modules and types so that they do not depend on the workbench",
  (yargs) =>
    yargs
      .positional("entry", {
        type: "string",
        demandOption: true,
        describe: "A TypeScript module that the package exports",
      })
      .positional("others", { type: "string", array: true, describe: "More entries, in the same folder" })
      .option("out", { ...textOption("The folder to replace"), demandOption: true }),
  async ({ entry, others = [], out }) => {
    const entries = [entry, ...others];
    const { checkOutput, replaceOutput } = await import("../bundle/output.js");
    const { compileDeclarations } = await import("../bundle/typescript.js");
    const { gatherDeclarations } = await import("../bundle/declarations.js");
    const { bundleModules } = await import("../bundle/modules.js");
    if (!existsSync("package.json"))
      throw new UserError("There is no package.json here. Run bundle in the root folder of a package.");
    const manifest = readManifest("package.json")!.fields;
    checkEntries(entries);
    checkOutput(out);
    const modules = await bundleModules(entries, manifest, warn);
    const compiled = compileDeclarations(entries);
    if ("errors" in compiled) {
      print(compiled.errors);
      tell(`TypeScript found errors, so ${out} is unchanged.`);
      process.exitCode = FINDINGS;
      return;
    }
    replaceOutput(out, new Map([...modules, ...gatherDeclarations(entries, compiled, manifest)]));
    print(`Wrote ${counted(modules.size, "module")}, with types, to ${out}.`);
  },
);
