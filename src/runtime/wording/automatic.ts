// The automatic message: what was expected, what for, and what was found.

import { describeText, END, isSame, LINE_BREAK } from "../reading/description.js";
import type { Site } from "../reading/site.js";
import type { Slip } from "../reading/slips.js";
import { purposeOf } from "./purpose.js";
import { slipMessage } from "./slips.js";
import { voiceAt } from "./voice.js";

export function foundWords(site: Site, keep?: number, wrong?: string): string {
  const text = wrong ?? site.reading.quotable(site.found.from, site.found.to);
  const description = text ? describeText(text, keep) : END;
  const voice = voiceAt(site);
  return isSame(description, LINE_BREAK) ? voice.say("end-of-line") : voice.words(description);
}

export function expectedWords(site: Site): string {
  const voice = voiceAt(site);
  return voice.list(site.offers) || voice.say("something-else");
}

/** One such as `@` may well belong to an external token elsewhere. One such as `§` hardly does. */
const isOrdinaryMark = (text: string): boolean => /^[!-~]$/.test(text);

export function automaticMessage(site: Site, slip: Slip | undefined, keep?: number): string {
  const { offers } = site;
  const voice = voiceAt(site);
  const values = { found: foundWords(site, keep), expected: voice.list(offers), purpose: purposeOf(site) };
  if (!slip) return voice.say(offers.length ? "expected-but-found" : "unexpected", values);
  const message = slipMessage(site, slip);
  const needsMore = slip.kind === "stray character" && offers.length && isOrdinaryMark(site.found.text);
  return needsMore ? `${message} ${voice.say("expected", values)}` : message;
}
