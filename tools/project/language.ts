// Loads what a project needs to parse real text: the parser with the grammar's code, and the compiled messages.

import type { LRParser } from "@lezer/lr";
import type { State } from "../../src/core/automaton/tables.js";
import { Lexicon } from "../../src/runtime/reading/lexicon.js";
import { findExamples } from "../../src/messages/error-states/examples.js";
import type { ErrorExample } from "../../src/messages/error-states/examples.js";
import type { Analysis } from "../../src/messages/file/analysis.js";
import type { CompiledMessages } from "../../src/runtime/diagnose/compiled.js";
import type { Check } from "../../src/runtime/diagnose/checks.js";
import { entriesOf, isWritten } from "../../src/messages/file/file.js";
import { statelessLinesOf } from "../../src/messages/file/tags.js";
import { counted, warn as warnOnStderr } from "../terminal/output.js";
import type { LoadedParser } from "../code/externals.js";
import type { Project } from "./project.js";

export interface Language extends LoadedParser {
  /** The parser before a top rule or dialect was chosen. */
  readonly base: LRParser;
  readonly messages: CompiledMessages;
  /** The checks of `--checks`. */
  readonly checks?: readonly Check[];
}

function configured(parser: LRParser, { tops, dialects }: Pick<Project, "tops" | "dialects">): LRParser {
  return parser.configure({ top: tops[0].name, dialect: dialects?.join(" ") });
}

/** Says which messages are lost to a file's problems, such as "so 2 of its 5 messages are left out". */
function describeLoss(analysis: Analysis): string {
  const written = entriesOf(analysis.file).filter(isWritten);
  const used = new Set(
    [...analysis.owners.values(), ...statelessLinesOf(analysis)].map(({ entry }) => entry),
  );
  const lost = written.filter((entry) => !used.has(entry)).length;
  const all = counted(written.length, "message");
  if (!lost) return written.length ? `so a message may be missing in some states` : "and no message";
  const share = `so ${lost} of its ${all} ${lost === 1 ? "is" : "are"} left out`;
  return lost === written.length ? `${share}, and every error gets an automatic one` : share;
}

/** Returns the compiled messages, and warns if the messages file has problems. */
export function compileProject(project: Project, warn = warnOnStderr): CompiledMessages {
  const { analysis, messagesPath } = project;
  const faults = project.faults();
  if (faults.length)
    warn(
      `${messagesPath}:${faults[0].line}: This file has ${counted(faults.length, "problem")}, ${describeLoss(analysis)}. Run check-errors.`,
    );
  return project.compiled;
}

export async function loadLanguage(
  project: Project,
  warn = warnOnStderr,
  checksFile?: string,
): Promise<Language> {
  // This import is lazy, so that a command which needs only the tables does not load esbuild.
  const { loadParser } = await import("../code/externals.js");
  const loaded = await loadParser(project.loaded, warn);
  return {
    ...loaded,
    base: loaded.parser,
    parser: configured(loaded.parser, project),
    messages: compileProject(project, warn),
    ...(checksFile !== undefined && {
      checks: await (await import("../code/checks.js")).loadChecks(project.loaded, checksFile, warn),
    }),
  };
}

/** Returns the dialect settings under which to look for examples, in order of preference. */
export function dialectChoices({ automaton, dialects }: Project): string[] {
  const all = [...automaton.dialects.keys()];
  return dialects ? [dialects.join(" ")] : [...new Set(["", ...all, all.join(" ")])];
}

export function examplesOf(
  project: Project,
  { base, messages }: Language,
  onProgress?: (found: number) => void,
): Map<State, ErrorExample> {
  return findExamples(new Lexicon(base, messages), project.tops, dialectChoices(project), onProgress);
}
