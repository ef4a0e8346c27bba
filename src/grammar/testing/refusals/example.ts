// Shrinks a refused text to a short example that is refused for the same cause.
//
// The example should belong to the language, and only a reference parser can confirm that. Without a reference, the
// shrinker is therefore more careful: the error state must stay the same, and the tokens around the error stay as they are.

import { overlaps } from "../../../core/text/change.js";
import type { Change, Range } from "../../../core/text/change.js";
import { hasLineBreak } from "../../../core/text/characters.js";
import { lastWhere } from "../../../core/text/sorted.js";
import { lineEnd } from "../../../core/text/lines.js";
import type { Site } from "../../../runtime/reading/site.js";
import { leavesOf } from "../derivations.js";
import type { Reference } from "../reference.js";
import { editedText } from "../shrink/edited-base.js";
import type { EditedBase } from "../shrink/edited-base.js";
import { shrinkText } from "../shrink/shrink-text.js";
import { shrinkBase } from "../shrink/shrink.js";
import { traceOf } from "../tested-grammar.js";
import type { TestedGrammar } from "../tested-grammar.js";
import { cluesOf, stateKeyOf } from "./clues.js";
import { firstErrorIn } from "./refusal.js";
import { validBaseOf } from "./valid-base.js";

/** Without a reference, this many tokens stay from the error on, unless its line ends first. */
const PROTECTED_TOKENS = 8;
/** With a reference, an example that is still longer than this is also shrunk without regard to its derivation. */
const SHORT_ENOUGH = 30;

/** Returns a change that also holds the tokens next to it on its line. They then stay or go together. */
function widened(base: string, tokens: readonly Range[], change: Change): Change {
  const isOnLine = (from: number, to: number): boolean => !hasLineBreak(base.slice(from, to));
  const before = tokens[lastWhere(tokens, ({ to }) => to <= change.from)];
  const after = tokens[lastWhere(tokens, ({ from }) => from < change.to) + 1];
  const from = before && isOnLine(before.from, change.from) ? before.from : change.from;
  const to = after && isOnLine(change.to, after.to) ? after.to : change.to;
  return { from, to, insert: base.slice(from, change.from) + change.insert + base.slice(change.to, to) };
}

/**
 * Protects the tokens from just before the first change to the end of the error's line, and the line break before the
 * error. The grammar does not understand this part of the text, so its derivation cannot tell what may be left out.
 */
function withProtectedTokens({ parser }: TestedGrammar, edited: EditedBase, errorAt: number): EditedBase {
  const { base, required, optional } = edited;
  const tokens = leavesOf(traceOf(parser, base)!.root).filter(({ from, to }) => base.slice(from, to).trim());
  const [first] = required;
  const error = first.to + Math.max(0, errorAt - first.from - first.insert.length);
  const start = tokens.findLast(({ to }) => to <= first.from)?.from ?? first.from;
  const lastToken = tokens.filter(({ from }) => from >= error)[PROTECTED_TOKENS - 1];
  const end = Math.min(lineEnd(base, error), lastToken?.to ?? Infinity);
  const isNear = ({ from, to }: Range): boolean => from <= end && start <= to;

  const changes = [first, ...optional.filter(isNear)];
  const lineBreak = base.lastIndexOf("\n", error - 1);
  const kept = [...tokens, { from: lineBreak, to: lineBreak + 1 }]
    .filter(
      (range) =>
        start <= range.from && range.from < end && !changes.some((change) => overlaps(change, range)),
    )
    .map(({ from, to }) => ({ from, to, insert: base.slice(from, to) }));
  const protectedChanges = [...changes, ...kept];
  const others: Change[] = [];
  for (const change of optional.filter((each) => !isNear(each))) {
    const wide = widened(base, tokens, change);
    const neighbours = [...protectedChanges, ...others, ...optional.filter((each) => each !== change)];
    others.push(neighbours.some((each) => overlaps(each, wide)) ? change : wide);
  }
  return { base, required: protectedChanges, optional: others };
}

/** Returns the example, or null if the text could not be shrunk. `key` is the key of the clue that names the cause. */
export async function exampleOf(
  tested: TestedGrammar,
  text: string,
  key: string,
  reference?: Reference,
): Promise<string | null> {
  const { grammar } = tested;
  const site = firstErrorIn(tested, text)!;
  const { isLexical } = cluesOf(grammar, site).find((clue) => clue.key === key)!;
  const isCareful = !reference && !isLexical;
  const errorOf = (each: Site): string => `${stateKeyOf(grammar, each)} ${each.found.tokens[0]}`;

  async function showsCause(candidate: string): Promise<boolean> {
    const other = firstErrorIn(tested, candidate);
    if (!other || (isCareful && errorOf(other) !== errorOf(site))) return false;
    if (!cluesOf(grammar, other).some((clue) => clue.key === key)) return false;
    return !reference || (await reference.judge(candidate)).kind === "valid";
  }

  let example: string | null = null;
  const fixed = validBaseOf(tested, text);
  if (fixed) {
    const [first, ...optional] = fixed.optional;
    const start = { base: fixed.base, required: [first], optional };
    const keeps = (edited: EditedBase): Promise<boolean> => showsCause(editedText(edited));
    const shrunk = await shrinkBase(
      tested,
      isCareful ? withProtectedTokens(tested, start, site.found.from) : start,
      keeps,
    );
    if (await keeps(shrunk)) example = editedText(shrunk);
  }
  if (!reference || (example !== null && example.length <= SHORT_ENOUGH)) return example;
  return shrinkText(example ?? text, showsCause);
}
