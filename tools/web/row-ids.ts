// Finds the entry of the messages file that a `RowId` stands for.

import { readSlot, slotOf } from "../../src/runtime/diagnose/compiled.js";
import type { Analysis } from "../../src/messages/file/analysis.js";
import { entriesOf, isSubject } from "../../src/messages/file/file.js";
import type { Entry } from "../../src/messages/file/file.js";
import { statelessLinesOf } from "../../src/messages/file/tags.js";
import { isSlot } from "../code/attribution.js";
import type { Project } from "../project/project.js";
import { UserError } from "../user-error.js";
import type { RowId } from "./api.js";

/** Whether a slot is for one bad token or one place, and not for its whole error state. */
export const isNarrow = (slot: string): boolean => slot !== slotOf(readSlot(slot).state);

/** Returns the entries that no error reaches, because each of their lines is stale, repeated or unreadable. */
export function unusedEntries(analysis: Analysis): Map<RowId, Entry> {
  const used = new Set(
    [...analysis.owners.values(), ...statelessLinesOf(analysis)].map(({ entry }) => entry),
  );
  const unused = new Map<RowId, Entry>();
  for (const entry of entriesOf(analysis.file).filter((each) => !used.has(each))) {
    let id = `unused ${entry.lines.find(isSubject)!.text.trim()}`;
    while (unused.has(id)) id += "'";
    unused.set(id, entry);
  }
  return unused;
}

export function entriesById(analysis: Analysis): Map<RowId, Entry> {
  return new Map([
    ...[...analysis.owners].map(([slot, { entry }]) => [slot, entry] as const),
    ...statelessLinesOf(analysis).map(({ key, entry }) => [key, entry] as const),
    ...unusedEntries(analysis),
  ]);
}

export function requireEntry({ analysis, messagesPath }: Project, id: RowId): Entry {
  const entry = entriesById(analysis).get(id);
  if (entry) return entry;
  const what = isSlot(id) && readSlot(id).token !== undefined ? "@only sentence" : "entry";
  throw new UserError(`This ${what} is no longer in ${messagesPath}. Put it back, and try again.`);
}
