// Compares a grammar with an older version of itself, on the valid texts, and on generated texts of both and their
// mutants.

import type { TestedGrammar, ValidText } from "../tested-grammar.js";
import { GENERATED_SHARE, MAX_GENERATED_TEXTS, SEED_SHARE } from "./options.js";
import type { DifferenceOptions, DifferenceResults } from "./options.js";
import { Mutator } from "./texts/mutator.js";
import { inTurns } from "./texts/streams.js";
import { changedProductions, changedSpellings } from "./versions/aims.js";
import { versionFindings } from "./versions/findings.js";
import { VersionJudge } from "./versions/judge.js";
import { nothingCompared } from "./wording.js";

/** Progress is reported after this many texts. */
const PROGRESS_STEP = 500;
/** At most this share of the samples are spellings that only one version's token has. */
const SPELLING_SHARE = 0.1;

/**
 * Finds texts that only one version accepts, or whose trees differ. The valid texts are compared besides the samples.
 */
export async function compareWithGrammar(
  tested: TestedGrammar,
  old: TestedGrammar,
  validTexts: readonly ValidText[],
  { seed, samples, onProgress }: DifferenceOptions,
): Promise<DifferenceResults> {
  const judge = new VersionJudge({ old, new: tested });
  const seen = new Set<string>();
  const [before, after] = [old, tested].map((version) => new Mutator(version, validTexts, seed, seen));
  const oldFocus = changedProductions(old.grammar, tested.grammar);
  const newFocus = changedProductions(tested.grammar, old.grammar);

  let compared = 0;
  function compare(streams: Iterator<string>[], count = Infinity): void {
    const end = Math.min(samples, compared + Math.ceil(count));
    const texts = inTurns(streams);
    for (let next; compared < end && !(next = texts.next()).done;) {
      judge.record(next.value);
      if (++compared % PROGRESS_STEP === 0) onProgress?.(compared, samples);
    }
  }

  compare([after.seeds(newFocus), before.seeds(oldFocus)], samples * SEED_SHARE);
  compare([after.generated(), before.generated()], Math.min(samples * GENERATED_SHARE, MAX_GENERATED_TEXTS));
  for (const text of [...judge.texts.same, ...judge.texts.tree]) {
    before.agree(text);
    after.agree(text);
  }
  const spellings = [
    changedSpellings(after.corpus, before.corpus),
    changedSpellings(before.corpus, after.corpus),
  ];
  compare([after.fresh(inTurns(spellings))], samples * SPELLING_SHARE);
  compare([after.mutants(newFocus), before.mutants(oldFocus)]);

  // The sampler leaves out a text on which the parse throws.
  const others = [
    ...validTexts.map(({ text }) => text),
    ...(after.firstCrash ? [after.firstCrash.text] : []),
  ];
  for (const text of new Set(others)) {
    if (seen.has(text)) continue;
    judge.record(text);
    compared++;
  }
  const findings = [...(await judge.crashes.findings()), ...(await versionFindings(judge))];
  return { findings: samples && !compared ? [nothingCompared(tested)] : findings, compared };
}
