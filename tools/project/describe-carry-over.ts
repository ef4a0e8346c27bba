// Describes a carry-over to the user. A carry-over rewrites the sentences of a messages file after its grammar has
// changed, so that each message stays with its error.

import type { CarryOver } from "../../src/messages/carry-over/carry.js";
import type { CarriedEntry } from "../../src/messages/carry-over/carried-entry.js";
import { describeRenumbering } from "../../src/messages/carry-over/review-warnings.js";
import { isSubject } from "../../src/messages/file/file.js";
import type { Line } from "../../src/messages/file/file.js";
import { counted } from "../terminal/output.js";
import type { Project } from "./project.js";

/** Whether the carry-over rewrites or adds a sentence of the entry, or renumbers its variables. */
export const hasRewrites = ({ rewritten, added, numbers }: CarriedEntry): boolean =>
  rewritten.length + added.length + numbers.size > 0;

/** Warns if a build would use messages that still need a carry-over. Stale entries get a separate warning. */
export function warnOfAwaitedUpdate(project: Project, warn: (message: string) => void): void {
  const inUse = new Set(project.analysis.claims.map(({ entry }) => entry));
  const waiting = project.carrying.entries.filter(
    (entry) => inUse.has(entry.before) && (hasRewrites(entry) || entry.notCarried.length),
  );
  if (!waiting.length) return;
  const { number } = waiting[0].before.lines.find(isSubject)!;
  const count = counted(waiting.length, "message");
  warn(
    `${project.messagesPath}:${number}: The grammar has changed, and ${count} may be wrong until you run update-errors.`,
  );
}

/**
 * Returns a line for each rename, and for each other change. `path` is given when the file is not being written. The
 * lines then start with a path and line number, and also list the sentences that change only through a rename.
 */
export function describeCarryOver({ renamed, prefixes, entries }: CarryOver, path?: string): string[] {
  const at = ({ number }: Line, words: string): string => (path ? `${path}:${number}: ${words}` : words);
  return [
    ...[...renamed].map(([old, now]) => `${old} is now ${now}.`),
    ...prefixes.map(({ top, tokens }) => `${top} now starts with ${tokens}.`),
    ...entries.flatMap((entry) => {
      const message = entry.before.lines.find(({ kind }) => kind === "message")!;
      return [
        ...entry.rewritten
          .filter(({ isRenamed }) => path || !isRenamed)
          .map(({ line, now }) => at(line, `\`${line.text.trim()}\` moves to \`${now}\`.`)),
        ...entry.added.map(({ line, now }) => at(line, `\`${line.text.trim()}\` is joined by \`${now}\`.`)),
        ...(entry.numbers.size
          ? [at(message, `${describeRenumbering(entry)} in: ${message.text.trim()}`)]
          : []),
        ...entry.removed.map((line) =>
          at(
            line,
            `\`${line.text.trim()}\` is removed, since another sentence of its entry now has the same state.`,
          ),
        ),
        ...entry.notCarried.map(({ line, reason }) =>
          at(line, `\`${line.text.trim()}\` is not carried over. ${reason}`),
        ),
      ];
    }),
  ];
}
