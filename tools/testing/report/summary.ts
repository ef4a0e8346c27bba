// The sentences with which `test` ends: one for each kind of input that it had.

import type { AlternativesReport } from "../../../src/grammar/testing/coverage/coverage.js";
import { counted } from "../../terminal/output.js";
import type { FileCounts } from "../run/real-files.js";
import type { TestRun } from "../run/checks.js";

/** Rounds down, so that only the whole is 100%. */
export const percentOf = (part: number, whole: number): number =>
  whole ? Math.floor((part * 1000) / whole) / 10 : 100;

/** Lists the counts that are not zero. The first count is always listed. */
function listCounts(counts: readonly (readonly [number, string])[]): string {
  return counts.flatMap(([count, what], i) => (count || !i ? `${count} ${what}` : [])).join(", ");
}

const otherFates = ({ crashed, unreadable }: FileCounts): [number, string][] => [
  [crashed, "crashed the parser"],
  [unreadable, "could not be read"],
];

function describeValid(counts: FileCounts): string {
  const { accepted, refused, refusedByBoth } = counts;
  return `Valid files: ${listCounts([
    [accepted, "accepted"],
    [refused, `refused (${Math.ceil((refused * 1000) / (accepted + refused)) / 10}%)`],
    [refusedByBoth, "refused by the reference too"],
    ...otherFates(counts),
  ])}.`;
}

function describeInvalid(counts: FileCounts): string {
  return `Invalid files: ${listCounts([[counts.refused, "refused"], [counts.accepted, "accepted"], ...otherFates(counts)])}.`;
}

function describeCoverage({ covered, total, unusable }: AlternativesReport): string {
  const share = `Coverage: ${covered} of ${counted(total, "alternative")} (${percentOf(covered, total)}%).`;
  if (!unusable.length) return share;
  return `${share} No text can use ${unusable.length} more with the tested top rules and dialects.`;
}

export function summaryOf({ cases, valid, invalid, comparison, coverage }: TestRun): string[] {
  return [
    cases.passed + cases.failed > 0 &&
      `Cases: ${listCounts([
        [cases.passed, "passed"],
        [cases.failed, "failed"],
      ])}.`,
    valid.total > 0 && describeValid(valid),
    invalid.total > 0 && describeInvalid(invalid),
    comparison && `Compared with ${comparison.name}: ${counted(comparison.compared, "text")}.`,
    coverage && describeCoverage(coverage),
  ].flatMap((line) => line || []);
}

function describeSize(bytes: number): string {
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} KB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function describeSpeed({ speed: { bytes, milliseconds } }: TestRun, seconds: number): string {
  const total = `The run took ${seconds.toFixed(1)} s.`;
  if (!bytes) return total;
  const rate = describeSize((bytes * 1000) / milliseconds);
  return `${total} The parser read ${describeSize(bytes)} of valid files at ${rate}/s.`;
}
