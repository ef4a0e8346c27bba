// Splits a text into tokens, so that the scorer can compare a repaired text with the text that its writer fixed.
//
// The real parser cannot supply these tokens, because it stops at the error. Python and C have small tokenizers here,
// so that a change to the runtime cannot change how their repairs are judged. Any other language is split by the
// runtime's rough scan.

import { lexiconOf } from "../../src/runtime/reading/lexicon.js";
import { isValue, roughScannerOf } from "../../src/runtime/reading/rough-scan.js";
import type { MistakeSet } from "./mistake-sets.js";

export interface ComparedToken {
  readonly from: number;
  readonly text: string;
  /** Whether the token is a name, a number or a string. */
  readonly isValue: boolean;
  /** What is compared. No repair can guess a value's text, so all names share a kind, as do numbers and strings. */
  readonly kind: string;
}

interface TokenSyntax {
  readonly comment: RegExp;
  readonly string: RegExp;
  /** The operators of two characters that the language has besides `SHARED_OPERATOR`. */
  readonly operator: RegExp;
  readonly keywords: readonly string[];
}

const ONE_LINE_STRING = /(?<quote>["'])(?:\\[^]|(?!\k<quote>)[^\\\n])*\k<quote>/;
const SHARED_OPERATOR = /->|[!%&*+/:<=>^|-]=/;
const VALUE_KINDS = ["string", "number", "name"];

const SYNTAX_BY_PACKAGE: Readonly<Record<string, TokenSyntax | undefined>> = {
  "@lezer/python": {
    comment: /#.*/,
    string: new RegExp(`[bfruBFRU]{0,2}(?:(?<triple>"{3}|'{3})[^]*?\\k<triple>|${ONE_LINE_STRING.source})`),
    operator: /\*\*|\/\//,
    keywords:
      `False None True and as assert async await break class continue def del elif else except finally for
      from global if import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
  },
  // The data set is in C, so these are the common keywords of C and not those of C++.
  "@lezer/cpp": {
    comment: /\/\/.*|\/\*[^]*?\*\//,
    string: ONE_LINE_STRING,
    operator: /\+\+|--|&&|\|\|/,
    keywords:
      `break case char const continue default do double else enum float for goto if int long return short
      signed sizeof static struct switch typedef union unsigned void while`.split(/\s+/),
  },
};

function tokenizeWith({ comment, string, operator, keywords }: TokenSyntax, source: string): ComparedToken[] {
  const alternatives = [
    `(?<comment>${comment.source})`,
    `(?<string>${string.source})`,
    /(?<number>\d[\w.]*)/.source,
    /(?<name>[\p{L}_][\p{L}\w]*)/u.source,
    SHARED_OPERATOR.source,
    operator.source,
    /\S/.source,
  ];
  const matches = [...source.matchAll(new RegExp(alternatives.join("|"), "gu"))];
  return matches.flatMap(({ 0: text, index: from, groups = {} }) => {
    if (groups.comment) return [];
    const valueKind = keywords.includes(text) ? undefined : VALUE_KINDS.find((kind) => groups[kind]);
    return { from, text, isValue: !!valueKind, kind: valueKind ?? text };
  });
}

/** Returns the tokens of `source` in the language of a set. Comments and white space are left out. */
export function comparedTokens({ packageName, parser }: MistakeSet, source: string): ComparedToken[] {
  const syntax = SYNTAX_BY_PACKAGE[packageName];
  if (syntax) return tokenizeWith(syntax, source);
  return roughScannerOf(lexiconOf(parser))(source, 0).map((token) => ({ ...token, isValue: isValue(token) }));
}

/** Returns the fewest insertions, deletions and replacements of one token that turn `before` into `after`. */
export function tokenDistance(before: readonly ComparedToken[], after: readonly ComparedToken[]): number {
  // After round `i`, `distances[j]` is the distance from the first `i` tokens of `before` to the first `j` of `after`.
  const distances = Array.from({ length: after.length + 1 }, (_, j) => j);
  for (let i = 1; i <= before.length; i++) {
    let diagonal = distances[0]++;
    for (let j = 1; j <= after.length; j++) {
      const keptOrReplaced = diagonal + (before[i - 1].kind === after[j - 1].kind ? 0 : 1);
      diagonal = distances[j];
      distances[j] = Math.min(keptOrReplaced, distances[j] + 1, distances[j - 1] + 1);
    }
  }
  return distances[after.length];
}
