// Gives each row of the page a key that survives an edit of the grammar. State numbers and sentences do not survive.
// The page remembers its selection and its unsaved messages by these keys.

import { slotOf } from "../../src/runtime/diagnose/compiled.js";
import { printWrittenSentence, slotsOf } from "../../src/messages/file/analysis.js";
import { newEntry } from "../../src/messages/file/blocks.js";
import { messageOf, newLine } from "../../src/messages/file/file.js";
import type { Entry, Line } from "../../src/messages/file/file.js";
import { statelessLinesOf } from "../../src/messages/file/tags.js";
import { commentRegenerator } from "../../src/messages/file/update.js";
import type { Project } from "../project/project.js";
import { isNarrow } from "./row-ids.js";

/** Maps the id of a row to its key, which is the sentence that the row had when it was first seen. */
export type RowKeys = ReadonlyMap<string, string>;

/** Returns, for the id of each row, a sentence, `@mistake` or `@node` line that stands for the row. */
function rowLinesOf(project: Project): Map<string, Line> {
  const { grammar, analysis, errorStates } = project;
  const lines = new Map<string, Line>();
  for (const { state, sentence } of errorStates)
    lines.set(slotOf(state), newLine("sentence", project.printSentence(sentence)));
  for (const [slot, { sentence }] of analysis.owners)
    if (isNarrow(slot)) lines.set(slot, newLine("sentence", printWrittenSentence(grammar, sentence)));
  for (const { key } of statelessLinesOf(analysis)) lines.set(key, newLine("mistake", key));
  return lines;
}

/**
 * Finds the row of `project` that each row of `earlier` has become. It makes a messages file with an entry for each
 * earlier row, whose message is the row's index, and carries that file over to the new grammar.
 */
export function carriedKeys(project: Project, earlier: Project, keys: RowKeys): RowKeys {
  const rows = [...rowLinesOf(earlier)].map(([id, line]) => ({ key: keys.get(id)!, line }));
  const entries = rows.map(({ line }, index) => newEntry([line], [newLine("message", `${index}`)]));
  const stale = project.withEntries(entries.map(commentRegenerator(earlier.withEntries(entries).analysis)));
  const { analysis } = stale.withFile(stale.carrying.file);

  const keyOf = (entry: Entry): string => rows[+messageOf(entry)].key;
  const carried = new Map<string, string>();
  const taken = new Set<string>();
  // In an ambiguous grammar, one sentence can stand for several rows. Each of its entries takes one of them.
  const destinations = [
    ...analysis.claims.map((claim) => ({ entry: claim.entry, ids: slotsOf(claim) })),
    ...statelessLinesOf(analysis).map(({ entry, key }) => ({ entry, ids: [key] })),
  ];
  for (const { entry, ids } of destinations.toSorted((a, b) => a.ids.length - b.ids.length)) {
    const id = ids.find((each) => !carried.has(each));
    if (id === undefined || taken.has(keyOf(entry))) continue;
    carried.set(id, keyOf(entry));
    taken.add(keyOf(entry));
  }
  return carried;
}

/** Returns a key for every row. A new row gets a key that no `earlier` row had, so it inherits no unsaved message. */
export function keysOf(project: Project, known: RowKeys, earlier: RowKeys): RowKeys {
  const taken = new Set(earlier.values());
  const keys = new Map<string, string>();
  for (const [id, { text }] of rowLinesOf(project)) {
    let key = known.get(id) ?? text;
    for (let n = 2; !known.has(id) && taken.has(key); n++) key = `${text} (${n})`;
    taken.add(key);
    keys.set(id, key);
  }
  return keys;
}
