import type { Site } from "../reading/site.js";
import type { Slip } from "../reading/slips.js";
import { voiceAt } from "./voice.js";
import type { Voice } from "./voice.js";

/** "The character `§`", but "A backtick" and "A non-breaking space (U+00A0)". */
function strayMessage(voice: Voice, char: string): string {
  const text = voice.quote(char);
  if (text.startsWith("`")) return voice.say("stray-character", { text });
  return voice.say("stray-invisible", { what: text }).replace(/^./u, (first) => first.toUpperCase());
}

export function slipMessage(site: Site, slip: Slip): string {
  const { reading, found } = site;
  const voice = voiceAt(site);
  switch (slip.kind) {
    case "unclosed": {
      const cure = slip.closer ? ` ${voice.say("end-it", { text: voice.quote(slip.closer) })}` : "";
      return voice.say("unclosed", { what: voice.noun(slip.within) }) + cure;
    }
    case "forbidden": {
      const values = { what: voice.noun(slip.within), text: voice.quote(slip.text) };
      return voice.say(slip.text.startsWith("\\") ? "bad-escape" : "cannot-hold", values);
    }
    case "conflict":
      return voice.say("merge-conflict");
    case "keyword as name":
      return voice.say("keyword-as-name", { text: voice.quote(reading.quotable(found.from, found.to)) });
    case "stray character":
      return strayMessage(voice, [...found.text][0]);
    case "indentation":
      return voice.say("wrong-indentation");
  }
}
