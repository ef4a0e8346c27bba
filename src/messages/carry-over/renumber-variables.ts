// Follows a `$n` to the cell that now holds the same part. The old cells are those of the old items, and of the items
// that were waiting for their rules.

import type { Derivation } from "../../core/automaton/derivation.js";
import { termsOf } from "../../core/automaton/terms.js";
import { groupBy } from "../../core/text/groups.js";
import type { Witness } from "../warnings/witnesses.js";
import type { Names } from "./name-map.js";
import { Overlay } from "./stack-overlay.js";
import type { Laid, OldCell } from "./stack-overlay.js";
import { printItem } from "./recorded-state.js";
import type { NamedItem, StateRecord } from "./recorded-state.js";

interface Step extends Laid {
  readonly rule: string;
}

export class Renumbering {
  /** By rule: the items that were waiting for it, with the new names. */
  private readonly parents: Map<string, NamedItem[]>;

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
    this.parents = groupBy(waiting.values(), ({ after }) => after[0]);
  }

  private isUnchanged({ rule, before, after }: NamedItem): boolean {
    const { grammar } = this.names;
    const start = `${[...before, ...after.slice(0, 1)]},`;
    return this.names
      .termsNamed(rule)
      .flatMap((term) => termsOf(grammar).productionsOf(term))
      .some(({ parts }) => `${parts.map((part) => grammar.names[part])},`.startsWith(start));
  }

  /** The first of `items` that fits as it is, or else the first whose rule is there with other parts. */
  private firstLaid(items: readonly NamedItem[], to: number, overlay: Overlay): Step | undefined {
    const attempts = [
      ...items.map((item) => ({ item, laid: overlay.lay(item.before, to) })),
      ...items.map((item) => ({ item, laid: overlay.align(item, to) })),
    ];
    const { item, laid } = attempts.find((each) => each.laid?.cells.length) ?? {};
    if (!item || !laid) return undefined;
    // The old parts can all be in place behind a new first part, which moves the start of the rule.
    const start = this.isUnchanged(item) ? undefined : overlay.align(item, to)?.from;
    return { rule: item.rule, cells: laid.cells, from: Math.min(laid.from, start ?? laid.from) };
  }

  /** The nearest item around a rule that has begun before it. One that is still as it was is likeliest. */
  private around({ rule, from }: Step, overlay: Overlay): Step | undefined {
    const rules = new Set([rule]);
    for (const each of rules) {
      const items = this.parents.get(each) ?? [];
      const begun = items.filter(({ before }) => before.length);
      begun.sort((a, b) => +this.isUnchanged(b) - +this.isUnchanged(a) || b.before.length - a.before.length);
      const step = this.firstLaid(begun, from, overlay);
      if (step) return step;
      for (const item of items) if (!item.before.length) rules.add(item.rule);
    }
    return undefined;
  }

  /** The top one first. Where no record speaks of the lower ones, they are taken to be as they are now. */
  private oldCells(record: StateRecord, overlay: Overlay, count: number): OldCell[] {
    const items = this.names.recordNow(record).items.toSorted((a, b) => b.before.length - a.before.length);
    const cells: OldCell[] = [];
    let start: number | undefined;
    // The longest item says most about the stack. If its rule has changed, a shorter item that still fits must not hide that.
    const longest = items.filter(({ rule }) => rule === items[0].rule);
    const hasChanged = !longest.some((item) => this.isUnchanged(item));
    const first =
      (hasChanged && this.firstLaid(longest, overlay.end, overlay)) ||
      this.firstLaid(items, overlay.end, overlay);
    for (let step = first; step && cells.length < count;) {
      cells.push(...step.cells);
      start = step.from;
      step = this.around(step, overlay);
    }
    const below = overlay.values.findIndex(({ to }) => to === start);
    const rest = below < 0 ? [] : overlay.values.slice(below);
    return [...cells, ...rest.map((span) => ({ name: this.names.grammar.names[span.term], span }))];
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
    const overlay = new Overlay(this.names, witness);
    const { values } = overlay;
    const { name, span } = this.oldCells(record, overlay, n + 1)[n] ?? {};
    const held = values[n] ? `is now ${this.names.grammar.names[values[n].term]}` : "is now nothing";
    if (!name || !span)
      return `$${n} ${name ? `was ${name}, and ` : ""}${held}. It may be another part than before.`;
    const now = values.findIndex(({ from, to }) => from === span.from && to === span.to);
    if (now >= 0 && !this.mayHoldMore(values[now], name)) return now;
    const around = values.find(({ from, to }) => from <= span.from && span.to <= to);
    const fate = around
      ? `is now only a part of ${this.names.grammar.names[around.term]}`
      : "is now several parts";
    return `$${n} was ${name}, which ${fate}.`;
  }
}
