// Groups the texts that a grammar accepts, but on which the other side disagrees. A text is shrunk, its likeliest trait
// is taken for the cause, and all texts with that cause join the group. So only a few texts need the costly shrinking.

import { groupBy } from "../../../../core/text/groups.js";
import { leavesOf } from "../../derivations.js";
import { shrinkValid } from "../../shrink/shrink.js";
import { safeTraceOf } from "../../tested-grammar.js";
import type { TestedGrammar } from "../../tested-grammar.js";
import { surelyAccepts } from "../parses.js";
import { shortestFirst } from "../wording.js";
import { TraitScores } from "./suspects.js";
import type { Suspect } from "./suspects.js";
import { Traits } from "./traits.js";
import type { Trait } from "./traits.js";

interface Disagreement {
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

export interface DifferenceCause {
  /** The shrunk texts, the shortest first. */
  examples: string[];
  /** The traits of the first text that was shrunk, the likeliest cause first. */
  readonly suspects: readonly Suspect[];
  /** Whether no agreed text has the first suspect. If some have, the cause also depends on the surrounding text. */
  readonly isCertain: boolean;
  count: number;
}

interface DifferenceCauses {
  /** The largest group comes first. */
  readonly causes: DifferenceCause[];
  /** The texts that no group explains, and for which no shrinking was left. The shortest comes first. */
  readonly leftOver: string[];
}

/** No author reads more groups than this before correcting the grammar and testing again. */
const MAX_CAUSES = 25;
const MAX_SHRINKINGS = 200;
/** Whole files are slow to trace, and their excerpts are among the agreed texts anyway. */
const MAX_AGREED_LENGTH = 2000;

/** Examples that differ only in their quotes, or in the spaces inside them, show one cause. */
const lookOf = (text: string): string => text.replaceAll("'", '"').replace(/(?<=\S) +(?=\S)/g, "");

class CauseFinder {
  private readonly traits: Traits;
  private readonly scores = new TraitScores();
  private readonly unexplained = new Map<string, Set<Trait>>();
  private readonly byPlace = new Map<string, DifferenceCause>();
  private readonly byLook = new Map<string, DifferenceCause>();
  private readonly members = new Map<DifferenceCause, string[]>();
  /** The agreed texts whose traits have been counted. */
  private readonly counted: Set<string>;
  private tests = 0;

  constructor(
    private readonly tested: TestedGrammar,
    private readonly disagreement: Disagreement,
  ) {
    this.traits = new Traits(tested);
    this.counted = new Set(disagreement.agreed.filter(({ length }) => length <= MAX_AGREED_LENGTH));
    for (const text of this.counted) this.scores.addAgreed(this.traits.of(text));
    for (const text of shortestFirst(disagreement.differing)) {
      this.unexplained.set(text, this.traits.of(text));
      this.scores.addDiffering(this.unexplained.get(text)!);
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

  /** Returns the shortest text with the trait that explains the most, so that the large groups are found first. */
  private nextText(): string {
    const trait = this.scores.mostPromising();
    for (const [text, traits] of this.unexplained) if (trait && traits.has(trait)) return text;
    return this.unexplained.keys().next().value!;
  }

  /** A candidate that turns out to be agreed clears its traits. */
  private async stillDiffers(text: string): Promise<boolean> {
    this.tests++;
    const differs = await this.disagreement.differs(text);
    if (differs === false && !this.counted.has(text)) {
      this.counted.add(text);
      this.scores.addAgreed(this.traits.of(text));
    }
    return differs === true;
  }

  /**
   * Whether a text is agreed once its tokens are one space apart. Most pairs of tokens are rare, so without this test a
   * gap would often look guilty by chance.
   */
  private async spacesCure(text: string): Promise<boolean> {
    const trace = safeTraceOf(this.tested.parser, text);
    if (!trace) return false;
    const tokens = leavesOf(trace.root).map(({ from, to }) => text.slice(from, to));
    const spaced = tokens.filter(Boolean).join(" ");
    return surelyAccepts(this.tested, spaced) && !(await this.stillDiffers(spaced));
  }

  /** Shrinks a text, and moves it into a group together with all other texts that have the same cause. */
  private async explain(text: string): Promise<void> {
    const { reasonFor } = this.disagreement;
    const example = await shrinkValid(this.tested, text, (each) => this.stillDiffers(each));
    const mayBeGap = await this.spacesCure(example);
    const suspects = this.scores
      .rank(this.traits.of(example))
      .filter(({ trait }) => mayBeGap || trait.kind !== "gap");
    const trait: Trait | undefined = suspects[0]?.trait;
    const isCertain = !this.scores.isInAgreedText(trait);

    const place = trait?.place ?? "";
    const look = lookOf(example);
    const known = this.byLook.get(look) ?? this.byPlace.get(place);
    const cause = known ?? { examples: [], suspects, isCertain, count: 0 };
    if (!known) this.byPlace.set(place, cause);
    if (!this.byLook.has(look)) cause.examples = shortestFirst([...cause.examples, example]);
    this.byLook.set(look, cause);

    const reason = reasonFor?.(example);
    const hasSameCause = ([other, traits]: [string, Set<Trait>]): boolean => {
      if (other === text) return true;
      if (!traits.has(trait)) return false;
      if (isCertain) return true;
      return reason === undefined
        ? this.scores.rank(traits)[0].trait.place === place
        : reasonFor!(other) === reason;
    };
    const members = this.members.get(cause) ?? [];
    this.members.set(cause, members);
    for (const [other, traits] of [...this.unexplained].filter(hasSameCause)) {
      this.unexplained.delete(other);
      this.scores.removeDiffering(traits);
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
