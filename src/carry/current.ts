// Whether a record says just what a fresh one would, so that nothing about its state has changed.

import type { State } from "../automaton/tables.js";
import type { Analysis } from "../messages/analysis.js";
import { itemLines, OTHER_STATE } from "../messages/comments.js";
import { nextLine } from "../messages/next.js";
import { namedItemsOf, printItem, readRecord } from "./record.js";
import type { StateRecord } from "./record.js";

function areEqual(a: readonly string[], b: readonly string[]): boolean {
  const [one, other] = [new Set(a), new Set(b)];
  return one.size === other.size && a.every((each) => other.has(each));
}

/** A record without a line on what can come is judged by its items, and one of format 1 has all of them. */
export function isCurrent(analysis: Analysis, record: StateRecord, states: readonly State[]): boolean {
  const { grammar } = analysis;
  const items = record.items.map(printItem);
  const fresh = readRecord(
    states.flatMap((state) => [
      ...itemLines(grammar, state),
      ...(record.next.length ? nextLine(analysis, state) : []),
      OTHER_STATE,
    ]),
  );
  if (!areEqual(record.next, fresh.next)) return false;
  if (areEqual(items, fresh.items.map(printItem))) return true;
  return areEqual(items, states.flatMap((state) => namedItemsOf(grammar, state)).map(printItem));
}
