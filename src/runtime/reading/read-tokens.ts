// Turns a text into the tokens that the real parser reads in it.

import type { LRParser } from "@lezer/lr";
import { LiveParse, strictParser } from "../engine/live-parse.js";
import type { SeenToken } from "../engine/live-parse.js";
import { EditedText } from "./edited-text.js";

/** Returns the tokens that the real parser shifts, up to the first error. `stop` is that error's offset, or null. */
export function readTokens(parser: LRParser, text: string): { tokens: SeenToken[]; stop: number | null } {
  const parse = new LiveParse(strictParser(parser), new EditedText(text), 0);
  const seen = parse.watch();
  parse.run(Infinity);
  const tokens: SeenToken[] = [];
  for (const token of seen) {
    // In an ambiguous parse several stacks read the same text. We keep the first token for each piece of text.
    const isNewText = token.from >= (tokens.at(-1)?.to ?? 0);
    if (token.use === "shifted" && isNewText) tokens.push(token);
  }
  return { tokens, stop: parse.status === "stuck" ? parse.pos : null };
}
