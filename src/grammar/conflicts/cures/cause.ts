// The disputes of one cause, and the sites in the grammar's text where a mark would speak for each side.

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
import { code } from "../words.js";
import type { Site } from "./edits.js";

/** A mark on a rule that has not begun acts wherever that rule is used, so it must save several marks to be worth it. */
const UNBEGUN_WORTH = 0.3;
const LONGEST_QUOTE = 40;

/** A part that the parser could go on with. */
export interface Start {
  readonly item: number;
  readonly alternative: Span;
  /** The first token that it is disputed for. */
  readonly token: number;
  readonly sites: readonly Site[];
}

/** An alternative that the parser could end, with those of its productions that are disputed. */
export interface End {
  readonly items: readonly number[];
  readonly alternative: Span;
  readonly sites: readonly Site[];
}

export const siteBefore = ({ gap, span }: Use): Site => ({ span: gap ?? span, side: "before" });

export class Cause {
  readonly shifts: readonly Dispute[];
  /** In the order of the text. */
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

  /** An alternative's own words if they are few, and otherwise the name of its rule. */
  quote({ alternative, items }: End): string {
    const { origins } = this.study;
    const { name, parts } = this.productionOf(items[0]);
    const words = origins.quote(alternative);
    const isTelling = name.repeated || (parts.length > 1 && words.length <= LONGEST_QUOTE);
    return code(isTelling ? words : origins.nameOf(name));
  }

  /** Whether its mark would stand in the alternative's own sequence, and so count at the end of that too. */
  hasGap({ item }: Start): boolean {
    return !!this.writtenOf(item)[0].uses[this.study.draft.automaton.rules.dot[item]].gap;
  }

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

  /** A few starts that between them speak for the shift of each dispute. */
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

  /** Any item of a shift can carry its mark. A mark before a repeat would speak only for its first round. */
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

  /** For an item of a repeat, at each of the equal repeats that the disputes lie in. */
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
