// Builds the automatic message, which is used when the messages file has none for an error. It says what was expected,
// what for, and what was found: "Expected `,` or `)` to finish the argument list, but found `b`."

import { describeText, END, isSame, LINE_BREAK } from "../reading/description.js";
import type { Site } from "../reading/site.js";
import type { Slip } from "../reading/slips.js";
import { purposeOf } from "./purpose.js";
import { slipMessage } from "./slips.js";
import { voiceAt } from "./voice.js";

/**
 * Returns the value of `$found`: a description of the token at the error, or of `mistakeText` if a known mistake
 * matched. A long text is shortened to `excerptLength` characters at each end.
 */
export function foundWords(site: Site, excerptLength?: number, mistakeText?: string): string {
  const text = mistakeText ?? site.reading.quotable(site.found.from, site.found.to);
  const description = text ? describeText(text, excerptLength) : END;
  const phrasebook = voiceAt(site);
  return isSame(description, LINE_BREAK) ? phrasebook.say("end-of-line") : phrasebook.describe(description);
}

/** Returns the value of `$expected`: a list of the things that could come next. */
export function expectedWords(site: Site): string {
  const phrasebook = voiceAt(site);
  return phrasebook.list(site.offers) || phrasebook.say("something-else");
}

/**
 * Whether `text` is one printable ASCII character. `@` may belong to an external token elsewhere, but `§` hardly does.
 */
const isPrintableAscii = (text: string): boolean => /^[!-~]$/.test(text);

export function automaticMessage(site: Site, malformed: Slip | undefined, excerptLength?: number): string {
  const { offers } = site;
  const phrasebook = voiceAt(site);
  const values = {
    found: foundWords(site, excerptLength),
    expected: phrasebook.list(offers),
    purpose: purposeOf(site),
  };
  if (!malformed) return phrasebook.say(offers.length ? "expected-but-found" : "unexpected", values);
  const message = slipMessage(site, malformed);
  // Such a character may be valid in another position, so the message also says what was expected in this one.
  const addsExpected =
    malformed.kind === "stray character" && offers.length && isPrintableAscii(site.found.text);
  return addsExpected ? `${message} ${phrasebook.say("expected", values)}` : message;
}
