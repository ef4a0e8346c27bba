// Whether a record says just what a fresh one would, so that nothing about its state has changed.

import type { State } from "../../core/automaton/tables.js";
import type { Analysis, Claim } from "../file/analysis.js";
import { isWritten } from "../file/file.js";
import { itemLines, OTHER_STATE } from "../file/comments.js";
import { NEXT, nextLine } from "../file/next.js";
import { commentsOf, commentText, isItemLine, namedItemsOf, printItem, readRecord } from "./recorded-state.js";
import type { StateRecord } from "./recorded-state.js";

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

/** Whether a sentence's comments have, word for word, the items of its one state and what can come there. */
export function isVerbatim(analysis: Analysis, { entry, line, closed }: Claim): boolean {
  const texts = commentsOf(entry, line).map(commentText);
  const [state] = closed.keys();
  const fresh = itemLines(analysis.grammar, state).filter(isItemLine);
  const next = isWritten(entry) ? texts.filter((text) => text.startsWith(`${NEXT}: `)) : [];
  return (
    closed.size === 1 &&
    areEqual(texts.filter(isItemLine), fresh) &&
    (!next.length || areEqual(next, nextLine(analysis, state)))
  );
}
