// The errors that `test` finds in a file that the grammar accepts: the nodes that `@node` marks, and the findings of
// the author's checks.

import { groupBy } from "../../../src/core/text/groups.js";
import { gistOf } from "../../../src/grammar/testing/differences/wording.js";
import { placeIn } from "../../../src/grammar/testing/finding.js";
import type { Finding } from "../../../src/grammar/testing/finding.js";
import { isFailedCheck } from "../../../src/runtime/diagnose/checks.js";
import { isFromTree } from "../../../src/runtime/diagnose/diagnostic.js";
import type { Diagnostic } from "../../../src/runtime/diagnose/diagnostic.js";
import { marksNodes } from "../../../src/runtime/diagnose/marked-nodes.js";
import { diagnoseFile } from "../../code/diagnose-file.js";
import type { Language } from "../../project/language.js";
import { counted } from "../../terminal/output.js";

/** A file that the grammar accepts, but whose tree has errors. There is at least one error. */
export interface FileWithErrors {
  readonly file: string;
  readonly text: string;
  readonly errors: readonly Diagnostic[];
}

interface TreeErrors {
  /** The text that was judged. As in `parse`, it has line feeds if a carriage return would be a marked node. */
  readonly judged: string;
  /** Their offsets count in the given text. */
  readonly errors: Diagnostic[];
  /** The diagnostics of the checks that have failed. */
  readonly failures: Diagnostic[];
}

/** Finds the errors in the tree of a text that the grammar accepts. */
export function errorsInTree(language: Language, text: string): TreeErrors {
  if (!language.checks?.length && !marksNodes(language.messages))
    return { judged: text, errors: [], failures: [] };
  const { text: judged, diagnosis } = diagnoseFile(language, text, { maxErrors: Infinity });
  const all = diagnosis.diagnostics;
  return {
    judged,
    errors: all.filter((each) => isFromTree(each) && !isFailedCheck(each)),
    failures: all.filter(isFailedCheck),
  };
}

/** Makes one finding of the errors whose messages differ only in the text that they quote. The most files come first. */
export function treeErrorFindings(filesWithErrors: readonly FileWithErrors[]): Finding[] {
  const all = filesWithErrors.flatMap(({ file, text, errors }) =>
    errors.map((error) => ({ file, text, error })),
  );
  const findings = [...groupBy(all, ({ error }) => gistOf(error.message)).values()].map((group): Finding => {
    const [{ file, text, error }] = group;
    const files = [...new Set(group.map((each) => each.file))];
    const source = error.written ? "`@node` in the messages file" : "a check";
    const times =
      group.length > 1 ? ` It does so ${group.length} times, in ${counted(files.length, "file")}.` : "";
    return {
      kind: "refused",
      severity: "problem",
      place: placeIn(file, text, error),
      message: error.message,
      count: files.length,
      files,
      notes: [{ message: `The grammar accepts this text, but ${source} reports an error.${times}` }],
    };
  });
  return findings.sort((a, b) => b.count - a.count);
}
