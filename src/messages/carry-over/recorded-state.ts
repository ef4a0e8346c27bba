// Reads the sentences of a file without its grammar. Their `##` comments are all that is known of the grammar that
// they were written for. Those of format 1 list every item, and later ones fold some.

import type { Grammar } from "../../core/automaton/grammar.js";
import type { Item } from "../../core/automaton/items.js";
import { QUOTED, unquote } from "../../core/automaton/names.js";
import type { State } from "../../core/automaton/tables.js";
import { NO_TEXT, OTHER_STATE } from "../file/comments.js";
import { entriesOf, isWritten } from "../file/file.js";
import type { Entry, Line, MessagesFile } from "../file/file.js";
import { NEXT } from "../file/next.js";
import { HOLD, isHeld, OR, TOP_RULE, wordsOf } from "../file/sentence-text.js";

export const NOT_CARRIED = "Not carried over";
const CUT = "…";

/** An item, by the names of its terms. */
export interface NamedItem {
  readonly rule: string;
  readonly before: readonly string[];
  readonly after: readonly string[];
  /** Whether more may follow `after`. */
  readonly isCut?: boolean;
}

export interface StateRecord {
  readonly items: readonly NamedItem[];
  /** The rules of the items that are left out. The last may be `…`. */
  readonly folded: readonly string[];
  readonly closings: readonly string[];
  readonly places: readonly string[];
  readonly next: readonly string[];
}

export interface OldSentence {
  readonly entry: Entry;
  readonly line: Line;
  readonly written: boolean;
  readonly top: string;
  /** The valid tokens, and the bad one. Bars give several of those. */
  readonly stem: readonly string[];
  readonly lasts: readonly string[];
  readonly only: boolean;
  readonly place?: string;
  readonly record: StateRecord;
  /** The sentence as text, from its comments. */
  readonly example?: string;
  /** Whether the author has deleted its `@hold`, and so has chosen the state that it leads to. */
  readonly isReleased: boolean;
  /** What an earlier update has found. One that did not try to carry it over was by an earlier release. */
  readonly mark?: "duplicate" | "stale" | "tried";
}

const PIECE = new RegExp(`${QUOTED}|\\S|\\s+`, "g");

/** Cuts at blanks, but not at those in a name such as `("," item)+`. */
function symbolsIn(text: string): string[] {
  const symbols = [""];
  let depth = 0;
  for (const [piece] of text.trim().matchAll(PIECE)) {
    const isArrow = piece === ">" && symbols.at(-1) === "-";
    if (!piece.trim() && !depth) symbols.push("");
    else symbols[symbols.length - 1] += piece;
    if (piece === "(" || piece === "<") depth++;
    else if ((piece === ")" || piece === ">") && depth && !isArrow) depth--;
  }
  return symbols.filter(Boolean);
}

function readItem(text: string): NamedItem | [] {
  const [rule, arrow, ...parts] = symbolsIn(text);
  const [dot, isCut] = [parts.indexOf("·"), parts.at(-1) === CUT];
  if (arrow !== "->" || dot < 0) return [];
  return { rule, before: parts.slice(0, dot), after: parts.slice(dot + 1, isCut ? -1 : undefined), isCut };
}

export function namedItem({ names }: Grammar, { rule, parts, dot }: Item): NamedItem {
  const words = parts.map((part) => names[part]);
  return { rule: names[rule], before: words.slice(0, dot), after: words.slice(dot) };
}

export function namedItemsOf(grammar: Grammar, state: State): NamedItem[] {
  return grammar.items.of(state).map((item) => namedItem(grammar, item));
}

export function printItem({ rule, before, after, isCut }: NamedItem): string {
  return [rule, "->", ...before, "·", ...after, ...(isCut ? [CUT] : [])].join(" ");
}

/** Other lines start with a label, such as `Example: `. */
export const isItemLine = (text: string): boolean => !/^[\w ]+: /.test(text);

function readState(texts: readonly string[]): StateRecord {
  const listed = (label: string): string[] =>
    texts.flatMap((text) => (text.startsWith(`${label}: `) ? symbolsIn(text.slice(label.length + 1)) : []));
  const names = (label: string): string[] => listed(label).map((name) => name.replace(/,$/, ""));
  return {
    items: texts.flatMap((text) => (isItemLine(text) ? readItem(text) : [])),
    folded: names("More items"),
    closings: names("Closing reductions"),
    places: [
      ...texts.flatMap((text) => /^In (\S+): /.exec(text)?.[1] ?? []),
      ...["More places", "Places"].flatMap(names),
    ].filter((name) => name !== CUT),
    next: listed(NEXT),
  };
}

