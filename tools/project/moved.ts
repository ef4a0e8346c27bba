// Says what an update has carried over, for the command and for the page.

import type { Carrying } from "../../src/messages/carry-over/carry.js";
import type { CarriedEntry } from "../../src/messages/carry-over/entry.js";
import { describeNumbers } from "../../src/messages/carry-over/pending.js";
import { isSubject } from "../../src/messages/file/file.js";
import type { Line } from "../../src/messages/file/file.js";
import { counted } from "../terminal/output.js";
import type { Project } from "./project.js";

/** Whether the entry's sentences or variables are rewritten. */
export const isMoved = ({ rewritten, added, numbers }: CarriedEntry): boolean =>
  rewritten.length + added.length + numbers.size > 0;

/** Warns of the messages that a build would use although they await their carry-over. Stale entries get a separate warning. */
export function warnOfAwaitedUpdate(project: Project, warn: (message: string) => void): void {
  const inUse = new Set(project.analysis.claims.map(({ entry }) => entry));
  const waiting = project.carrying.entries.filter(
    (entry) => inUse.has(entry.before) && (isMoved(entry) || entry.left.length),
  );
  if (!waiting.length) return;
  const { number } = waiting[0].before.lines.find(isSubject)!;
  const count = counted(waiting.length, "message");
  warn(
    `${project.messagesPath}:${number}: The grammar has changed, and ${count} may be wrong until you run update-errors.`,
  );
}

/**
 * The renames, and what they do not explain. With the `path` of a file that stays as it is, every sentence that would be
 * rewritten, by its line.
 */
export function describeCarrying({ renamed, prefixes, entries }: Carrying, path?: string): string[] {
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
        ...(entry.numbers.size ? [at(message, `${describeNumbers(entry)} in: ${message.text.trim()}`)] : []),
        ...entry.removed.map((line) =>
          at(
            line,
            `\`${line.text.trim()}\` is removed, since another sentence of its entry now has the same state.`,
          ),
        ),
        ...entry.left.map(({ line, reason }) =>
          at(line, `\`${line.text.trim()}\` is not carried over. ${reason}`),
        ),
      ];
    }),
  ];
}
