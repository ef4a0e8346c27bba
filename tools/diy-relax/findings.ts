// Faults in the user's relaxations, as against faults in the flags around them.

import { formatDiagnostic } from "../../src/index.js";
import type { Diagnostic } from "../../src/index.js";
import { codeFrame } from "../../src/text/frame.js";
import { Lines } from "../../src/text/lines.js";
import { paintFrame } from "../terminal/output.js";

/** A piece of the command line. Its label is `-safe`, `argument 2` or the like. */
export interface Argument {
  readonly label: string;
  readonly text: string;
}

export type Finding =
  | { readonly argument: Argument; readonly diagnostic: Diagnostic }
  | { readonly argument: Argument; readonly from: number; readonly to: number; readonly message: string }
  | { readonly message: string };

export class Refusal extends Error {
  constructor(readonly findings: readonly Finding[]) {
    super(findings.map((found) => ("diagnostic" in found ? found.diagnostic : found).message).join("\n"));
  }
}

export function formatFinding(finding: Finding): string {
  if ("diagnostic" in finding) {
    const { argument, diagnostic } = finding;
    return formatDiagnostic(argument.text, diagnostic, { file: argument.label, paint: paintFrame });
  }
  const headline = `${paintFrame("error", "error:")} ${finding.message}`;
  if (!("argument" in finding)) return headline;
  const { argument, from, to } = finding;
  const place = new Lines(argument.text).placeOf(from);
  const frame = codeFrame(argument.text, { from, to, ...place }, "error", paintFrame);
  return `${paintFrame("place", `${argument.label}:${place.line}:${place.column}:`)} ${headline}\n${frame}`;
}
