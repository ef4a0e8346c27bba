// Applies the renames of a changed grammar to the lines of a messages file that are not sentences: directives, `@test`
// lines and `@mistake` lines. Names of rules and tokens are replaced. Tests and cures hold source text, so there a
// keyword or punctuation that has changed gets its new spelling.

import { QUOTED, unquote } from "../../core/automaton/names.js";
import type { Top } from "../../core/automaton/tables.js";
import { isOperator, plainWords } from "../../runtime/reading/nouns.js";
import { wouldFormOneWord } from "../../runtime/reading/known-mistakes.js";
import { writeOutSentence, tokenText } from "../error-states/write-out.js";
import type { Line } from "../file/file.js";
import { wordsOf } from "../file/sentence-text.js";
import { TOKEN_NAME } from "../file/tags.js";
import type { NameMap } from "./name-map.js";
import type { SentenceTranslator } from "./sentence-translator.js";

/**
 * Replaces each word of a line with what `change` returns, and keeps the spaces and any comment. An unchanged line is
 * returned itself.
 */
function mapWords(line: Line, change: (word: string, earlierWords: readonly string[]) => string): Line {
  const words = wordsOf(line.text);
  const wordTexts = words.map((word) => word.text);
  let { text } = line;
  // Going from right to left keeps the offsets of the remaining words valid.
  for (const [i, word] of [...words.entries()].reverse()) {
    const replacement = change(word.text, wordTexts.slice(0, i));
    text = text.slice(0, word.from) + replacement + text.slice(word.from + word.text.length);
  }
  return text === line.text ? line : { ...line, text };
}

const renameIfCertain = (nameMap: NameMap, name: string): string =>
  nameMap.uncertain.has(name) ? name : nameMap.newNameOf(name);

/**
 * The key of a `@noun` is a name in plain words, such as "if statement" for `IfStatement`, so a rename changes the key.
 */
function renameNoun(nameMap: NameMap, quotedNoun: string): string {
  const noun = unquote(quotedNoun);
  const newName = [...nameMap.renames].find(([oldName]) => plainWords(oldName) === noun)?.[1];
  const isStillUsed = nameMap.grammar.names.some((name) => plainWords(name) === noun);
  return newName && !isStillUsed ? JSON.stringify(plainWords(newName)) : quotedNoun;
}

/** Applies the renames to a `@close`, `@keep`, `@label`, `@example` or `@noun` directive. */
export function rewriteDirective(nameMap: NameMap, line: Line): Line {
  return mapWords(line, (word, [directive, ...earlierArguments]) => {
    const isFirstArgument = !earlierArguments.length;
    if (directive === "@noun" && isFirstArgument) return renameNoun(nameMap, word);
    const takesOnlyNames = directive === "@close" || directive === "@keep";
    const takesNameFirst = directive === "@label" || directive === "@example";
    return takesOnlyNames || (takesNameFirst && isFirstArgument) ? renameIfCertain(nameMap, word) : word;
  });
}

/** Returns a map from the old text to the new text of each keyword or punctuation token that has changed. */
export function changedSpellings({ nameMap, witnesses }: SentenceTranslator): Map<string, string> {
  const spellings = new Map<string, string>();
  for (const oldName of nameMap.renames.keys()) {
    const token = nameMap.tokenFor(oldName);
    if (token === undefined || nameMap.uncertain.has(oldName)) continue;
    const oldText = unquote(oldName);
    const newText = tokenText(nameMap.grammar, witnesses.analysis.examples, token);
    if (oldText && newText && oldText !== newText) spellings.set(oldText, newText);
  }
  return spellings;
}

/** Whether the end of `left` and the start of `right` would be read as one word or one operator. */
const formOneToken = (left: string, right: string): boolean =>
  wouldFormOneWord(left, right) || (isOperator(left.slice(-1)) && isOperator(right.slice(0, 1)));

/**
 * Replaces old spellings with new ones in source text. Only whole tokens count, so a change of `=` leaves `==` alone.
 */
export function respell(text: string, spellings: ReadonlyMap<string, string>): string {
  let result = "";
  for (let offset = 0; offset < text.length;) {
    const isWholeTokenHere = (oldText: string): boolean =>
      text.startsWith(oldText, offset) &&
      !formOneToken(text.slice(0, offset), oldText) &&
      !formOneToken(oldText, text.slice(offset + oldText.length));
    const found = [...spellings.keys()].find(isWholeTokenHere);
    result += found ? spellings.get(found) : text[offset];
    offset += found?.length ?? 1;
  }
  return result;
}

/**
 * Puts the top rule's new prefix before a text, unless the text starts with the prefix's first token, or a token has no
 * known text.
 */
function withPrefix({ prefixes, witnesses }: SentenceTranslator, top: Top, text: string): string {
  const { grammar, examples } = witnesses.analysis;
  const tokens = prefixes.get(top) ?? [];
  const tokenTexts = tokens.map((token) => tokenText(grammar, examples, token));
  if (!tokenTexts.length || tokenTexts.includes(undefined) || text.trimStart().startsWith(tokenTexts[0]!))
    return text;
  const prefix = writeOutSentence(grammar, examples, { top, tokens });
  return prefix + (/\s$/.test(prefix) ? "" : " ") + text;
}

const UP_TO_TEST_TEXT = new RegExp(`^\\s*@test\\s+(${QUOTED})`);
const UP_TO_CURE = new RegExp(`^\\s*@mistake\\s+(${QUOTED}|${TOKEN_NAME})\\s*->\\s*(${QUOTED})`, "u");

/**
 * Replaces the last quoted string that `pattern` captures. `change` gets the contents of the last and of the first
 * string.
 */
function mapQuotedText(line: Line, pattern: RegExp, change: (last: string, first: string) => string): Line {
  const match = pattern.exec(line.text);
  if (!match) return line;
  const [matched, firstQuoted] = match;
  const lastQuoted = match.at(-1)!;
  const oldText = unquote(lastQuoted);
  const newText = oldText && change(oldText, unquote(firstQuoted) ?? "");
  if (newText === oldText) return line;
  const text =
    matched.slice(0, -lastQuoted.length) + JSON.stringify(newText) + line.text.slice(matched.length);
  return { ...line, text };
}

/**
 * Rewrites a `@test` or `@mistake` line, and returns any other line as it is. `defaultTop` is for a test without
 * `@top`.
 */
export function rewriteTestOrMistake(translator: SentenceTranslator, line: Line, defaultTop: Top): Line {
  if (line.kind !== "test" && line.kind !== "mistake") return line;
  const spellings = changedSpellings(translator);
  const renamed = mapWords(line, (word, earlierWords) => {
    const isRuleName = earlierWords.at(-1) === "@in" || earlierWords.at(-1) === "@top";
    return isRuleName ? renameIfCertain(translator.nameMap, word) : word;
  });
  if (line.kind === "mistake")
    return mapQuotedText(renamed, UP_TO_CURE, (cure, mistake) => {
      const newCure = respell(cure, spellings);
      // If the mistake has become the correct spelling, the line is left for the author to fix.
      return newCure === mistake ? cure : newCure;
    });
  const words = wordsOf(renamed.text).map(({ text }) => text);
  const namedTop = words.includes("@top") ? translator.topFor(words[words.indexOf("@top") + 1]) : undefined;
  return mapQuotedText(renamed, UP_TO_TEST_TEXT, (text) =>
    withPrefix(translator, namedTop ?? defaultTop, respell(text, spellings)),
  );
}
