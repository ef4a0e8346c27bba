// Under which rule an error state belongs, and a file in the order of those rules.

import { tellingItems } from "../../core/automaton/telling.js";
import type { Grammar } from "../../core/automaton/grammar.js";
import type { State } from "../../core/automaton/tables.js";
import type { Survey } from "../error-states/enumerate.js";
import { isCapitalised } from "../../core/text/characters.js";
import type { Analysis, Claim } from "./analysis.js";
import { entriesOf, newLine } from "./file.js";
import type { Entry, Line, MessagesFile } from "./file.js";

/** The construct that is unfinished. A helper rule, such as a list, gives way to the one node that it always serves. */
export function constructOf(grammar: Grammar, survey: Survey, state: State): string {
  const { item } = tellingItems(grammar, state);
  const own = item && grammar.names[item.rule];
  if (own && isCapitalised(own) && !own.endsWith("+")) return grammar.automaton.nodeNames[item.rule] || own;
  const places = [...survey.waysTo(state).keys()];
  const sole = survey.sharedNodes(state)[0] ?? (places.length === 1 ? places[0] : undefined);
  return sole ?? own ?? grammar.automaton.tops[0].name;
}

const STRING_SET_OR_COMMENT =
  /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[$!]\[(?:\\.|[^\]\\])*\]|\/\/.*|\/\*[^]*?\*\//g;
/** A name with any props and parameters, and the brace that opens its body. */
const DEFINITION = /(?<![\p{L}\p{N}_])([\p{L}_][\p{L}\p{N}_-]*)\s*(?:(?:\[[^\]]*\]|<[^>]*>)\s*)*\{/gu;

/** By name: where the grammar's source first defines a rule, or gives that name to a node. */
function definitionsIn(source: string): Map<string, number> {
  const code = source.replace(STRING_SET_OR_COMMENT, (text) => " ".repeat(text.length));
  const found = [...code.matchAll(DEFINITION), ...code.matchAll(/@name\s*=\s*([\p{L}\p{N}_]+)/gu)];
  return new Map(found.reverse().map(({ 1: name, index }) => [name, index]));
}

/** What is no entry and no blank line, in runs that a blank line or an entry ends. */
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
 * Entries go by the place of their construct in `source`, and then by how far into it they are. Stale ones follow, and
 * known mistakes come last, in their own order. Directives go to the top. Any other comment moves with the entry after it.
 */
export function sortMessages(analysis: Analysis, survey: Survey, source: string): MessagesFile {
  const { grammar, file, claims } = analysis;
  const definitions = definitionsIn(source);
  const [UNDEFINED, STALE, MISTAKE] = [0, 1, 2].map((rank) => source.length + rank);
  const rankOf = ({ closed, sentence, place }: Claim): number[] => {
    const [state] = closed.keys();
    const name = place ?? constructOf(grammar, survey, state);
    const position = definitions.get(name.replace(/<.*|\+$/s, "")) ?? UNDEFINED;
    const own = survey.states.findIndex((found) => found.state === state);
    return [position, own, +sentence.only];
  };
  const ranks = new Map(
    entriesOf(file).map((entry) => {
      const claim = claims.find((each) => each.entry === entry);
      const isMistake = entry.lines.some(({ kind }) => kind === "mistake");
      return [entry, isMistake ? [MISTAKE] : claim ? rankOf(claim) : [STALE]];
    }),
  );

  const top: Line[][] = [];
  const groups: { entry: Entry; comments: Line[][] }[] = [];
  let comments: Line[][] = [];
  for (const paragraph of paragraphsOf(file))
    if (!Array.isArray(paragraph)) {
      groups.push({ entry: paragraph, comments });
      comments = [];
    } else if (!groups.length || paragraph.some(({ kind }) => kind === "directive")) top.push(paragraph);
    else comments.push(paragraph);
  const compare = (a: number[], b: number[]): number => a.map((rank, i) => rank - b[i]).find(Boolean) ?? 0;
  groups.sort((a, b) => compare(ranks.get(a.entry)!, ranks.get(b.entry)!));

  const paragraphs = [
    ...top,
    ...groups.flatMap(({ entry, comments }) => [...comments, [entry]]),
    ...comments,
  ];
  return paragraphs.flatMap((blocks, i) => (i ? [newLine("blank"), ...blocks] : blocks));
}
