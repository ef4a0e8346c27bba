// Sets the message of an entry or of some error states, and leaves the rest of the file as it is. An edit can
// regenerate `##` comments, so a file that was written for an earlier grammar must be carried over first.

import { printSentence } from "../../core/automaton/grammar.js";
import type { ErrorState } from "../error-states/enumerate.js";
import { analyse } from "./analysis.js";
import type { Analysis } from "./analysis.js";
import { slotOf } from "../../runtime/diagnose/compiled.js";
import { appendBlocks, asComments, mapEntries, newEntry, withoutSentences } from "./blocks.js";
import { isWritten, messageLines, messageOf, newLine } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";
import { commentRegenerator } from "./update.js";

const REPLACED = "# REPLACED: this was the message before.";
const OTHER_CODE = "# REPLACED: this was the code of an entry that joined this one.";

/**
 * Keeps an entry's written message as a comment when `message` overwrites it. It is not kept if it equals the new
 * message, or if it is `replaced`, the message that the author set out to reword. If the new message is empty, it is
 * always kept.
 */
function oldMessageAsComments(entry: Entry, message: string, replaced: string | null): Line[] {
  const notWorthKeeping = message.trim() ? [message.trim(), replaced] : [];
  const old = entry.lines.filter(({ kind }) => kind === "message");
  return isWritten(entry) && !notWorthKeeping.includes(messageOf(entry)) ? asComments(REPLACED, old) : [];
}

/** Gives an entry another message. `replaced` means the same as for `setMessage`. */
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
  const reworded: Entry = {
    kind: "entry",
    lines: [...oldMessageAsComments(entry, message, replaced), ...lines],
  };
  return mapEntries(file, (other) => [other === entry ? reworded : other]);
}

/**
 * Gives the error states one shared entry with this message. A written message that would be lost stays as a comment,
 * unless it is `replaced`, the message that the author set out to reword.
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

  // An entry that loses all its sentences gives its other lines, such as comments and tests, to the shared entry.
  const head = emptied.flatMap((entry) => [
    ...oldMessageAsComments(entry, message, replaced),
    ...entry.lines.filter(({ kind }) => kind !== "blank" && kind !== "message"),
  ]);
  const [code] = head.filter(({ kind }) => kind === "code");
  // An entry can have only one `@code`, so any further codes become comments.
  const lines = head.flatMap((line) =>
    line.kind === "code" && line !== code ? asComments(OTHER_CODE, [line]) : line,
  );
  const added = states.flatMap(
    ({ sentence }, i) => claims[i]?.line ?? newLine("sentence", printSentence(grammar, sentence)),
  );
  const tops = grammar.automaton.tops.map(({ name }) => name);
  const entry = newEntry([...new Set([...lines, ...added])], messageLines(message, tops));

  const [firstEmptied] = emptied;
  const rest = mapEntries(analysis.file, (old): Entry[] => {
    if (old === firstEmptied) return [entry];
    const remaining = entries.has(old) ? withoutSentences(old, sentences) : old;
    return remaining ? [remaining] : [];
  });
  const file = firstEmptied ? rest : appendBlocks(rest, [entry]);
  const commented = commentRegenerator(analyse(grammar, file))(entry);
  return file.map((block) => (block === entry ? commented : block));
}
