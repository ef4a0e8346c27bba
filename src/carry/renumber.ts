// Follows a `$n` to the cell that now holds the same part. The old cells are those of the old items, and of the items
// that were waiting for their rules.

import type { Derivation } from "../automaton/derivation.js";
import { termsOf } from "../automaton/terms.js";
import type { Witness } from "../truth/witnesses.js";
import type { Names } from "./names.js";
import { Overlay } from "./overlay.js";
import type { OldCell } from "./overlay.js";
import { printItem } from "./record.js";
import type { NamedItem, StateRecord } from "./record.js";

export class Renumbering {
  /** By rule: the items that were waiting for it, with the new names. */
  private readonly parents = new Map<string, NamedItem[]>();

  constructor(
    private readonly names: Names,
    records: readonly StateRecord[],
  ) {
    const waiting = new Map<string, NamedItem>();
    for (const { rule, before, after, isCut } of records.flatMap((record) => names.recordNow(record).items)) {
      const parts = [...before, ...after];
      for (const dot of parts.keys()) {
        const item = { rule, before: parts.slice(0, dot), after: parts.slice(dot), isCut };
        waiting.set(printItem(item), item);
      }
    }
    for (const item of waiting.values())
      this.parents.set(item.after[0], [...(this.parents.get(item.after[0]) ?? []), item]);
  }

  private isUnchanged({ rule, before, after }: NamedItem): boolean {
    const { grammar } = this.names;
    const start = `${[...before, after[0]]},`;
    return this.names
      .termsNamed(rule)
      .flatMap((term) => termsOf(grammar).productionsOf(term))
      .some(({ parts }) => `${parts.map((part) => grammar.names[part])},`.startsWith(start));
  }

  /** The cells of the nearest item around `rule` that has begun before it. One that is still as it was is likeliest. */
  private around(rule: string, to: number, overlay: Overlay): { rule: string; cells: OldCell[] } | undefined {
    const rules = new Set([rule]);
    for (const each of rules) {
      const items = this.parents.get(each) ?? [];
      const begun = items.filter(({ before }) => before.length);
      begun.sort((a, b) => +this.isUnchanged(b) - +this.isUnchanged(a) || b.before.length - a.before.length);
      for (const item of begun) {
        const cells = overlay.lay(item.before, to);
        if (cells) return { rule: item.rule, cells };
      }
      for (const item of items) if (!item.before.length) rules.add(item.rule);
    }
    return undefined;
  }

  /** The top one first. Where no record speaks of the lower ones, they are taken to be as they are now. */
  private oldCells(record: StateRecord, overlay: Overlay, count: number): OldCell[] {
    const { values } = overlay;
    const items = this.names.recordNow(record).items.toSorted((a, b) => b.before.length - a.before.length);
    const laid = items.map(({ rule, before }) => ({ rule, cells: overlay.lay(before) }));
    let step = laid.find((each): each is { rule: string; cells: OldCell[] } => !!each.cells?.length);
    const cells: OldCell[] = [];
    while (step && cells.push(...step.cells) < count)
      step = this.around(step.rule, cells.at(-1)!.from, overlay);
    const below = values.findIndex(({ to }) => to === cells.at(-1)?.from);
    const rest = below < 0 ? [] : values.slice(below);
    return [
      ...cells,
      ...rest.map(({ term, from, to }) => ({ name: this.names.grammar.names[term], from, to })),
    ];
  }

  /** As a new rule `head { Name Parameters? }`, which is the old `Name` in this sentence but not in all. */
  private mayHoldMore(value: Derivation, name: string): boolean {
    const { grammar } = this.names;
    const own = this.names.termsNamed(name);
    if (!own.length || own.includes(value.term) || !value.children) return false;
    const isChoice = termsOf(grammar)
      .productionsOf(value.term)
      .every(({ parts }) => parts.length === 1);
    return !isChoice || this.mayHoldMore(value.children[0], name);
  }

  /** The new number of `$n`, or a sentence that says why it has none. */
  follow(record: StateRecord, witness: Witness, n: number): number | string {
    const overlay = new Overlay(this.names, witness.values[0]);
    const { values } = overlay;
    const old = this.oldCells(record, overlay, n + 1)[n];
    if (!old) return `$${n} may now stand for another part.`;
    const now = values.findIndex(({ from, to }) => from === old.from && to === old.to);
    if (now >= 0 && !this.mayHoldMore(values[now], old.name)) return now;
    const around = values.find(({ from, to }) => from <= old.from && old.to <= to);
    const fate = around
      ? `is now only a part of ${this.names.grammar.names[around.term]}`
      : "is now several parts";
    return `$${n} was ${old.name}, which ${fate}.`;
  }
}
