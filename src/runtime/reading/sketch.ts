// A rough reading of a text into words, strings and marks. It needs no parse, so it goes on past an error.
// It only ever weighs and proposes repairs, which the real parser then confirms, so it may be wrong now and then.

import { keywordsOf } from "../../core/automaton/lezer/decode.js";
import { hasInk, startsWithLetter } from "../../core/text/characters.js";
import { closerOf, contains, isOpener, isQuote } from "../../core/text/marks.js";
import type { Lexicon } from "./lexicon.js";
import { nounFor } from "./nouns.js";

export interface Piece {
  readonly from: number;
  readonly to: number;
  readonly text: string;
  /** One of `VALUES`. For a keyword or a mark, its text. */
  readonly kind: string;
  /** In columns, if it is the first on its line. */
  readonly indentation?: number;
}

/** The commonest first. No keyword or mark is spelled as these kinds are. */
export const VALUES: Readonly<Record<string, string>> = { name: "a…", number: "1…", string: '"…' };

export const isName = (piece?: Piece): boolean => piece?.kind === VALUES.name;
export const isValue = (piece?: Piece): boolean => piece?.kind[1] === "…";
export const isKeywordPiece = (piece?: Piece): boolean =>
  !isValue(piece) && startsWithLetter(piece?.kind ?? "");

const TAB = "    ";
const STRING = /("""|'''|`)[^]*?\1|(["'])(?:\\.|(?!\2)[^\\\n])*\2/;
const WORD_OR_MARKS = /\d[\w.]*|[\p{L}_][\p{L}\w]*|[-+<>=!&|]+|\S/u;
/** As `//` and `/*`. */
export const OPENING_LENGTH = 2;

const escaped = (text: string): string => text.replace(/[$(-+./?[-^{-}]/g, "\\$&");

/** A comment that opens with a star or a bracket, as `/*` or `{-`, ends with its mirror image. Others end with their line. */
export function commentClosing(opening: string): string {
  const isBlock = contains(opening, (char) => char === "*" || isOpener(char));
  return isBlock ? [...opening].reduce((mirror, char) => (closerOf(char) ?? char) + mirror, "") : "";
}

function commentPattern(opening: string): string {
  const closing = commentClosing(opening);
  return escaped(opening) + (closing ? `[^]*?${escaped(closing)}` : ".*");
}

export type Sketcher = (text: string, offset: number) => Piece[];

const sketchers = new WeakMap<Lexicon, Sketcher>();

/** How the grammar's comments open, as `//` and `/*`. */
export function commentOpenings({ automaton, texts }: Lexicon): string[] {
  const skips = new Set(automaton.rows.map((row) => row.skips));
  const samples = [...skips].flatMap((map) => [...map.keys()].map((token) => texts.get(token) ?? ""));
  return [...new Set(samples.filter(hasInk).map((sample) => sample.trim().slice(0, OPENING_LENGTH)))];
}

function newSketcher(lexicon: Lexicon): Sketcher {
  const { parser } = lexicon;
  const comments = commentOpenings(lexicon).map(commentPattern).join("|") || "[]";
  const pattern = new RegExp(`${STRING.source}|(${comments})|${WORD_OR_MARKS.source}`, "gu");

  return (source, offset) => {
    const pieces: Piece[] = [];
    const kinds = new Map<string, string>();
    const kindOf = (text: string): string => {
      const isLoneQuote = isQuote(text);
      return isLoneQuote || keywordsOf(parser, text).length ? text : (VALUES[nounFor(text)!] ?? text);
    };
    let [end, indentation]: [number, number?] = [0, offset ? undefined : 0];
    for (const { 0: text, 3: comment, index } of source.matchAll(pattern)) {
      const lineStart = index > end ? source.slice(end, index).lastIndexOf("\n") : -1;
      if (lineStart >= 0) indentation = source.slice(end + lineStart + 1, index).replaceAll("\t", TAB).length;
      end = index + text.length;
      if (comment) continue;
      if (!kinds.has(text)) kinds.set(text, kindOf(text));
      pieces.push({ from: offset + index, to: offset + end, text, kind: kinds.get(text)!, indentation });
      indentation = undefined;
    }
    return pieces;
  };
}

/** Its `offset` is where the text starts. Comments are left out. */
export function sketcherOf(lexicon: Lexicon): Sketcher {
  if (!sketchers.has(lexicon)) sketchers.set(lexicon, newSketcher(lexicon));
  return sketchers.get(lexicon)!;
}
