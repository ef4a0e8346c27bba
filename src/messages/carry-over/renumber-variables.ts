// Renumbers the `$n` variables of a message after the grammar has changed. `$n` stands for the text of the nth cell
// from the top of the parse stack, so factoring or inlining a rule can move that text to another cell.
//
// The old stack is not recorded, so it is rebuilt. Its top cells are the parts before the dot of a recorded item. Below
// those lie the parts of an item that was waiting for that item's rule, and so on. stack-overlay.ts finds the tokens
// that each old cell covers. The new number is that of the new cell which covers the same tokens.

import type { Derivation } from "../../core/automaton/derivation.js";
import { termsOf } from "../../core/automaton/terms.js";
import { groupBy } from "../../core/text/groups.js";
import type { Witness } from "../warnings/witnesses.js";
import type { NameMap } from "./name-map.js";
import { printNamedItem } from "./recorded-state.js";
import type { NamedItem, RecordedState } from "./recorded-state.js";
import { StackOverlay } from "./stack-overlay.js";
import type { LocatedParts, OldCell } from "./stack-overlay.js";

/** An old item that has been found in a text. */
interface LocatedItem extends LocatedParts {
  readonly rule: string;
}

export class VariableRenumberer {
  /** For each rule or token, the old items that have it right after their dot. The known renames are applied. */
  private readonly itemsWaitingFor: Map<string, NamedItem[]>;

  /** `recordedStates` come from the `##` comments of the whole file. They show many of the old productions. */
  constructor(
    private readonly nameMap: NameMap,
    recordedStates: readonly RecordedState[],
  ) {
    const recordedItems = recordedStates.flatMap((recorded) => nameMap.renameState(recorded).items);
    // A recorded item shows a production, so the old grammar also had items with the dot before each of its parts.
    const unfinishedItems = new Map<string, NamedItem>();
    for (const { rule, before, after, isTruncated } of recordedItems) {
      const parts = [...before, ...after];
      for (const dot of parts.keys()) {
        const item = { rule, before: parts.slice(0, dot), after: parts.slice(dot), isTruncated };
        unfinishedItems.set(printNamedItem(item), item);
      }
    }
    this.itemsWaitingFor = groupBy(unfinishedItems.values(), ({ after }) => after[0]);
  }

  /** Returns the new number of `$n` in the text of `witness`, or an explanation for the author of why it has none. */
  renumber(recorded: RecordedState, witness: Witness, n: number): number | string {
    const { names } = this.nameMap.grammar;
    const overlay = new StackOverlay(this.nameMap, witness);
    const newCells = overlay.cells;
    const { name, span } = this.rebuildOldStack(recorded, overlay, n + 1)[n] ?? {};
    if (!name || !span) {
      const was = name ? `was ${name}, and ` : "";
      const isNow = newCells[n] ? names[newCells[n].term] : "nothing";
      return `$${n} ${was}is now ${isNow}. It may be another part than before.`;
    }
    const newNumber = newCells.findIndex(({ from, to }) => from === span.from && to === span.to);
    if (newNumber >= 0 && !this.mayHoldMore(newCells[newNumber], name)) return newNumber;
    const enclosing = newCells.find(({ from, to }) => from <= span.from && span.to <= to);
    const isNow = enclosing ? `only a part of ${names[enclosing.term]}` : "several parts";
    return `$${n} was ${name}, which is now ${isNow}.`;
  }

  /**
   * Returns the cells of the old stack, the top cell first. It rebuilds cells until it has `count` of them or the
   * recorded items show no more. The cells below those are taken to be unchanged.
   */
  private rebuildOldStack(recorded: RecordedState, overlay: StackOverlay, count: number): OldCell[] {
    const cells: OldCell[] = [];
    let start: number | undefined;
    let item = this.locateTopItem(recorded, overlay);
    while (item && cells.length < count) {
      cells.push(...item.cells);
      start = item.from;
      item = this.locateEnclosingItem(item, overlay);
    }
    const firstBelow = overlay.cells.findIndex(({ to }) => to === start);
    const below = firstBelow < 0 ? [] : overlay.cells.slice(firstBelow);
    return [...cells, ...below.map((span) => ({ name: this.nameMap.grammar.names[span.term], span }))];
  }

