// Makes the lines that are no sentences follow the grammar: directives, known mistakes and tests.

import { QUOTED, unquote } from "../../core/automaton/names.js";
import type { Top } from "../../core/automaton/tables.js";
import { spellSentence, tokenText } from "../error-states/spell.js";
import type { Line } from "../file/file.js";
import { wordsOf } from "../file/sentence-text.js";
import { isOperator, plainWords } from "../../runtime/reading/nouns.js";
import { runTogether } from "../../runtime/reading/sightings.js";
import type { Names } from "./name-map.js";
import type { Translation } from "./sentence-translator.js";

/** Gives each word of a line the text that `change` returns, and leaves the blanks and any comment. */
function mapWords(line: Line, change: (word: string, before: readonly string[]) => string): Line {
  const words = wordsOf(line.text);
  const texts = words.map(({ text }) => text);
  const text = words.reduceRight(
    (all, word, i) =>
      all.slice(0, word.from) +
      change(word.text, texts.slice(0, i)) +
      all.slice(word.from + word.text.length),
    line.text,
  );
  return text === line.text ? line : { ...line, text };
}

const surely = (names: Names, name: string): string => (names.standIns.has(name) ? name : names.now(name));

function nounNow(names: Names, quoted: string): string {
  const noun = unquote(quoted);
  const renamed = [...names.renamed].find(([old]) => plainWords(old) === noun)?.[1];
  const isStillUsed = names.grammar.names.some((name) => plainWords(name) === noun);
  return renamed && !isStillUsed ? JSON.stringify(plainWords(renamed)) : quoted;
}

export function followDirective(names: Names, line: Line): Line {
  return mapWords(line, (word, [directive, ...args]) => {
    const isFirst = !args.length;
    if (directive === "@noun" && isFirst) return nounNow(names, word);
    const isName =
      directive === "@close" || directive === "@keep" || (isFirst && /^@(label|example)$/.test(directive));
    return isName ? surely(names, word) : word;
  });
}

/** From the old text of a keyword or a mark to its new one. */
export function respellingsOf({ names, witnesses }: Translation): Map<string, string> {
  return new Map(
    [...names.renamed.keys()].flatMap((name): [string, string][] => {
      const [was, token] = [unquote(name), names.tokenFor(name)];
      const now =
        token === undefined ? undefined : tokenText(names.grammar, witnesses.analysis.examples, token);
      return was && now && was !== now && !names.standIns.has(name) ? [[was, now]] : [];
    }),
  );
}

const joins = (left: string, right: string): boolean =>
  runTogether(left, right) || (isOperator(left.slice(-1)) && isOperator(right.slice(0, 1)));

/** Replaces whole tokens: the `=` of `==` stays. */
export function respell(text: string, respellings: ReadonlyMap<string, string>): string {
  let result = "";
  for (let at = 0; at < text.length;) {
    const isHere = (was: string): boolean =>
      text.startsWith(was, at) && !joins(text.slice(0, at), was) && !joins(was, text.slice(at + was.length));
    const was = [...respellings.keys()].find(isHere);
    result += was ? respellings.get(was) : text[at];
    at += was?.length ?? 1;
  }
  return result;
}

/** Unless the text has it already, or one of its tokens has no known text. */
function withPrefix({ prefixes, witnesses }: Translation, top: Top, text: string): string {
  const { grammar, examples } = witnesses.analysis;
  const tokens = prefixes.get(top) ?? [];
  const words = tokens.map((token) => tokenText(grammar, examples, token));
  if (!words.length || words.includes(undefined) || text.trimStart().startsWith(words[0]!)) return text;
  const prefix = spellSentence(grammar, examples, { top, tokens });
  return prefix + (/\s$/.test(prefix) ? "" : " ") + text;
}

const FIRST_TEXT = new RegExp(`^\\s*@test\\s+(${QUOTED})`);
const CURE = new RegExp(`^\\s*@mistake\\s+(${QUOTED})\\s*->\\s*(${QUOTED})`);

/** Replaces the quoted text with which the match of `pattern` ends. */
function mapText(line: Line, pattern: RegExp, change: (text: string, first: string) => string): Line {
  const match = pattern.exec(line.text);
  const quoted = match?.at(-1) ?? "";
  const old = unquote(quoted);
  const now = old && change(old, unquote(match![1]) ?? "");
  if (now === old) return line;
  return {
    ...line,
    text: match![0].slice(0, -quoted.length) + JSON.stringify(now) + line.text.slice(match![0].length),
  };
}

/** `top` is that of the entry's first sentence. */
export function followHeadLine(translation: Translation, line: Line, top: Top): Line {
  if (line.kind !== "test" && line.kind !== "mistake") return line;
  const respellings = respellingsOf(translation);
  const named = mapWords(line, (word, before) =>
    /^@(in|top)$/.test(before.at(-1) ?? "") ? surely(translation.names, word) : word,
  );
  if (line.kind === "mistake")
    // A mistake that has become its own cure is left for its author.
    return mapText(named, CURE, (cure, text) =>
      respell(cure, respellings) === text ? cure : respell(cure, respellings),
    );
  const words = wordsOf(named.text).map(({ text }) => text);
  const own = words.includes("@top") ? translation.topOf(words[words.indexOf("@top") + 1]) : top;
  return mapText(named, FIRST_TEXT, (text) =>
    withPrefix(translation, own ?? top, respell(text, respellings)),
  );
}
