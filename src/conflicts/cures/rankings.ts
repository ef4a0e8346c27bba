// Ways to rank the sides of a cause, so that a precedence settles each of its disputes.
//
// A `!` mark counts where it stands, and again at the end of its sequence: a little more there if it is `@left`, and a
// little less if it is `@right`.

import { isSymbols } from "../../text/characters.js";
import type { Dispute } from "../disputes.js";
import { isShift } from "../examples/machine.js";
import { code, listed } from "../words.js";
import { siteBefore } from "./cause.js";
import type { Cause, End, Start } from "./cause.js";
import type { Level, Site } from "./edits.js";
import { PREFIX, SUFFIX, TAIL, USUAL_LEVELS, usualLevelOf } from "./operators.js";

/** Its name is only a wish. */
export interface Rank extends Level {
  readonly sites: readonly Site[];
  /** What it is for, in words. */
  readonly subjects: readonly string[];
}

/** The highest first. */
export type Ranking = readonly Rank[];

export class Rankings {
  private readonly starts: readonly Start[];

  constructor(private readonly cause: Cause) {
    this.starts = cause.startsOf(cause.shifts);
  }

  /** The likeliest first. */
  all(): Ranking[] {
    const { starts } = this;
    if (!starts.length) return [this.ending(), this.ending(true)];
    const operators = starts.filter((start) => this.isOperator(start));
    return operators.length ? [this.usual(), this.ending(), this.goingOn()] : [this.goingOn(), this.ending()];
  }

  /** For a precedence that is declared and never used, if it looks meant for this cause. */
  rankFor({ name, type }: Level): Rank | undefined {
    const { cause, starts } = this;
    const words = [
      ...starts.map((start) => this.textOf(start)),
      ...[...starts.map(({ item }) => item), ...cause.ends.map(({ items }) => items[0])].map(
        (item) => cause.productionOf(item).name.name,
      ),
    ];
    const isNamed = words.some((word) => word.toLowerCase().startsWith(name.toLowerCase()));
    const isForOperators = !!type && starts.some((start) => this.isOperator(start));
    return isNamed || isForOperators ? (starts.length ? this.goingOn() : this.ending())[0] : undefined;
  }

  private textOf({ token }: Start): string {
    const { catalogue, samples, draft } = this.cause.study;
    const term = draft.automaton.rules.tokens[token];
    return samples.familyOf(term)
      ? catalogue.nameOf(term)
      : (samples.textsOf(term)[0] ?? catalogue.nameOf(term));
  }

  private subjectOf({ item }: Start): string {
    const { origins, draft } = this.cause.study;
    return code(origins.quote(this.cause.writtenOf(item)[0].uses[draft.automaton.rules.dot[item]].span));
  }

  /** Whether the production that it goes on with is disputed at its end too. */
  private isAlsoEnd({ item }: Start): boolean {
    return this.cause.ends.some(({ items }) =>
      items.some((end) => this.cause.productionOf(end) === this.cause.productionOf(item)),
    );
  }

  /** As the `"+"` of `e "+" e`. */
  private isOperator(start: Start): boolean {
    const { name, parts } = this.cause.productionOf(start.item);
    return this.isAlsoEnd(start) && (name.repeated || !parts[0].terminal);
  }

  /** As `"-" e`. One that starts with a word, as `"fn" e` does, usually takes all that it can. */
  private isPrefix({ items }: End): boolean {
    const { parts } = this.cause.productionOf(items[0]);
    const first = parts.length === 2 && this.cause.firstTextOf(parts[0]);
    return !!first && isSymbols(first);
  }

  private operatorsIn({ alternative }: End): Start[] {
    return this.starts.filter(
      (start) => start.alternative.from === alternative.from && this.isOperator(start),
    );
  }

  private usual(): Ranking {
    const levelOf = (start: Start): Level =>
      this.isOperator(start) ? usualLevelOf(this.textOf(start)) : this.isAlsoEnd(start) ? TAIL : SUFFIX;
    const prefixes = this.cause.ends.filter((end) => this.isPrefix(end) && !this.operatorsIn(end).length);
    return USUAL_LEVELS.map((level) => {
      const starts = this.starts.filter((start) => levelOf(start) === level);
      const ends = level === PREFIX ? prefixes : [];
      return {
        ...level,
        sites: [...starts.flatMap(({ sites }) => sites), ...ends.flatMap((end) => this.insideOf(end))],
        subjects: [
          ...starts.map((start) => this.subjectOf(start)),
          ...ends.map((end) => this.cause.quote(end)),
        ],
      };
    }).filter(({ sites }) => sites.length);
  }

