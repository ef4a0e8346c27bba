// Compares a grammar with a reference parser, on generated texts and their mutants.

import { catchUserError, UserError } from "../../../core/text/user-error.js";
import { placeInGrammar } from "../finding.js";
import type { Finding } from "../finding.js";
import type { Reference } from "../reference.js";
import { groupRefusals } from "../refusals/groups.js";
import { accepts } from "../tested-grammar.js";
import type { TestedGrammar, ValidText } from "../tested-grammar.js";
import { GENERATED_SHARE, MAX_GENERATED_TEXTS, SEED_SHARE } from "./options.js";
import type { DifferenceOptions, DifferenceResults } from "./options.js";
import { Crashes } from "./parses.js";
import { acceptedFindings } from "./reference/accepted.js";
import { afterPreamble, findPreamble } from "./reference/preamble.js";
import { RecordedReference } from "./reference/recorded.js";
import { Mutator } from "./texts/mutator.js";
import { take } from "./texts/streams.js";
import { nothingCompared, shortestFirst } from "./wording.js";

/**
 * The reference gets this many texts at once. The first batch is small, so that a broken reference is noticed early.
 */
const BATCH = { first: 16, later: 250 };
/** Texts that belong to hardly any language. A reference that accepts these and all others does not read its input. */
const GARBAGE = [`)]} '" \\ @#$ ([{`, "} 1 ] ) = = \u0001 <"];
/** A reference that gives the same verdict on fewer texts than this may simply be right. */
const MIN_SAME_VERDICTS = 10;
/** If the reference refuses more than this share of the first valid texts, they may lack a preamble. */
const MOSTLY_REFUSED = 0.75;
/** Shrinking may ask the reference about this share of the samples, or about this many texts if that is more. */
const SHRINKING = { share: 0.5, least: 300 };

class ReferenceComparison {
  /** The texts by who accepts them. */
  readonly accepted = { byBoth: [] as string[], byGrammar: [] as string[], byReference: [] as string[] };
  readonly crashes: Crashes;
  compared = 0;
  private tried = 0;

  constructor(
    private readonly tested: TestedGrammar,
    private readonly reference: RecordedReference,
    private readonly options: DifferenceOptions,
  ) {
    this.crashes = new Crashes(tested);
  }

  /** Compares up to `count` texts of a stream, as long as samples are left and the reference works. */
  async compare(texts: Iterator<string>, count = Infinity): Promise<void> {
    const { samples, onProgress } = this.options;
    const end = Math.min(samples, this.tried + Math.ceil(count));
    while (this.tried < end && !this.reference.mostlyFails) {
      const batch = take(
        texts,
        Math.min(end - this.tried, this.tried < BATCH.first ? BATCH.first : BATCH.later),
      );
      if (!batch.length) return;
      const verdicts = await Promise.all(batch.map((text) => this.reference.judge(text)));
      batch.forEach((text, index) => {
        const { kind } = verdicts[index];
        const isValid = catchUserError(() => accepts(this.tested.parser, text));
        if (isValid instanceof UserError) this.crashes.add(text, isValid);
        else if (kind !== "failure") this.record(text, isValid, kind === "valid");
      });
      this.tried += batch.length;
      onProgress?.(this.tried, samples);
    }
  }

  private record(text: string, byGrammar: boolean, byReference: boolean): void {
    this.compared++;
    if (byGrammar) this.accepted[byReference ? "byBoth" : "byGrammar"].push(text);
    else if (byReference) this.accepted.byReference.push(text);
  }

  /**
   * A reference that always gives one verdict is set up wrongly. Its differences would say nothing about the grammar.
   */
  async oneSidedReference(): Promise<Finding | undefined> {
    const { reference, accepted } = this;
    const finding = (message: string, advice: string, example: string, count: number): Finding => {
      const said = reference.saidAbout(example);
      const notes = [...(said ? [`The reference said: ${said}`] : []), advice].map((message) => ({
        message,
      }));
      return {
        kind: "reference",
        severity: "problem",
        place: placeInGrammar(this.tested),
        message,
        example,
        count,
        notes,
      };
    };
    const { valid, invalid } = reference.counts;
    // A program that cannot read the language may still accept an empty file.
    const acceptsOnlyBlanks = [...accepted.byBoth, ...accepted.byReference].every((text) => !text.trim());
    if (acceptsOnlyBlanks && accepted.byGrammar.length >= (valid ? MIN_SAME_VERDICTS : 1)) {
      const advice =
        "Check that it reads the same language. A command must exit with status 0 for a valid file, and a module must return true.";
      const example = shortestFirst(accepted.byGrammar).find((text) => text.trim()) ?? accepted.byGrammar[0];
      return finding(
        `The reference \`${reference.name}\` refuses every text${valid ? " that is not blank" : ""}.`,
        advice,
        example,
        invalid,
      );
    }
    if (invalid || !accepted.byReference.length) return undefined;
    const verdicts = await Promise.all(GARBAGE.map((text) => reference.judge(text)));
    if (verdicts.some(({ kind }) => kind !== "valid")) return undefined;
    const advice =
      "A command must exit with a status other than 0 for an invalid file, and a module must return false.";
    return finding(
      `The reference \`${reference.name}\` accepts every text, even garbage.`,
      advice,
      GARBAGE[0],
      valid,
    );
  }
}

/** Finds texts that only one of the grammar and the reference accepts. The caller closes the reference. */
export async function compareWithReference(
  tested: TestedGrammar,
  given: Reference,
  validTexts: readonly ValidText[],
  options: DifferenceOptions,
): Promise<DifferenceResults> {
  const { seed, samples } = options;
  const reference = new RecordedReference(given);
  const comparison = new ReferenceComparison(tested, reference, options);
  const { accepted, crashes } = comparison;
  const mutator = new Mutator(tested, validTexts, seed);

  const seeds = mutator.seeds();
  await comparison.compare(seeds, Math.min(BATCH.first, samples * SEED_SHARE));
  const isMostlyRefused = accepted.byGrammar.length > MOSTLY_REFUSED * comparison.compared;
  const preamble = (isMostlyRefused && (await findPreamble(tested, reference, validTexts))) || "";
  const complete = (texts: Generator<string>): Generator<string> =>
    preamble ? mutator.fresh(afterPreamble(tested, preamble, texts)) : texts;
  const retried = preamble ? [preamble, ...afterPreamble(tested, preamble, accepted.byGrammar)] : [];
  await comparison.compare(mutator.fresh(retried));
  await comparison.compare(complete(seeds), samples * SEED_SHARE);
  await comparison.compare(
    complete(mutator.generated()),
    Math.min(samples * GENERATED_SHARE, MAX_GENERATED_TEXTS),
  );
  for (const text of accepted.byBoth) mutator.agree(text);
  await comparison.compare(mutator.mutants());
  crashes.addFrom(mutator.firstCrash);

  const findings = await crashes.findings();
  const oneSided = await comparison.oneSidedReference();
  if (oneSided) findings.push(oneSided);
  else {
    const refused = shortestFirst(accepted.byReference).map((text) => ({ text }));
    const texts = { agreed: accepted.byBoth, differing: accepted.byGrammar };
    const maxTests = Math.max(SHRINKING.least, samples * SHRINKING.share);
    findings.push(...(await groupRefusals(tested, refused, reference)));
    findings.push(...(await acceptedFindings(tested, reference, texts, maxTests)));
  }
  const { compared } = comparison;
  const failures = reference.failureFindings(tested.path);
  if (samples && !compared && !failures.length && !findings.length) findings.push(nothingCompared(tested));
  return { findings: [...failures, ...findings], compared };
}
