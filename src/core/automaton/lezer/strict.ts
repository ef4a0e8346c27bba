// Makes one of Lezer's parses strict without its own strict mode, whose exception costs more than a short parse.

import type { RawParse, RawStack } from "./internals.js";

/** Replaces Lezer's error recovery. Lezer takes the result for a finished stack, and calls `stackToTree` at once. */
const giveUp = (): { forceAll(): null } => ({ forceAll: () => null });

/**
 * Makes a parse end at its first error, and build no tree. `onEnd` gets the stack that accepted the text, or null after
 * an error.
 */
export function stopAtFirstError(parse: RawParse, onEnd: (stack: RawStack | null) => void): void {
  // Lezer breaks up long operator chains with error nodes. It counts only reductions larger than this, so a huge value
  // turns that off.
  parse.lastBigReductionSize = 0x3fffffff;
  parse.runRecovery = giveUp;
  parse.stackToTree = (stack) => {
    onEnd(stack);
    return true;
  };
}
