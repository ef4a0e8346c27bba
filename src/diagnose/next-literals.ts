import { skipsAt } from "../automaton/interpreter.js";
import type { Token } from "../automaton/tables.js";
import { expectationAt } from "./expected.js";
import type { Lexicon } from "./lexicon.js";
import type { Reading } from "./reading.js";
import { siteAt } from "./site.js";

/** The literal tokens that can come at `offset`, which the parse has reached. Null inside a string, comment or token. */
export function literalsAt(reading: Reading, lexicon: Lexicon, offset: number): Map<Token, string> | null {
  const { automaton } = lexicon;
  const site = siteAt(reading, lexicon, offset);
  const [stack] = site.stacks;
  const skipsAnywhere = automaton.rows.some(({ skips }) => skips.size);
  if (reading.snapshotAt(offset).pos !== offset || (skipsAnywhere && !skipsAt(automaton, stack))) return null;
  const { tokens, texts } = expectationAt(site);
  return new Map(
    tokens.flatMap((token) =>
      lexicon.isLiteral(token) && texts.get(token) ? [[token, texts.get(token)!]] : [],
    ),
  );
}
