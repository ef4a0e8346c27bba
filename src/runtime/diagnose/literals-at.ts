import { skipsAt } from "../../core/automaton/interpreter.js";
import { DEFAULT_MAX_ERRORS } from "./diagnostic.js";
import type { Lexicon } from "../reading/lexicon.js";
import type { Memo } from "../reading/memo.js";
import { Reading } from "../reading/reading.js";
import { Site } from "../reading/site.js";
import type { Work } from "../reading/work.js";
import { ErrorCursor } from "../repair/cursor.js";
import { startsAsWord } from "../../core/text/characters.js";

/**
 * The texts of the literal tokens that can start at `offset`, once the errors before it are repaired.
 * There are none inside a string, a comment or any other token.
 */
export function* literalsAt(lexicon: Lexicon, text: string, offset: number, memo?: Memo): Work<string[]> {
  const { automaton, parser } = lexicon;
  // A comment that ends at the offset would also take in a word there.
  const padded = startsAsWord(text.charAt(offset)) ? text : `${text.slice(0, offset)}x ${text.slice(offset)}`;
  const reading = new Reading(parser, padded, memo);
  const parse = yield* reading.advance(offset);
  let count = 0;
  const errors = new ErrorCursor(reading, lexicon, parse.pos, offset);
  if (parse.status === "stuck")
    for (let site; (site = yield* errors.next());) {
      const { slip, found } = site;
      const inside =
        slip?.kind === "unclosed" && slip.cures?.some(({ from }) => reading.text.toBase(from) >= offset);
      if (inside || reading.text.toBase(found.to, true) > offset || ++count > DEFAULT_MAX_ERRORS) return [];
    }

  const at = offset + reading.text.length - padded.length;
  if (reading.text.settled > at || reading.tooDeepAt !== undefined) return [];
  const site = new Site(reading, lexicon, at);
  const { rows } = automaton;
  // A grammar may spell its white space out, as after `<?php`.
  const takesSpace = (): boolean => rows.some(({ skips }) => site.expected.some((token) => skips.has(token)));
  const inCode = skipsAt(automaton, site.stacks[0]) || !rows.some(({ skips }) => skips.size) || takesSpace();
  if (reading.snapshotAt(at).pos !== at || !inCode) return [];
  const { expected, texts } = site;
  return [...new Set(expected.flatMap((token) => (lexicon.isLiteral(token) && texts.get(token)) || []))];
}

/** As `if`. A mark or a single letter is not worth completing. */
const isKeyword = (text: string): boolean => /^[^\W\d]\w+$/.test(text);

export function* keywordsAt(lexicon: Lexicon, text: string, offset: number, memo?: Memo): Work<string[]> {
  return (yield* literalsAt(lexicon, text, offset, memo)).filter(isKeyword);
}
