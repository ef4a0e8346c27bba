import { join } from "node:path";
import { readTextIfPresent } from "../files/read.js";
import { writeAtomically } from "../files/write.js";
import { loadProject } from "../load/project.js";
import { print } from "../terminal/output.js";
import { UserError } from "../user-error.js";
import { command, projectArgs, textOption } from "./options.js";

export const build = command(
  "build <grammar>",
  "Write the parser, its terms and the compiled messages, with types",
  (yargs) =>
    projectArgs(yargs).option("out", { ...textOption("The folder to write to"), demandOption: true }),
  async (args) => {
    const { emitModules, isGenerated } = await import("../load/emit.js");
    const { loadLanguage } = await import("../load/language.js");
    const project = await loadProject(args);
    const { messages, hasProps } = await loadLanguage(project);
    const files = Object.entries(await emitModules(project, messages, hasProps)).map(([name, content]) => {
      const path = join(args.out, name);
      const old = readTextIfPresent(path)?.text ?? "";
      if (!isGenerated(old))
        throw new UserError(
          `${path} is not a generated file, so nothing was written. Move it, or choose another --out.`,
        );
      return { path, content, old };
    });
    for (const { path, content, old } of files) if (content !== old) writeAtomically(path, content);
    print(`Wrote parser.js, parser.terms.js and messages.js, with types, to ${args.out}.`);
  },
);
