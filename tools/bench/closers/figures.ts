// Measures how well `diagnose` finds and repairs a missing closing line, such as `end`, in whole real files.

import { mkdirSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { Lines } from "../../../src/core/text/lines.js";
import { diagnose } from "../../../src/index.js";
import type { Diagnostic } from "../../../src/index.js";
import { UserError } from "../../user-error.js";
import { median, milliseconds, percentage } from "../measure.js";
import type { Figure } from "../measure.js";
import { isChosen } from "../options.js";
import type { Sampling } from "../options.js";
import { lackOfFiles, outsideFiles } from "../outside-files.js";
import { CLOSER_KINDS, closerCases } from "./cases.js";
import type { CloserCase } from "./cases.js";
import { MEASURES, scoreCloser } from "./score.js";
import type { CloserScore } from "./score.js";

const DEFAULT_CASES = 300;

interface Outcome {
  readonly closer: CloserCase;
  readonly diagnostics: readonly Diagnostic[];
  readonly score: CloserScore;
  /** The time of `diagnose`, in milliseconds. */
  readonly time: number;
}

function outcomeOf(closer: CloserCase): Outcome {
  const start = performance.now();
  const { diagnostics } = diagnose(closer.file.parser, closer.broken);
  const time = performance.now() - start;
  return { closer, diagnostics, time, score: scoreCloser(closer, diagnostics) };
}

/** Writes the broken text of a case that fails a measure, and beside it a JSON file with what was removed and said. */
function writeMiss(folder: string, name: string, { closer, diagnostics, score, time }: Outcome): void {
  const failed = MEASURES.filter((measure) => !score[measure]);
  if (!failed.length) return;
  const { file, broken, line, removed, openerLine } = closer;
  const lines = new Lines(broken);
  const said = diagnostics.map(({ line, message, cause, related, repairs }) => ({
    line,
    message,
    causeLine: cause?.line,
    notes: related.map(({ line, message }) => ({ line, message })),
    repairs: repairs.map(({ label, changes }) => ({
      label,
      changes: changes.map((change) => ({ line: lines.positionOf(change.from).line, ...change })),
    })),
  }));
  const report = { file: file.path, line, removed, openerLine, failed, time: milliseconds(time), said };
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, name + extname(file.path)), broken);
    writeFileSync(join(folder, `${name}.json`), `${JSON.stringify(report, null, 2)}\n`);
  } catch (error) {
    throw new UserError(
      `Cannot write to ${folder}: ${(error as Error).message}. Give --misses another folder.`,
    );
  }
}

function summarize(outcomes: readonly Outcome[]): string {
  const shares = MEASURES.map((measure) => {
    const passed = outcomes.filter(({ score }) => score[measure]);
    return `${measure} ${percentage(passed.length / outcomes.length)}`;
  });
  const times = outcomes.map(({ time }) => time);
  return `${shares.join("; ")}; median ${milliseconds(median(times))}; worst ${milliseconds(Math.max(...times))}`;
}

export async function* closerFigures(sampling: Sampling): AsyncGenerator<Figure> {
  const { seed, cases: count = DEFAULT_CASES, missesFolder } = sampling;
  for (const { language, label, id, line } of CLOSER_KINDS) {
    if (!isChosen(sampling, language)) continue;
    const work = `${language} without ${label}`;
    const files = await outsideFiles(language);
    const { cases, stillValid } = closerCases(files, line, count, seed);
    if (!cases.length) {
      const noCase = "not measured: no valid file has such a line that the parser needs";
      yield { work, result: files.length ? noCase : lackOfFiles(language) };
      continue;
    }
    // The first diagnosis with a parser also analyses its tables, so it is not timed.
    diagnose(cases[0].file.parser, cases[0].broken);
    const outcomes = cases.map(outcomeOf);
    if (missesFolder) outcomes.forEach((outcome, i) => writeMiss(missesFolder, `${id}-${i + 1}`, outcome));
    const fileCount = new Set(cases.map(({ file }) => file)).size;
    yield {
      work: `${work} (${cases.length} cases in ${fileCount} files; ${stillValid} other removals stay valid)`,
      result: summarize(outcomes),
    };
  }
}
