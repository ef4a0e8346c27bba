// Gets the generator's own error messages for a refused grammar, without the generator's whole slow run. Its messages
// quote how it came to an item, which our stages do not record. So this file runs the generator's own closure again,
// but only along the path to the state with the error.

import type { Canonical } from "./canonical.js";
import type { FirstSets, GeneratorParts, GeneratorTerm, Pos, TermSet } from "./generator.js";
import { NONE } from "./numbering.js";
import type { RowConflict } from "./rows.js";

export class Replay {
  constructor(
    private readonly parts: GeneratorParts,
    private readonly automaton: Canonical,
    private readonly terms: TermSet,
    private readonly first: FirstSets,
  ) {}

  /** Returns the generator's items for a state. Throws the generator's error if they disagree about what is skipped. */
  itemsOf(state: number): Pos[] {
    const { parent, entryTerm, rules } = this.automaton;
    const path: GeneratorTerm[] = [];
    for (let at = state; at !== NONE; at = parent.data[at]) path.push(rules.terms[entryTerm.data[at]]);
    const start = path.pop()!.rules;
    let items = this.close(
      start.map((rule) => new this.parts.Pos(rule, 0, [this.terms.eof], [], start[0].skip, null)),
    );
    for (const term of path.reverse()) {
      const kernel = items.filter(({ next }) => next === term).map((item) => item.advance());
      items = this.close(term.terminal ? this.parts.applyCut(kernel) : kernel);
    }
    return items;
  }

  private close(kernel: readonly Pos[]): Pos[] {
    const odd = kernel.find(({ skip }) => skip !== kernel[0].skip);
    if (odd) throw new this.parts.GenError(`Inconsistent skip sets after ${odd.trail()}`);
    return this.parts.closure(kernel, this.first);
  }

  /**
   * Returns the conflicts that the generator reports. It leaves out any that shares a rule with an earlier reported
   * one.
   */
  reported(): { conflict: RowConflict; rule: GeneratorTerm; message: string }[] {
    const { tokens, production } = this.automaton.rules;
    const inOrder = this.automaton.rows.conflicts.toSorted(
      (a, b) => a.state - b.state || a.item - b.item || tokens[a.token].hash - tokens[b.token].hash,
    );
    const named = new Set<GeneratorTerm>();
    return inOrder.flatMap((conflict) => {
      const [rule, rival] = [conflict.item, conflict.rivals[0]].map((item) => production[item].name);
      if (named.has(rule) || named.has(rival)) return [];
      named.add(rule).add(rival);
      return { conflict, rule, message: this.describe(conflict) };
    });
  }

  /** Returns the generator's message for a conflict, by adding both actions to one of the generator's state objects. */
  private describe({ state, token, item, rivals }: RowConflict): string {
    const { State, Shift, Reduce, ConflictContext } = this.parts;
    const { production, dot, next, tokens } = this.automaton.rules;
    const items = this.itemsOf(state);
    const find = (one: number): Pos =>
      items.find(({ rule, pos }) => rule === production[one] && pos === dot[one])!;
    const stage = new State(state, items, 0, items[0].skip, 0, null);
    const context = new ConflictContext(this.first);
    const rival =
      next[rivals[0]] === NONE
        ? new Reduce(tokens[token], production[rivals[0]])
        : new Shift(tokens[token], stage);
    stage.addAction(rival, rivals.map(find), context);
    stage.addAction(new Reduce(tokens[token], production[item]), [find(item)], context);
    return context.conflicts[0].error;
  }
}
