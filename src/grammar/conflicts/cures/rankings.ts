// Proposes orders of precedence for the sides of a cause (see cause.ts), so that each of its conflicts is settled.
//
// A `!` marker counts where it stands, and again at the end of its sequence. At the end it counts a little more if the
// precedence is `@left`, and a little less if it is `@right`.

import type { ActionConflict } from "../action-conflicts.js";
import { isShift } from "../examples/machine.js";
import { linkedGroups } from "../linked.js";
import { positionBefore } from "./cause.js";
import type { ConflictCause, ReduceSide, ShiftSide } from "./cause.js";
import type { MarkerPosition, PrecedenceLevel } from "./edits.js";
import { SUFFIX, USUAL_LEVELS } from "./operators.js";
import type { UsualLevel } from "./operators.js";
import { SideRoles } from "./roles.js";

/** A precedence to declare, with the positions of its markers. Its name is a suggestion, which may already be taken. */
export interface ProposedLevel extends PrecedenceLevel {
  readonly positions: readonly MarkerPosition[];
  /** The parts of the grammar that get this precedence, as the cure's label quotes them. */
  readonly subjects: readonly string[];
  /** The usual level of the operators that get this precedence, if it is for operators. */
  readonly usual?: UsualLevel;
}

/** Proposed precedences, the highest first. */
export type PrecedenceOrder = readonly ProposedLevel[];

export class PrecedenceOrders {
  private readonly shiftSides: readonly ShiftSide[];
  private readonly roles: SideRoles;

  constructor(private readonly cause: ConflictCause) {
    this.shiftSides = cause.shiftSidesOf(cause.shifts);
    this.roles = new SideRoles(cause, this.shiftSides);
  }

  /** Returns the orders to try, the likeliest first. */
  all(): PrecedenceOrder[] {
    const { shiftSides } = this;
    if (!shiftSides.length) return [this.reductionsWin(), this.reductionsWin(true)];
    if (shiftSides.some((shiftSide) => this.roles.isOperator(shiftSide)))
      return [this.usual(), this.reductionsWin(), this.shiftsWin()];
    const usual = shiftSides.every((shiftSide) => this.roles.followsOperand(shiftSide)) ? [this.usual()] : [];
    return [...usual, this.shiftsWin(), this.reductionsWin()];
  }

  /**
   * Finds the positions for a precedence that is declared and never used, if it looks meant for this cause. It does if
   * a token or rule of the conflict starts with its name, or if it has an associativity and the conflict has an
   * operator.
   */
  levelForUnused({ name, type }: PrecedenceLevel): ProposedLevel | undefined {
    const { cause, shiftSides } = this;
    const words = [
      ...shiftSides.map((shiftSide) => this.roles.textOf(shiftSide)),
      ...[...shiftSides.map(({ item }) => item), ...cause.reduceSides.map(({ items }) => items[0])].map(
        (item) => cause.productionOf(item).name.name,
      ),
    ];
    const isNamed = words.some((word) => word.toLowerCase().startsWith(name.toLowerCase()));
    const isForOperators = !!type && shiftSides.some((shiftSide) => this.roles.isOperator(shiftSide));
    return isNamed || isForOperators
      ? (shiftSides.length ? this.shiftsWin() : this.reductionsWin())[0]
      : undefined;
  }

  /** Orders the sides as most languages order their operators. */
  private usual(): PrecedenceOrder {
    // Operators that share the position of their marker, as in `e ("+" | "*") e`, must also share a level.
    const sharing = linkedGroups(this.shiftSides, ({ positions }) => positions.map(({ span }) => span.from));
    return USUAL_LEVELS.map((usual): ProposedLevel => {
      const shiftSides = sharing.filter(([first]) => this.roles.levelOf(first) === usual).flat();
      const reduceSides = this.cause.reduceSides.filter(
        (reduceSide) => this.roles.prefixLevelOf(reduceSide) === usual,
      );
      return {
        name:
          usual === SUFFIX && shiftSides.length === 1 ? this.roles.suggestNameFor(shiftSides) : usual.name,
        type: usual.type,
        usual,
        positions: [
          ...shiftSides.flatMap(({ positions }) => positions),
          ...reduceSides.flatMap((reduceSide) => this.insideOf(reduceSide)),
        ],
        subjects: [
          ...shiftSides.map((shiftSide) => this.roles.subjectOf(shiftSide)),
          ...reduceSides.map((reduceSide) => this.cause.quote(reduceSide)),
        ],
      };
    }).filter(({ positions }) => positions.length);
  }

