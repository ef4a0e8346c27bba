// The automatic message: what was expected, what for, and what was found.

import { describeText, END, isSame, LINE_BREAK } from "../reading/description.js";
import type { Site } from "../reading/site.js";
import type { Slip } from "../reading/slips.js";
import { listOf, wordsFor } from "./phrases.js";
import { purposeOf } from "./purpose.js";
import { slipMessage } from "./slips.js";

export function foundWords({ found }: Site, keep?: number): string {
  const description = found.text ? describeText(found.text, keep) : END;
  return isSame(description, LINE_BREAK) ? "the end of the line" : wordsFor(description);
}

export function expectedWords({ offers }: Site): string {
  return listOf(offers) || "something else";
}

/** One such as `@` may well belong to an external token elsewhere. One such as `§` hardly does. */
const isOrdinaryMark = (text: string): boolean => /^[!-~]$/.test(text);

export function automaticMessage(site: Site, slip: Slip | undefined, keep?: number): string {
  const { offers } = site;
  const found = foundWords(site, keep);
  const expected = `Expected ${listOf(offers)}${purposeOf(site)}`;
  if (!slip) return offers.length ? `${expected}, but found ${found}.` : `Did not expect ${found} here.`;
  const message = slipMessage(slip, site.found);
  const needsMore = slip.kind === "stray character" && offers.length && isOrdinaryMark(site.found.text);
  return needsMore ? `${message} ${expected}.` : message;
}

export const GIVING_UP =
  "So much is wrong that this text may be in another language. The rest was not checked.";

export const NESTING_LIMIT = {
  message: "The text is nested too deeply: it is past Lezer's nesting limit. Split it into smaller parts.",
  note: "The limit is reached here.",
};
