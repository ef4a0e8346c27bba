// Judges what `diagnose` says about a file that has lost a closing line. docs/figures.md explains each measure.

import type { Diagnostic } from "../../../src/index.js";
import { blamedLine } from "../mistakes.js";
import { withFirstRepairs } from "../repair-quality.js";
import { isSameText } from "../same-text.js";
import type { CloserCase } from "./cases.js";

/** The most lines by which the blamed line may differ from the removed line. */
const NEAR = 3;

export const MEASURES = [
  "within three lines",
  "original tokens",
  "note at the opener",
  "reported once",
] as const;

export type CloserScore = Record<(typeof MEASURES)[number], boolean>;

export function scoreCloser(closer: CloserCase, diagnostics: readonly Diagnostic[]): CloserScore {
  const first = diagnostics.at(0);
  return {
    "within three lines": !!first && Math.abs(blamedLine(first) - closer.line) <= NEAR,
    "original tokens": isSameText(closer.file, withFirstRepairs(closer.broken, diagnostics)),
    "note at the opener": !!first?.related.some(({ line }) => line === closer.openerLine),
    "reported once": diagnostics.length === 1,
  };
}