export function readRecord(texts: readonly string[]): StateRecord {
  const parts = texts.join("\n").split(OTHER_STATE);
  if (parts.length === 1) return readState(texts);
  const states = parts.map((part) => readState(part.split("\n")));
  const nextOf = ({ next, items }: StateRecord): readonly string[] =>
    next.length ? next : items.flatMap(({ after }) => after[0] ?? []);
  return { ...readState(texts), next: states.some(({ next }) => next.length) ? states.flatMap(nextOf) : [] };
}

export function printRecord({ items, next }: StateRecord): string[] {
  return [...items.map(printItem), ...(next.length ? [`${NEXT}: ${next.join(" ")}`] : [])];
}

export const isCutShort = ({ folded }: StateRecord): boolean => folded.includes(CUT);

export const commentText = ({ text }: Line): string => text.trim().replace(/^##\s*/, "");

/** The `##` lines under a sentence. */
export function commentsOf({ lines }: Entry, sentence: Line): Line[] {
  const rest = lines.slice(lines.indexOf(sentence) + 1);
  const end = rest.findIndex(({ kind }) => kind === "sentence" || kind === "blank");
  return rest.slice(0, end).filter(({ kind }) => kind === "generated");
}

function markIn(texts: readonly string[]): OldSentence["mark"] {
  const has = (word: string): boolean => texts.some((text) => text.startsWith(`${word}:`));
  return has(NOT_CARRIED)
    ? "tried"
    : has("STALE")
      ? "stale"
      : has("DUPLICATE") || has("HELD")
        ? "duplicate"
        : undefined;
}

/** Releases before the `HELD` mark wrote `DUPLICATE`. */
const isHoldMark = (text: string): boolean => /^(HELD|DUPLICATE): /.test(text) && text.includes(HOLD);

function exampleIn(texts: readonly string[]): string | undefined {
  const example = texts.find((text) => text.startsWith("Example: "))?.slice("Example: ".length);
  return example === NO_TEXT ? "" : example;
}

type Words = Pick<OldSentence, "top" | "stem" | "lasts" | "only" | "place">;

function readWords({ text }: Line): Words | undefined {
  const head = TOP_RULE.exec(text);
  if (!head || isHeld(text)) return undefined;
  const all = wordsOf(text, head[0].length).map((word) => word.text);
  const words = all.filter((word) => word !== "@only");
  const place = words.at(-2) === "@in" ? words.splice(-2)[1] : undefined;
  const lasts = words.splice(-1);
  while (words.at(-1) === OR) lasts.unshift(...words.splice(-2).slice(0, -1));
  const only = all.includes("@only") || !!head[1].trim();
  if (!lasts.length || (lasts.length > 1 && !only)) return undefined;
  return { top: head[2], stem: words, lasts, only, place: place && (unquote(place) ?? place) };
}

export function oldSentencesOf(file: MessagesFile): OldSentence[] {
  return entriesOf(file).flatMap((entry) => {
    const written = isWritten(entry);
    const own: OldSentence[] = [];
    for (const line of entry.lines.filter(({ kind }) => kind === "sentence")) {
      const words = readWords(line);
      if (!words) continue;
      const texts = commentsOf(entry, line).map(commentText);
      const record = readRecord(texts);
      // A run of @only sentences for one state has its comments only once.
      const inherited = words.only && !record.items.length ? own.at(-1)?.record : undefined;
      const notes = { example: exampleIn(texts), isReleased: texts.some(isHoldMark), mark: markIn(texts) };
      own.push({ entry, line, written, ...words, record: inherited ?? record, ...notes });
    }
    return own;
  });
}

/** Every name in a record. */
export function namesIn({ items, folded, closings, places, next }: StateRecord): string[] {
  const inItems = items.flatMap(({ rule, before, after }) => [rule, ...before, ...after]);
  return [...inItems, ...folded, ...closings, ...places, ...next].filter((name) => name !== CUT);
}
