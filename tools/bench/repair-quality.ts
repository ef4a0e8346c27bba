// How often a mistake is reported once, and mended by its first repair.

import type { Tree } from "@lezer/common";
import { parser as go } from "@lezer/go";
import { applyChanges } from "../../src/core/text/change.js";
import { diagnose } from "../../src/index.js";
import type { Diagnostic } from "../../src/index.js";
import { brokenSamples, isValid, lezerCorpus, thriceBrokenSamples } from "./corpus.js";
import type { Sample } from "./corpus.js";
import { percentage } from "./measure.js";
import type { Figure } from "./measure.js";
import { REAL_LANGUAGES, realFiles } from "./real-files.js";

export const TARGETS = { once: 0.9, mended: 0.9, thrice: 0.8 };

/** Whole real files. No pinned package has any in Go that its grammar accepts, so test cases stand in there. */
export const CORPORA: Readonly<Record<string, () => Sample[]>> = {
  ...Object.fromEntries(REAL_LANGUAGES.map((name) => [name, () => realFiles(name)])),
  "Go, in snippets": () => lezerCorpus("go", go),
};

/** Each is a share of the broken texts, from 0 to 1. */
export interface RepairQuality {
  readonly once: number;
  readonly mended: number;
  readonly thrice: number;
  /** Where Lezer's own recovery leaves exactly one error node for one mistake. */
  readonly lezerOnce: number;
}

function errorNodes(tree: Tree): number {
  let count = 0;
  for (const cursor = tree.cursor(); cursor.next();) count += +cursor.type.isError;
  return count;
}

/** Returns `text` after the first repair of each diagnostic that has one. */
export function withFirstRepairs(text: string, diagnostics: readonly Diagnostic[]): string {
  return applyChanges(
    text,
    diagnostics.flatMap(({ repairs }) => repairs[0]?.changes ?? []),
  );
}

export function repairQuality(samples: readonly Sample[], count: number): RepairQuality {
  const share = <T>(values: readonly T[], holds: (value: T) => boolean): number =>
    values.filter(holds).length / values.length;
  const singles = brokenSamples(samples, count, 1).map(({ parser, text }) => {
    const { diagnostics, tree } = diagnose(parser, text);
    return {
      reported: diagnostics.length,
      nodes: errorNodes(tree),
      mended: isValid({ parser, text: withFirstRepairs(text, diagnostics) }),
    };
  });
  return {
    once: share(singles, ({ reported }) => reported === 1),
    mended: share(singles, ({ mended }) => mended),
    thrice: share(
      thriceBrokenSamples(samples, count / 2, 1),
      ({ parser, text }) => diagnose(parser, text).diagnostics.length === 3,
    ),
    lezerOnce: share(singles, ({ nodes }) => nodes === 1),
  };
}

export function* repairFigures(): Generator<Figure> {
  for (const [name, samples] of Object.entries(CORPORA)) {
    const { once, mended, thrice, lezerOnce } = repairQuality(samples(), 1000);
    yield {
      work: `${name}: reported once / mended / three for three`,
      result: `${[once, mended, thrice].map(percentage).join(" / ")}; Lezer leaves one ⚠ in ${percentage(lezerOnce)}`,
    };
  }
}
