// Faults in the user's relaxations, as against faults in the flags around them, and warnings about either.

import { formatDiagnostic } from "../../src/index.js";
import type { Diagnostic } from "../../src/index.js";
import { paint, paintFrame } from "../terminal/output.js";
import { framed, sourceOf, spanOf } from "./argument.js";
import type { Argument } from "./argument.js";

/** Offsets count from the start of the argument. */
export type Finding =
  | { readonly argument: Argument; readonly diagnostic: Diagnostic }
  | { readonly argument: Argument; readonly from: number; readonly to: number; readonly message: string }
  | { readonly message: string };

export class Refusal extends Error {
  constructor(readonly findings: readonly Finding[]) {
    super(findings.map((found) => ("diagnostic" in found ? found.diagnostic : found).message).join("\n"));
  }
}

/** A finding about a whole argument. It has a place only in a file, where the user would have to search. */
export function about(argument: Argument | undefined, message: string): Finding {
  return argument?.file ? { argument, from: 0, to: argument.text.length, message } : { message };
}

/** What works in a shell but not in a `-conf` file, as in `-safe 'Rfe Fre'` or `-safe Rfe # why`. */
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
    // To delete only the `#` would make names of the comment's words. The hint is about the blamed token.
    ...(hint && { hint, repairs: [], cause: undefined }),
  };
  return formatDiagnostic(sourceOf(argument), placed, { file: argument.label, paint: paintFrame });
}

function formatAs(severity: string, finding: Finding): string {
  if (!("argument" in finding)) return `${severity} ${finding.message}`;
  const fault = "diagnostic" in finding ? finding.diagnostic : finding;
  const lead = ("cause" in fault && fault.cause) || fault;
  return framed(finding.argument, spanOf(finding.argument, lead), `${severity} ${fault.message}`);
}

export function formatError(finding: Finding): string {
  return "diagnostic" in finding
    ? formatSyntaxError(finding.argument, finding.diagnostic)
    : formatAs(paintFrame("error", "error:"), finding);
}

export function formatWarning(finding: Finding): string {
  return formatAs(paint("yellow", "warning:"), finding);
}
