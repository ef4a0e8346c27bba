// Errors in the user's relaxations, and warnings about relaxations or flags. An error in a flag is a `UserError`.

import { formatDiagnostic } from "../../src/index.js";
import type { Diagnostic } from "../../src/index.js";
import { paint, paintFrame } from "../terminal/output.js";
import { framed, sourceOf, spanOf } from "./argument.js";
import type { Argument } from "./argument.js";

/** Offsets count from the start of the argument. */
export type RelaxFinding =
  | { readonly argument: Argument; readonly diagnostic: Diagnostic }
  | { readonly argument: Argument; readonly from: number; readonly to: number; readonly message: string }
  | { readonly message: string };

export class RelaxRefusal extends Error {
  constructor(readonly findings: readonly RelaxFinding[]) {
    super(findings.map((found) => ("diagnostic" in found ? found.diagnostic : found).message).join("\n"));
  }
}

/** Makes a finding about a whole argument. It has a position only if the argument is in a file. */
export function findingAbout(argument: Argument | undefined, message: string): RelaxFinding {
  return argument?.file ? { argument, from: 0, to: argument.text.length, message } : { message };
}

/** Returns a hint for shell syntax that a `-conf` file lacks, as in `-safe 'Rfe Fre'` or `-safe Rfe # why`. */
function shellHabitHint(blamed: string): string | undefined {
  if (/^["']/.test(blamed)) return "A -conf file has no quoting. The value is the rest of the line.";
  return blamed.startsWith("#") ? "A comment needs a line of its own." : undefined;
}

function formatSyntaxError(argument: Argument, diagnostic: Diagnostic): string {
  const hint = argument.file && shellHabitHint(argument.text.slice(diagnostic.from));
  const placed = {
    ...diagnostic,
    ...spanOf(argument, diagnostic),
    cause: diagnostic.cause && spanOf(argument, diagnostic.cause),
    related: diagnostic.related.map((note) => ({ ...note, ...spanOf(argument, note) })),
    // The hint replaces the repairs. Deleting only the `#` would turn the words of the comment into names.
    ...(hint && { hint, repairs: [], cause: undefined }),
  };
  return formatDiagnostic(sourceOf(argument), placed, { file: argument.label, paint: paintFrame });
}

function formatAs(severity: string, finding: RelaxFinding): string {
  if (!("argument" in finding)) return `${severity} ${finding.message}`;
  const fault = "diagnostic" in finding ? finding.diagnostic : finding;
  const lead = ("cause" in fault && fault.cause) || fault;
  return framed(finding.argument, spanOf(finding.argument, lead), `${severity} ${fault.message}`);
}

export function formatError(finding: RelaxFinding): string {
  return "diagnostic" in finding
    ? formatSyntaxError(finding.argument, finding.diagnostic)
    : formatAs(paintFrame("error", "error:"), finding);
}

export function formatWarning(finding: RelaxFinding): string {
  return formatAs(paint("yellow", "warning:"), finding);
}
