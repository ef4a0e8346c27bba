// Reads a recorded state: what the `##` comments under a sentence say about the sentence's error state. After a grammar
// has changed, these comments are all that is known of the old grammar, so everything here is a name and not a number.
//
// file/comments.ts writes the comments. In format 1, which the first release wrote, they list every item. Later
// releases list the most informative items, and give only the rule names of the rest.

import type { Grammar } from "../../core/automaton/grammar.js";
import type { Item } from "../../core/automaton/items.js";
import { QUOTED } from "../../core/automaton/names.js";
import type { State } from "../../core/automaton/tables.js";
import { OTHER_STATE } from "../file/comments.js";
import type { Entry, Line } from "../file/file.js";
import { CAN_COME } from "../file/can-come.js";

/** Ends an item or a list that the comments have shortened. */
const ELLIPSIS = "…";

/** An item that is given by the names of its terms, so that items of two grammars can be compared. */
export interface NamedItem {
  readonly rule: string;
  /** The parts before the dot. */
  readonly before: readonly string[];
  /** The parts after the dot. */
  readonly after: readonly string[];
  /** Whether the item ended in `…`, so that more parts may follow those in `after`. */
  readonly isTruncated?: boolean;
}

/** What the comments under one sentence say. All lists are empty for a sentence without comments. */
export interface RecordedState {
  readonly items: readonly NamedItem[];
  /** The rules of the items that the comments leave out, from the `More items` line. The last element may be `…`. */
  readonly omittedRules: readonly string[];
  /** The rules on the `Closing reductions` line. */
  readonly closedRules: readonly string[];
  /** The names of the state's places, which are the nodes that can enclose it. */
  readonly places: readonly string[];
  /** The tokens and rules on the `Can come` line. That line is missing where the items show what can come. */
  readonly canCome: readonly string[];
}

/** Returns the `##` lines under a sentence. */
export function commentsUnder({ lines }: Entry, sentence: Line): Line[] {
  const rest = lines.slice(lines.indexOf(sentence) + 1);
  const end = rest.findIndex(({ kind }) => kind === "sentence" || kind === "blank");
  return rest.slice(0, end).filter(({ kind }) => kind === "generated");
}

/** Returns the text of a comment without its `##`. */
export const commentText = ({ text }: Line): string => text.trim().replace(/^##\s*/, "");

/** Whether a comment may be an item, which is so unless it starts with a label such as `Example: `. */
export const isItemComment = (text: string): boolean => !/^[\w ]+: /.test(text);

const STRING_CHARACTER_OR_SPACE = new RegExp(`${QUOTED}|\\S|\\s+`, "g");

/** Splits a text at its spaces, except for spaces inside brackets, as in the name `("," item)+`. */
function splitIntoSymbols(text: string): string[] {
  const symbols = [""];
  let depth = 0;
  for (const [chunk] of text.trim().matchAll(STRING_CHARACTER_OR_SPACE)) {
    const endsArrow = chunk === ">" && symbols.at(-1) === "-";
    if (!chunk.trim() && !depth) symbols.push("");
    else symbols[symbols.length - 1] += chunk;
    if (chunk === "(" || chunk === "<") depth++;
    else if ((chunk === ")" || chunk === ">") && depth && !endsArrow) depth--;
  }
  return symbols.filter(Boolean);
}

/** Reads a text such as `Call -> Name "(" · ")"`. Returns undefined if the text is not an item. */
function readItem(text: string): NamedItem | undefined {
  const [rule, arrow, ...parts] = splitIntoSymbols(text);
  const dot = parts.indexOf("·");
  if (arrow !== "->" || dot < 0) return undefined;
  const isTruncated = parts.at(-1) === ELLIPSIS;
  const after = parts.slice(dot + 1, isTruncated ? -1 : undefined);
  return { rule, before: parts.slice(0, dot), after, isTruncated };
}

/** Reads comments as if they all described one state. */
function readAsOneState(comments: readonly string[]): RecordedState {
  const symbolsAfter = (label: string): string[] =>
    comments
      .filter((text) => text.startsWith(`${label}: `))
      .flatMap((text) => splitIntoSymbols(text.slice(label.length + 1)));
  const commaListAfter = (label: string): string[] =>
    symbolsAfter(label).map((name) => name.replace(/,$/, ""));
  const placesWithExample = comments.flatMap((text) => /^In (\S+): /.exec(text)?.[1] ?? []);
  const places = [...placesWithExample, ...commaListAfter("More places"), ...commaListAfter("Places")];
  return {
    items: comments.filter(isItemComment).flatMap((text) => readItem(text) ?? []),
    omittedRules: commaListAfter("More items"),
    closedRules: commaListAfter("Closing reductions"),
    places: places.filter((name) => name !== ELLIPSIS),
    canCome: symbolsAfter(CAN_COME),
  };
}

/** Reads the comments of one sentence. In an ambiguous grammar they can describe several states, which are joined. */
export function readRecordedState(comments: readonly string[]): RecordedState {
  const joined = readAsOneState(comments);
  const sections = comments.join("\n").split(OTHER_STATE);
  if (sections.length === 1) return joined;
  // If one state has a `Can come` line, the joined list must also hold what can come in the states that have none.
  const states = sections.map((section) => readAsOneState(section.split("\n")));
  const canComeIn = ({ canCome, items }: RecordedState): readonly string[] =>
    canCome.length ? canCome : items.flatMap(({ after }) => after[0] ?? []);
  const hasCanComeLine = states.some(({ canCome }) => canCome.length);
  return { ...joined, canCome: hasCanComeLine ? states.flatMap(canComeIn) : [] };
}

/** Whether the `More items` line was shortened, so that the state had items of rules that are not recorded at all. */
export const hasUnlistedRules = ({ omittedRules }: RecordedState): boolean => omittedRules.includes(ELLIPSIS);

/** Returns every name of a rule or token that a recorded state mentions. */
export function namesIn({ items, omittedRules, closedRules, places, canCome }: RecordedState): string[] {
  const inItems = items.flatMap(({ rule, before, after }) => [rule, ...before, ...after]);
  return [...inItems, ...omittedRules, ...closedRules, ...places, ...canCome].filter(
    (name) => name !== ELLIPSIS,
  );
}

export function toNamedItem({ names }: Grammar, { rule, parts, dot }: Item): NamedItem {
  const partNames = parts.map((part) => names[part]);
  return { rule: names[rule], before: partNames.slice(0, dot), after: partNames.slice(dot) };
}

export function namedItemsOf(grammar: Grammar, state: State): NamedItem[] {
  return grammar.items.of(state).map((item) => toNamedItem(grammar, item));
}

export function printNamedItem({ rule, before, after, isTruncated }: NamedItem): string {
  return [rule, "->", ...before, "·", ...after, ...(isTruncated ? [ELLIPSIS] : [])].join(" ");
}

/** Prints the items and the `Can come` line, which a review keeps as its `## WAS` lines. */
export function printRecordedState({ items, canCome }: RecordedState): string[] {
  return [...items.map(printNamedItem), ...(canCome.length ? [`${CAN_COME}: ${canCome.join(" ")}`] : [])];
}
