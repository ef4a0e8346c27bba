// Finds the names of the grammar's rules and tokens in a messages file, also in the `##` comments that an update reads.

import { QUOTED } from "../../../src/core/automaton/names.js";
import type { Line } from "../../../src/messages/file/file.js";
import { CAN_COME } from "../../../src/messages/file/can-come.js";
import { wordsOf } from "../../../src/messages/file/sentence-text.js";
import type { Range } from "../../../src/core/text/change.js";
import { literalKey, termKey } from "../grammar/names.js";
import type { UnfinishedFile } from "./unfinished.js";

export interface Mention extends Range {
  readonly text: string;
  /** The key of the name in `GrammarNames`. */
  readonly key: string;
}

/**
 * Matches the names and literals in a word, which may have several, as `list<item>` and `name/"if"` do. It also matches
 * `@eof`, an item's arrow and an escaped quote, so that they are not mistaken for names.
 */
const NAME_OR_LITERAL = new RegExp(String.raw`${QUOTED}|\\"|@\w+|->|([\p{Alphabetic}\d_-]+)`, "gu");

/** The first pattern that matches a `##` comment decides. Its group, if it has one, is the part that holds names. */
const IN_COMMENTS = [
  /^\s*## (?:Example|STALE|REVIEW):/d,
  /^\s*## In (\S+): /d,
  new RegExp(
    String.raw`^\s*## (?:WAS|${CAN_COME}|Closing reductions|More items|More places|Places): (?:${CAN_COME}: )?(.*)`,
    "d",
  ),
  /^\s*## DUPLICATE: The same error state as (.*)/d,
  /^\s*## ((?:(?! -> ).)* -> .*·.*)/d,
];

function rangesWithNames(text: string, kind: Line["kind"] | undefined): Range[] {
  if (kind === "generated" || kind === "comment") {
    const [from, to] = IN_COMMENTS.map((pattern) => pattern.exec(text)).find(Boolean)?.indices![1] ?? [0, 0];
    return [{ from, to }];
  }
  if (!kind || kind === "message") return [];
  const words = wordsOf(text);
  const isName = (i: number): boolean => {
    if (kind === "sentence") return true;
    // After `@mistake`, a word in quotes is a text that people write, and not a literal of the grammar.
    if (kind === "mistake" && i === 1) return !words[i].text.startsWith('"');
    if (kind !== "directive") return /^@(in|top)$/.test(words[i - 1]?.text);
    return /^@(close|keep)$/.test(words[0].text) || (i === 1 && /^@(label|example)$/.test(words[0].text));
  };
  return words.filter((_, i) => isName(i)).map(({ from, text }) => ({ from, to: from + text.length }));
}

/** Returns ranges relative to the line. */
export function mentionsInLine(line: string, kind: Line["kind"] | undefined): Mention[] {
  return rangesWithNames(line, kind).flatMap((stretch) =>
    [...line.slice(stretch.from, stretch.to).matchAll(NAME_OR_LITERAL)].flatMap(
      ({ 0: text, 1: name, index }) => {
        const from = stretch.from + index;
        const key = name ? termKey(name) : text.startsWith('"') && literalKey(text);
        return key ? { from, to: from + text.length, text, key } : [];
      },
    ),
  );
}

/** Calls `inLine` for each line, and shifts the ranges that it returns to offsets in the whole text. */
export function inEachLine<T extends Range>(
  text: string,
  { kinds }: UnfinishedFile,
  inLine: (line: string, kind: Line["kind"] | undefined) => T[],
): T[] {
  let next = 0;
  return text.split("\n").flatMap((line, i) => {
    const start = next;
    next += line.length + 1;
    return inLine(line, kinds[i]).map((each) => ({ ...each, from: start + each.from, to: start + each.to }));
  });
}
