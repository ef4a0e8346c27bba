// Proposes the candidate cures for the conflicts of one cause: precedences, cuts, and `~` markers. trials.ts then tries
// them in this order.

import { EMPTY } from "../../tables/sets.js";
import type { Change } from "../../../core/text/change.js";
import { groupBy } from "../../../core/text/groups.js";
import { isShift } from "../examples/machine.js";
import type { Plan } from "../fault.js";
import type { Readings } from "../readings.js";
import type { Precedence } from "../source/generator.js";
import { code, listed } from "../phrases.js";
import type { Cause } from "./cause.js";
import {
  declaration,
  declared,
  freshName,
  insertion,
  markChanges,
  precedenceOf,
  precedencesOf,
} from "./edits.js";
import type { Level, Site } from "./edits.js";
import { effectOf } from "./effect.js";
import { knownLevelsOf, USUAL_LEVELS } from "./operators.js";
import { Rankings } from "./rankings.js";
import type { Rank, Ranking } from "./rankings.js";

export class Plans {
  private readonly text: string;
  private readonly precedences: readonly Precedence[];
  /** The highest precedence that both sides of some conflict already have, so that it does not decide between them. */
  private readonly tie: Precedence | undefined;
  private readonly takenBefore: ReadonlySet<string>;

  /** `taken` has the precedence names that are in use. The names that the candidates declare are added to it. */
  constructor(
    private readonly cause: Cause,
    private readonly readings: Readings | null,
    private readonly taken: Set<string>,
  ) {
    this.takenBefore = new Set(taken);
    this.text = cause.study.draft.text;
    this.precedences = precedencesOf(cause.study.draft);
    const highest = cause.disputes.reduce(
      (most, { standings }) => Math.max(most, standings[0].precedence),
      0,
    );
    this.tie = precedenceOf(cause.study.draft, highest);
  }

