import type { Lexeme } from "../reading/lexeme.js";
import type { Slip } from "../reading/slips.js";
import { quote } from "./phrases.js";

/** "The character `§`", but "A backtick" and "A non-breaking space (U+00A0)". */
function characterWords(char: string): string {
  return quote(char).replace(/^`/, "The character `").replace(/^a/, "A");
}

export function slipMessage(slip: Slip, found: Lexeme): string {
  switch (slip.kind) {
    case "unclosed":
      return `This ${slip.within} is never closed.${slip.closer ? ` End it with ${quote(slip.closer)}.` : ""}`;
    case "forbidden":
      return slip.text.startsWith("\\")
        ? `${quote(slip.text)} is not a valid escape.`
        : `This ${slip.within} cannot hold ${quote(slip.text)}.`;
    case "conflict":
      return "This line marks a merge conflict. Keep one of the two versions, and delete Git's markers.";
    case "keyword as name":
      return `${quote(found.text)} is a keyword, so it cannot be used as a name.`;
    case "stray character":
      return `${characterWords([...found.text][0])} cannot be used here.`;
    case "indentation":
      return "The indentation of this line does not fit here.";
  }
}
