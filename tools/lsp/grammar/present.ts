// A grammar's problems and cures, in the protocol's terms.

import { DiagnosticSeverity, DiagnosticTag } from "vscode-languageserver/node";
import type { Diagnostic, Range } from "vscode-languageserver/node";
import type { Problem, Report } from "../../../src/grammar/conflicts/problem.js";
import { printable } from "../../../src/core/text/printable.js";
import { hasPlace } from "../../terminal/grammar-report.js";
import { NAME } from "../client.js";
import type { QuickFix } from "../edits.js";
import { quickFixes } from "../quick-fixes.js";
import { meets } from "../source.js";
import type { Source } from "../source.js";

function diagnosticOf(source: Source, problem: Problem, severity: DiagnosticSeverity): Diagnostic {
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

function shown(source: Source, { problems, warnings }: Report): [Problem, Diagnostic][] {
  const as =
    (severity: DiagnosticSeverity) =>
    (problem: Problem): [Problem, Diagnostic] => [problem, diagnosticOf(source, problem, severity)];
  return [...problems.map(as(DiagnosticSeverity.Error)), ...warnings.map(as(DiagnosticSeverity.Warning))];
}

export function grammarDiagnostics(source: Source, report: Report): Diagnostic[] {
  return shown(source, report).map(([, diagnostic]) => diagnostic);
}

/** A cure is offered at each place of its problem. */
export function curesIn(source: Source, report: Report, range: Range): QuickFix[] {
  return shown(source, report).flatMap(([{ cures, places }, diagnostic]) => {
    const ranges = [diagnostic.range, ...places.map((place) => source.rangeOf(place))];
    return ranges.some((each) => meets(each, range)) ? quickFixes(source, diagnostic, cures) : [];
  });
}