  /**
   * Returns all candidates, the best first. A precedence is best for an ambiguity, and `~` where later tokens decide.
   */
  all(): Plan[] {
    const rankings = new Rankings(this.cause);
    const cuts = this.cuts();
    const isCutIdle = this.idle().some(({ type }) => type === "cut");
    const choosing = [
      ...this.associativities(),
      ...(isCutIdle ? cuts : []),
      ...this.idlePrecedences(rankings),
      ...rankings.all().flatMap((ranking) => (ranking.length ? this.precedence(ranking) : [])),
      ...(isCutIdle ? [] : cuts),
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
    const isMarked = readings.example.dispute.standings.some(({ marks }) => marks !== EMPTY);
    return (
      isMarked && !readings.example.machine.free && [0, 1].every((side) => readings.textsOnlyFor(side).length)
    );
  }

  private plan(action: string, changes: readonly Change[], splits = false): Plan {
    const inOrder = changes.toSorted((a, b) => a.from - b.from);
    return { action, changes: inOrder, effect: (after) => effectOf(this.readings, after, splits) };
  }

  /** Makes a name for a new precedence. The candidates of one cause may share names, because only one is applied. */
  private freshName(wish: string, names = new Set(this.takenBefore)): string {
    const name = freshName(wish, names);
    this.taken.add(name);
    return name;
  }

  private marks(sites: readonly Site[], mark: string): [Site, string][] {
    return sites.map((site) => [site, mark]);
  }

  /** Returns the precedences that the grammar declares and never uses. */
  private idle(): Level[] {
    const { usedPrecedences } = this.cause.study.origins.spans;
    return this.precedences.flatMap(({ id: { name }, type }) =>
      usedPrecedences.has(name) ? [] : { name, type },
    );
  }

  /** Proposes `@left` and `@right` for a precedence that both sides have, if it has no associativity yet. */
  private associativities(): Plan[] {
    const { tie } = this;
    if (!tie || tie.type || !this.cause.shifts.length) return [];
    const { name, start } = tie.id;
    return ["@left", "@right"].map((type) =>
      this.plan(`Make the precedence ${code(name)} ${code(type)}`, [
        insertion(start + name.length, ` ${type}`),
      ]),
    );
  }

  /**
   * Proposes a precedence that is declared and never used. If only one such precedence fits, it was probably meant for
   * this conflict.
   */
  private idlePrecedences(rankings: Rankings): Plan[] {
    const plans = this.idle().flatMap((level) => {
      const rank = level.type !== "cut" && rankings.rankFor(level);
      if (!rank) return [];
      return this.plan(
        `Give ${listed(rank.subjects)} the unused precedence ${code(declared(level))}`,
        markChanges(this.text, this.marks(rank.sites, `!${level.name}`)),
      );
    });
    return plans.length === 1 ? plans : [];
  }

  /**
   * Decides where a new level goes among the grammar's precedences. An operator `joins` the precedence that the grammar
   * already has for its usual level. Otherwise it goes `above` the first precedence that is looser or tied.
   */
  private placeOf({ usual, type }: Rank): { joins?: Precedence; above?: Precedence } {
    const known = usual ? knownLevelsOf(this.cause.study) : [];
    const joins = known.find(([own, level]) => level === usual && own.type === type)?.[0];
    const looser = known.find(([, level]) => USUAL_LEVELS.indexOf(level) > USUAL_LEVELS.indexOf(usual!))?.[0];
    const [above] = this.precedences.filter((own) => own === looser || own === this.tie);
    return joins && !this.tie ? { joins } : { above };
  }

  private precedence(wished: Ranking): Plan {
    const names = new Set(this.takenBefore);
    const ranking = wished.map((rank) => {
      const place = this.placeOf(rank);
      return { ...rank, ...place, name: place.joins?.id.name ?? this.freshName(rank.name, names) };
    });
    const fresh = groupBy(
      ranking.filter(({ joins }) => !joins),
      ({ above }) => above,
    );
    const [first] = ranking;
    const order = ranking.map(({ subjects }) => listed(subjects)).join(", then ");
    const action =
      ranking.length > 1
        ? `Give precedence to ${order}`
        : `Give ${order} the precedence ${code(declared(first))}${first.above ? `, above ${code(first.above.id.name)}` : ""}`;
    return this.plan(action, [
      ...[...fresh].map(([above, levels]) => declaration(this.cause.study.draft, levels, above)),
      ...markChanges(
        this.text,
        ranking.flatMap(({ sites, name }) => this.marks(sites, `!${name}`)),
      ),
    ]);
  }

  /** Proposes a cut at the first token of the example that belongs to a different rule in each reading. */
  private cuts(): Plan[] {
    const { origins, draft } = this.cause.study;
    const idle = this.idle().find(({ type }) => type === "cut");
    return (this.readings?.firstParting() ?? []).map((leaf) => {
      const { term, action, children } = leaf.parent!;
      const level: Level = idle ?? { name: this.freshName(origins.nameOf(term)), type: "cut" };
      const sites = origins
        .of(this.cause.productionOf(action))
        .map(({ uses }): Site => ({ span: uses[children.indexOf(leaf)].span, side: "before" }));
      const plan = this.plan(
        `Cut at ${code(origins.quote(sites[0].span))}, so that ${code(origins.nameOf(term))} takes it wherever it can`,
        [
          ...(idle ? [] : [declaration(draft, [level])]),
          ...markChanges(this.text, this.marks(sites, `!${level.name}`)),
        ],
      );
      return { ...plan, sweeps: this.readings!.isAmbiguous };
    });
  }

  /**
   * Proposes a `~` marker on all sides. If every conflict already has some marker on one side, that marker is reused.
   * Of several such markers the rarest is taken, because it is the most likely to lack its partner.
   */
  split(): Plan {
    const { cause } = this;
    const { markSets, markNames, marks: marksAt } = cause.study.draft.automaton.rules;
    const usesOf = (mark: number): number => marksAt.filter((set) => markSets.has(set, mark)).length;
    const [present] = [...markNames.values.keys()]
      .filter((mark) =>
        cause.disputes.every(({ standings }) => standings.some(({ marks }) => markSets.has(marks, mark))),
      )
      .sort((a, b) => usesOf(a) - usesOf(b));
    const lacks = ({ marks }: { marks: number }): boolean =>
      present === undefined || !markSets.has(marks, present);
    const finished = cause.disputes.flatMap(({ actions, standings }) =>
      actions.filter((action, side) => !isShift(action) && lacks(standings[side])),
    );
    const sides = [
      ...cause.endsOf(finished),
      ...cause.startsOf(cause.shifts.filter(({ standings }) => lacks(standings[1]))),
    ];
    const wish = cause.study.origins.nameOf(cause.productionOf(cause.ends[0].items[0]).name);
    const mark = `~${markNames.values[present] ?? freshName(wish, new Set(markNames.values))}`;
    const marks = this.marks(
      sides.flatMap(({ sites }) => sites),
      mark,
    );
    return this.plan(`Let the choices share the mark ${code(mark)}`, markChanges(this.text, marks), true);
  }
}
