import type { Lexeme } from "../reading/lexeme.js";
import type { Slip } from "../reading/slips.js";
import { quote } from "./phrases.js";

export function slipMessage(slip: Slip, found: Lexeme): string {
  switch (slip.kind) {
    case "unclosed":
      return `This ${slip.within} is never closed.${slip.closer ? ` End it with ${quote(slip.closer)}.` : ""}`;
    case "forbidden":
      return slip.text.startsWith("\\")
        ? `${quote(slip.text)} is not a valid escape.`
        : `This ${slip.within} cannot hold ${quote(slip.text)}.`;
    case "misspelt":
      return `Did you mean ${quote(slip.keyword)}${slip.earlier ? ` instead of ${quote(slip.earlier)}` : ""}?`;
    case "keyword as name":
      return `${quote(found.text)} is a keyword, so it cannot be used as a name.`;
    case "stray character":
      return `The character ${quote([...found.text][0])} cannot be used here.`;
    case "indentation":
      return "The indentation of this line does not fit here.";
  }
}
