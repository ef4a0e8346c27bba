// Checks that the valid files parse, and that the invalid files do not.

import { groupBy } from "../../../src/core/text/groups.js";
import { gistOf } from "../../../src/grammar/testing/differences/wording.js";
import type { Finding } from "../../../src/grammar/testing/finding.js";
import type { Reference } from "../../../src/grammar/testing/reference.js";
import { groupRefusals } from "../../../src/grammar/testing/refusals/groups.js";
import type { RefusedText } from "../../../src/grammar/testing/refusals/groups.js";
import type { ValidText } from "../../../src/grammar/testing/tested-grammar.js";
import { counted } from "../../terminal/output.js";
import type { TestedProject } from "../load.js";
import { parseFiles } from "./source-files.js";
import type { ParsedFiles } from "./source-files.js";
import { treeErrorFindings } from "./tree-errors.js";

/** The text of a wrongly accepted file is its example, unless the text is longer than this. */
const MAX_EXAMPLE_LENGTH = 200;

/** What became of the files of `--valid` or of `--invalid`. The other numbers add up to `total`. */
export interface FileCounts {
  readonly total: number;
  readonly accepted: number;
  readonly refused: number;
  /** The valid files that the reference refuses too. */
  readonly refusedByBoth: number;
  readonly crashed: number;
  readonly unreadable: number;
}

interface FileResults {
  readonly counts: FileCounts;
  readonly findings: readonly Finding[];
}

export interface ValidFileResults extends FileResults {
  readonly validTexts: readonly ValidText[];
  readonly speed: ParsedFiles["speed"];
}

function countsOf(parsed: ParsedFiles, refusedByBoth = 0): FileCounts {
  const { accepted, crashes, unreadable } = parsed;
  const refused = [...parsed.refused, ...parsed.withErrors];
  return {
    total: accepted.length + refused.length + crashes.length + unreadable.length,
    accepted: accepted.length,
    refused: refused.length - refusedByBoth,
    refusedByBoth,
    crashed: crashes.length,
    unreadable: unreadable.length,
  };
}

/** Makes one finding of the crashes whose messages differ only in the text that they quote. */
function groupCrashes(crashes: readonly Finding[]): Finding[] {
  const groups = groupBy(crashes, ({ message }) => gistOf(message));
  return [...groups.values()].map((group) => ({
    ...group[0],
    count: group.length,
    files: group.map(({ place }) => place.file),
    notes: [
      ...group[0].notes,
      ...(group.length > 1 ? [{ message: `This happens in ${group.length} files.` }] : []),
    ],
  }));
}

function warningAbout(files: readonly string[], kind: Finding["kind"], message: string): Finding[] {
  if (!files.length) return [];
  const place = { file: files[0], line: 1 };
  return [{ kind, severity: "warning", place, message, count: files.length, files, notes: [] }];
}

/** Asks the reference about the refused files. A file on which the reference fails still counts as valid. */
async function askReference(
  refused: readonly RefusedText[],
  reference: Reference,
): Promise<{ invalid: Set<RefusedText>; hasFailed: boolean }> {
  const verdicts = await Promise.all(refused.map(({ text }) => reference.judge(text)));
  return {
    invalid: new Set(refused.filter((_, i) => verdicts[i].kind === "invalid")),
    hasFailed: !verdicts.some(({ kind }) => kind === "valid"),
  };
}

export async function checkValidFiles(
  tested: TestedProject,
  files: readonly string[],
  reference: Reference | undefined,
  onProgress: (detail: string) => void,
): Promise<ValidFileResults> {
  const parsed = parseFiles(tested, files, onProgress);
  const { refused, withErrors, needingLineFeeds } = parsed;
  onProgress(`looking at ${counted(refused.length, "refused file")}`);
  const answers = reference && (await askReference(refused, reference));
  const invalidTrees = reference && (await askReference(withErrors, reference)).invalid;
  const invalid = [...(answers?.invalid ?? []), ...(invalidTrees ?? [])].map(({ file }) => file!);
  const groups = await groupRefusals(
    tested,
    refused.filter((each) => !answers?.invalid.has(each)),
    answers?.hasFailed ? undefined : reference,
    (done, total) => onProgress(`shrunk ${done} of ${counted(total, "example")}`),
  );
  const findings = [
    ...groups,
    ...treeErrorFindings(withErrors.filter((each) => !invalidTrees?.has(each))),
    ...groupCrashes(parsed.crashes),
    ...parsed.unreadable,
    ...warningAbout(
      invalid,
      "reference",
      `Both the grammar and the reference refuse ${counted(invalid.length, "file")}. Such a file is not counted as valid.`,
    ),
    ...warningAbout(
      needingLineFeeds,
      "refused",
      `The grammar does not take CRLF line ends, so they were read as line feeds in ${counted(needingLineFeeds.length, "file")}. Let it skip "\\r".`,
    ),
  ];
  return {
    counts: countsOf(parsed, invalid.length),
    findings,
    validTexts: parsed.accepted,
    speed: parsed.speed,
  };
}

export function checkInvalidFiles(
  tested: TestedProject,
  files: readonly string[],
  onProgress: (detail: string) => void,
): FileResults {
  const parsed = parseFiles(tested, files, onProgress);
  const accepted = parsed.accepted.map(({ file, text }): Finding => ({
    kind: "accepted",
    severity: "problem",
    place: { file, line: 1 },
    message: "The grammar accepts this file, which should be invalid.",
    example: text.length <= MAX_EXAMPLE_LENGTH ? text : undefined,
    count: 1,
    notes: [],
  }));
  // A collection of invalid files often has some with a wrong encoding on purpose, so these are only warnings.
  const unreadable = parsed.unreadable.map((finding): Finding => ({ ...finding, severity: "warning" }));
  return {
    counts: countsOf(parsed),
    findings: [...accepted, ...groupCrashes(parsed.crashes), ...unreadable],
  };
}