  /** Before its last part, where an associativity counts. */
  private insideOf({ items, sites }: End): Site[] {
    const lasts = items.flatMap((item) => this.cause.writtenOf(item)).map(({ uses }) => uses.at(-1));
    return lasts.every((use) => !!use) ? lasts.map(siteBefore) : [...sites];
  }

  /** Each end lies one tier above every later end that it has a dispute with, and at least in the tier `lowest` gives. */
  private tiersOf(disputes: readonly Dispute[], lowest: (end: End) => number, lastWins = false): End[][] {
    const ends = lastWins ? this.cause.ends : this.cause.ends.toReversed();
    const endOf = new Map(ends.flatMap((end) => end.items.map((item) => [item, end])));
    const rivals = new Map(ends.map((end) => [end, new Set<End>()]));
    for (const { actions } of disputes.filter(({ actions }) => !isShift(actions[1])))
      for (const side of [0, 1]) rivals.get(endOf.get(actions[side])!)!.add(endOf.get(actions[1 - side])!);
    const tierOf = new Map<End, number>();
    const tiers: End[][] = [];
    for (const end of ends) {
      const tier = Math.max(
        lowest(end),
        ...[...rivals.get(end)!].map((rival) => (tierOf.get(rival) ?? -1) + 1),
      );
      tierOf.set(end, tier);
      (tiers[tier] ??= []).push(end);
    }
    return tiers
      .slice(1)
      .reverse()
      .map((tier) => tier.sort((a, b) => a.alternative.from - b.alternative.from));
  }

  private rankOfEnds(ends: readonly End[]): Rank {
    const { origins } = this.cause.study;
    return {
      name: origins.nameOf(this.cause.productionOf(ends[0].items[0]).name),
      type: null,
      sites: ends.flatMap(({ sites }) => sites),
      subjects: ends.map((end) => this.cause.quote(end)),
    };
  }

  private wishFor(starts: readonly Start[]): string {
    const { origins } = this.cause.study;
    const [start, text] = [starts[0], this.textOf(starts[0])];
    if (!this.isOperator(start))
      return isSymbols(text) ? origins.nameOf(this.cause.productionOf(start.item).name) : text;
    const levels = new Set(starts.map((own) => usualLevelOf(this.textOf(own))));
    return levels.size === 1 ? usualLevelOf(text).name : "operator";
  }

  /** Every shift wins. */
  private goingOn(): Ranking {
    const { starts, cause } = this;
    const reachesEnd = (start: Start): boolean =>
      this.isAlsoEnd(start) ||
      cause.ends.some(
        ({ alternative }) => alternative.from === start.alternative.from && cause.hasGap(start),
      );
    const shifts: Rank = {
      name: this.wishFor(starts),
      type: starts.some(reachesEnd) ? "right" : null,
      sites: starts.flatMap(({ sites }) => sites),
      subjects: starts.map((start) => this.subjectOf(start)),
    };
    const left = cause.disputes.filter(({ isBesideShift }) => !isBesideShift);
    return [shifts, ...this.tiersOf(left, () => 0).map((tier) => this.rankOfEnds(tier))];
  }

  /** Every shift loses. Of two ends the first wins, or the last. */
  private ending(lastWins = false): Ranking {
    const { cause } = this;
    const facesShift = new Set(cause.shifts.map(({ actions }) => actions[0]));
    const tiers = this.tiersOf(
      cause.disputes,
      ({ items }) => +items.some((item) => facesShift.has(item)),
      lastWins,
    );
    return tiers.map((ends) => {
      const operators = ends.flatMap((end) => this.operatorsIn(end));
      if (!operators.length) return this.rankOfEnds(ends);
      const others = ends.filter((end) => !this.operatorsIn(end).length);
      return {
        name: this.wishFor(operators),
        type: "left",
        sites: [...operators.flatMap(({ sites }) => sites), ...others.flatMap((end) => this.insideOf(end))],
        subjects: [
          ...operators.map((start) => this.subjectOf(start)),
          ...others.map((end) => cause.quote(end)),
        ],
      };
    });
  }
}

export function describeRanking(ranking: Ranking): string {
  return ranking.map(({ subjects }) => listed(subjects)).join(", then ");
}
