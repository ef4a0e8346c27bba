// Follows a mistake that the writer has made several times in a row, as in `{a: 1; b: 2; c: 3}`. Fixing one `;` only gets
// the parser to the next, so that edit would lose to any trick that makes the whole text parse. With its repeats it is
// one repair, for one diagnostic.

import type { Change } from "../../core/text/change.js";
import { hasNonSpace } from "../../core/text/characters.js";
import { isSeparatorOrTerminator } from "../../core/text/punctuation.js";
import type { Site } from "../reading/site.js";
import type { Work } from "../reading/work.js";
import type { EditTester } from "./edit-tester.js";

/** How many repeats are followed, and how many characters may lie between two of them. */
const MAX_REPEATS = 50;
const MAX_GAP = 200;

/**
 * Whether replacing `typed` with `meant` fixes what can be a habit: a wrong separator, `=` for `:` or the reverse, or
 * something that has no place in the language at all, such as a space or the prompt `>>>`.
 */
function mayBeHabit(typed: string, meant: string): boolean {
  if (!meant) return /^( |[-+<>=!&|]{2,})$/.test(typed);
  return [typed, meant].every(isSeparatorOrTerminator) || [typed, meant].sort().join("") === ":=";
}

/**
 * Makes the same change again wherever the parser next fails at the same text. `reach` is where it fails after `change`
 * alone. Returns the further changes, and where the parser fails after all of them.
 */
export function* withRepeats(
  { found, reading: { text } }: Site,
  tester: EditTester,
  change: Change,
  reach: number,
): Work<{ repeats: Change[]; reach: number }> {
  const result = { repeats: [] as Change[], reach };
  const removed = text.read(found.from, change.to);
  const typed = removed.trim() || removed;
  const insert = change.insert.trim();
  const startsAtError = change.from <= found.from && !hasNonSpace(text.read(change.from, found.from));
  if (!startsAtError || !mayBeHabit(typed, insert)) return result;

  // The parser tries one change that reaches from the first mistake to the last.
  let all = change;
  while (result.repeats.length < MAX_REPEATS) {
    const from = result.reach;
    if (from < all.to || from > all.to + MAX_GAP) break;
    const wrong = [insert ? typed : removed, typed].find(
      (each) => text.read(from, from + each.length) === each,
    );
    if (!wrong) break;
    const repeat = { from, to: from + wrong.length, insert };
    all = { from: all.from, to: repeat.to, insert: all.insert + text.read(all.to, from) + insert };
    const further = yield* tester.reachOf(all);
    // As after any edit, the parser must accept some of the writer's text.
    if (further < Infinity && !hasNonSpace(text.read(all.to, further))) break;
    result.repeats.push(repeat);
    result.reach = further;
  }
  return result;
}
