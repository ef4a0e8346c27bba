// Runs the real parser on an example of an error state, to learn what a message would say there.

import type { LRParser } from "@lezer/lr";
import { Lines } from "../../src/core/text/lines.js";
import { diagnose } from "../../src/index.js";
import type { CompiledMessages } from "../../src/index.js";
import { slotOf } from "../../src/runtime/diagnose/compiled.js";
import { describeSite } from "../../src/runtime/diagnose/describe.js";
import { Lexicon } from "../../src/runtime/reading/lexicon.js";
import { Reading } from "../../src/runtime/reading/reading.js";
import { Site } from "../../src/runtime/reading/site.js";
import { finish } from "../../src/runtime/reading/work.js";
import { withoutRepairs } from "../../src/runtime/repair/find-repairs.js";
import type { TextToParse } from "./attribution.js";

export interface ExampleWords {
  /** The names of the tokens that can come at the error. */
  readonly expected: readonly string[];
  /** The text, with the range of its error. */
  readonly example: TextToParse & { readonly from: number; readonly to: number };
  readonly automatic: string;
  /** The values of `$0`, `$1` and so on. */
  readonly cells: readonly string[];
  /** The value of `$found`. */
  readonly found: string;
  /** The value of `$expected`. */
  readonly offers: string;
}

/**
 * Returns the automatic message for an example of an error state, and the value of each variable there. The values
 * come from filling a message that holds only variables. Returns null if the text misses the state or `token`.
 * `parser` must have the top rule and the dialects of `request`, and `depth` is the number of `$n` variables.
 */
export function wordsAtExample(
  parser: LRParser,
  compiled: CompiledMessages,
  request: TextToParse,
  { state, depth, token }: { state: number; depth: number; token?: number },
): ExampleWords | null {
  const messages = { ...compiled, slots: {}, mistakes: [], nodes: undefined };
  const variables = ["$found", "$expected", ...Array.from({ length: depth }, (_, i) => `$${i}`)].join("\0");
  const { text } = request;
  const [plain] = diagnose(parser, text, { messages, maxErrors: 1 }).diagnostics;
  // A repair could choose the stack of another state in an ambiguous parse, so the site is described without repairs.
  const reading = new Reading(parser, text);
  const site = new Site(reading, new Lexicon(parser, messages), finish(reading.advance()).pos);
  const only = { ...messages, slots: { [slotOf(state, token)]: 0 }, texts: [variables] };
  const filled = plain && describeSite(site, withoutRepairs(site), new Lines(text), { messages: only });
  if (!filled?.written) return null;
  const [found = "", offers = "", ...cells] = filled.message.split("\0");
  return {
    expected: plain.expected,
    example: { ...request, from: plain.from, to: plain.to },
    automatic: plain.message,
    cells,
    found,
    offers,
  };
}
