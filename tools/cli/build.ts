import { join } from "node:path";
import { readTextIfPresent } from "../files/read.js";
import { writeAtomically } from "../files/write.js";
import { warnOfAwaitedUpdate } from "../project/describe-carry-over.js";
import { Project } from "../project/project.js";
import { print, warn } from "../terminal/output.js";
import { UserError } from "../user-error.js";
import { command, corpusOption, projectArgs, textOption, watchOption } from "./options.js";

const MODULES = ["parser.js", "parser.terms.js", "messages.js"];

export const build = command(
  "build <grammar>",
  "Write the parser, its terms and the compiled messages, with types",
  (yargs) =>
    projectArgs(yargs)
      .option("out", { ...textOption("The folder to write to"), demandOption: true })
      .option("corpus", {
        ...corpusOption,
        describe: "Valid source files. Repairs then favour what is usual in them",
      })
      .option("cjs", {
        type: "boolean",
        describe: "Write CommonJS; --no-cjs writes ES modules. By default, as the parser that is there",
      })
      .option("watch", watchOption),
  async (args) => {
    if (args.watch) {
      const outputs = MODULES.map((name) => join(args.out, name));
      return (await import("./watch.js")).watch({ command: "build", args, readsMessages: true, outputs });
    }
    const { emitModules, exportNameIn, isGenerated } = await import("../project/emit.js");
    const { loadLanguage } = await import("../project/language.js");
    const { chooseStyle } = await import("../code/module-style.js");
    const { withCorpusStatistics } = await import("../project/corpus.js");
    const style = chooseStyle(args.out, args.cjs, warn);
    const project = await Project.open(args);
    const language = await loadLanguage(project);
    warnOfAwaitedUpdate(project, warn);
    const messages = args.corpus ? withCorpusStatistics(language, args.corpus) : language.messages;
    const modules = await emitModules(project, messages, {
      out: args.out,
      style,
      withProps: language.hasProps,
      warn,
    });
    const files = Object.entries(modules).map(([name, content]) => {
      const path = join(args.out, name);
      const old = readTextIfPresent(path)?.text ?? "";
      if (!isGenerated(old))
        throw new UserError(
          `${path} is not a generated file, so nothing was written. Move it, or choose another --out.`,
        );
      const exported = exportNameIn(old) ?? "parser";
      if (exported !== "parser")
        throw new UserError(
          `${path} exports its parser as ${exported}, and the new one would not, so nothing was written. ` +
            "Delete it and import { parser }, or choose another --out.",
        );
      return { path, content, old };
    });
    for (const { path, content, old } of files) if (content !== old) writeAtomically(path, content);
    const how = style === "cjs" ? "as CommonJS with types" : "with types";
    print(`Wrote parser.js, parser.terms.js and messages.js, ${how}, to ${args.out}.`);
  },
);
