// Proposes edits that put quotes around a value that has none, or take them off a name.

import { hasWordCharacter, startsAsWord } from "../../core/text/characters.js";
import { isRoughKeyword, VALUE_KINDS } from "../reading/rough-scan.js";
import { lineStartOf } from "./blanks.js";
import { NO_COST } from "./cost.js";
import { candidateWithDistance } from "./edit.js";
import type { LazyCandidate } from "./edit.js";
import { QUOTED_TEXT, replaceWithString, stringStartAt } from "./string-start.js";
import type { StringStart } from "./string-start.js";
import type { ErrorSurroundings } from "./surroundings.js";

/** Each matches words up to a separator, bracket or quote. A key also ends at a colon, but a value may contain one. */
const WORDS = { key: /^[^,;:()[\]{}"']+/, value: /^[^,;()[\]{}"']+/ };
/** Each matches a value without spaces, if what follows can end it: in a tag, after a key, or in a list. */
const UNQUOTED = {
  attribute: /^[^\s;()[\]{}"'<>=]+?(?=\s*\/?>| +[\w-]+=)/,
  field: /^[^\s,;()[\]{}"']+(?=\s*([,\]}]|$))/,
  // A version or a date at the end of a line is no code anywhere.
  version: /^\d+([.:-]\d+){2,}(?=;?\s*$)/,
  listed: /^[^\s\\,;:()[\]{}"']+(?=\s*([,:\]}]|$))/,
};

/** Whether `text` is more likely code than the content of a string, as `a + b`, `a=1` and `*` are. */
const looksLikeCode = (text: string): boolean => /\s[-+*/<>&|]|=|^\W+$/.test(text);

/**
 * Whether `text` starts with markup that was probably pasted along with the code, such as `>>> a`, `<file>` or `**a**`.
 */
const isPastedMarkup = (text: string): boolean => /^([<>\p{C}]|\*\*|\/\/)/u.test(text);

/** Puts quotes around words that have none: `{a: 1}` → `{"a": 1}`. */
export function missingQuotes(start: StringStart): LazyCandidate[] {
  const { surroundings, token, line } = start;
  const { found, offers } = surroundings.site;
  const isBeforeError = token.from < found.from;
  const { startsLine, before, opener } = surroundings.neighboursOf(token.from, token.to);
  // A statement is not meant as a string, and neither is a number that the parser accepted.
  const startsStatement = startsLine && (!opener || /^[;}]$/.test(before!.text));
  const isAcceptedNumber = isBeforeError && token.kind === VALUE_KINDS.number;
  if (startsStatement || isAcceptedNumber || isPastedMarkup(line)) return [];

  const expectsOnlyString = offers.length === 1 && offers[0].text === "string";
  return [WORDS.key, WORDS.value].flatMap((pattern, rank) => {
    const words = pattern.exec(line)?.[0].trimEnd();
    if (!words || QUOTED_TEXT.test(line) || words.includes("</")) return [];
    const isStatement = startsLine && (line[words.length] === ";" || /\s\S*=/.test(words));
    if (isStatement) return [];
    const cost = NO_COST.plus("quoted words")
      .plus("quoted code", looksLikeCode(words) || isRoughKeyword(token))
      .plus("quoted expression", /\w [-+*/=] \w/.test(words))
      .plus("less likely choice", rank)
      .plus("quoted before the error", isBeforeError && !expectsOnlyString)
      .plus("quoted stray character", !isBeforeError && !found.tokens.length);
    return replaceWithString(start, words, words, cost);
  });
}

/** Removes the quotes around a name: `"color": blue` → `color: blue`. */
export function extraQuotes({ surroundings, token: { from, to, text } }: StringStart): LazyCandidate[] {
  const [, , name] = /^(["'])([\p{L}_][\p{L}\w-]*)\1$/u.exec(text) ?? [];
  const isBlamed = from === surroundings.site.found.from;
  const touchesWord =
    startsAsWord(surroundings.read(from - 1, from)) || startsAsWord(surroundings.read(to, to + 1));
  if (!name || !isBlamed || touchesWord) return [];
  return [candidateWithDistance(surroundings, NO_COST.plus("extra quotes"), { from, to, insert: name })];
}

/**
 * Quotes a whole value that the parser reads as several tokens: `2.4.1`, `30s` or `max-size`. The value has no spaces, and
 * has punctuation on both sides. After `=`, the end of a tag also ends it.
 */
export function unquotedValue(surroundings: ErrorSurroundings): LazyCandidate[] {
  const { found, reading } = surroundings.site;
  const lineStart = lineStartOf(reading.text, found.from);
  const [, mark, head] =
    /([:=,[{]|^) *([^\s:=,;()[\]{}"']*)$/.exec(surroundings.read(lineStart, found.from)) ?? [];
  if (head === undefined) return [];
  const from = found.from - head.length;
  const token = surroundings.roughTokenAt(from);
  const start = token?.from === from && stringStartAt(surroundings, token);
  const pattern = mark === "=" ? UNQUOTED.attribute : mark === ":" ? UNQUOTED.field : UNQUOTED.listed;
  const value = start && (pattern.exec(start.line) ?? UNQUOTED.version.exec(start.line))?.[0];
  if (!value || from + value.length <= found.from || !hasWordCharacter(value) || isPastedMarkup(value))
    return [];
  // Only a key can start a line. Anything else there is a statement.
  if (!mark && start.line[value.length] !== ":") return [];
  // `missingQuotes` handles a value of one token, except in a tag.
  if (!head && mark !== "=" && value === token.text) return [];
  return replaceWithString(start, value, value, NO_COST.plus("quoted value"));
}
