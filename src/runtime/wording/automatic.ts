// Builds the automatic message, which is used when the messages file has none for an error. It says what was expected,
// what for, and what was found: "Expected `,` or `)` to finish the argument list, but found `b`."

import { describeText, END_OF_INPUT, sameDescription, LINE_BREAK } from "../reading/description.js";
import type { Site } from "../reading/site.js";
import type { MalformedToken } from "../reading/malformed-token.js";
import { purposeOf } from "./purpose.js";
import { malformedTokenMessage } from "./malformed-token-message.js";
import { phrasebookAt } from "./phrasebook.js";

const LONGEST_WORD = 80;

/**
 * Returns the value of `$found`: a description of the token at the error, or of `mistakeText` if a known mistake
 * matched. A long text is shortened to `excerptLength` characters at each end.
 */
export function describeFound(site: Site, excerptLength?: number, mistakeText?: string): string {
  const text = mistakeText ?? site.reading.textToQuote(site.found.from, site.found.to);
  const description = text ? describeText(text, excerptLength) : END_OF_INPUT;
  const phrasebook = phrasebookAt(site);
  return sameDescription(description, LINE_BREAK)
    ? phrasebook.say("end-of-line")
    : phrasebook.describe(description);
}

/** Returns the value of `$expected`: a list of the things that could come next. */
export function describeExpected(site: Site): string {
  const phrasebook = phrasebookAt(site);
  return phrasebook.list(site.offers) || phrasebook.say("something-else");
}

/**
 * Whether `text` is one printable ASCII character. `@` may belong to an external token elsewhere, but `§` hardly does.
 */
const isPrintableAscii = (text: string): boolean => /^[!-~]$/.test(text);

/** If the blamed token is only the start of a word, as a flag of one letter can be, this returns the whole word. */
function wordCutByFound({ reading, found }: Site): string | undefined {
  const [word] = /^\p{L}[\p{L}\w]*/u.exec(reading.text.read(found.from, found.to + LONGEST_WORD)) ?? [""];
  return word.length > found.text.length
    ? reading.textToQuote(found.from, found.from + word.length)
    : undefined;
}

/**
 * Returns the closing tag of an outer block, if the parser fails in the middle of that tag. It reads the `{%` of
 * `{% endfor %}` as the start of any tag, but to a reader the whole tag comes too early.
 */
function outerTagAround({ reading: { text }, found, previous, blocks }: Site): string | undefined {
  const startsTag = (closer: string): boolean =>
    previous
      .slice(0, 2)
      .some(
        ({ from }) => from + closer.length > found.from && text.read(from, from + closer.length) === closer,
      );
  const closer = blocks.map((block) => block.closer).find(startsTag);
  return closer === blocks[0]?.closer ? undefined : closer;
}

export function automaticMessage(
  site: Site,
  malformed: MalformedToken | undefined,
  excerptLength?: number,
): string {
  const { offers } = site;
  const phrasebook = phrasebookAt(site);
  const values = {
    found: describeFound(site, excerptLength, site.foundCloser ?? wordCutByFound(site)),
    expected: phrasebook.list(offers),
    purpose: purposeOf(site),
  };
  const outerTag = outerTagAround(site);
  if (outerTag && !malformed) {
    const [expected, found] = [site.blocks[0].closer, outerTag].map((tag) => phrasebook.quote(tag));
    return phrasebook.say("expected-but-found", { expected, found, purpose: "" });
  }
  if (!malformed) return phrasebook.say(offers.length ? "expected-but-found" : "unexpected", values);
  const message = malformedTokenMessage(site, malformed);
  // Such a character may be valid in another position, so the message also says what was expected in this one.
  const addsExpected =
    malformed.kind === "stray character" && offers.length && isPrintableAscii(site.found.text);
  return addsExpected ? `${message} ${phrasebook.say("expected", values)}` : message;
}
