// Words the finding for a group of refusals, with the lines of the grammar that the parser was matching.

import { onlyExtends, rankItems } from "../../../core/automaton/item-ranking.js";
import type { Item } from "../../../core/automaton/items.js";
import type { Stack } from "../../../core/automaton/stack.js";
import type { Range } from "../../../core/text/change.js";
import { preferring } from "../../../core/text/groups.js";
import type { Site } from "../../../runtime/reading/site.js";
import { describeExpected, describeFound } from "../../../runtime/wording/automatic.js";
import { code } from "../../conflicts/phrases.js";
import { placeInGrammar } from "../finding.js";
import type { FilePlace, FindingNote } from "../finding.js";
import type { TestedGrammar } from "../tested-grammar.js";
import type { Clue } from "./clues.js";

/** A finding shows at most this many lines of the grammar. */
const MAX_LINES = 3;

const knownPlace = (tested: TestedGrammar, range: Range | undefined): FilePlace | undefined =>
  range && placeInGrammar(tested, range);

const isComplete = ({ parts, dot }: Item): boolean => dot === parts.length;

/** Returns the items of the error state, the best first. If all are complete, the items of the state below follow. */
function itemsBeingMatched({ grammar }: TestedGrammar, stack: Stack): Item[] {
  const items = grammar.items.of(stack.state);
  const { item: best } = rankItems(grammar, stack.state);
  const ordered = preferring(best ? [best, ...items] : items, (item) => !onlyExtends(grammar, item));
  const outer = items.every(isComplete) && stack.below ? grammar.items.of(stack.below.state) : [];
  return [...ordered, ...outer.filter((item) => !isComplete(item))];
}

function noteForItem(tested: TestedGrammar, item: Item): FindingNote {
  const name = tested.grammar.names[item.rule];
  // The name of a repeat or of a template's instance is its whole expression, which the frame shows anyway. The
  // generator calls a rule without a name `_anon`.
  const where = /^(?!_anon)[\p{L}\p{N}_$-]+$/u.test(name) ? `In ${code(name)}, the` : "The";
  return {
    message: `${where} parser ${isComplete(item) ? "had just read" : "was waiting for"} this part.`,
    place: knownPlace(tested, tested.source.ofItem(item)),
  };
}

/** Returns one note for each of the first few lines of the grammar that were being matched. */
function matchedLines(tested: TestedGrammar, site: Site): FindingNote[] {
  const byLine = new Map<number, FindingNote>();
  for (const item of site.closed.flatMap((stack) => itemsBeingMatched(tested, stack))) {
    if (byLine.size === MAX_LINES) break;
    const note = noteForItem(tested, item);
    if (note.place && !byLine.has(note.place.line)) byLine.set(note.place.line, note);
  }
  if (byLine.size) return [...byLine.values()];
  const text = rankItems(tested.grammar, site.closed[0].state).leading.join("\n");
  return [{ message: "The parser was matching these rules.", block: { kind: "text", text } }];
}

/** Says what the parser expected and what it found. */
export function describeError(site: Site): string {
  // The usual words for a carriage return are "the end of the line", which may be just what the grammar expects.
  const found = site.found.text.startsWith("\r") ? "a carriage return" : describeFound(site);
  return `It expected ${describeExpected(site)}, but found ${found}.`;
}

/** Returns the notes for a refusal: what an experiment showed, and the lines of the grammar that were being matched. */
export function notesOn(tested: TestedGrammar, site: Site, { experiment, token }: Clue): FindingNote[] {
  const place = token === undefined ? undefined : knownPlace(tested, tested.source.ofTerm(token));
  return [...(experiment ? [{ message: experiment.says, place }] : []), ...matchedLines(tested, site)];
}
