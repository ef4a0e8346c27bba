// Works out which token stands at an offset. Lezer looks only for the tokens of its current state, so at an error it
// may find no token at all. This file scans with all the token groups that ordinary code uses, and takes the longest
// match.

import type { Automaton } from "../../core/automaton/automaton.js";
import { keywordsOf } from "../../core/automaton/lezer/decode.js";
import { scan } from "../../core/automaton/scanner.js";
import type { Scan } from "../../core/automaton/scanner.js";
import type { Token } from "../../core/automaton/tables.js";
import type { EditedText } from "./edited-text.js";
import type { Lexicon } from "./lexicon.js";
import { freeTextTokens, groupsIn } from "./token-groups.js";
import type { TokenGroup } from "./token-groups.js";

/** A piece of the text that is, or could be, one token. */
export interface Lexeme {
  readonly from: number;
  readonly to: number;
  /** The text is empty at the end of the input. */
  readonly text: string;
  /** The tokens that match the text, the most specific first: a keyword comes before a name. There may be none. */
  readonly tokens: readonly Token[];
}

/** The result of a scan, with the token group that gave it. */
export interface GroupScan extends Scan, TokenGroup {}

const ALL_TOKENIZERS = -1;
const codeGroupCache = new WeakMap<object, TokenGroup[]>();

/** Returns the token groups of ordinary code: they run in states that skip white space, and match no free text. */
function codeGroupsOf(automaton: Automaton): TokenGroup[] {
  const { rows } = automaton;
  if (!codeGroupCache.has(rows)) {
    const inSkippingStates = rows.reduce((mask, row) => (row.skips.size ? mask | row.tokenizers : mask), 0);
    const groups = groupsIn(automaton, inSkippingStates || ALL_TOKENIZERS);
    codeGroupCache.set(
      rows,
      groups.filter((group) => !freeTextTokens(group).length),
    );
  }
  return codeGroupCache.get(rows)!;
}

/**
 * Scans the start of `text` with each token group of ordinary code. The groups for strings and other free text would
 * match anything, so they are used only if their tokenizer's bit is set in `extraTokenizers`.
 */
export function scanWithCodeGroups(automaton: Automaton, text: string, extraTokenizers = 0): GroupScan[] {
  const groups = [...codeGroupsOf(automaton), ...groupsIn(automaton, extraTokenizers)];
  return groups.map(({ scanner, group }) => ({ scanner, group, ...scan(scanner, group, text, 0) }));
}

/** Returns the line break, word or single character at the start of `text`. It stands in where no token matches. */
function fallbackLexemeText(text: string): string {
  return /^(\r\n|[\p{L}\p{N}][\p{L}\p{N}_]*|[^])/u.exec(text)![0];
}

/** Returns the lexeme that starts at `from`. That offset must not lie before an edit of `source`. */
export function lexemeAt({ automaton, parser }: Lexicon, source: EditedText, from: number): Lexeme {
  const rest = source.chunk(from);
  if (!rest) return { from, to: from, text: "", tokens: [automaton.eof] };
  const scans = scanWithCodeGroups(automaton, rest).filter(({ tokens }) => tokens.some(automaton.allows));
  const longest = Math.max(0, ...scans.map(({ end }) => end));
  const text = longest ? rest.slice(0, longest) : fallbackLexemeText(rest);
  const matched = longest ? scans.flatMap(({ end, tokens }) => (end === longest ? tokens : [])) : [];
  const keywords = keywordsOf(parser, text).flatMap(({ token, base }) =>
    matched.includes(base) ? token : [],
  );
  return { from, to: from + text.length, text, tokens: [...keywords, ...matched] };
}
