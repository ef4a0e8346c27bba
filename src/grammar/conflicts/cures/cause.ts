// Holds the conflicts that have one cause, and finds their *sides* in the grammar's text. A reduce side is an
// alternative that could end. A shift side is a part that could come next. Each side has the positions at which a `!`
// or `~` marker would apply to it.

import type { GeneratorProduction } from "../../tables/generator.js";
import { itemsBefore } from "../../tables/precedence.js";
import type { Contender } from "../../tables/precedence.js";
import { groupBy } from "../../../core/text/groups.js";
import { kernelOf } from "../action-conflicts.js";
import type { ActionConflict } from "../action-conflicts.js";
import { isShift } from "../examples/machine.js";
import type { GrammarSpan } from "../problem.js";
import type { WrittenPart, WrittenProduction } from "../source/choices.js";
import type { GrammarExpression } from "../source/generator.js";
import type { GrammarAnalysis } from "../analysis.js";
import { code } from "../phrases.js";
import type { MarkerPosition } from "./edits.js";

/**
 * The worth of a marker in a rule that has not begun before the conflict's token, where any other marker is worth 1.
 * Such a marker acts wherever that rule is used, so it is chosen only if it saves several other markers.
 */
const UNBEGUN_WORTH = 0.3;
const LONGEST_QUOTE = 40;

/** The shift side of conflicts: a part of an alternative that the parser could continue with. */
export interface ShiftSide {
  readonly item: number;
  readonly alternative: GrammarSpan;
  /** The token of the first conflict that this side covers. */
  readonly token: number;
  readonly positions: readonly MarkerPosition[];
}

/**
 * The reduce side of conflicts: an alternative that the parser could end. `items` are its finished items in conflict.
 */
export interface ReduceSide {
  readonly items: readonly number[];
  readonly alternative: GrammarSpan;
  readonly positions: readonly MarkerPosition[];
}

export const positionBefore = ({ gap, span }: WrittenPart): MarkerPosition => ({
  span: gap ?? span,
  side: "before",
});

export class ConflictCause {
  /** The shift/reduce conflicts. */
  readonly shifts: readonly ActionConflict[];
  /** The reduce sides of all the conflicts, in the order of the grammar's text. */
  readonly reduceSides: readonly ReduceSide[];
  private readonly written = new Map<number, readonly WrittenProduction[]>();

  constructor(
    readonly analysis: GrammarAnalysis,
    readonly conflicts: readonly ActionConflict[],
  ) {
    this.shifts = conflicts.filter(({ actions }) => isShift(actions[1]));
    this.reduceSides = this.reduceSidesOf(
      conflicts.flatMap(({ actions }) => actions.filter((action) => !isShift(action))),
    );
  }

  productionOf(item: number): GeneratorProduction {
    return this.analysis.draft.automaton.rules.production[item];
  }

  /** Names a reduce side in a message. It quotes a repeat or a short sequence, and otherwise gives the rule's name. */
  quote({ alternative, items }: ReduceSide): string {
    const { origins } = this.analysis;
    const { name, parts } = this.productionOf(items[0]);
    const words = origins.quote(alternative);
    const isTelling = name.repeated || (parts.length > 1 && words.length <= LONGEST_QUOTE);
    return code(isTelling ? words : origins.nameOf(name));
  }

  /** Whether the side's marker would stand directly in the alternative's sequence, and so also count at its end. */
  hasGap({ item }: ShiftSide): boolean {
    return !!this.writtenOf(item)[0].uses[this.analysis.draft.automaton.rules.dot[item]].gap;
  }

  /** Groups finished items into reduce sides, one for each alternative. */
  reduceSidesOf(finished: readonly number[]): ReduceSide[] {
    const alternativeOf = (item: number): GrammarSpan => this.writtenOf(item)[0].alternative;
    const positionsOf = (item: number): MarkerPosition[] =>
      this.writtenOf(item).map(({ alternative }) => ({ span: alternative, side: "after" }));
    return [
      ...groupBy(
        new Set(finished),
        (item) => `${alternativeOf(item).from} ${alternativeOf(item).to}`,
      ).values(),
    ]
      .map((items) => ({
        items,
        alternative: alternativeOf(items[0]),
        positions: items.flatMap(positionsOf),
      }))
      .sort((a, b) => a.alternative.from - b.alternative.from);
  }

