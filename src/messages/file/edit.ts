// Gives error states a message, and leaves the rest of the file as it is. These edits regenerate comments, so a
// file of an earlier grammar must be carried over first.

import { printSentence } from "../../core/automaton/grammar.js";
import type { ErrorState } from "../error-states/enumerate.js";
import { analyse } from "./analysis.js";
import type { Analysis } from "./analysis.js";
import { slotOf } from "../../runtime/diagnose/compiled.js";
import { appendBlocks, asComments, mapEntries, newEntry, withoutSentences } from "./blocks.js";
import { isWritten, messageLines, messageOf, newLine } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import { commenter } from "./update.js";

const REPLACED = "# REPLACED: this was the message before.";
const OTHER_CODE = "# REPLACED: this was the code of an entry that joined this one.";

/** A written message that `message` does away with, as a comment. Not if it is the one `replaced`. */
function keepsake(entry: Entry, message: string, replaced: string | null): Line[] {
  const superseded = message.trim() ? [message.trim(), replaced] : [];
  const old = entry.lines.filter(({ kind }) => kind === "message");
  return isWritten(entry) && !superseded.includes(messageOf(entry)) ? asComments(REPLACED, old) : [];
}

/** Gives an entry another message. `replaced` is as for `setMessage`. */
export function rewordEntry(
  analysis: Analysis,
  entry: Entry,
  message: string,
  replaced: string | null,
): MessagesFile {
  const { file, grammar } = analysis;
  const tops = grammar.automaton.tops.map(({ name }) => name);
  const first = entry.lines.find(({ kind }) => kind === "message");
  const lines = entry.lines.flatMap((line) =>
    line === first ? messageLines(message, tops) : line.kind === "message" ? [] : line,
  );
  const reworded: Entry = { kind: "entry", lines: [...keepsake(entry, message, replaced), ...lines] };
  return mapEntries(file, (other) => [other === entry ? reworded : other]);
}

/**
 * Afterwards the states share one entry. A written message that this does away with stays as a comment,
 * unless it is `replaced`, the one that the author set out to reword.
 */
export function setMessage(
  analysis: Analysis,
  states: readonly ErrorState[],
  message: string,
  replaced: string | null,
): MessagesFile {
  const { grammar, owners } = analysis;
  const claims = states.map(({ state }) => owners.get(slotOf(state)));
  const sentences = new Set(claims.flatMap((claim) => claim?.line ?? []));
  const entries = new Set(claims.flatMap((claim) => claim?.entry ?? []));
  const emptied = [...entries].filter((entry) => !withoutSentences(entry, sentences));

  const head = emptied.flatMap((entry) => [
    ...keepsake(entry, message, replaced),
    ...entry.lines.filter(({ kind }) => kind !== "blank" && kind !== "message"),
  ]);
  const [code] = head.filter(({ kind }) => kind === "code");
  // An entry has one code.
  const lines = head.flatMap((line) =>
    line.kind === "code" && line !== code ? asComments(OTHER_CODE, [line]) : line,
  );
  const added = states.flatMap(
    ({ sentence }, i) => claims[i]?.line ?? newLine("sentence", printSentence(grammar, sentence)),
  );
  const tops = grammar.automaton.tops.map(({ name }) => name);
  const entry = newEntry([...new Set([...lines, ...added])], messageLines(message, tops));

  const [home] = emptied;
  const rest = mapEntries(analysis.file, (old): Entry[] =>
    old === home ? [entry] : entries.has(old) ? [withoutSentences(old, sentences) ?? []].flat() : [old],
  );
  const file = home ? rest : appendBlocks(rest, [entry]);
  const commented = commenter(analyse(grammar, file))(entry);
  return file.map((block) => (block === entry ? commented : block));
}
