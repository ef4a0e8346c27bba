// Decides with little code whether a text is certainly valid, which means that the full linter would report nothing. It
// may doubt a valid text, because a doubt only makes the lazy entry point fetch the full linter.
//
// Even a strict parse can accept a text by force, at Lezer's limits on long chains and on depth. That does not always
// leave an error node. So this check turns the first limit off, as the full linter does, and gives up at the second.

import type { PartialParse } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { LezerLimit, StackCell } from "../../core/automaton/lezer/encoding.js";
import { rawParse, rawParser } from "../../core/automaton/lezer/internals.js";
import { fastParser, plainParser } from "../engine/fast-parser.js";
import type { Work } from "../reading/work.js";

/** An offset at which there may be an error, or undefined if the text is certainly valid. */
export type Doubt = number | undefined;

/** If Lezer takes this many actions for one token, the grammar may have a loop. The full linter can tell, and stop it. */
const MAX_ACTIONS = 20_000;

/** Parses `text` strictly, without the parsers that `parser` embeds. */
export function* doubtInText(parser: LRParser, text: string, plain?: boolean): Work<Doubt> {
  const strict = (plain ? plainParser : fastParser)(parser).configure({ strict: true });
  rawParser(strict).wrappers = [];
  const parse: PartialParse & { parse?: PartialParse } = strict.startParse(text);
  // The engine's parse holds one of Lezer's, to which it leaves every step that is too deep or may not end.
  const raw = rawParse(parse.parse ?? parse);
  const { advanceStack } = raw;
  let actions = 0;
  raw.lastBigReductionSize = 0x3fffffff;
  raw.advanceStack = (stack, ahead, split) => {
    if (++actions > MAX_ACTIONS || stack.stack.length >= LezerLimit.Depth * StackCell.Size)
      throw new RangeError();
    return advanceStack.call(raw, stack, ahead, split);
  };
  try {
    for (; !parse.advance(); yield) actions = 0;
    return undefined;
  } catch {
    // This is usually a syntax error. If the grammar's code has thrown instead, it will throw in the full linter too.
    return parse.parsedPos;
  }
}
