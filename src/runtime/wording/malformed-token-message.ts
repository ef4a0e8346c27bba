// Builds the message for a malformed token, such as an unclosed string or a stray character. A list of expected tokens
// would explain such a mistake badly.

import type { Site } from "../reading/site.js";
import type { MalformedToken } from "../reading/malformed-token.js";
import { phrasebookAt } from "./phrasebook.js";
import type { Phrasebook } from "./phrasebook.js";

/** A character is shown as code if it can be ("The character `§`"), and is otherwise named ("A backtick"). */
function strayCharacterMessage(phrasebook: Phrasebook, char: string): string {
  const text = phrasebook.quote(char);
  if (text.startsWith("`")) return phrasebook.say("stray-character", { text });
  return phrasebook.say("stray-invisible", { what: text }).replace(/^./u, (first) => first.toUpperCase());
}

export function malformedTokenMessage(site: Site, malformed: MalformedToken): string {
  const { reading, found } = site;
  const phrasebook = phrasebookAt(site);
  switch (malformed.kind) {
    case "unclosed": {
      const advice = malformed.closer
        ? ` ${phrasebook.say("end-it", { text: phrasebook.quote(malformed.closer) })}`
        : "";
      return phrasebook.say("unclosed", { what: phrasebook.noun(malformed.within) }) + advice;
    }
    case "forbidden": {
      const values = { what: phrasebook.noun(malformed.within), text: phrasebook.quote(malformed.text) };
      return phrasebook.say(malformed.text.startsWith("\\") ? "bad-escape" : "cannot-hold", values);
    }
    case "conflict":
      return phrasebook.say("merge-conflict");
    case "keyword as name":
      return phrasebook.say("keyword-as-name", {
        text: phrasebook.quote(reading.textToQuote(found.from, found.to)),
      });
    case "stray character":
      return strayCharacterMessage(phrasebook, [...found.text][0]);
    case "comment":
      return phrasebook.say("no-comments");
    case "indentation":
      return phrasebook.say("wrong-indentation");
  }
}
