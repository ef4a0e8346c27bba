// Converts the syntax errors of a text in the author's language to LSP diagnostics and quick fixes.

import { DiagnosticSeverity } from "vscode-languageserver/node";
import type { Diagnostic as LspDiagnostic } from "vscode-languageserver/node";
import { underlineOf } from "../../../src/runtime/diagnose/underline.js";
import type { Diagnostic } from "../../../src/index.js";
import { isWebAddress } from "../../../src/core/text/characters.js";
import { printableMessage } from "../../../src/core/text/printable.js";
import { heading } from "../../../src/runtime/wording/headings.js";
import { quickFixes } from "../edits.js";
import type { QuickFix } from "../edits.js";
import type { Source } from "../source.js";

export interface DiagnosticWithFixes {
  readonly diagnostic: LspDiagnostic;
  readonly actions: readonly QuickFix[];
}

function presentDiagnostic(source: Source, language: string, found: Diagnostic): DiagnosticWithFixes {
  const { from, to, cause, message, hint, code, url, related, repairs } = found;
  const stop = { from, to, message: heading(found, from === to ? "stops-at-end" : "stops-here") };
  const diagnostic: LspDiagnostic = {
    range: source.rangeOf(underlineOf(source.text, found)),
    severity: DiagnosticSeverity.Error,
    source: language,
    message: printableMessage(hint ? `${message}\n${hint}` : message),
    ...(code && { code }),
    ...(url && isWebAddress(url) && { codeDescription: { href: url } }),
    relatedInformation: [...(cause ? [stop] : []), ...related].map((note) => ({
      location: source.locationOf(note),
      message: printableMessage(note.message),
    })),
  };
  return { diagnostic, actions: quickFixes(source, diagnostic, repairs) };
}

export function presentDiagnosis(
  source: Source,
  language: string,
  { diagnostics, truncated }: { diagnostics: readonly Diagnostic[]; truncated: boolean },
): DiagnosticWithFixes[] {
  const shown = diagnostics.map((found) => presentDiagnostic(source, language, found));
  if (!truncated) return shown;
  const message = heading(diagnostics[0], "more-errors", { count: shown.length });
  const { range } = shown.at(-1)!.diagnostic;
  return [
    ...shown,
    {
      diagnostic: { range, severity: DiagnosticSeverity.Information, source: language, message },
      actions: [],
    },
  ];
}
