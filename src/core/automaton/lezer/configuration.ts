// Reads back the options with which a parser was configured.

import type { LRParser } from "@lezer/lr";
import { rawParser } from "./internals.js";

/** Returns the `top` and `dialect` options that make this parser from the generated one. Defaults are left out. */
export function configurationOf(parser: LRParser): { top?: string; dialect?: string } {
  const { topRules, top, dialect } = rawParser(parser);
  const names = Object.keys(topRules);
  const name = names.find((each) => topRules[each] === top);
  return { ...(name !== names[0] && { top: name }), ...(dialect.source && { dialect: dialect.source }) };
}
