import { DEFAULT_MAX_ERRORS } from "../../src/diagnose/diagnostic.js";
import { formatDiagnostic } from "../../src/diagnose/format.js";
import type { Diagnostic } from "../../src/index.js";
import { heading, stopWithPosition } from "../../src/wording/headings.js";
import { readStdin, readText } from "../files/read.js";
import { Project } from "../project/project.js";
import { Annotations } from "../terminal/github.js";
import type { Annotation } from "../terminal/github.js";
import { counted, paintFrame, print, printJson, tell, warn } from "../terminal/output.js";
import { fail, FINDINGS } from "../terminal/program.js";
import { drawSyntaxTree } from "../terminal/tree.js";
import { UserError } from "../user-error.js";
import { command, countOption, formatOption, projectArgs } from "./options.js";

function annotationOf(file: string, diagnostic: Diagnostic): Annotation {
  const { cause, message, code, url, hint, repairs } = diagnostic;
  const { line, column } = cause ?? diagnostic;
  const lines = [
    message,
    hint ?? [],
    cause ? stopWithPosition(diagnostic) : [],
    repairs.slice(0, 1).map(({ label }) => heading(diagnostic, "annotation-fix", { repair: label })),
    url ?? [],
  ].flat();
  const title = [heading(diagnostic, "annotation-title"), code ?? []].flat().join(" ");
  return { file, line, col: column, title, message: lines.join("\n") };
}

export const parse = command(
  "parse <grammar> [files..]",
  "Report the syntax errors in source files",
  (yargs) =>
    projectArgs(yargs)
      .positional("files", {
        type: "string",
        array: true,
        describe: "Source files. Without any, or for -, standard input is read",
      })
      .option("format", formatOption("text", "json", "github"))
      .option(
        "max-errors",
        countOption("max-errors", `How many errors to report in each file (default ${DEFAULT_MAX_ERRORS})`),
      )
      .option("tree", { type: "boolean", describe: "Print the syntax tree too" })
      .option(
        "excerpt-length",
        countOption(
          "excerpt-length",
          "How many characters at each end of a long text a message quotes (default 20)",
        ),
      ),
  async (args) => {
    const { loadLanguage } = await import("../project/language.js");
    const { diagnoseFile } = await import("../project/diagnose-file.js");
    const language = await loadLanguage(await Project.open(args));
    const paths = args.files?.length ? args.files : ["-"];
    const results = [];
    const annotations = new Annotations();
    for (const path of paths) {
      if (path === "-" && process.stdin.isTTY) tell("Reading standard input. Ctrl-D ends it.");
      let file;
      try {
        file = path === "-" ? await readStdin() : readText(path);
        const { text, diagnosis } = diagnoseFile(language, file.text, {
          maxErrors: args.maxErrors,
          excerptLength: args.excerptLength,
        });
        if (text !== file.text)
          warn(
            `${file.path}: The grammar does not take CRLF line ends, so they were read as line feeds. Let it skip "\\r".`,
          );
        const { diagnostics, truncated } = diagnosis;
        results.push({
          file: file.path,
          diagnostics,
          truncated,
          ...(args.tree && args.format === "json" && { tree: diagnosis.tree.toString() }),
        });
        if (diagnostics.length) process.exitCode ||= FINDINGS;
        if (args.format === "json") continue;
        if (args.tree) print(drawSyntaxTree(diagnosis.tree, text));
        for (const diagnostic of diagnostics)
          if (args.format === "github") annotations.add(annotationOf(file.path, diagnostic));
          else print(`${formatDiagnostic(file.text, diagnostic, { file: file.path, paint: paintFrame })}\n`);
        if (truncated)
          warn(
            `${file.path} has more errors than these ${diagnostics.length}. Raise --max-errors to see them.`,
          );
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        fail(file ? new UserError(`${error.message}\nIt was reading ${file.path}.`) : error);
      }
    }
    if (args.format === "json") return printJson(results);
    const isCut = results.some(({ truncated }) => truncated);
    annotations.finish(isCut ? "There are others past --max-errors." : undefined);
    const errors = results.reduce((sum, { diagnostics }) => sum + diagnostics.length, 0);
    if (process.stderr.isTTY && results.length)
      tell(`${counted(errors, "syntax error")} in ${counted(results.length, "file")}.`);
  },
);
