// A refusal is the first error in a text that should be valid. This file finds it, and tries small edits at it.

import type { Token } from "../../../core/automaton/tables.js";
import type { Change } from "../../../core/text/change.js";
import { hasLineBreak } from "../../../core/text/characters.js";
import type { SeenToken } from "../../../runtime/engine/live-parse.js";
import { Reading, REVISIT_LENGTH } from "../../../runtime/reading/reading.js";
import { Site } from "../../../runtime/reading/site.js";
import { finish } from "../../../runtime/reading/work.js";
import type { TestedGrammar } from "../tested-grammar.js";

/**
 * An edit gets past an error if the parser then reads this many tokens after both the edit and the blamed token. One
 * token is enough if the parser gets to a later line, because the same fault often comes again there.
 */
const TOKENS_TO_PASS = 3;

/**
 * The cause of a refusal may lie in the tokens before a long comment, so this reading always goes back to those tokens.
 */
class ThoroughReading extends Reading {
  override revisit(offset: number): SeenToken[] {
    return super.revisit(offset, this.tokenEndBefore(offset) - REVISIT_LENGTH);
  }
}

/** Returns the site of the first error in a text, or null if the text is valid. */
export function firstErrorIn({ parser, lexicon }: TestedGrammar, text: string): Site | null {
  const reading = new ThoroughReading(parser, text);
  const parse = finish(reading.advance());
  return parse.status === "stuck" ? new Site(reading, lexicon, parse.pos) : null;
}

/** Whether the parser gets past the error after an edit. */
export function getsPast(site: Site, change: Change, tokens = TOKENS_TO_PASS): boolean {
  const { parse, text } = site.reading.attempt(change, "sure");
  const growth = change.insert.length - (change.to - change.from);
  const end = Math.max(change.to, site.found.to) + growth;
  // Most edits fail at once, and the parse is quicker while its tokens are not watched.
  parse.run(Infinity, end);
  const seen = parse.watch();
  const starts = new Set<number>();
  for (let checked = 0; starts.size < tokens && parse.run(1); checked = seen.length)
    for (const { use, from, to } of seen.slice(checked))
      if (use === "shifted" && from >= end && from < to) starts.add(from);
  return parse.status !== "stuck" || (starts.size > 0 && hasLineBreak(text.read(end, parse.pos)));
}

/** Returns a text for each kind of name and number. */
export function sampleWords(site: Site): string[] {
  const words = [...site.lexicon.texts].filter(([token, text]) => /^\w+$/.test(text) && varies(site, token));
  return [...new Set(words.map(([, text]) => text))];
}

/** Whether a token has many texts, as a name has. */
export function varies(site: Site, token: Token | undefined): boolean {
  return token !== undefined && token !== site.lexicon.automaton.eof && !site.lexicon.isLiteral(token);
}
