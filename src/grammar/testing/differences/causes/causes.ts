// Groups the texts that a grammar accepts, but on which the other side disagrees. This is spectrum-based fault
// localisation: each trait is scored by the share of its texts that differ. Shrinking is the costly step, so a text is
// shrunk only if no group explains it yet.

import { groupBy } from "../../../../core/text/groups.js";
import { shrinkValid } from "../../shrink/shrink.js";
import type { TestedGrammar } from "../../tested-grammar.js";
import { shortestFirst } from "../wording.js";
import { TRAIT_KINDS, Traits } from "./traits.js";
import type { Trait } from "./traits.js";

export interface Disagreement {
  /** Texts that the grammar accepts, and on which both sides agree. */
  readonly agreed: readonly string[];
  readonly differing: readonly string[];
  /** Whether a valid text differs too. The result is null if that cannot be found out. */
  differs(text: string): boolean | null | Promise<boolean | null>;
  /** The gist of what the other side said about a text, if it said anything. */
  reasonFor?(text: string): string | undefined;
  /** How often `differs` may be called. A shrinking that has started is finished. */
  readonly maxTests: number;
}

export interface Suspect {
  readonly trait: Trait;
  /** Between 0 and 1. */
  readonly score: number;
}

export interface DifferenceCause {
  /** The shrunk texts, the shortest first. */
  readonly examples: string[];
  /** The traits of the first text that was shrunk, the likeliest cause first. */
  readonly suspects: readonly Suspect[];
  /** Whether no agreed text has the first suspect. If some have, the cause also depends on the surrounding text. */
  readonly isCertain: boolean;
  count: number;
}

export interface DifferenceCauses {
  /** The largest group comes first. */
  readonly causes: DifferenceCause[];
  /** The texts that no group explains, and for which no shrinking was left. The shortest comes first. */
  readonly leftOver: string[];
}

/** No author reads more groups than this before correcting the grammar and testing again. */
const MAX_CAUSES = 25;
const MAX_SHRINKINGS = 200;

class CauseFinder {
  private readonly traits: Traits;
  private readonly inAgreed = new Map<Trait, number>();
  /** For each trait, how many of the differing texts that no group explains have it. */
  private readonly inDiffering = new Map<Trait, number>();
  private readonly unexplained = new Map<string, Set<Trait>>();
  private readonly byPlace = new Map<string, DifferenceCause>();
  private readonly members = new Map<DifferenceCause, string[]>();
  /** The agreed texts whose traits have been counted. */
  private readonly counted: Set<string>;
  private tests = 0;

  constructor(
    private readonly tested: TestedGrammar,
    private readonly disagreement: Disagreement,
  ) {
    this.traits = new Traits(tested);
    this.counted = new Set(disagreement.agreed);
    for (const text of this.counted) this.count(this.inAgreed, this.traits.of(text), 1);
    for (const text of shortestFirst(disagreement.differing)) {
      this.unexplained.set(text, this.traits.of(text));
      this.count(this.inDiffering, this.unexplained.get(text)!, 1);
    }
  }

  async run(): Promise<DifferenceCauses> {
    const { maxTests } = this.disagreement;
    for (let left = MAX_SHRINKINGS; left > 0 && this.unexplained.size && this.tests < maxTests; left--)
      await this.explain(this.nextText());
    const causes = [...this.byPlace.values()].sort((a, b) => b.count - a.count);
    const leftOver = [
      ...this.unexplained.keys(),
      ...causes.slice(MAX_CAUSES).flatMap((each) => this.members.get(each)!),
    ];
    return { causes: causes.slice(0, MAX_CAUSES), leftOver: shortestFirst(leftOver) };
  }

  private count(counts: Map<Trait, number>, traits: Iterable<Trait>, step: number): void {
    for (const trait of traits) counts.set(trait, (counts.get(trait) ?? 0) + step);
  }

  /** The added 1 makes a trait of many differing texts a better suspect than a trait of only one. */
  private scoreOf(trait: Trait): number {
    const differing = Math.max(1, this.inDiffering.get(trait) ?? 0);
    return differing / (differing + (this.inAgreed.get(trait) ?? 0) + 1);
  }

  /** Among equal suspects, the most general comes first, and then the innermost. */
  private suspectsIn(traits: Iterable<Trait>): Suspect[] {
    const rankOf = ({ trait }: Suspect): number => TRAIT_KINDS.indexOf(trait.kind);
    return [...traits]
      .reverse()
      .map((trait) => ({ trait, score: this.scoreOf(trait) }))
      .sort((a, b) => b.score - a.score || rankOf(a) - rankOf(b));
  }

  /** Returns the shortest text with the trait that explains the most, so that the large groups are found first. */
  private nextText(): string {
    let best: { trait?: Trait; gain: number } = { gain: 0 };
    for (const [trait, count] of this.inDiffering) {
      const gain = count * this.scoreOf(trait) ** 3;
      if (gain > best.gain) best = { trait, gain };
    }
    for (const [text, traits] of this.unexplained) if (traits.has(best.trait!)) return text;
    return this.unexplained.keys().next().value!;
  }

  /** A candidate that turns out to be agreed clears its traits. */
  private async stillDiffers(text: string): Promise<boolean> {
    this.tests++;
    const differs = await this.disagreement.differs(text);
    if (differs === false && !this.counted.has(text)) {
      this.counted.add(text);
      this.count(this.inAgreed, this.traits.of(text), 1);
    }
    return differs === true;
  }

  /** Shrinks a text, and moves it into a group together with all other texts that have the same cause. */
  private async explain(text: string): Promise<void> {
    const { reasonFor } = this.disagreement;
    const example = await shrinkValid(this.tested, text, (each) => this.stillDiffers(each));
    const suspects = this.suspectsIn(this.traits.of(example));
    const trait: Trait | undefined = suspects[0]?.trait;
    const isCertain = !this.inAgreed.has(trait);

    const place = trait?.place ?? "";
    const cause = this.byPlace.get(place) ?? { examples: [], suspects, isCertain, count: 0 };
    this.byPlace.set(place, cause);
    cause.examples.splice(0, Infinity, ...shortestFirst(new Set([...cause.examples, example])));

    const reason = reasonFor?.(example);
    const hasSameCause = ([other, traits]: [string, Set<Trait>]): boolean => {
      if (other === text) return true;
      if (!traits.has(trait)) return false;
      if (isCertain) return true;
      return reason === undefined
        ? this.suspectsIn(traits)[0].trait.place === place
        : reasonFor!(other) === reason;
    };
    const members = this.members.get(cause) ?? [];
    this.members.set(cause, members);
    for (const [other, traits] of [...this.unexplained].filter(hasSameCause)) {
      this.unexplained.delete(other);
      this.count(this.inDiffering, traits, -1);
      members.push(other);
    }
    cause.count = members.length;
  }
}

export async function findCauses(
  tested: TestedGrammar,
  disagreement: Disagreement,
): Promise<DifferenceCauses> {
  if (!disagreement.differing.length) return { causes: [], leftOver: [] };
  return new CauseFinder(tested, disagreement).run();
}

/** Merges the causes that have the same key, and keeps the largest group first. */
export function mergeCauses<T extends DifferenceCause>(
  causes: readonly T[],
  keyOf: (cause: T) => unknown,
): T[] {
  const merged = [...groupBy(causes, keyOf).values()].map((same) => ({
    ...same[0],
    examples: shortestFirst(new Set(same.flatMap(({ examples }) => examples))),
    count: same.reduce((sum, { count }) => sum + count, 0),
  }));
  return merged.sort((a, b) => b.count - a.count);
}
