// Proposes orders of precedence for the sides of a cause (see cause.ts), so that each of its conflicts is settled.
//
// A `!` marker counts where it stands, and again at the end of its sequence. At the end it counts a little more if the
// precedence is `@left`, and a little less if it is `@right`.

import type { Dispute } from "../disputes.js";
import { isShift } from "../examples/machine.js";
import { linkedGroups } from "../linked.js";
import { siteBefore } from "./cause.js";
import type { Cause, End, Start } from "./cause.js";
import type { Level, Site } from "./edits.js";
import { SUFFIX, USUAL_LEVELS } from "./operators.js";
import type { UsualLevel } from "./operators.js";
import { Roles } from "./roles.js";

/** A precedence to declare, with the positions of its markers. Its name is a suggestion, which may already be taken. */
export interface Rank extends Level {
  readonly sites: readonly Site[];
  /** The parts of the grammar that get this precedence, as the cure's label quotes them. */
  readonly subjects: readonly string[];
  /** The usual level of the operators that get this precedence, if it is for operators. */
  readonly usual?: UsualLevel;
}

/** Proposed precedences, the highest first. */
export type Ranking = readonly Rank[];

export class Rankings {
  private readonly starts: readonly Start[];
  private readonly roles: Roles;

  constructor(private readonly cause: Cause) {
    this.starts = cause.startsOf(cause.shifts);
    this.roles = new Roles(cause, this.starts);
  }

  /** Returns the orders to try, the likeliest first. */
  all(): Ranking[] {
    const { starts } = this;
    if (!starts.length) return [this.ending(), this.ending(true)];
    if (starts.some((start) => this.roles.isOperator(start)))
      return [this.usual(), this.ending(), this.goingOn()];
    const usual = starts.every((start) => this.roles.followsOperand(start)) ? [this.usual()] : [];
    return [...usual, this.goingOn(), this.ending()];
  }

  /**
   * Finds the positions for a precedence that is declared and never used, if it looks meant for this cause. It does if
   * a token or rule of the conflict starts with its name, or if it has an associativity and the conflict has an
   * operator.
   */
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

  /** Orders the sides as most languages order their operators. */
  private usual(): Ranking {
    // Operators that share the position of their marker, as in `e ("+" | "*") e`, must also share a level.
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

  /**
   * Returns the positions before the last part of a reduce side. An associativity has an effect there, but not at the
   * end.
   */
  private insideOf({ items, sites }: End): Site[] {
    const lasts = items.flatMap((item) => this.cause.writtenOf(item)).map(({ uses }) => uses.at(-1));
    return lasts.every((use) => !!use) ? lasts.map(siteBefore) : [...sites];
  }

  /**
   * Sorts the reduce sides into tiers, and returns the highest tier first. Of two sides with a reduce/reduce conflict,
   * the earlier in the text gets a higher tier, or the later if `lastWins`. `lowest` gives the lowest tier that a side
   * may have. Tier 0 needs no precedence, and is left out.
   */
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

  /** Returns an order in which every shift wins. */
  private goingOn(): Ranking {
    const { starts, cause } = this;
    // If the marker also counts at the end of a reduce side, only `@right` lets the shift win.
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

  /** Returns an order in which every shift loses. Of two reductions the earlier in the text wins, unless `lastWins`. */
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
