// Holds the conflicts that have one cause, and finds their *sides* in the grammar's text. A reduce side is an
// alternative that could end. A shift side is a part that could come next. Each side has the positions at which a `!`
// or `~` marker would apply to it.

import type { Production } from "../../tables/generator.js";
import { slotsBefore } from "../../tables/precedence.js";
import type { Standing } from "../../tables/precedence.js";
import { groupBy } from "../../../core/text/groups.js";
import { kernelOf } from "../disputes.js";
import type { Dispute } from "../disputes.js";
import { isShift } from "../examples/machine.js";
import type { Span } from "../problem.js";
import type { Use, Written } from "../source/choices.js";
import type { Expression } from "../source/generator.js";
import type { Study } from "../study.js";
import { code } from "../phrases.js";
import type { Site } from "./edits.js";

/**
 * The worth of a marker in a rule that has not begun before the conflict's token, where any other marker is worth 1.
 * Such a marker acts wherever that rule is used, so it is chosen only if it saves several other markers.
 */
const UNBEGUN_WORTH = 0.3;
const LONGEST_QUOTE = 40;

/** The shift side of conflicts: a part of an alternative that the parser could continue with. */
export interface Start {
  readonly item: number;
  readonly alternative: Span;
  /** The token of the first conflict that this side covers. */
  readonly token: number;
  readonly sites: readonly Site[];
}

/**
 * The reduce side of conflicts: an alternative that the parser could end. `items` are its finished items in conflict.
 */
export interface End {
  readonly items: readonly number[];
  readonly alternative: Span;
  readonly sites: readonly Site[];
}

export const siteBefore = ({ gap, span }: Use): Site => ({ span: gap ?? span, side: "before" });

export class Cause {
  /** The shift/reduce conflicts. */
  readonly shifts: readonly Dispute[];
  /** The reduce sides of all the conflicts, in the order of the grammar's text. */
  readonly ends: readonly End[];
  private readonly written = new Map<number, readonly Written[]>();

  constructor(
    readonly study: Study,
    readonly disputes: readonly Dispute[],
  ) {
    this.shifts = disputes.filter(({ actions }) => isShift(actions[1]));
    this.ends = this.endsOf(disputes.flatMap(({ actions }) => actions.filter((action) => !isShift(action))));
  }

  productionOf(item: number): Production {
    return this.study.draft.automaton.rules.production[item];
  }

  /** Names a reduce side in a message. It quotes a repeat or a short sequence, and otherwise gives the rule's name. */
  quote({ alternative, items }: End): string {
    const { origins } = this.study;
    const { name, parts } = this.productionOf(items[0]);
    const words = origins.quote(alternative);
    const isTelling = name.repeated || (parts.length > 1 && words.length <= LONGEST_QUOTE);
    return code(isTelling ? words : origins.nameOf(name));
  }

  /** Whether the side's marker would stand directly in the alternative's sequence, and so also count at its end. */
  hasGap({ item }: Start): boolean {
    return !!this.writtenOf(item)[0].uses[this.study.draft.automaton.rules.dot[item]].gap;
  }

  /** Groups finished items into reduce sides, one for each alternative. */
  endsOf(finished: readonly number[]): End[] {
    const alternativeOf = (item: number): Span => this.writtenOf(item)[0].alternative;
    const sitesOf = (item: number): Site[] =>
      this.writtenOf(item).map(({ alternative }) => ({ span: alternative, side: "after" }));
    return [
      ...groupBy(
        new Set(finished),
        (item) => `${alternativeOf(item).from} ${alternativeOf(item).to}`,
      ).values(),
    ]
      .map((items) => ({ items, alternative: alternativeOf(items[0]), sites: items.flatMap(sitesOf) }))
      .sort((a, b) => a.alternative.from - b.alternative.from);
  }

  /**
   * Chooses a few shift sides that together cover the shifts of all these conflicts. The choice is greedy: it takes the
   * item with the highest total worth for the conflicts that are not yet covered.
   */
  startsOf(disputes: readonly Dispute[]): Start[] {
    const { dot } = this.study.draft.automaton.rules;
    const starts: Start[] = [];
    let open = disputes.map(({ token, standings }) => ({ token, worths: this.worthsFor(standings[1]) }));
    while (open.length) {
      const sums = new Map<number, number>();
      for (const { worths } of open)
        for (const [item, worth] of worths) sums.set(item, (sums.get(item) ?? 0) + worth);
      const [[item]] = [...sums].sort((a, b) => b[1] - a[1] || a[0] - b[0]);
      const written = this.writtenOf(item);
      starts.push({
        item,
        alternative: written[0].alternative,
        token: open.find(({ worths }) => worths.has(item))!.token,
        sites: written.map(({ uses }) => siteBefore(uses[dot[item]])),
      });
      open = open.filter(({ worths }) => !worths.has(item));
    }
    return starts.sort((a, b) => a.sites[0].span.from - b.sites[0].span.from);
  }

  /**
   * Returns the items that could carry the marker for a shift, each with its worth. An item whose dot is before a
   * repeat is left out, because a marker there would apply only to the repeat's first round.
   */
  private worthsFor(shift: Standing): Map<number, number> {
    const { automaton } = this.study.draft;
    const { production, next, terms } = automaton.rules;
    const kernel = kernelOf(automaton, shift);
    const items = [...shift.slots].map(({ item }) => item).filter((item) => !terms[next[item]].repeated);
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
  writtenOf(item: number): readonly Written[] {
    if (!this.written.has(item)) {
      const { origins, draft } = this.study;
      const production = draft.automaton.rules.production[item];
      const repeats = production.name.repeated ? [...this.repeatsAround(item)] : [];
      this.written.set(
        item,
        repeats.length ? repeats.flatMap((own) => origins.of(production, own)) : origins.of(production),
      );
    }
    return this.written.get(item)!;
  }

  /** Walks back from the conflicts to the states in which the item's repeat began, and finds its uses there. */
  private repeatsAround(item: number): Set<Expression> {
    const { automaton } = this.study.draft;
    const { production, dot } = automaton.rules;
    const { paths } = this.study.freeFinder();
    const repeat = production[item].name;
    const hasItem = ({ slots }: Standing): boolean => [...slots].some((slot) => slot.item === item);
    let states = new Set(
      this.disputes.flatMap(({ standings, states }) => (standings.some(hasItem) ? states : [])),
    );
    for (let back = 0; back < dot[item]; back++)
      states = new Set([...states].flatMap((state) => paths.before(state)));
    const found = new Set<Expression>();
    for (const state of states)
      for (const { item: outer } of slotsBefore(automaton.shapeOf(state), repeat.id))
        if (production[outer].name !== repeat)
          for (const { uses } of this.study.origins.of(production[outer]))
            found.add(uses[dot[outer]].expression);
        else if (dot[outer] > 0) for (const earlier of paths.before(state)) states.add(earlier);
    return found;
  }
}
