// The quick fixes of a messages file. Each fix runs the whole of `update-errors`, because a carry-over needs the old
// comments of all entries together. So a fix's title lists everything that it changes.

import { pendingReview } from "../../../src/messages/carry-over/review-warnings.js";
import { linesOf, printMessages } from "../../../src/messages/file/file.js";
import type { Entry } from "../../../src/messages/file/file.js";
import { hasRewrites } from "../../project/describe-carry-over.js";
import { fullUpdate } from "../../project/full-update.js";
import { counted } from "../../terminal/output.js";
import type { LineDiagnostic, MessagesCheck } from "./check.js";

export interface MessagesFix {
  readonly title: string;
  readonly diagnostic: LineDiagnostic;
  /** The new text of the whole file. */
  readonly text: string;
}

function titleOf(parts: readonly (string | false)[]): string {
  const title = new Intl.ListFormat("en-GB").format(parts.filter((part) => part !== false));
  return title.charAt(0).toUpperCase() + title.slice(1);
}

/** Returns the fixes for the lines from `first` to `last`, which count from 1. */
export function fixesAt(check: MessagesCheck, first: number, last: number): MessagesFix[] {
  const { project, faults, lines } = check.editorProject;
  // Gaps (missing entries) are reported on the last line, and a cursor at the very end is after that line.
  const isAtEnd = last >= lines.length - 1;
  const here = check
    .all()
    .filter(({ kind, line }) =>
      kind === "gap" ? isAtEnd : kind !== "placeholder" && first <= line && line <= last,
    );
  // Paragraphs with format errors are not in the project, so a fix would delete them.
  if (faults.length || !here.length) return [];

  const { entries, file } = project.carrying;
  const containsLineOf = ({ lines }: Entry, { line }: LineDiagnostic): boolean =>
    lines.some(({ number }) => number === line);
  const changedDirectives = linesOf(
    file.filter((block, i) => block.kind === "directive" && block !== project.file[i]),
  );
  const moved = entries.filter(hasRewrites);
  const left = entries.flatMap((entry) => entry.notCarried);
  const fix = (diagnostic: LineDiagnostic, accepted?: Entry): MessagesFix => {
    const { file, added, removed } = fullUpdate(project, { accepts: (entry) => entry === accepted });
    const add = added > 0 && `add ${counted(added, "missing entry", "missing entries")}`;
    const carry =
      moved.length > 0
        ? `carry ${counted(moved.length, "message")} over`
        : changedDirectives.length > 0 && "carry the directives over";
    const mark = left.length > 0 && `mark ${counted(left.length, "sentence")} as not carried over`;
    const remove = removed > 0 && `remove ${counted(removed, "needless placeholder")}`;
    const parts = [
      !!accepted && "accept this entry after its second look",
      ...(diagnostic.kind === "gap" ? [add, carry] : [carry, add]),
      mark,
      remove,
    ] as const;
    return { title: titleOf(parts), diagnostic, text: printMessages(file) };
  };

  const toUpdate = here.find(
    (diagnostic) =>
      diagnostic.kind === "gap" ||
      entries.some(
        (carried) =>
          (hasRewrites(carried) || carried.notCarried.length) && containsLineOf(carried.before, diagnostic),
      ) ||
      changedDirectives.some(({ number }) => number === diagnostic.line),
  );
  const review = here.find(({ kind }) => kind === "review");
  const waiting =
    review && entries.find((carried) => containsLineOf(carried.before, review) && pendingReview(carried));
  const fixes = [...(toUpdate ? [fix(toUpdate)] : []), ...(waiting ? [fix(review, waiting.before)] : [])];
  return fixes.filter(({ title }) => title);
}
