// Finds the cases whose texts are valid, so that the other checks of `test` can use those texts.

import type { LRParser } from "@lezer/lr";
import { catchUserError, UserError } from "../../../core/text/user-error.js";
import { accepts } from "../tested-grammar.js";
import type { TreeCase } from "./case-file.js";
import { sharedParserFor } from "./options.js";

/** Returns the parser that accepts a case's text, or null. A text that should have an error never counts as valid. */
export function acceptingParser(parser: LRParser, treeCase: TreeCase): LRParser | null {
  if (treeCase.expected?.text.includes("⚠")) return null;
  const accepting = catchUserError(() => {
    const configured = sharedParserFor(parser, treeCase);
    return accepts(configured, treeCase.input.text) ? configured : null;
  });
  // The case fails with the same error, and its finding reports the error.
  return accepting instanceof UserError ? null : accepting;
}