  /**
   * Finds a recorded item at the end of the text. The item with the most parts before its dot says most about the
   * stack.
   */
  private locateTopItem(recorded: RecordedState, overlay: StackOverlay): LocatedItem | undefined {
    const items = this.nameMap
      .renameState(recorded)
      .items.toSorted((a, b) => b.before.length - a.before.length);
    // If the rule of the longest item has changed, a shorter item that still fits must not hide that change.
    const ofLongestRule = items.filter(({ rule }) => rule === items[0].rule);
    const hasRuleChanged = !ofLongestRule.some((item) => this.isStillInGrammar(item));
    const inChangedRule = hasRuleChanged ? this.locateFirst(ofLongestRule, overlay.end, overlay) : undefined;
    return inChangedRule ?? this.locateFirst(items, overlay.end, overlay);
  }

  /** Finds the nearest old item that was waiting for the rule of `inner`, and has parts of its own before that rule. */
  private locateEnclosingItem(inner: LocatedItem, overlay: StackOverlay): LocatedItem | undefined {
    // An item that the grammar still has is the most likely, and then a longer item.
    const byLikelihood = (a: NamedItem, b: NamedItem): number =>
      +this.isStillInGrammar(b) - +this.isStillInGrammar(a) || b.before.length - a.before.length;
    const rules = new Set([inner.rule]);
    for (const rule of rules) {
      const waiting = this.itemsWaitingFor.get(rule) ?? [];
      const begun = waiting.filter(({ before }) => before.length).sort(byLikelihood);
      const located = this.locateFirst(begun, inner.from, overlay);
      if (located) return located;
      // An item that starts with the rule adds no cell, so the search continues with that item's own rule.
      for (const item of waiting) if (!item.before.length) rules.add(item.rule);
    }
    return undefined;
  }

  /**
   * Finds the first of `items` whose parts end at `to` unchanged, or else the first whose rule is there with other
   * parts.
   */
  private locateFirst(
    items: readonly NamedItem[],
    to: number,
    overlay: StackOverlay,
  ): LocatedItem | undefined {
    const attempts = [
      ...items.map((item) => ({ item, located: overlay.locate(item.before, to) })),
      ...items.map((item) => ({ item, located: overlay.locateInChangedRule(item, to) })),
    ];
    const { item, located } = attempts.find((attempt) => attempt.located?.cells.length) ?? {};
    if (!item || !located) return undefined;
    // All the old parts can be in place after a new first part. The rule then starts before the old parts do.
    const newStart = this.isStillInGrammar(item) ? undefined : overlay.locateInChangedRule(item, to)?.from;
    return { rule: item.rule, cells: located.cells, from: Math.min(located.from, newStart ?? located.from) };
  }

  /** Whether the item's rule still has a production that starts with the item's parts, up to the part after the dot. */
  private isStillInGrammar({ rule, before, after }: NamedItem): boolean {
    const { grammar } = this.nameMap;
    const oldStart = `${[...before, ...after.slice(0, 1)]},`;
    return this.nameMap
      .termsNamed(rule)
      .flatMap((term) => termsOf(grammar).productionsOf(term))
      .some(({ parts }) => `${parts.map((part) => grammar.names[part])},`.startsWith(oldStart));
  }

  /**
   * Whether a new cell that covers just the old part in this text may cover more in other texts. For example, a new
   * rule `head { Name Parameters? }` is the same as the old `Name` only when there are no parameters.
   */
  private mayHoldMore(cell: Derivation, oldPart: string): boolean {
    const oldTerms = this.nameMap.termsNamed(oldPart);
    if (!oldTerms.length || oldTerms.includes(cell.term) || !cell.children) return false;
    const productions = termsOf(this.nameMap.grammar).productionsOf(cell.term);
    const alwaysHasOnePart = productions.every(({ parts }) => parts.length === 1);
    return !alwaysHasOnePart || this.mayHoldMore(cell.children[0], oldPart);
  }
}
