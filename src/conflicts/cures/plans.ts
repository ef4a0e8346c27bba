// The cures of a conflict that are worth a trial: precedences, cuts, and `~` marks.

import type { Change } from "../../text/change.js";
import { groupBy } from "../../text/groups.js";
import { isShift } from "../examples/machine.js";
import type { Plan } from "../fault.js";
import type { Readings } from "../readings.js";
import type { Precedence } from "../source/generator.js";
import { code, listed } from "../words.js";
import type { Cause } from "./cause.js";
import { declaration, declared, freshName, insertion, markChanges, precedencesOf } from "./edits.js";
import type { Level, Site } from "./edits.js";
import { effectOf } from "./effect.js";
import { describeRanking, Rankings } from "./rankings.js";
import type { Ranking } from "./rankings.js";

/** A precedence that is declared and never used was probably meant for this, unless there are more of them than this. */
const MOST_IDLE = 2;
/** The generator multiplies a precedence's number by this, and adds or takes one for its associativity. */
const STEPS_PER_LEVEL = 4;

export class Plans {
  private readonly text: string;
  private readonly precedences: readonly Precedence[];
  /** The highest precedence that both sides of some dispute have already. */
  private readonly tie: Precedence | undefined;

  /** `taken` has the names that are not free. It gains those of the plans. */
  constructor(
    private readonly cause: Cause,
    private readonly readings: Readings | null,
    private readonly taken: Set<string>,
  ) {
    this.text = cause.study.draft.text;
    this.precedences = precedencesOf(cause.study.draft);
    const highest = cause.disputes.reduce(
      (most, { standings }) => Math.max(most, standings[0].precedence),
      0,
    );
    this.tie = this.precedences[this.precedences.length - Math.round(highest / STEPS_PER_LEVEL)];
  }

  /** A precedence comes first for a true ambiguity, and `~` where later tokens decide. */
  all(): Plan[] {
    const rankings = new Rankings(this.cause).all().filter((ranking) => ranking.length);
    const names = new Set(this.taken);
    const fresh = (wish: string, within = new Set(names)): string => {
      const name = freshName(wish, within);
      this.taken.add(name);
      return name;
    };
    const cuts = this.cuts(fresh);
    const choosing = [
      ...this.associativities(),
      ...cuts.filter(({ isIdle }) => isIdle),
      ...this.idlePrecedences(rankings),
      ...rankings.map((ranking) => {
        const within = new Set(names);
        return this.precedence(ranking.map((rank) => ({ ...rank, name: fresh(rank.name, within) })));
      }),
      ...cuts.filter(({ isIdle }) => !isIdle),
    ];
    return this.readings?.isAmbiguous ? [...choosing, this.split()] : [this.split(), ...choosing];
  }

  private plan(action: string, changes: readonly Change[], splits = false): Plan {
    const inOrder = changes.toSorted((a, b) => a.from - b.from);
    return { action, changes: inOrder, effect: (after) => effectOf(this.readings, after, splits) };
  }

  private marks(sites: readonly Site[], mark: string): [Site, string][] {
    return sites.map((site) => [site, mark]);
  }

  private idle(isCut: boolean): Level[] {
    const { usedPrecedences } = this.cause.study.origins.spans;
    const idle = this.precedences.filter(({ id }) => !usedPrecedences.has(id.name));
    const fitting = idle.filter(({ type }) => (type === "cut") === isCut);
    return idle.length > MOST_IDLE ? [] : fitting.map(({ id, type }) => ({ name: id.name, type }));
  }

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

  private idlePrecedences(rankings: readonly Ranking[]): Plan[] {
    const ranks = rankings.filter((ranking) => ranking.length === 1).flat();
    return this.idle(false).flatMap((level) => {
      const rank = ranks.find(({ type }) => type === level.type) ?? ranks[0];
      if (!rank) return [];
      return this.plan(
        `Give ${listed(rank.subjects)} the unused precedence ${code(declared(level))}`,
        markChanges(this.text, this.marks(rank.sites, `!${level.name}`)),
      );
    });
  }

  private precedence(ranking: Ranking): Plan {
    const marks = ranking.flatMap(({ sites, name }) => this.marks(sites, `!${name}`));
    const action =
      ranking.length === 1
        ? `Give ${describeRanking(ranking)} the precedence ${code(declared(ranking[0]))}`
        : `Give precedence to ${describeRanking(ranking)}`;
    return this.plan(action, [
      declaration(this.cause.study.draft, ranking, this.tie),
      ...markChanges(this.text, marks),
    ]);
  }

  /** At the first token of the example that starts a different rule in each reading. */
  private cuts(fresh: (wish: string) => string): (Plan & { isIdle: boolean })[] {
    const { origins, draft } = this.cause.study;
    const [idle] = this.idle(true);
    return (this.readings?.firstParting() ?? []).map(({ term, action }) => {
      const written = origins.of(this.cause.productionOf(action));
      const level = idle ?? { name: fresh(origins.nameOf(term)), type: "cut" };
      const sites = written.map(({ uses }): Site => ({ span: uses[0].span, side: "before" }));
      const plan = this.plan(
        `Cut in ${code(origins.nameOf(term))}, so that ${code(origins.quote(sites[0].span))} starts nothing else where it can start that`,
        [
          ...(idle ? [] : [declaration(draft, [level])]),
          ...markChanges(this.text, this.marks(sites, `!${level.name}`)),
        ],
      );
      return { ...plan, isIdle: !!idle };
    });
  }

  /** Uses the mark that most sides have already, if any. */
  private split(): Plan {
    const { cause } = this;
    const { markSets, markNames } = cause.study.draft.automaton.rules;
    const present = cause.disputes.flatMap(({ standings }) =>
      standings.flatMap(({ marks }) => markSets.members(marks)),
    );
    const commonest = [...groupBy(present, (mark) => mark).values()].sort(
      (a, b) => b.length - a.length,
    )[0]?.[0];
    const lacks = ({ marks }: { marks: number }): boolean =>
      commonest === undefined || !markSets.has(marks, commonest);
    const finished = cause.disputes.flatMap(({ actions, standings }) =>
      actions.filter((action, side) => !isShift(action) && lacks(standings[side])),
    );
    const sides = [
      ...cause.endsOf(finished),
      ...cause.startsOf(cause.shifts.filter(({ standings }) => lacks(standings[1]))),
    ];
    const wish = cause.study.origins.nameOf(cause.productionOf(cause.ends[0].items[0]).name);
    const mark = `~${markNames.values[commonest] ?? freshName(wish, new Set(markNames.values))}`;
    const marks = this.marks(
      sides.flatMap(({ sites }) => sites),
      mark,
    );
    return this.plan(`Let the choices share the mark ${code(mark)}`, markChanges(this.text, marks), true);
  }
}
