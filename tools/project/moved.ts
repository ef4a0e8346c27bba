// Says what an update has carried over, for the command and for the page.

import type { Carrying } from "../../src/carry/carry.js";
import type { CarriedEntry } from "../../src/carry/entry.js";
import { describeNumbers } from "../../src/carry/pending.js";

/** Whether the entry's sentences or variables are rewritten. */
export const isMoved = ({ rewritten, numbers }: CarriedEntry): boolean => rewritten.length + numbers.size > 0;

/**
 * The renames, and what they do not explain. With `isWhole`, every sentence that is rewritten. The lines are those of the
 * file before the update.
 */
export function describeCarrying(
  path: string,
  { renamed, prefixes, entries }: Carrying,
  isWhole = false,
): string[] {
  return [
    ...[...renamed].map(([old, now]) => `${old} is now ${now}.`),
    ...prefixes.map(({ top, tokens }) => `${top} now starts with ${tokens}.`),
    ...entries.flatMap((entry) => {
      const message = entry.before.lines.find(({ kind }) => kind === "message")!;
      return [
        ...entry.rewritten
          .filter(({ isRenamed }) => isWhole || !isRenamed)
          .map(({ line, now }) => `${path}:${line.number}: ${line.text.trim()} moves to ${now}`),
        ...entry.added.map(({ line, now }) => `${path}:${line.number}: Its message is now also for ${now}`),
        ...(entry.numbers.size ? [`${path}:${message.number}: ${describeNumbers(entry)}.`] : []),
        ...entry.left.map(({ line, reason }) => `${path}:${line.number}: Not carried over. ${reason}`),
      ];
    }),
  ];
}
