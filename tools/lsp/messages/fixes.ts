// The quick fixes of a messages file. Each is all of `update-errors`, since an entry's old comments are of use only
// together with the others', so its title says all that it does.

import { pendingReview } from "../../../src/messages/carry-over/pending.js";
import { linesOf, printMessages } from "../../../src/messages/file/file.js";
import type { Entry } from "../../../src/messages/file/file.js";
import { isMoved } from "../../project/moved.js";
import { tidy } from "../../project/tidy.js";
import { counted } from "../../terminal/output.js";
import type { Finding, Findings } from "./findings.js";

export interface Fix {
  readonly title: string;
  readonly finding: Finding;
  /** The whole file. */
  readonly text: string;
}

function titleOf(parts: readonly (string | false)[]): string {
  const title = new Intl.ListFormat("en-GB").format(parts.filter((part) => part !== false));
  return title.charAt(0).toUpperCase() + title.slice(1);
}

/** For the lines from `first` to `last`, which count from 1. */
export function fixesAt(findings: Findings, first: number, last: number): Fix[] {
  const { project, faults, lines } = findings.draft;
  // Gaps stand on the last line, and a cursor at the very end is after that.
  const isAtEnd = last >= lines.length - 1;
  const here = findings
    .all()
    .filter(({ kind, line }) =>
      kind === "gap" ? isAtEnd : kind !== "placeholder" && first <= line && line <= last,
    );
  // The paragraphs that the draft leaves out would be lost.
  if (faults.length || !here.length) return [];

  const { entries, file } = project.carrying;
  const holds = ({ lines }: Entry, { line }: Finding): boolean => lines.some(({ number }) => number === line);
  const followed = linesOf(
    file.filter((block, i) => block.kind === "directive" && block !== project.file[i]),
  );
  const moved = entries.filter(isMoved);
  const left = entries.flatMap((entry) => entry.left);
  const fix = (finding: Finding, accepted?: Entry): Fix => {
    const { file, added, removed } = tidy(project, { accepts: (entry) => entry === accepted });
    const add = added > 0 && `add ${counted(added, "missing entry", "missing entries")}`;
    const carry =
      moved.length > 0
        ? `carry ${counted(moved.length, "message")} over`
        : followed.length > 0 && "carry the directives over";
    const mark = left.length > 0 && `mark ${counted(left.length, "sentence")} as not carried over`;
    const remove = removed > 0 && `remove ${counted(removed, "needless placeholder")}`;
    const parts = [
      !!accepted && "accept this entry after its second look",
      ...(finding.kind === "gap" ? [add, carry] : [carry, add]),
      mark,
      remove,
    ] as const;
    return { title: titleOf(parts), finding, text: printMessages(file) };
  };

  const toUpdate = here.find(
    (finding) =>
      finding.kind === "gap" ||
      entries.some(
        (carried) => (isMoved(carried) || carried.left.length) && holds(carried.before, finding),
      ) ||
      followed.some(({ number }) => number === finding.line),
  );
  const review = here.find(({ kind }) => kind === "review");
  const waiting =
    review && entries.find((carried) => holds(carried.before, review) && pendingReview(carried));
  const fixes = [...(toUpdate ? [fix(toUpdate)] : []), ...(waiting ? [fix(review, waiting.before)] : [])];
  return fixes.filter(({ title }) => title);
}
