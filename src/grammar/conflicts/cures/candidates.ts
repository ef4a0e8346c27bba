// Proposes the candidate cures for the conflicts of one cause: precedences, cuts, and `~` markers. trials.ts then tries
// them in this order.

import { EMPTY } from "../../tables/sets.js";
import type { Change } from "../../../core/text/change.js";
import { groupBy } from "../../../core/text/groups.js";
import { isShift } from "../examples/machine.js";
import type { CandidateCure } from "../fault.js";
import type { Readings } from "../readings.js";
import type { Precedence } from "../source/generator.js";
import { code, listed } from "../phrases.js";
import type { ConflictCause } from "./cause.js";
import {
  declaration,
  declared,
  freshName,
  insertion,
  markerChanges,
  precedenceOf,
  precedencesOf,
} from "./edits.js";
import type { MarkerPosition, PrecedenceLevel } from "./edits.js";
import { effectOfCure } from "./effect.js";
import { knownLevelsOf, USUAL_LEVELS } from "./operators.js";
import { PrecedenceOrders } from "./rankings.js";
import type { PrecedenceOrder, ProposedLevel } from "./rankings.js";

export class ConflictCandidates {
  private readonly text: string;
  private readonly precedences: readonly Precedence[];
  /** The highest precedence that both sides of some conflict already have, so that it does not decide between them. */
  private readonly tie: Precedence | undefined;
  private readonly takenBefore: ReadonlySet<string>;

  /** `taken` has the precedence names that are in use. The names that the candidates declare are added to it. */
  constructor(
    private readonly cause: ConflictCause,
    private readonly readings: Readings | null,
    private readonly taken: Set<string>,
  ) {
    this.takenBefore = new Set(taken);
    this.text = cause.analysis.draft.text;
    this.precedences = precedencesOf(cause.analysis.draft);
    const highest = cause.conflicts.reduce(
      (most, { contenders }) => Math.max(most, contenders[0].precedence),
      0,
    );
    this.tie = precedenceOf(cause.analysis.draft, highest);
  }

  /**
   * Returns all candidates, the best first. A precedence is best for an ambiguity, and `~` where later tokens decide.
   */
  all(): CandidateCure[] {
    const orders = new PrecedenceOrders(this.cause);
    const cuts = this.cuts();
    const hasUnusedCut = this.unused().some(({ type }) => type === "cut");
    const choosing = [
      ...this.associativities(),
      ...(hasUnusedCut ? cuts : []),
      ...this.unusedPrecedences(orders),
      ...orders.all().flatMap((levels) => (levels.length ? this.precedence(levels) : [])),
      ...(hasUnusedCut ? [] : cuts),
    ];
    return this.needsBoth() ? [this.split(), ...choosing] : [...choosing, this.split()];
  }

  /**
   * Whether the parser should follow both choices. It should unless the example is ambiguous. It also should if each
   * choice has texts of its own, and the author has already put a `~` marker on one choice.
   */
  private needsBoth(): boolean {
    const { readings } = this;
    if (!readings?.isAmbiguous) return true;
    const hasMarker = readings.example.conflict.contenders.some(({ markers }) => markers !== EMPTY);
    return (
      hasMarker &&
      !readings.example.machine.ignoresPrecedence &&
      [0, 1].every((side) => readings.textsOnlyFor(side).length)
    );
  }

  private candidate(action: string, changes: readonly Change[], splits = false): CandidateCure {
    const inOrder = changes.toSorted((a, b) => a.from - b.from);
    return { action, changes: inOrder, effect: (after) => effectOfCure(this.readings, after, splits) };
  }

  /** Makes a name for a new precedence. The candidates of one cause may share names, because only one is applied. */
  private freshName(suggestion: string, names = new Set(this.takenBefore)): string {
    const name = freshName(suggestion, names);
    this.taken.add(name);
    return name;
  }

  private markers(positions: readonly MarkerPosition[], marker: string): [MarkerPosition, string][] {
    return positions.map((position) => [position, marker]);
  }

  /** Returns the precedences that the grammar declares and never uses. */
  private unused(): PrecedenceLevel[] {
    const { usedPrecedences } = this.cause.analysis.origins.spans;
    return this.precedences.flatMap(({ id: { name }, type }) =>
      usedPrecedences.has(name) ? [] : { name, type },
    );
  }

  /** Proposes `@left` and `@right` for a precedence that both sides have, if it has no associativity yet. */
  private associativities(): CandidateCure[] {
    const { tie } = this;
    if (!tie || tie.type || !this.cause.shifts.length) return [];
    const { name, start } = tie.id;
    return ["@left", "@right"].map((type) =>
      this.candidate(`Make the precedence ${code(name)} ${code(type)}`, [
        insertion(start + name.length, ` ${type}`),
      ]),
    );
  }

