// Reads and prints the directives that replace the fixed words of diagnostics, for example to translate them: `@phrase`
// and `@noun`. It also reads `@link`, which gives the web address for a `@code`.

import type { Grammar } from "../../core/automaton/grammar.js";
import { unquote } from "../../core/automaton/names.js";
import { INDENTED_LINE, LINE_BREAK } from "../../runtime/reading/description.js";
import { nounInName, plainWords } from "../../runtime/reading/nouns.js";
import { isCapitalised, isWebAddress } from "../../core/text/characters.js";
import { didYouMean } from "../../core/text/suggest.js";
import { ENGLISH } from "../../runtime/wording/english.js";
import type { Phrase } from "../../runtime/wording/english.js";
import { variablesInPhrase } from "../../runtime/wording/template.js";
import { INVISIBLE_NOUNS, withArticle } from "../../runtime/wording/phrasebook.js";
import type { MessagesFile } from "./file.js";
import type { Problem, ProblemWithoutLine } from "./problem.js";
import { wordsOf } from "./sentence-text.js";

export interface Rewording {
  /** The words for each key of runtime/wording/english.ts that the file replaces. */
  readonly phrases: ReadonlyMap<string, string>;
  /** The words to use in place of each English noun. */
  readonly nouns: ReadonlyMap<string, string>;
  /** A web address with the variable `$code`. */
  readonly link?: string;
}

export const REWORDING_USAGE = new Map([
  ["@phrase", '@phrase KEY "words"'],
  ["@noun", '@noun "English noun" "words for it"'],
  ["@link", '@link "https://example.org/errors/$code"'],
]);

/** The keys that `@phrase` accepts. */
export const PHRASES = Object.keys(ENGLISH) as Phrase[];

/** The nouns that automatic messages can use for any grammar. */
const COMMON_NOUNS = [
  ..."name number string operator value expression statement comment backtick".split(" "),
  LINE_BREAK.text,
  INDENTED_LINE.text,
  ...INVISIBLE_NOUNS,
];

/** Checks that a phrase has a known key, and uses only the variables of the English phrase. */
function phraseFault(key: string, words: string): ProblemWithoutLine | undefined {
  if (!Object.hasOwn(ENGLISH, key))
    return {
      kind: "unknown",
      message: `Unknown phrase ${key}.${didYouMean(key, PHRASES) || " list-phrases lists them."}`,
    };
  const known = variablesInPhrase(ENGLISH[key as Phrase]);
  const unknownVariable = variablesInPhrase(words).find((name) => !known.includes(name));
  const offered = known.map((name) => `$${name}`).join(", ") || "none";
  const message = `Unknown variable $${unknownVariable}. This phrase has ${offered}. Write $$ for a dollar sign.`;
  return unknownVariable === undefined ? undefined : { kind: "unknown", message };
}

function linkFault(link: string): ProblemWithoutLine | undefined {
  if (isWebAddress(link) && `${[...new Set(variablesInPhrase(link))]}` === "code") return undefined;
  const message =
    "A link starts with https:// or http://, has no blanks, and has $code as its only variable.";
  return { kind: "directive", message: `${message} Write this as ${REWORDING_USAGE.get("@link")}.` };
}

export function readRewording(file: MessagesFile): Rewording & { problems: Problem[] } {
  // A file has at most one link, which is stored under the empty key.
  const [phrases, nouns, links] = [0, 1, 2].map(() => new Map<string, string>());
  const targets = new Map(Object.entries({ "@phrase": phrases, "@noun": nouns, "@link": links }));

  const add = (directive: string, args: string[]): ProblemWithoutLine | undefined => {
    const target = targets.get(directive)!;
    const [key, words] = [args.length > 1 ? (unquote(args[0]) ?? args[0]) : "", unquote(args.at(-1) ?? "")];
    if (args.length !== (target === links ? 1 : 2) || words === undefined)
      return { kind: "directive", message: `Write this as ${REWORDING_USAGE.get(directive)}.` };
    if (target.has(key))
      return {
        kind: "directive",
        message: `${key || "The file"} has a ${directive} already. Remove one of the two.`,
      };
    const fault =
      target === phrases ? phraseFault(key, words) : target === links ? linkFault(words) : undefined;
    if (!fault) target.set(key, words);
    return fault;
  };

  const problems = file.flatMap((line) => {
    if (line.kind !== "directive") return [];
    const [directive, ...args] = wordsOf(line.text).map(({ text }) => text);
    const fault = targets.has(directive) && add(directive, args);
    return fault ? { kind: fault.kind, line: line.number, message: fault.message } : [];
  });
  return { phrases, nouns, link: links.get(""), problems };
}

/** Returns the nouns that are made from the grammar's own names, for the terms that have no label. */
function nounsOf({ automaton, names }: Grammar, labels: ReadonlyMap<number, string>): string[] {
  const isUnlabelled = (term: number): boolean =>
    !labels.has(term) && !automaton.tops.some(({ rule }) => rule === term);
  return names.flatMap((name, term) => {
    const node = automaton.nodeNames[term] ?? "";
    return (isUnlabelled(term) && (isCapitalised(node) ? plainWords(node) : nounInName(name))) || [];
  });
}

/** Prints a directive for every phrase and noun, with the words that a reader gets now. */
export function printRewording(
  grammar: Grammar,
  rewording: Rewording & { labels: ReadonlyMap<number, string> },
): string[] {
  const nouns = new Set([
    ...COMMON_NOUNS,
    ...nounsOf(grammar, rewording.labels).sort(),
    ...rewording.nouns.keys(),
  ]);
  return [
    ...PHRASES.map((key) => `@phrase ${key} ${JSON.stringify(rewording.phrases.get(key) ?? ENGLISH[key])}`),
    "",
    ...[...nouns].map(
      (noun) =>
        `@noun ${JSON.stringify(noun)} ${JSON.stringify(rewording.nouns.get(noun) ?? withArticle(noun))}`,
    ),
  ];
}
