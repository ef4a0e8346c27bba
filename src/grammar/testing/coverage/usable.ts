// Finds the productions of rule uses that a text can have, with one top rule and one set of dialects. Coverage counts
// only their alternatives, so that it can reach 100%.

import type { LRParser } from "@lezer/lr";
import type { Grammar } from "../../../core/automaton/grammar.js";
import { dialectOf } from "../../../core/automaton/lezer/decode.js";
import type { State } from "../../../core/automaton/tables.js";
import { ANY_TOKEN, ProductionWalk } from "./production-walk.js";
import type { LookaheadBits } from "./production-walk.js";
import type { RuleUse, UsedProduction } from "./rule-uses.js";
import type { TraceReader } from "./trace-reader.js";

export interface UsableProductions {
  /** The productions that are nearest to the top rule come first. */
  readonly productions: Set<UsedProduction>;
  /**
   * For each rule use, the productions that have it as a part, with the index of that part. For a skip set, it is the
   * index of a part before which that set is skipped.
   */
  readonly parents: Map<RuleUse, Map<UsedProduction, number>>;
}

class UsableSearch implements UsableProductions {
  readonly productions = new Set<UsedProduction>();
  readonly parents = new Map<RuleUse, Map<UsedProduction, number>>();
  /** For each rule use, the tokens that it has been started with in each state. */
  private readonly started = new Map<RuleUse, Map<State, LookaheadBits>>();
  private readonly queue: [RuleUse, State, LookaheadBits][] = [];
  private readonly skipsDone = new Set<State>();

  constructor(
    private readonly grammar: Grammar,
    private readonly reader: TraceReader,
    private readonly walk: ProductionWalk,
  ) {}

  run(top: RuleUse, start: State): void {
    this.enqueue(top, start, ANY_TOKEN);
    for (const [use, state, ahead] of this.queue)
      for (const used of use.productions) {
        const steps = this.walk.stepsOf(used.production, state, ahead);
        if (!steps) continue;
        this.productions.add(used);
        steps.forEach(([before, next], i) => {
          // What is skipped before the first part of a rule belongs to the production around that rule.
          if (i > 0) this.addSkips(before, used, i);
          const part = used.parts[i].use;
          if (!part) return;
          this.addParent(part, used, i);
          this.enqueue(part, before, next);
        });
        if (use === top) this.addSkips(start, used, 0);
      }
  }

  private addParent(use: RuleUse, parent: UsedProduction, index: number): void {
    if (!this.parents.has(use)) this.parents.set(use, new Map());
    if (!this.parents.get(use)!.has(parent)) this.parents.get(use)!.set(parent, index);
  }

  private enqueue(use: RuleUse, state: State, ahead: LookaheadBits): void {
    if (!this.started.has(use)) this.started.set(use, new Map());
    const byState = this.started.get(use)!;
    const known = byState.get(state) ?? 0n;
    if ((known | ahead) === known) return;
    byState.set(state, known | ahead);
    this.queue.push([use, state, ahead]);
  }

  private addSkips(state: State, parent: UsedProduction, index: number): void {
    const skipSet = this.reader.skipSetOf(state);
    if (!skipSet) return;
    this.addParent(skipSet, parent, index);
    if (this.skipsDone.has(state)) return;
    this.skipsDone.add(state);
    for (const [term, actions] of this.grammar.automaton.rows[state].skips) {
      if (!this.walk.isReadable(state, term)) continue;
      for (const action of actions) {
        if (action.kind === "enter") this.enqueue(skipSet, action.target, ANY_TOKEN);
        const single = action.kind === "skip" && skipSet.find([{ term }]);
        if (single) this.productions.add(single);
      }
    }
  }
}

export function usableProductions(
  grammar: Grammar,
  reader: TraceReader,
  parser: LRParser,
): UsableProductions {
  const walk = new ProductionWalk(grammar, { ...grammar.automaton, allows: dialectOf(parser) });
  const search = new UsableSearch(grammar, reader, walk);
  const top = grammar.automaton.tops.find(({ rule }) => rule === parser.topNode.id)!;
  search.run(reader.roots.get(top.rule)!, top.start);
  return { productions: search.productions, parents: search.parents };
}
