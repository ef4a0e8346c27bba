// Where a messages file names the grammar's rules and tokens. The `##` comments count, since an update reads them.

import { QUOTED } from "../../../src/core/automaton/names.js";
import type { Line } from "../../../src/messages/file/file.js";
import { NEXT } from "../../../src/messages/file/next.js";
import { wordsOf } from "../../../src/messages/file/sentence-text.js";
import type { Range } from "../../../src/core/text/change.js";
import { literalKey, termKey } from "../grammar/names.js";
import type { Unfinished } from "./unfinished.js";

export interface Mention extends Range {
  readonly text: string;
  /** As in the grammar's names. */
  readonly key: string;
}

/**
 * A word can hold several, as `list<item>` and `name/"if"` do. `@eof` and an item's arrow are none,
 * and neither is a quote after a backslash.
 */
const NAME_OR_LITERAL = new RegExp(String.raw`${QUOTED}|\\"|@\w+|->|([\p{Alphabetic}\d_-]+)`, "gu");

/** The first that fits a `##` comment has the stretch with names as its group, or no group if there is none. */
const IN_COMMENTS = [
  /^\s*## (?:Example|STALE|REVIEW):/d,
  /^\s*## In (\S+): /d,
  new RegExp(
    String.raw`^\s*## (?:WAS|${NEXT}|Closing reductions|More items|More places|Places): (?:${NEXT}: )?(.*)`,
    "d",
  ),
  /^\s*## DUPLICATE: The same error state as (.*)/d,
  /^\s*## ((?:(?! -> ).)* -> .*·.*)/d,
];

function stretchesWithNames(text: string, kind: Line["kind"] | undefined): Range[] {
  if (kind === "generated" || kind === "comment") {
    const [from, to] = IN_COMMENTS.map((pattern) => pattern.exec(text)).find(Boolean)?.indices![1] ?? [0, 0];
    return [{ from, to }];
  }
  if (!kind || kind === "message") return [];
  const words = wordsOf(text);
  const isName = (i: number): boolean => {
    if (kind === "sentence") return true;
    if (kind !== "directive") return /^@(in|top)$/.test(words[i - 1]?.text);
    return /^@(close|keep)$/.test(words[0].text) || (i === 1 && /^@(label|example)$/.test(words[0].text));
  };
  return words.filter((_, i) => isName(i)).map(({ from, text }) => ({ from, to: from + text.length }));
}

/** In offsets of the line. */
export function mentionsInLine(line: string, kind: Line["kind"] | undefined): Mention[] {
  return stretchesWithNames(line, kind).flatMap((stretch) =>
    [...line.slice(stretch.from, stretch.to).matchAll(NAME_OR_LITERAL)].flatMap(
      ({ 0: text, 1: name, index }) => {
        const from = stretch.from + index;
        const key = name ? termKey(name) : text.startsWith('"') && literalKey(text);
        return key ? { from, to: from + text.length, text, key } : [];
      },
    ),
  );
}

/** Gives what `inLine` finds in each line, in offsets of the whole text. */
export function inEachLine<T extends Range>(
  text: string,
  { kinds }: Unfinished,
  inLine: (line: string, kind: Line["kind"] | undefined) => T[],
): T[] {
  let next = 0;
  return text.split("\n").flatMap((line, i) => {
    const start = next;
    next += line.length + 1;
    return inLine(line, kinds[i]).map((each) => ({ ...each, from: start + each.from, to: start + each.to }));
  });
}
