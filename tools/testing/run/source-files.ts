// Parses the files that must be valid, or must be invalid. A file that cannot be read or parsed gives a finding, and
// the run goes on.

import { EndlessParse } from "../../../src/core/automaton/lezer/endless.js";
import { placeIn } from "../../../src/grammar/testing/finding.js";
import type { Finding } from "../../../src/grammar/testing/finding.js";
import type { RefusedText } from "../../../src/grammar/testing/refusals/groups.js";
import { accepts } from "../../../src/grammar/testing/tested-grammar.js";
import type { TestedGrammar, ValidText } from "../../../src/grammar/testing/tested-grammar.js";
import { readText } from "../../files/read.js";
import { counted } from "../../terminal/output.js";
import { UserError } from "../../user-error.js";
import { findingFromError } from "../cases/open.js";
import { withinTimeLimit } from "../cases/time-limit.js";

/** A parse may take this many milliseconds. Even a slow grammar on a busy machine stays far below that. */
const TIME_LIMIT = { base: 10_000, perCharacter: 0.02 };

export interface ParsedFiles {
  readonly accepted: ValidText[];
  readonly refused: RefusedText[];
  /** The files that were accepted only with line feeds in place of their CRLF line ends. */
  readonly needingLineFeeds: string[];
  /** One finding for each file that cannot be read. */
  readonly unreadable: Finding[];
  /** One finding for each file on which the grammar's code throws, or the parse never ends. */
  readonly crashes: Finding[];
  /** The size of the accepted files, and the time that the parser took for them. */
  readonly speed: { bytes: number; milliseconds: number };
}

function acceptsInTime({ parser }: TestedGrammar, text: string): boolean {
  return withinTimeLimit(
    () => accepts(parser, text),
    ({ summary, notes }) => {
      throw new UserError(`The parse ${summary}. ${notes[0].message}`);
    },
    Math.round(TIME_LIMIT.base + TIME_LIMIT.perCharacter * text.length),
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

function parseFile(tested: TestedGrammar, file: string, results: ParsedFiles): void {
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
    } catch (error) {
      results.crashes.push(crashFinding(file, text, error));
      return;
    }
    results.speed.milliseconds += performance.now() - start;
    results.speed.bytes += source.bytes.length;
    results.accepted.push({ text, parser: tested.parser, file, line: 1 });
    if (text !== source.text) results.needingLineFeeds.push(file);
    return;
  }
  results.refused.push({ text: [...versions].at(-1)!, file });
}

export function parseFiles(
  tested: TestedGrammar,
  files: readonly string[],
  onProgress: (detail: string) => void,
): ParsedFiles {
  const results: ParsedFiles = {
    accepted: [],
    refused: [],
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
