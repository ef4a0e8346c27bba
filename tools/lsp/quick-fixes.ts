import type { CodeAction, Diagnostic } from "vscode-languageserver/node";
import type { Repair } from "../../src/index.js";
import type { Cure } from "../../src/conflicts/problem.js";
import { printable } from "../../src/text/printable.js";
import type { Source } from "./source.js";

/** `edits` come best first. */
export function quickFixes(
  source: Source,
  diagnostic: Diagnostic,
  edits: readonly (Cure | Repair)[],
): CodeAction[] {
  return edits.map(({ label, changes }, i) => ({
    title: printable(label),
    kind: "quickfix",
    diagnostics: [diagnostic],
    isPreferred: i === 0,
    edit: { changes: { [source.uri]: changes.map((change) => source.editOf(change)) } },
  }));
}
