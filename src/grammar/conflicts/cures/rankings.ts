// Ways to rank the sides of a cause, so that a precedence settles each of its disputes.
//
// A `!` mark counts where it stands, and again at the end of its sequence: a little more there if it is `@left`, and a
// little less if it is `@right`.

import type { Dispute } from "../disputes.js";
import { isShift } from "../examples/machine.js";
import { linkedGroups } from "../linked.js";
import { siteBefore } from "./cause.js";
import type { Cause, End, Start } from "./cause.js";
import type { Level, Site } from "./edits.js";
import { SUFFIX, USUAL_LEVELS } from "./operators.js";
import type { UsualLevel } from "./operators.js";
import { Roles } from "./roles.js";

/** Its name is only a wish. */
export interface Rank extends Level {
  readonly sites: readonly Site[];
  /** What it is for, in words. */
  readonly subjects: readonly string[];
  /** Where it stands among operators, if it is for those. */
  readonly usual?: UsualLevel;
}

/** The highest first. */
export type Ranking = readonly Rank[];

export class Rankings {
  private readonly starts: readonly Start[];
  private readonly roles: Roles;

  constructor(private readonly cause: Cause) {
    this.starts = cause.startsOf(cause.shifts);
    this.roles = new Roles(cause, this.starts);
  }

  /** The likeliest first. */
  all(): Ranking[] {
    const { starts } = this;
    if (!starts.length) return [this.ending(), this.ending(true)];
    if (starts.some((start) => this.roles.isOperator(start)))
      return [this.usual(), this.ending(), this.goingOn()];
    const usual = starts.every((start) => this.roles.followsOperand(start)) ? [this.usual()] : [];
    return [...usual, this.goingOn(), this.ending()];
  }

  /** For a precedence that is declared and never used, if it looks meant for this cause. */
  rankFor({ name, type }: Level): Rank | undefined {
    const { cause, starts } = this;
    const words = [
      ...starts.map((start) => this.roles.textOf(start)),
      ...[...starts.map(({ item }) => item), ...cause.ends.map(({ items }) => items[0])].map(
        (item) => cause.productionOf(item).name.name,
      ),
    ];
    const isNamed = words.some((word) => word.toLowerCase().startsWith(name.toLowerCase()));
    const isForOperators = !!type && starts.some((start) => this.roles.isOperator(start));
    return isNamed || isForOperators ? (starts.length ? this.goingOn() : this.ending())[0] : undefined;
  }

  private usual(): Ranking {
    // Operators that share a site, as in `e ("+" | "*") e`, can only share a level.
    const sharing = linkedGroups(this.starts, ({ sites }) => sites.map(({ span }) => span.from));
    return USUAL_LEVELS.map((usual): Rank => {
      const starts = sharing.filter(([first]) => this.roles.levelOf(first) === usual).flat();
      const ends = this.cause.ends.filter((end) => this.roles.prefixLevelOf(end) === usual);
      return {
        name: usual === SUFFIX && starts.length === 1 ? this.roles.wishFor(starts) : usual.name,
        type: usual.type,
        usual,
        sites: [...starts.flatMap(({ sites }) => sites), ...ends.flatMap((end) => this.insideOf(end))],
        subjects: [
          ...starts.map((start) => this.roles.subjectOf(start)),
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

  /** Every shift wins. */
  private goingOn(): Ranking {
    const { starts, cause } = this;
    const reachesEnd = (start: Start): boolean =>
      this.roles.isAlsoEnd(start) ||
      cause.ends.some(
        ({ alternative }) => alternative.from === start.alternative.from && cause.hasGap(start),
      );
    const shifts: Rank = {
      name: this.roles.wishFor(starts),
      type: starts.some(reachesEnd) ? "right" : null,
      sites: starts.flatMap(({ sites }) => sites),
      subjects: starts.map((start) => this.roles.subjectOf(start)),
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
      const operators = ends.flatMap((end) => this.roles.operatorsIn(end));
      if (!operators.length) return this.rankOfEnds(ends);
      const others = ends.filter((end) => !this.roles.operatorsIn(end).length);
      return {
        name: this.roles.wishFor(operators),
        type: "left",
        sites: [...operators.flatMap(({ sites }) => sites), ...others.flatMap((end) => this.insideOf(end))],
        subjects: [
          ...operators.map((start) => this.roles.subjectOf(start)),
          ...others.map((end) => cause.quote(end)),
        ],
      };
    });
  }
}
