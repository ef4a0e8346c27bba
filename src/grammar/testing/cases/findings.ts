// Turns the failure of a case, or a problem of its file, into a finding.

import type { Range } from "../../../core/text/change.js";
import { oneLine } from "../../../core/text/printable.js";
import { placeIn } from "../finding.js";
import type { FilePlace, Finding, FindingNote } from "../finding.js";
import type { CaseFile, TreeCase } from "./case-file.js";
import type { CaseFailure, CaseNote } from "./failure.js";

/** A longer text is not repeated in a finding, which points to it in the file. */
const MAX_EXAMPLE_LENGTH = 200;

const placeInCaseFile = ({ path, text, lines }: CaseFile, range: Range): FilePlace =>
  placeIn(path, text, range, lines);

function noteOf(file: CaseFile, { message, range, diff }: CaseNote): FindingNote {
  return {
    message,
    ...(range && { place: placeInCaseFile(file, range) }),
    ...(diff && { block: { kind: "diff", text: diff } }),
  };
}

export function caseFinding(file: CaseFile, treeCase: TreeCase, { summary, notes }: CaseFailure): Finding {
  const { name, header, input } = treeCase;
  const subject = name ? `The case "${oneLine(name)}"` : "A case without a name";
  return {
    kind: "tree",
    severity: "problem",
    place: { file: file.path, line: file.lines.positionOf(header.from).line },
    message: `${subject} ${summary}.`,
    ...(input.text.length <= MAX_EXAMPLE_LENGTH && { example: input.text }),
    count: 1,
    notes: notes.map((note) => noteOf(file, note)),
  };
}

export function fileFinding(place: FilePlace, message: string): Finding {
  return { kind: "unreadable", severity: "problem", place, message, count: 1, notes: [] };
}

/** Returns the finding for a malformed file, or no finding. */
export function formatFindings(file: CaseFile): Finding[] {
  return file.problem ? [fileFinding(placeInCaseFile(file, file.problem), file.problem.message)] : [];
}
