// A rough scan splits a text into words, numbers, strings and punctuation with one regular expression. It needs no
// parse, so it also works on the text after an error.
//
// The scan may be wrong now and then. That does no harm, because it is only used to propose and rank candidate edits,
// which the real parser then has to confirm.

import { keywordsOf } from "../../core/automaton/lezer/decode.js";
import { skippedTokens } from "../../core/automaton/tables.js";
import { hasNonSpace, startsWithLetter } from "../../core/text/characters.js";
import { closerOf, contains, isOpener, isQuote, mirrored } from "../../core/text/punctuation.js";
import type { EditedText } from "./edited-text.js";
import type { Lexicon } from "./lexicon.js";
import { nounForText } from "./nouns.js";

/** A word, a number, a string or some punctuation, as the rough scan sees it. */
export interface RoughToken {
  readonly from: number;
  readonly to: number;
  readonly text: string;
  /** For a name, a number or a string, this is one of `VALUE_KINDS`. For a keyword or punctuation, it is the text. */
  readonly kind: string;
  /** The indentation of the line in columns. Only the first token of a line has it. */
  readonly indentation?: number;
}

/** The kinds for names, numbers and strings, the commonest first. No keyword or punctuation has such a text. */
export const VALUE_KINDS: Readonly<Record<string, string>> = { name: "a…", number: "1…", string: '"…' };

export const isName = (token?: RoughToken): boolean => token?.kind === VALUE_KINDS.name;
/** Whether the token is a name, a number or a string. */
export const isValue = (token?: RoughToken): boolean => token?.kind[1] === "…";
export const isRoughKeyword = (token?: RoughToken): boolean =>
  !isValue(token) && startsWithLetter(token?.kind ?? "");

/** Returns how many columns some indentation takes. A tab counts as four. */
export const columnsOf = (blanks: string): number => blanks.replaceAll("\t", "    ").length;

/** Matches a string in three quotes or in backticks, which may span lines, or an ordinary string on one line. */
const STRING = /("""|'''|`)[^]*?\1|(["'])(?:\\.|(?!\2)[^\\\n])*\2/;
/** Matches a number, a word, a run of operator characters, or any other character that is not white space. */
const OTHER_TOKEN = /\d[\w.]*|[\p{L}_][\p{L}\w]*|[-+<>=!&|]+|\S/u;
/** We take at most this many characters as the opening of a comment, as in `//` and `/*`. */
export const COMMENT_OPENING_LENGTH = 2;

const escapeForRegExp = (text: string): string => text.replace(/[$(-+./?[-^{-}]/g, "\\$&");

/**
 * Guesses the text that closes a comment. An opening with a star or a bracket, such as `/*` or `{-`, is closed by its
 * mirror image. Any other comment ends with its line, and the result is then empty.
 */
export function commentClosing(opening: string): string {
  const isBlockComment = contains(opening, (char) => char === "*" || isOpener(char));
  return isBlockComment ? mirrored(opening) : "";
}

function commentPattern(opening: string): string {
  const closing = commentClosing(opening);
  return escapeForRegExp(opening) + (closing ? `[^]*?${escapeForRegExp(closing)}` : ".*");
}

/** Returns the texts that open the grammar's comments, such as `//` and `/*`. They come from its skipped tokens. */
export function commentOpenings({ automaton, texts }: Lexicon): string[] {
  const openings = skippedTokens(automaton)
    .map((token) => texts.get(token) ?? "")
    .filter(hasNonSpace)
    .map((text) => text.trim().slice(0, COMMENT_OPENING_LENGTH))
    // The shortest comment between braces is `{}`, and only its first character opens it.
    .map((text) => (closerOf(text[0]) === text[1] ? text[0] : text));
  return [...new Set(openings)];
}

/** Matches a comment in one of the common syntaxes, and captures its words in group 1 or 2. */
const ANY_COMMENT = /^(?:(?:# +|\/\/ *|-- +)(.*\S)|[/(]\*+\s*([^]*?)\s*\*[/)])/;
/** How many characters of such a comment are read. */
const LONGEST_COMMENT = 2000;

/** Returns the words and the end of what would be a comment at `from` in many languages. */
export function commentAt(source: EditedText, from: number): { words: string; to: number } | undefined {
  const match = ANY_COMMENT.exec(source.read(from, from + LONGEST_COMMENT));
  return match ? { words: match[1] ?? match[2], to: from + match[0].length } : undefined;
}

/** Splits `source` into rough tokens, and leaves out comments. `offset` is where `source` starts in the whole text. */
export type RoughScanner = (source: string, offset: number) => RoughToken[];

const MATCH_NOTHING = "[]";
/** The search for repairs scans the same few words again for each candidate, so a scanner remembers their kinds. */
const MAX_CACHED_KINDS = 1000;

function createRoughScanner(lexicon: Lexicon): RoughScanner {
  const anyComment = commentOpenings(lexicon).map(commentPattern).join("|") || MATCH_NOTHING;
  // `STRING` has two groups, so a comment is group 3.
  const pattern = new RegExp(`${STRING.source}|(${anyComment})|${OTHER_TOKEN.source}`, "gu");
  const kindCache = new Map<string, string>();
  const kindOf = (text: string): string => {
    const isLoneQuote = isQuote(text);
    if (isLoneQuote || keywordsOf(lexicon.parser, text).length) return text;
    return VALUE_KINDS[nounForText(text)!] ?? text;
  };

  return (source, offset) => {
    const tokens: RoughToken[] = [];
    if (kindCache.size > MAX_CACHED_KINDS) kindCache.clear();
    let end = 0;
    // This is set at each line break, and used up by the next token. The start of the whole text starts a line too.
    let indentation = offset === 0 ? 0 : undefined;
    // `matchAll` would copy the pattern, which takes longer than a scan of a few tokens.
    pattern.lastIndex = 0;
    for (let match; (match = pattern.exec(source));) {
      const { 0: text, 3: comment, index } = match;
      const gap = source.slice(end, index);
      const lineBreak = gap ? gap.lastIndexOf("\n") : -1;
      if (lineBreak >= 0) indentation = columnsOf(gap.slice(lineBreak + 1));
      end = index + text.length;
      if (comment) continue;
      if (!kindCache.has(text)) kindCache.set(text, kindOf(text));
      tokens.push({ from: offset + index, to: offset + end, text, kind: kindCache.get(text)!, indentation });
      indentation = undefined;
    }
    return tokens;
  };
}

const scannerCache = new WeakMap<Lexicon, RoughScanner>();

/** Returns the rough scanner for a grammar. It knows that grammar's keywords and comments. */
export function roughScannerOf(lexicon: Lexicon): RoughScanner {
  if (!scannerCache.has(lexicon)) scannerCache.set(lexicon, createRoughScanner(lexicon));
  return scannerCache.get(lexicon)!;
}
