// Measures how often a seeded mistake in valid text is reported exactly once, and how often the first repairs make the
// text valid again.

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

/** The lowest shares that the tests accept. The benchmark does not use them. */
export const TARGETS = { once: 0.9, mended: 0.9, thrice: 0.8 };

/** Valid texts by language. No pinned package has a Go file that `@lezer/go` accepts, so Go uses test cases. */
export const CORPORA: Readonly<Record<string, () => Sample[]>> = {
  ...Object.fromEntries(REAL_LANGUAGES.map((name) => [name, () => realFiles(name)])),
  "Go, in snippets": () => lezerCorpus("go", go),
};

/** Each field is a share of the broken texts, from 0 to 1. */
export interface RepairQuality {
  /** A text with one mistake gets exactly one diagnostic. */
  readonly once: number;
  /** A text with one mistake is valid after the first repairs. */
  readonly mended: number;
  /** A text with three mistakes gets exactly three diagnostics. */
  readonly thrice: number;
  /** Lezer's own recovery leaves exactly one error node in a text with one mistake. */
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

/** Measures `count` texts with one mistake, and half as many texts with three mistakes. */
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
      work: `${name}: reported once / valid after repair / three for three`,
      result: `${[once, mended, thrice].map(percentage).join(" / ")}; Lezer leaves one ⚠ in ${percentage(lezerOnce)}`,
    };
  }
}
