// Sorts the entries of a messages file into the order of the grammar's source. For that, each error state is assigned
// to the construct that is unfinished in it.

import { rankItems } from "../../core/automaton/item-ranking.js";
import type { Grammar } from "../../core/automaton/grammar.js";
import type { State } from "../../core/automaton/tables.js";
import type { Survey } from "../error-states/enumerate.js";
import { isCapitalised } from "../../core/text/characters.js";
import type { Analysis, SlotClaim } from "./analysis.js";
import { entriesOf, newLine } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";

/**
 * Returns the name of the construct that is unfinished in an error state. If that is a helper rule, such as a list, and
 * the same node always encloses it, returns that node's name.
 */
export function constructOf(grammar: Grammar, survey: Survey, state: State): string {
  const { item } = rankItems(grammar, state);
  const ruleName = item && grammar.names[item.rule];
  if (ruleName && isCapitalised(ruleName) && !ruleName.endsWith("+"))
    return grammar.automaton.nodeNames[item.rule] || ruleName;
  const places = [...survey.waysTo(state).keys()];
  const enclosingNode = survey.sharedNodes(state)[0] ?? (places.length === 1 ? places[0] : undefined);
  return enclosingNode ?? ruleName ?? grammar.automaton.tops[0].name;
}

const STRING_SET_OR_COMMENT =
  /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[$!]\[(?:\\.|[^\]\\])*\]|\/\/.*|\/\*[^]*?\*\//g;
/** Matches the start of a rule's definition: its name, any props and parameters, and the brace that opens its body. */
const DEFINITION = /(?<![\p{L}\p{N}_])([\p{L}_][\p{L}\p{N}_-]*)\s*(?:(?:\[[^\]]*\]|<[^>]*>)\s*)*\{/gu;

/**
 * Maps each name to the offset at which the grammar's source first defines it. A node's `@name` counts if no rule has
 * that name.
 */
function definitionsIn(source: string): Map<string, number> {
  const code = source.replace(STRING_SET_OR_COMMENT, (text) => " ".repeat(text.length));
  const found = [...code.matchAll(DEFINITION), ...code.matchAll(/@name\s*=\s*([\p{L}\p{N}_]+)/gu)];
  return new Map(found.reverse().map(({ 1: name, index }) => [name, index]));
}

/** Splits a file into paragraphs. A paragraph is an entry, or a run of comments and directives without a blank line. */
function paragraphsOf(file: MessagesFile): (Entry | Line[])[] {
  const paragraphs: (Entry | Line[])[] = [];
  file.forEach((block, i) => {
    const last = paragraphs.at(-1);
    if (block.kind === "entry") paragraphs.push(block);
    else if (block.kind === "blank") return;
    else if (Array.isArray(last) && file[i - 1].kind !== "blank") last.push(block);
    else paragraphs.push([block]);
  });
  return paragraphs;
}

/**
 * Sorts entries by where `source` defines their construct, and then by the length of the shortest sentence for their
 * state. Stale entries follow, and known mistakes come last, in their old order. Directives go to the top, as do
 * comments before the first entry. Any other comment moves with the entry after it.
 */
export function sortMessages(analysis: Analysis, survey: Survey, source: string): MessagesFile {
  const { grammar, file, claims } = analysis;
  const definitions = definitionsIn(source);
  // A rank is a list of numbers that are compared in order. These first numbers sort after every offset in the source.
  const [NOT_DEFINED, STALE, MISTAKE] = [0, 1, 2].map((rank) => source.length + rank);
  const rankOf = ({ closed, sentence, place }: SlotClaim): number[] => {
    const [state] = closed.keys();
    const name = place ?? constructOf(grammar, survey, state);
    const position = definitions.get(name.replace(/<.*|\+$/s, "")) ?? NOT_DEFINED;
    const stateIndex = survey.states.findIndex((found) => found.state === state);
    return [position, stateIndex, +sentence.only];
  };
  const ranks = new Map(
    entriesOf(file).map((entry) => {
      const claim = claims.find((each) => each.entry === entry);
      const isMistake = entry.lines.some(({ kind }) => kind === "mistake");
      return [entry, isMistake ? [MISTAKE] : claim ? rankOf(claim) : [STALE]];
    }),
  );

  const topParagraphs: Line[][] = [];
  const groups: { entry: Entry; comments: Line[][] }[] = [];
  let comments: Line[][] = [];
  for (const paragraph of paragraphsOf(file))
    if (!Array.isArray(paragraph)) {
      groups.push({ entry: paragraph, comments });
      comments = [];
    } else if (!groups.length || paragraph.some(({ kind }) => kind === "directive"))
      topParagraphs.push(paragraph);
    else comments.push(paragraph);
  const compare = (a: number[], b: number[]): number => a.map((rank, i) => rank - b[i]).find(Boolean) ?? 0;
  groups.sort((a, b) => compare(ranks.get(a.entry)!, ranks.get(b.entry)!));

  const paragraphs = [
    ...topParagraphs,
    ...groups.flatMap(({ entry, comments }) => [...comments, [entry]]),
    ...comments,
  ];
  return paragraphs.flatMap((blocks, i) => (i ? [newLine("blank"), ...blocks] : blocks));
}
