// Works out which token stands at an offset, even where the parser's state would never look for it.

import type { Automaton } from "../../core/automaton/automaton.js";
import { keywordsOf } from "../../core/automaton/lezer/decode.js";
import { scan } from "../../core/automaton/scanner.js";
import type { Scan } from "../../core/automaton/scanner.js";
import type { Scanner, Token } from "../../core/automaton/tables.js";
import type { EditedText } from "./edited-text.js";
import type { Lexicon } from "./lexicon.js";

/** A piece of the text that is, or could be, one token. */
export interface Lexeme {
  readonly from: number;
  readonly to: number;
  readonly text: string;
  /** What the text can be, most specific first. Empty where no token matches. */
  readonly tokens: readonly Token[];
}

export interface GroupScan extends Scan {
  readonly scanner: Scanner;
  readonly group: number;
}

type Group = Pick<GroupScan, "scanner" | "group">;
const codeGroups = new WeakMap<object, Group[]>();

/** No token of ordinary code takes in the whole of any of these. */
const SEVERAL_TOKENS = ["a) b", "a; b", "a} b"];

function isCode({ scanner, group }: Group): boolean {
  return SEVERAL_TOKENS.every((text) => scan(scanner, group, text, 0).end < text.length);
}

/** What stands in for a token where none matches: a line break, a word or a character. */
function firstPieceOf(text: string): string {
  return /^(\r\n|[\p{L}\p{N}][\p{L}\p{N}_]*|[^])/u.exec(text)![0];
}

/** Scans with each token group of ordinary code. Those of strings and other free text would match anything, so `alsoMask` must ask for them. */
export function scanAll({ rows, tokenizers }: Automaton, text: string, alsoMask = 0): GroupScan[] {
  if (!codeGroups.has(rows)) {
    const mask = rows.reduce((all, row) => (row.skips.size ? all | row.tokenizers : all), 0) || -1;
    codeGroups.set(
      rows,
      tokenizers.flatMap((found, i) => (found && mask & (1 << i) && isCode(found) ? found : [])),
    );
  }
  const also = tokenizers.flatMap((found, i) => (found && alsoMask & (1 << i) ? found : []));
  return [...codeGroups.get(rows)!, ...also].map((found) => ({
    ...found,
    ...scan(found.scanner, found.group, text, 0),
  }));
}

/** `from` must not lie before an edit of the text. */
export function lexemeAt({ automaton, parser }: Lexicon, source: EditedText, from: number): Lexeme {
  const rest = source.chunk(from);
  if (!rest) return { from, to: from, text: "", tokens: [automaton.eof] };
  const scans = scanAll(automaton, rest).filter(({ tokens }) => tokens.some(automaton.allows));
  const end = Math.max(0, ...scans.map(({ end }) => end));
  const text = end ? rest.slice(0, end) : firstPieceOf(rest);
  const matched = end ? scans.flatMap((found) => (found.end === end ? found.tokens : [])) : [];
  const keywords = keywordsOf(parser, text).flatMap(({ token, base }) =>
    matched.includes(base) ? token : [],
  );
  return { from, to: from + text.length, text, tokens: [...keywords, ...matched] };
}