  /**
   * Returns the positions before the last part of a reduce side. An associativity has an effect there, but not at the
   * end.
   */
  private insideOf({ items, positions }: ReduceSide): MarkerPosition[] {
    const lasts = items.flatMap((item) => this.cause.writtenOf(item)).map(({ uses }) => uses.at(-1));
    return lasts.every((use) => !!use) ? lasts.map(positionBefore) : [...positions];
  }

  /**
   * Sorts the reduce sides into tiers, and returns the highest tier first. Of two sides with a reduce/reduce conflict,
   * the earlier in the text gets a higher tier, or the later if `lastWins`. `lowest` gives the lowest tier that a side
   * may have. Tier 0 needs no precedence, and is left out.
   */
  private tiersOf(
    conflicts: readonly ActionConflict[],
    lowest: (reduceSide: ReduceSide) => number,
    lastWins = false,
  ): ReduceSide[][] {
    const reduceSides = lastWins ? this.cause.reduceSides : this.cause.reduceSides.toReversed();
    const sideOfItem = new Map(
      reduceSides.flatMap((reduceSide) => reduceSide.items.map((item) => [item, reduceSide])),
    );
    const rivals = new Map(reduceSides.map((reduceSide) => [reduceSide, new Set<ReduceSide>()]));
    for (const { actions } of conflicts.filter(({ actions }) => !isShift(actions[1])))
      for (const side of [0, 1])
        rivals.get(sideOfItem.get(actions[side])!)!.add(sideOfItem.get(actions[1 - side])!);
    const tierOf = new Map<ReduceSide, number>();
    const tiers: ReduceSide[][] = [];
    for (const reduceSide of reduceSides) {
      const tier = Math.max(
        lowest(reduceSide),
        ...[...rivals.get(reduceSide)!].map((rival) => (tierOf.get(rival) ?? -1) + 1),
      );
      tierOf.set(reduceSide, tier);
      (tiers[tier] ??= []).push(reduceSide);
    }
    return tiers
      .slice(1)
      .reverse()
      .map((tier) => tier.sort((a, b) => a.alternative.from - b.alternative.from));
  }

  private levelForReduceSides(reduceSides: readonly ReduceSide[]): ProposedLevel {
    const { origins } = this.cause.analysis;
    return {
      name: origins.nameOf(this.cause.productionOf(reduceSides[0].items[0]).name),
      type: null,
      positions: reduceSides.flatMap(({ positions }) => positions),
      subjects: reduceSides.map((reduceSide) => this.cause.quote(reduceSide)),
    };
  }

  /** Returns an order in which every shift wins. */
  private shiftsWin(): PrecedenceOrder {
    const { shiftSides, cause } = this;
    // If the marker also counts at the end of a reduce side, only `@right` lets the shift win.
    const reachesEnd = (shiftSide: ShiftSide): boolean =>
      this.roles.isAlsoReduceSide(shiftSide) ||
      cause.reduceSides.some(
        ({ alternative }) => alternative.from === shiftSide.alternative.from && cause.hasGap(shiftSide),
      );
    const shifts: ProposedLevel = {
      name: this.roles.suggestNameFor(shiftSides),
      type: shiftSides.some(reachesEnd) ? "right" : null,
      positions: shiftSides.flatMap(({ positions }) => positions),
      subjects: shiftSides.map((shiftSide) => this.roles.subjectOf(shiftSide)),
    };
    const reduceConflicts = cause.conflicts.filter(({ isBesideShift }) => !isBesideShift);
    return [shifts, ...this.tiersOf(reduceConflicts, () => 0).map((tier) => this.levelForReduceSides(tier))];
  }

  /** Returns an order in which every shift loses. Of two reductions the earlier in the text wins, unless `lastWins`. */
  private reductionsWin(lastWins = false): PrecedenceOrder {
    const { cause } = this;
    const facesShift = new Set(cause.shifts.map(({ actions }) => actions[0]));
    const tiers = this.tiersOf(
      cause.conflicts,
      ({ items }) => +items.some((item) => facesShift.has(item)),
      lastWins,
    );
    return tiers.map((reduceSides) => {
      const operators = reduceSides.flatMap((reduceSide) => this.roles.operatorsIn(reduceSide));
      if (!operators.length) return this.levelForReduceSides(reduceSides);
      const others = reduceSides.filter((reduceSide) => !this.roles.operatorsIn(reduceSide).length);
      return {
        name: this.roles.suggestNameFor(operators),
        type: "left",
        positions: [
          ...operators.flatMap(({ positions }) => positions),
          ...others.flatMap((reduceSide) => this.insideOf(reduceSide)),
        ],
        subjects: [
          ...operators.map((shiftSide) => this.roles.subjectOf(shiftSide)),
          ...others.map((reduceSide) => cause.quote(reduceSide)),
        ],
      };
    });
  }
}
