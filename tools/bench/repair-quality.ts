// Measures how often a seeded mistake in valid text is reported exactly once, and how often the first repairs make the
// text valid again or give back the original text.

import type { SyntaxNode, Tree } from "@lezer/common";
import { parser as go } from "@lezer/go";
import { applyChanges } from "../../src/core/text/change.js";
import { diagnose } from "../../src/index.js";
import type { Diagnostic } from "../../src/index.js";
import { brokenSamples, isValid, lezerCorpus, outermostParts, thriceBrokenSamples } from "./corpus.js";
import type { Sample } from "./corpus.js";
import { percentage } from "./measure.js";
import type { Figure } from "./measure.js";
import { isChosen } from "./options.js";
import type { Sampling } from "./options.js";
import { lackOfFiles, outsideFiles } from "./outside-files.js";
import type { OutsideLanguage } from "./outside-files.js";
import { REAL_LANGUAGES, realFiles } from "./real-files.js";
import { isSameText } from "./same-text.js";

/** The lowest shares that the tests accept. The benchmark does not use them. */
export const TARGETS = { once: 0.9, mended: 0.9, thrice: 0.8 };

const DEFAULT_CASES = 1000;

interface Corpus {
  /** Returns the valid texts. */
  readonly samples: () => Sample[] | Promise<Sample[]>;
  /** Returns the parts of a text that can each get one of three mistakes. The default is its top-level statements. */
  readonly partsOf?: (sample: Sample) => SyntaxNode[];
  /** The result to print if there are no valid texts. */
  readonly ifMissing?: string;
}

const outsideCorpus = (language: OutsideLanguage): Corpus => ({
  samples: async () => (await outsideFiles(language)).filter(isValid),
  partsOf: outermostParts,
  ifMissing: lackOfFiles(language),
});

/** No pinned package has a Go file that `@lezer/go` accepts, so Go uses test cases. */
export const CORPORA: Readonly<Record<string, Corpus>> = {
  ...Object.fromEntries(REAL_LANGUAGES.map((name) => [name, { samples: () => realFiles(name) }])),
  Go: { samples: () => lezerCorpus("go", go) },
  YAML: outsideCorpus("YAML"),
  XML: outsideCorpus("XML"),
  Lua: outsideCorpus("Lua"),
};

/** Each field is a share of the broken texts, from 0 to 1. */
export interface RepairQuality {
  /** A text with one mistake gets exactly one diagnostic. */
  readonly once: number;
  /** A text with one mistake is valid after the first repairs. */
  readonly mended: number;
  /** A text with one mistake has its original tokens and tree after the first repairs. */
  readonly restored: number;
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
export function repairQuality(
  samples: readonly Sample[],
  count: number,
  seed = 1,
  partsOf?: Corpus["partsOf"],
): RepairQuality {
  const share = <T>(values: readonly T[], holds: (value: T) => boolean): number =>
    values.filter(holds).length / values.length;
  const singles = brokenSamples(samples, count, seed).map(({ parser, text, original }) => {
    const { diagnostics, tree } = diagnose(parser, text);
    const repaired = withFirstRepairs(text, diagnostics);
    return {
      reported: diagnostics.length,
      nodes: errorNodes(tree),
      mended: isValid({ parser, text: repaired }),
      restored: isSameText({ parser, text: original }, repaired),
    };
  });
  return {
    once: share(singles, ({ reported }) => reported === 1),
    mended: share(singles, ({ mended }) => mended),
    restored: share(singles, ({ restored }) => restored),
    thrice: share(
      thriceBrokenSamples(samples, count / 2, seed, partsOf),
      ({ parser, text }) => diagnose(parser, text).diagnostics.length === 3,
    ),
    lezerOnce: share(singles, ({ nodes }) => nodes === 1),
  };
}

export async function* repairFigures(sampling: Sampling): AsyncGenerator<Figure> {
  const { seed, cases = DEFAULT_CASES } = sampling;
  for (const [name, corpus] of Object.entries(CORPORA)) {
    if (!isChosen(sampling, name)) continue;
    const samples = await corpus.samples();
    if (!samples.length) {
      yield { work: name, result: corpus.ifMissing ?? "not measured: there are no valid texts" };
      continue;
    }
    const { once, mended, restored, thrice, lezerOnce } = repairQuality(samples, cases, seed, corpus.partsOf);
    const shares = [once, mended, restored, thrice].map((share) =>
      isNaN(share) ? "no case" : percentage(share),
    );
    yield {
      work: `${name} (${cases} cases from ${samples.length} texts): reported once / valid after repair / original text / three for three`,
      result: `${shares.join(" / ")}; Lezer leaves one ⚠ in ${percentage(lezerOnce)}`,
    };
  }
}
