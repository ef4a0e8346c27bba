// Gives each row of the page a key that outlives an edit of the grammar, which state numbers and sentences do not.
// The page keeps its selection and its unsaved messages by these keys.

import { slotOf } from "../../src/runtime/diagnose/compiled.js";
import { printWritten, slotsOf } from "../../src/messages/file/analysis.js";
import { newEntry } from "../../src/messages/file/blocks.js";
import { messageOf, newLine } from "../../src/messages/file/file.js";
import type { Entry, Line } from "../../src/messages/file/file.js";
import { printMistake } from "../../src/messages/file/heads.js";
import { commenter } from "../../src/messages/file/update.js";
import type { Project } from "../project/project.js";
import { isNarrow } from "./row-ids.js";

/** From the source of a row to its key, which is the sentence that the row had when it was first seen. */
export type RowKeys = ReadonlyMap<string, string>;

/** By source: a sentence or a known mistake that stands for the row. */
function linesOf(project: Project): Map<string, Line> {
  const { grammar, analysis, errorStates } = project;
  const lines = new Map<string, Line>();
  for (const { state, sentence } of errorStates)
    lines.set(slotOf(state), newLine("sentence", project.printSentence(sentence)));
  for (const [slot, { sentence }] of analysis.owners)
    if (isNarrow(slot)) lines.set(slot, newLine("sentence", printWritten(grammar, sentence)));
  for (const { known } of analysis.mistakes)
    lines.set(printMistake(known), newLine("mistake", printMistake(known)));
  return lines;
}

/** Keys are carried over as messages are, in a file that has an entry for each earlier row. */
export function carriedKeys(project: Project, earlier: Project, keys: RowKeys): RowKeys {
  const rows = [...linesOf(earlier)].map(([source, line]) => ({ key: keys.get(source)!, line }));
  const entries = rows.map(({ line }, index) => newEntry([line], [newLine("message", `${index}`)]));
  const stale = project.withEntries(entries.map(commenter(earlier.withEntries(entries).analysis)));
  const { analysis } = stale.withFile(stale.carrying.file);

  const keyOf = (entry: Entry): string => rows[+messageOf(entry)].key;
  const carried = new Map<string, string>();
  const taken = new Set<string>();
  // In an ambiguous grammar, one sentence can stand for several rows. Each of its entries takes one of them.
  const heirs = [
    ...analysis.claims.map((claim) => ({ entry: claim.entry, sources: slotsOf(claim) })),
    ...analysis.mistakes.map(({ entry, known }) => ({ entry, sources: [printMistake(known)] })),
  ];
  for (const { entry, sources } of heirs.toSorted((a, b) => a.sources.length - b.sources.length)) {
    const source = sources.find((each) => !carried.has(each));
    if (source === undefined || taken.has(keyOf(entry))) continue;
    carried.set(source, keyOf(entry));
    taken.add(keyOf(entry));
  }
  return carried;
}

/** A row that is not among the `known` ones gets a key that no `earlier` row has, so that it takes no other's unsaved message. */
export function keysOf(project: Project, known: RowKeys, earlier: RowKeys): RowKeys {
  const taken = new Set(earlier.values());
  const keys = new Map<string, string>();
  for (const [source, { text }] of linesOf(project)) {
    let key = known.get(source) ?? text;
    for (let n = 2; !known.has(source) && taken.has(key); n++) key = `${text} (${n})`;
    taken.add(key);
    keys.set(source, key);
  }
  return keys;
}
