// Finds a diagnostic's `cause`: where the mistake most likely is, when the parser notices it only later. For example, a
// missing `;` is noticed at the first token of the next line.

import type { Range } from "../../core/text/change.js";
import { hasNonSpace, isBlank } from "../../core/text/characters.js";
import { isCloserOrEnd } from "../../core/text/punctuation.js";
import type { Site } from "../reading/site.js";
import type { RepairResult } from "../repair/find-repairs.js";
import { bracketLeftOpen } from "../wording/notes.js";

/** Returns the range of a change without the white space at its ends, which the change only tidies. */
function trimmedRange({ reading }: Site, { from, to }: Range): Range {
  const replaced = reading.text.read(from, to);
  if (!hasNonSpace(replaced)) return { from, to: from };
  return { from: to - replaced.trimStart().length, to: from + replaced.trimEnd().length };
}

/**
 * Returns the start of a malformed token, or else the range of the best repair. Without a repair, it returns a bracket
 * that was left open. It returns undefined if there is no better position than the blamed token.
 */
export function causeOf(site: Site, result: RepairResult): Range | undefined {
  const { reading, found } = site;
  const malformedStart = result.malformedToken?.start;
  if (malformedStart !== undefined) return { from: malformedStart, to: malformedStart + 1 };
  if (!result.repairs.length) {
    const bracket = isCloserOrEnd(found.text) && bracketLeftOpen(site, result);
    return bracket ? { from: bracket.from, to: bracket.from + bracket.text.length } : undefined;
  }
  const range = trimmedRange(site, result.repairs[0].change);
  const textUpToError = reading.text.read(range.from, found.from);
  const isAtError = !textUpToError || isBlank(textUpToError);
  return isAtError ? undefined : range;
}