  /**
   * Proposes a precedence that is declared and never used. If only one such precedence fits, it was probably meant for
   * this conflict.
   */
  private unusedPrecedences(orders: PrecedenceOrders): CandidateCure[] {
    const candidates = this.unused().flatMap((level) => {
      const proposal = level.type !== "cut" && orders.levelForUnused(level);
      if (!proposal) return [];
      return this.candidate(
        `Give ${listed(proposal.subjects)} the unused precedence ${code(declared(level))}`,
        markerChanges(this.text, this.markers(proposal.positions, `!${level.name}`)),
      );
    });
    return candidates.length === 1 ? candidates : [];
  }

  /**
   * Decides where a new level goes among the grammar's precedences. An operator `joins` the precedence that the grammar
   * already has for its usual level. Otherwise it goes `above` the first precedence that is looser or tied.
   */
  private levelPlacement({ usual, type }: ProposedLevel): { joins?: Precedence; above?: Precedence } {
    const known = usual ? knownLevelsOf(this.cause.analysis) : [];
    const joins = known.find(([precedence, level]) => level === usual && precedence.type === type)?.[0];
    const looser = known.find(([, level]) => USUAL_LEVELS.indexOf(level) > USUAL_LEVELS.indexOf(usual!))?.[0];
    const [above] = this.precedences.filter((precedence) => precedence === looser || precedence === this.tie);
    return joins && !this.tie ? { joins } : { above };
  }

  private precedence(proposed: PrecedenceOrder): CandidateCure {
    const names = new Set(this.takenBefore);
    const levels = proposed.map((proposal) => {
      const placement = this.levelPlacement(proposal);
      return {
        ...proposal,
        ...placement,
        name: placement.joins?.id.name ?? this.freshName(proposal.name, names),
      };
    });
    const fresh = groupBy(
      levels.filter(({ joins }) => !joins),
      ({ above }) => above,
    );
    const [first] = levels;
    const order = levels.map(({ subjects }) => listed(subjects)).join(", then ");
    const action =
      levels.length > 1
        ? `Give precedence to ${order}`
        : `Give ${order} the precedence ${code(declared(first))}${first.above ? `, above ${code(first.above.id.name)}` : ""}`;
    return this.candidate(action, [
      ...[...fresh].map(([above, levels]) => declaration(this.cause.analysis.draft, levels, above)),
      ...markerChanges(
        this.text,
        levels.flatMap(({ positions, name }) => this.markers(positions, `!${name}`)),
      ),
    ]);
  }

  /** Proposes a cut at the first token of the example that belongs to a different rule in each reading. */
  private cuts(): CandidateCure[] {
    const { origins, draft } = this.cause.analysis;
    const unused = this.unused().find(({ type }) => type === "cut");
    return (this.readings?.firstDifferingLeaves() ?? []).map((leaf) => {
      const { term, action, children } = leaf.parent!;
      const level: PrecedenceLevel = unused ?? { name: this.freshName(origins.nameOf(term)), type: "cut" };
      const positions = origins
        .of(this.cause.productionOf(action))
        .map(({ uses }): MarkerPosition => ({ span: uses[children.indexOf(leaf)].span, side: "before" }));
      const candidate = this.candidate(
        `Cut at ${code(origins.quote(positions[0].span))}, so that ${code(origins.nameOf(term))} takes it wherever it can`,
        [
          ...(unused ? [] : [declaration(draft, [level])]),
          ...markerChanges(this.text, this.markers(positions, `!${level.name}`)),
        ],
      );
      return { ...candidate, mayCureOthers: this.readings!.isAmbiguous };
    });
  }

  /**
   * Proposes a `~` marker on all sides. If every conflict already has some marker on one side, that marker is reused.
   * Of several such markers the rarest is taken, because it is the most likely to lack its partner.
   */
  split(): CandidateCure {
    const { cause } = this;
    const { markerSets, markerNames, markers: markersAt } = cause.analysis.draft.automaton.rules;
    const usesOf = (marker: number): number => markersAt.filter((set) => markerSets.has(set, marker)).length;
    const [present] = [...markerNames.values.keys()]
      .filter((marker) =>
        cause.conflicts.every(({ contenders }) =>
          contenders.some(({ markers }) => markerSets.has(markers, marker)),
        ),
      )
      .sort((a, b) => usesOf(a) - usesOf(b));
    const lacks = ({ markers }: { markers: number }): boolean =>
      present === undefined || !markerSets.has(markers, present);
    const finished = cause.conflicts.flatMap(({ actions, contenders }) =>
      actions.filter((action, side) => !isShift(action) && lacks(contenders[side])),
    );
    const sides = [
      ...cause.reduceSidesOf(finished),
      ...cause.shiftSidesOf(cause.shifts.filter(({ contenders }) => lacks(contenders[1]))),
    ];
    const suggestion = cause.analysis.origins.nameOf(cause.productionOf(cause.reduceSides[0].items[0]).name);
    const marker = `~${markerNames.values[present] ?? freshName(suggestion, new Set(markerNames.values))}`;
    const markers = this.markers(
      sides.flatMap(({ positions }) => positions),
      marker,
    );
    return this.candidate(
      `Let the choices share the mark ${code(marker)}`,
      markerChanges(this.text, markers),
      true,
    );
  }
}
