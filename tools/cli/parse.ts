import { resolve } from "node:path";
import type { Explanation } from "../../src/grammar/testing/explain/explanation.js";
import { isFailedCheck } from "../../src/runtime/diagnose/checks.js";
import { DEFAULT_MAX_ERRORS } from "../../src/runtime/diagnose/diagnostic.js";
import { formatDiagnostic } from "../../src/runtime/diagnose/format.js";
import type { Diagnostic } from "../../src/index.js";
import { heading, stopWithPosition } from "../../src/runtime/wording/headings.js";
import { CodeError } from "../code/thrown.js";
import { excludedBy, filesOf, isExclusion, nothingLeftError } from "../files/find-files.js";
import { readStdin, readText } from "../files/read.js";
import type { TextFile } from "../files/read.js";
import { Annotations } from "../terminal/github.js";
import type { Annotation } from "../terminal/github.js";
import { asMessage, counted, paintFrame, print, printJson, render, tell, warn } from "../terminal/output.js";
import { COULD_NOT_RUN, fail, FINDINGS } from "../terminal/program.js";
import { describeExplanation, describeNotes } from "../testing/report/finding-text.js";
import { UserError } from "../user-error.js";
import { checksOption, command, countOption, formatOption, projectArgs } from "./options.js";

function annotationOf(file: string, diagnostic: Diagnostic, explanation: Explanation): Annotation {
  const { cause, message, code, url, hint, repairs } = diagnostic;
  const { line, column } = cause ?? diagnostic;
  const lines = [
    message,
    hint ?? [],
    cause ? stopWithPosition(diagnostic) : [],
    repairs.slice(0, 1).map(({ label }) => heading(diagnostic, "annotation-fix", { repair: label })),
    url ?? [],
    explanation.length ? render(describeNotes(explanation)) : [],
  ].flat();
  const title = [heading(diagnostic, "annotation-title"), code ?? []].flat().join(" ");
  return { file, line, col: column, title: asMessage(title), message: asMessage(lines.join("\n")) };
}

function diagnosticAsText(
  { path, text }: TextFile,
  diagnostic: Diagnostic,
  explanation: Explanation,
): string {
  const formatted = asMessage(formatDiagnostic(text, diagnostic, { file: path, paint: paintFrame }));
  return [formatted, ...describeExplanation(explanation), ""].join("\n");
}

function diagnosticAsJson(diagnostic: Diagnostic, explanation?: Explanation): object {
  return {
    ...diagnostic,
    explanation: explanation?.map(({ message, place }) => ({ message, line: place.line })),
  };
}

/** Lists the files to parse. yargs puts the words after `--` in `_`. Standard input is listed once at most. */
function pathsIn({ files = [], _: words = [] }: { files?: string[]; _?: (string | number)[] }): string[] {
  const paths = [...files, ...words.slice(1).map(String)];
  return paths.length ? paths.filter((path, i) => path !== "-" || paths.indexOf(path) === i) : ["-"];
}

/**
 * Replaces each folder and glob by its files, and keeps the order of the command line. A path that finds nothing is
 * replaced by its error, so that the other files are still parsed.
 */
function filesToParse(patterns: readonly string[]): (string | UserError)[] {
  const isExcluded = excludedBy(patterns);
  const listed = new Set<string>();
  const files = patterns.flatMap((pattern): (string | UserError)[] => {
    if (pattern === "-") return [pattern];
    if (isExclusion(pattern)) return [];
    try {
      // Folders and globs may overlap. Only a file that is itself named twice is parsed twice.
      const isNew = (path: string): boolean => path === pattern || !listed.has(resolve(path));
      const found = filesOf(pattern).filter((path) => isNew(path) && !isExcluded(path));
      for (const path of found) listed.add(resolve(path));
      return found.map((path) => (path === "-" ? "./-" : path));
    } catch (error) {
      if (error instanceof UserError) return [error];
      throw error;
    }
  });
  return files.length ? files : [nothingLeftError(patterns)];
}

export const parse = command(
  "parse <grammar> [files..]",
  "Report the syntax errors in source files",
  (yargs) =>
    projectArgs(yargs)
      .positional("files", {
        type: "string",
        array: true,
        describe: "Source files, folders or globs. Without any, or for -, standard input is read",
      })
      .option("format", formatOption("text", "json", "github"))
      .option(
        "max-errors",
        countOption("max-errors", `How many errors to report in each file (default ${DEFAULT_MAX_ERRORS})`),
      )
      .option("checks", checksOption)
      .option("tree", { type: "boolean", describe: "Print the syntax tree too" })
      .option("explain", {
        type: "boolean",
        describe: "Say why the grammar refuses the text, with the lines of the grammar",
      })
      .option(
        "excerpt-length",
        countOption(
          "excerpt-length",
          "How many characters at each end of a long text a message quotes (default 20)",
        ),
      ),
  async (args) => {
    const { isLarge, parseLarge } = await import("./parse-large.js");
    const { loadForParsing, parseText } = await import("./parse-text.js");
    const language = await loadForParsing(args);
    const paths = filesToParse(pathsIn(args));
    const results = [];
    const annotations = new Annotations();
    for (const path of paths) {
      if (path instanceof UserError) {
        fail(path);
        continue;
      }
      if (path === "-" && process.stdin.isTTY) tell("Reading standard input. Ctrl-D ends it.");
      let file;
      try {
        file = path === "-" ? await readStdin() : readText(path);
        const job = { args, text: file.text };
        const { refusesCrlf, explanations, ...parsed } = isLarge(job)
          ? await parseLarge(job)
          : parseText(language, file.text, args);
        if (refusesCrlf)
          warn(
            `${file.path}: The grammar does not take CRLF line ends, so they were read as line feeds. Let it skip "\\r".`,
          );
        const { diagnostics, truncated } = parsed;
        const asJson = diagnostics.map((diagnostic, i) => diagnosticAsJson(diagnostic, explanations?.[i]));
        results.push({ file: file.path, ...parsed, diagnostics: asJson });
        if (diagnostics.length) process.exitCode ||= FINDINGS;
        if (diagnostics.some(isFailedCheck)) process.exitCode = COULD_NOT_RUN;
        if (args.format === "json") continue;
        for (const [i, diagnostic] of diagnostics.entries()) {
          const explanation = explanations?.[i] ?? [];
          if (args.format === "github") annotations.add(annotationOf(file.path, diagnostic, explanation));
          else print(diagnosticAsText(file, diagnostic, explanation));
        }
        if (truncated)
          warn(
            `${file.path} has more errors than the ${diagnostics.length} shown. Raise --max-errors to see them.`,
          );
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        const position = file && error instanceof CodeError ? error.positionIn(file.text) : "";
        fail(file ? new UserError(`${error.message}\nIt was reading ${file.path}${position}.`) : error);
      }
    }
    if (args.format === "json") return printJson(results);
    const isCut = results.some(({ truncated }) => truncated);
    annotations.finish(isCut ? "There are others past --max-errors." : undefined);
    const errors = results.reduce((sum, { diagnostics }) => sum + diagnostics.length, 0);
    if (process.stderr.isTTY && results.length)
      tell(
        `${counted(errors, args.checks ? "error" : "syntax error")} in ${counted(results.length, "file")}.`,
      );
  },
);
