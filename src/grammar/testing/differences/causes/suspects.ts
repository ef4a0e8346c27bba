// Scores each trait by the share of its texts on which the two sides differ. This is the idea of spectrum-based fault
// localisation, with parts of a grammar in the place of a program's lines.

import { TRAIT_KINDS } from "./traits.js";
import type { Trait } from "./traits.js";

export interface Suspect {
  readonly trait: Trait;
  /** Between 0 and 1. */
  readonly score: number;
}

function count(counts: Map<Trait, number>, traits: Iterable<Trait>, step: number): void {
  for (const trait of traits) counts.set(trait, (counts.get(trait) ?? 0) + step);
}

export class TraitScores {
  private readonly inAgreed = new Map<Trait, number>();
  /** This counts only the texts that no group explains. */
  private readonly inDiffering = new Map<Trait, number>();

  addAgreed(traits: Iterable<Trait>): void {
    count(this.inAgreed, traits, 1);
  }

  addDiffering(traits: Iterable<Trait>): void {
    count(this.inDiffering, traits, 1);
  }

  /** Forgets a differing text once it is explained, so that its other traits no longer look guilty. */
  removeDiffering(traits: Iterable<Trait>): void {
    count(this.inDiffering, traits, -1);
  }

  isInAgreedText(trait: Trait): boolean {
    return this.inAgreed.has(trait);
  }

  /** Returns the likeliest cause first. Among equals, the most general trait comes first, and then the innermost. */
  rank(traits: Iterable<Trait>): Suspect[] {
    const generalityOf = ({ trait }: Suspect): number => TRAIT_KINDS.indexOf(trait.kind);
    return [...traits]
      .reverse()
      .map((trait) => ({ trait, score: this.scoreOf(trait) }))
      .sort((a, b) => b.score - a.score || generalityOf(a) - generalityOf(b));
  }

  /**
   * Returns the trait that promises the largest group. The score is cubed, since nearly every text has the top rule.
   */
  mostPromising(): Trait | undefined {
    let best: { trait?: Trait; gain: number } = { gain: 0 };
    for (const [trait, texts] of this.inDiffering) {
      const gain = texts * this.scoreOf(trait) ** 3;
      if (gain > best.gain) best = { trait, gain };
    }
    return best.trait;
  }

  /** The added 1 makes a trait of many differing texts a better suspect than a trait of only one. */
  private scoreOf(trait: Trait): number {
    const differing = Math.max(1, this.inDiffering.get(trait) ?? 0);
    return differing / (differing + (this.inAgreed.get(trait) ?? 0) + 1);
  }
}
