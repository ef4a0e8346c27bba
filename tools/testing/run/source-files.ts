// Parses the files that must be valid, or must be invalid. A file that cannot be read or parsed gives a finding, and
// the run goes on.

import { EndlessParse } from "../../../src/core/automaton/lezer/endless.js";
import { placeIn } from "../../../src/grammar/testing/finding.js";
import type { Finding } from "../../../src/grammar/testing/finding.js";
import type { RefusedText } from "../../../src/grammar/testing/refusals/groups.js";
import { accepts } from "../../../src/grammar/testing/tested-grammar.js";
import type { ValidText } from "../../../src/grammar/testing/tested-grammar.js";
import { readText } from "../../files/read.js";
import { counted } from "../../terminal/output.js";
import { UserError } from "../../user-error.js";
import { findingFromError } from "../cases/open.js";
import { withinTimeLimit } from "../cases/time-limit.js";
import type { TestedProject } from "../load.js";
import { errorsInTree } from "./tree-errors.js";
import type { FileWithErrors } from "./tree-errors.js";

/** A parse may take this many milliseconds. Even a slow grammar on a busy machine stays far below that. */
const TIME_LIMIT = { base: 10_000, perCharacter: 0.02 };

/** The finding for a failed check shows this many errors that the other checks have found in its file. */
const MAX_NOTES_OF_CRASH = 3;

export interface ParsedFiles {
  readonly accepted: ValidText[];
  readonly refused: RefusedText[];
  /** The files that the grammar accepts, but in which `@node` or a check finds an error. They are not in `accepted`. */
  readonly withErrors: FileWithErrors[];
  /** The files that were accepted only with line feeds in place of their CRLF line ends. */
  readonly needingLineFeeds: string[];
  /** One finding for each file that cannot be read. */
  readonly unreadable: Finding[];
  /** One finding for each file on which the grammar's code throws, a check fails, or the parse never ends. */
  readonly crashes: Finding[];
  /** The size of the accepted files, and the time that the parser took for them. */
  readonly speed: { bytes: number; milliseconds: number };
}

const timeLimitFor = (text: string): number =>
  Math.round(TIME_LIMIT.base + TIME_LIMIT.perCharacter * text.length);

function acceptsInTime({ parser }: TestedProject, text: string): boolean {
  return withinTimeLimit(
    () => accepts(parser, text),
    ({ summary, notes }) => {
      throw new UserError(`The parse ${summary}. ${notes[0].message}`);
    },
    timeLimitFor(text),
  );
}

function crashFinding(file: string, text: string, error: unknown): Finding {
  if (!(error instanceof UserError)) throw error;
  const place =
    error instanceof EndlessParse
      ? placeIn(file, text, { from: error.offset, to: error.offset })
      : { file, line: 1 };
  return { kind: "crash", severity: "problem", place, message: error.message, count: 1, notes: [] };
}

/** Adds a file that the grammar accepts to the list that `@node` and the checks decide on. */
function judgeTree(
  { language, parser }: TestedProject,
  file: string,
  text: string,
  results: ParsedFiles,
): void {
  const { judged, errors, failures } = withinTimeLimit(
    () => errorsInTree(language, text),
    ({ summary }) => {
      throw new UserError(`The run of the checks ${summary}. Look for an endless loop in them.`);
    },
    timeLimitFor(text),
  );
  if (judged !== text) results.needingLineFeeds.push(file);
  // A failed check says nothing about the file, so the file counts neither as accepted nor as refused.
  if (failures.length) {
    const notes = [...failures.slice(1), ...errors.slice(0, MAX_NOTES_OF_CRASH)].map((each) => ({
      message: each.message,
      ...(errors.includes(each) && { place: placeIn(file, text, each) }),
    }));
    results.crashes.push({ ...crashFinding(file, text, new UserError(failures[0].message)), notes });
  } else if (errors.length) results.withErrors.push({ file, text, errors });
  else results.accepted.push({ text: judged, parser, file, line: 1 });
}

function parseFile(tested: TestedProject, file: string, results: ParsedFiles): void {
  let source;
  try {
    source = readText(file);
  } catch (error) {
    results.unreadable.push(findingFromError(file, error));
    return;
  }
  // As in the `parse` command, a refused file is tried again with line feeds, which is how an editor would hold it.
  const versions = new Set([source.text, source.text.replaceAll("\r\n", "\n")]);
  for (const text of versions) {
    const start = performance.now();
    try {
      if (!acceptsInTime(tested, text)) continue;
      results.speed.milliseconds += performance.now() - start;
      results.speed.bytes += source.bytes.length;
      if (text !== source.text) results.needingLineFeeds.push(file);
      judgeTree(tested, file, text, results);
    } catch (error) {
      results.crashes.push(crashFinding(file, text, error));
    }
    return;
  }
  results.refused.push({ text: [...versions].at(-1)!, file });
}

export function parseFiles(
  tested: TestedProject,
  files: readonly string[],
  onProgress: (detail: string) => void,
): ParsedFiles {
  const results: ParsedFiles = {
    accepted: [],
    refused: [],
    withErrors: [],
    needingLineFeeds: [],
    unreadable: [],
    crashes: [],
    speed: { bytes: 0, milliseconds: 0 },
  };
  for (const [index, file] of files.entries()) {
    onProgress(`parsed ${index} of ${counted(files.length, "file")}`);
    parseFile(tested, file, results);
  }
  return results;
}
