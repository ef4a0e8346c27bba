// Converts a grammar's problems and their cures to LSP diagnostics and quick fixes.

import { DiagnosticSeverity, DiagnosticTag } from "vscode-languageserver/node";
import type { Diagnostic, Range } from "vscode-languageserver/node";
import type { GrammarProblem, GrammarCheckReport } from "../../../src/grammar/conflicts/problem.js";
import { printable } from "../../../src/core/text/printable.js";
import { hasPlace } from "../../terminal/grammar-report.js";
import { NAME } from "../client.js";
import { quickFixes } from "../edits.js";
import type { QuickFix } from "../edits.js";
import { rangesTouch } from "../source.js";
import type { Source } from "../source.js";

function diagnosticOf(source: Source, problem: GrammarProblem, severity: DiagnosticSeverity): Diagnostic {
  const { kind, message, places } = problem;
  return {
    range: source.rangeOf(hasPlace(problem) ? problem : source.lineAt(0)),
    severity,
    source: NAME,
    code: kind,
    message: printable(message),
    ...(kind === "unreachable" && { tags: [DiagnosticTag.Unnecessary] }),
    relatedInformation: places.map((place) => ({
      location: source.locationOf(place),
      message: printable(place.message),
    })),
  };
}

function withDiagnostics(
  source: Source,
  { problems, warnings }: GrammarCheckReport,
): [GrammarProblem, Diagnostic][] {
  const as =
    (severity: DiagnosticSeverity) =>
    (problem: GrammarProblem): [GrammarProblem, Diagnostic] => [
      problem,
      diagnosticOf(source, problem, severity),
    ];
  return [...problems.map(as(DiagnosticSeverity.Error)), ...warnings.map(as(DiagnosticSeverity.Warning))];
}

export function grammarDiagnostics(source: Source, report: GrammarCheckReport): Diagnostic[] {
  return withDiagnostics(source, report).map(([, diagnostic]) => diagnostic);
}

/** Returns the cures to offer in `range`. A cure is offered at its problem, and at each related location. */
export function curesIn(source: Source, report: GrammarCheckReport, range: Range): QuickFix[] {
  return withDiagnostics(source, report).flatMap(([{ cures, places }, diagnostic]) => {
    const ranges = [diagnostic.range, ...places.map((place) => source.rangeOf(place))];
    return ranges.some((each) => rangesTouch(each, range)) ? quickFixes(source, diagnostic, cures) : [];
  });
}