  /**
   * Chooses a few shift sides that together cover the shifts of all these conflicts. The choice is greedy: it takes the
   * item with the highest total worth for the conflicts that are not yet covered.
   */
  shiftSidesOf(conflicts: readonly ActionConflict[]): ShiftSide[] {
    const { dot } = this.analysis.draft.automaton.rules;
    const shiftSides: ShiftSide[] = [];
    let open = conflicts.map(({ token, contenders }) => ({ token, worths: this.worthsFor(contenders[1]) }));
    while (open.length) {
      const sums = new Map<number, number>();
      for (const { worths } of open)
        for (const [item, worth] of worths) sums.set(item, (sums.get(item) ?? 0) + worth);
      const [[item]] = [...sums].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
      const written = this.writtenOf(item);
      shiftSides.push({
        item,
        alternative: written[0].alternative,
        token: open.find(({ worths }) => worths.has(item))!.token,
        positions: written.map(({ uses }) => positionBefore(uses[dot[item]])),
      });
      open = open.filter(({ worths }) => !worths.has(item));
    }
    return shiftSides.sort((a, b) => a.positions[0].span.from - b.positions[0].span.from);
  }

  /**
   * Returns the items that could carry the marker for a shift, each with its worth. An item whose dot is before a
   * repeat is left out, because a marker there would apply only to the repeat's first round.
   */
  private worthsFor(shift: Contender): Map<number, number> {
    const { automaton } = this.analysis.draft;
    const { production, next, terms } = automaton.rules;
    const kernel = kernelOf(automaton, shift);
    const items = [...shift.shapeItems].map(({ item }) => item).filter((item) => !terms[next[item]].repeated);
    const startsRepeat = (item: number): boolean =>
      production[item].name.repeated && kernel.some((outer) => next[outer] === production[item].name.id);
    return new Map(
      items.map((item) => [item, kernel.includes(item) || startsRepeat(item) ? 1 : UNBEGUN_WORTH]),
    );
  }

  /**
   * Finds an item's production in the grammar's text. Equal repeats are one rule to the generator, so for an item of a
   * repeat it returns each of the written repeats that the conflicts lie in.
   */
  writtenOf(item: number): readonly WrittenProduction[] {
    if (!this.written.has(item)) {
      const { origins, draft } = this.analysis;
      const production = draft.automaton.rules.production[item];
      const repeats = production.name.repeated ? [...this.repeatsAround(item)] : [];
      this.written.set(
        item,
        repeats.length ? repeats.flatMap((repeat) => origins.of(production, repeat)) : origins.of(production),
      );
    }
    return this.written.get(item)!;
  }

  /** Walks back from the conflicts to the states in which the item's repeat began, and finds its uses there. */
  private repeatsAround(item: number): Set<GrammarExpression> {
    const { automaton } = this.analysis.draft;
    const { production, dot } = automaton.rules;
    const { paths } = this.analysis.finderWithoutPrecedence();
    const repeat = production[item].name;
    const hasItem = ({ shapeItems }: Contender): boolean =>
      [...shapeItems].some((shapeItem) => shapeItem.item === item);
    let states = new Set(
      this.conflicts.flatMap(({ contenders, states }) => (contenders.some(hasItem) ? states : [])),
    );
    for (let back = 0; back < dot[item]; back++)
      states = new Set([...states].flatMap((state) => paths.before(state)));
    const found = new Set<GrammarExpression>();
    for (const state of states)
      for (const { item: outer } of itemsBefore(automaton.shapeOf(state), repeat.id))
        if (production[outer].name !== repeat)
          for (const { uses } of this.analysis.origins.of(production[outer]))
            found.add(uses[dot[outer]].expression);
        else if (dot[outer] > 0) for (const earlier of paths.before(state)) states.add(earlier);
    return found;
  }
}
