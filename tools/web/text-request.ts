// Checks a text that the page sends, with its top rule and dialects.

import type { Project } from "../project/project.js";
import { UserError } from "../user-error.js";
import type { TextToParse } from "./api.js";
import { expectWithinLimit } from "./limits.js";

/** Returns the request without any other fields. Throws if the grammar cannot parse it as asked. */
export function requireTextToParse({ automaton }: Project, { text, top, dialect }: TextToParse): TextToParse {
  const isKnown =
    automaton.tops.some(({ name }) => name === top) &&
    typeof dialect === "string" &&
    dialect.split(" ").every((name) => !name || automaton.dialects.has(name));
  if (!isKnown || typeof text !== "string")
    throw new UserError("Choose one of the grammar's top rules and dialects.");
  expectWithinLimit(text);
  return { text, top, dialect };
}
