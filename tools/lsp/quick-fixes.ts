import type { Diagnostic } from "vscode-languageserver/node";
import type { Repair } from "../../src/index.js";
import type { Cure } from "../../src/grammar/conflicts/problem.js";
import { printableMessage } from "../../src/core/text/printable.js";
import type { QuickFix } from "./edits.js";
import type { Source } from "./source.js";

/** `edits` come best first. */
export function quickFixes(
  source: Source,
  diagnostic: Diagnostic,
  edits: readonly (Cure | Repair)[],
): QuickFix[] {
  // An editor may apply a preferred fix without showing its label, which is what warns of an unsafe cure.
  const isFirstUnsafe = edits.length > 0 && "unsafe" in edits[0] && edits[0].unsafe;
  return edits.map(({ label, changes }, i) => ({
    title: printableMessage(label),
    diagnostic,
    isPreferred: i === 0 && !isFirstUnsafe,
    source,
    edits: changes.map((change) => source.editOf(change)),
  }));
}
