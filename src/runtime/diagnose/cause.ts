// Where the mistake most likely is, when the parser notices it only later.

import type { Site } from "../reading/site.js";
import type { Verdict } from "../repair/verdict.js";
import type { Range } from "../../core/text/change.js";
import { hasInk, isBlank } from "../../core/text/characters.js";
import { isCloserOrEnd } from "../../core/text/marks.js";
import { bracketLeftOpen } from "../wording/notes.js";

/** What a change is about, without the white space that it also tidies. */
function rangeOf({ reading }: Site, { from, to }: Range): Range {
  const old = reading.text.read(from, to);
  if (!hasInk(old)) return { from, to: from };
  return { from: to - old.trimStart().length, to: from + old.trimEnd().length };
}

export function causeOf(site: Site, verdict: Verdict): Range | undefined {
  const { reading, found } = site;
  const { slip, repairs } = verdict;
  if (slip?.start !== undefined) return { from: slip.start, to: slip.start + 1 };
  if (!repairs.length) {
    const bracket = isCloserOrEnd(found.text) && bracketLeftOpen(site, verdict);
    return bracket ? { from: bracket.from, to: bracket.from + bracket.text.length } : undefined;
  }
  const range = rangeOf(site, repairs[0].change);
  const gap = reading.text.read(range.from, found.from);
  return gap && !isBlank(gap) ? range : undefined;
}
