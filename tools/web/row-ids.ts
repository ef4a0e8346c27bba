// The page names an entry by a source: a slot that it owns, one of its `@mistake` lines, or else its first sentence.

import { readSlot, slotOf } from "../../src/runtime/diagnose/compiled.js";
import type { Analysis } from "../../src/messages/file/analysis.js";
import { entriesOf, isSubject } from "../../src/messages/file/file.js";
import type { Entry } from "../../src/messages/file/file.js";
import { printMistake } from "../../src/messages/file/heads.js";
import { isSlot } from "../code/attribution.js";
import type { Project } from "../project/project.js";
import { UserError } from "../user-error.js";

/** Whether it is a slot that is not a whole state's. */
export const isNarrow = (slot: string): boolean => slot !== slotOf(readSlot(slot).state);

/** The entries that nothing reaches, because each of their lines is stale, repeated or unreadable. */
export function unusedEntries({ file, owners, mistakes }: Analysis): Map<string, Entry> {
  const used = new Set([...owners.values(), ...mistakes].map(({ entry }) => entry));
  const unused = new Map<string, Entry>();
  for (const entry of entriesOf(file).filter((each) => !used.has(each))) {
    let source = `unused ${entry.lines.find(isSubject)!.text.trim()}`;
    while (unused.has(source)) source += "'";
    unused.set(source, entry);
  }
  return unused;
}

export function entriesBySource(analysis: Analysis): Map<string, Entry> {
  return new Map([
    ...[...analysis.owners].map(([slot, { entry }]) => [slot, entry] as const),
    ...analysis.mistakes.map(({ known, entry }) => [printMistake(known), entry] as const),
    ...unusedEntries(analysis),
  ]);
}

export function entryAt({ analysis, messagesPath }: Project, source: string): Entry {
  const entry = entriesBySource(analysis).get(source);
  if (entry) return entry;
  const what = isSlot(source) && readSlot(source).token !== undefined ? "@only sentence" : "entry";
  throw new UserError(`This ${what} is no longer in ${messagesPath}. Put it back, and try again.`);
}
