// Generates the `##` comments under a sentence, which describe its error state. They hold no state numbers, lookahead
// tokens or counts, so that an edit elsewhere in the grammar seldom changes them. After the grammar has changed,
// carry-over/recorded-state.ts reads them back.

import type { Grammar } from "../../core/automaton/grammar.js";
import { trailOf } from "../../core/automaton/interpreter.js";
import type { Step } from "../../core/automaton/interpreter.js";
import type { State } from "../../core/automaton/tables.js";
import { rankItems } from "../../core/automaton/item-ranking.js";
import type { Survey } from "../error-states/enumerate.js";
import { writeOutFailingSentence, writeOutSentence } from "../error-states/write-out.js";
import { isCapitalised } from "../../core/text/characters.js";
import { slotOf } from "../../runtime/diagnose/compiled.js";
import { oneLine } from "../../core/text/printable.js";
import type { Analysis, SlotClaim } from "./analysis.js";
import { newLine } from "./file.js";
import { canComeLine } from "./can-come.js";
import type { Line } from "./file.js";

/** Separates the descriptions of the states of a sentence that has several. */
export const OTHER_STATE = "Or, as the grammar is ambiguous here:";
/** Stands for the example of a sentence whose text is empty. */
export const NO_TEXT = "(no text at all)";

/** Up to this many places get a line each. */
const FEW_PLACES = 5;
/** The length, in characters, at which a list of names is cut off. */
const MAX_LIST_LENGTH = 90;

/** Returns the names of the rules that the closing reductions of a stack have reduced, in order. */
export function closedRules(names: readonly string[], closed: Step): string[] {
  return trailOf(closed).flatMap(({ action }) => (action?.kind === "reduce" ? names[action.rule] : []));
}

/** Makes a `##` comment. */
export function generatedLine(text: string): Line {
  return newLine("generated", `## ${oneLine(text)}`.trimEnd());
}

/** Returns one labelled line with as many names as fit, or no line if there are no names. */
export function namesLine(label: string, names: readonly string[]): string[] {
  const count = names.findIndex((_, i) => i && names.slice(0, i + 1).join(", ").length > MAX_LIST_LENGTH);
  const shown = count < 0 ? names : [...names.slice(0, count), "…"];
  return names.length ? [`${label}: ${shown.join(", ")}`] : [];
}

const itemLineCache = new WeakMap<Grammar, string[][]>();

/**
 * Returns a line for each of the state's most informative items, and a line that names the rules of the other items.
 */
export function itemLines(grammar: Grammar, state: State): readonly string[] {
  const linesByState = itemLineCache.get(grammar) ?? [];
  if (!linesByState[state]) {
    const { leading, foldedRules } = rankItems(grammar, state);
    linesByState[state] = [...leading, ...namesLine("More items", foldedRules)];
    itemLineCache.set(grammar, linesByState);
  }
  return linesByState[state];
}

/**
 * Whether only its places tell which construct a state is in. That is so if its items are all of helper rules, such as
 * `("," expression)+`, and different nodes use those rules. An item of a node, such as `WhileStatement`, names the
 * construct itself, and the places then only say where that construct can stand.
 */
function isConstructUnnamed(grammar: Grammar, survey: Survey, state: State): boolean {
  const { item } = rankItems(grammar, state);
  const isNode = item && isCapitalised(grammar.automaton.nodeNames[item.rule] ?? "");
  return !isNode && survey.waysTo(state).size > 1 && !survey.sharedNodes(state).length;
}

/**
 * Lists the places of a state, which are the nodes that can enclose it, if the author needs them to word a message.
 * Each place gets an example, unless there are many or the sentence has `@only`.
 */
function placeLines(analysis: Analysis, survey: Survey, state: State, isOnly: boolean): string[] {
  const { grammar, examples, owners, placed } = analysis;
  const ways = survey.waysTo(state);
  // If some of a few places have sentences with `@in`, the general sentence names the places that are left for it.
  if (placed.has(state) && !isOnly && ways.size <= FEW_PLACES) {
    const isLeft = (rule: string): boolean => !owners.has(slotOf(state, undefined, rule));
    return namesLine("Places", [...ways.keys()].filter(isLeft));
  }
  if (!isConstructUnnamed(grammar, survey, state)) return [];
  if (isOnly || ways.size > FEW_PLACES) return namesLine("Places", [...ways.keys()]);
  return [...ways].map(([rule, way]) => `In ${rule}: ${writeOutSentence(grammar, examples, way)} …`);
}

/**
 * Returns all `##` comments for a sentence. A caller that has a better example than the token tables give can pass the
 * whole line as `example`.
 */
export function commentsForClaim(
  analysis: Analysis,
  survey: Survey,
  claim: SlotClaim,
  example?: string,
): Line[] {
  const { grammar, examples } = analysis;
  const linesOfEachState = [...claim.closed].map(([state, step]) => {
    const rules = closedRules(grammar.names, step);
    return [
      ...itemLines(grammar, state),
      ...(claim.sentence.only ? [] : canComeLine(analysis, state)),
      ...(rules.length ? [`Closing reductions: ${rules.join(", ")}`] : []),
      ...(claim.place ? [] : placeLines(analysis, survey, state, claim.sentence.only)),
    ];
  });
  const texts = linesOfEachState.sort().flatMap((lines, i) => (i ? [OTHER_STATE, ...lines] : lines));
  example ??= `Example: ${writeOutFailingSentence(grammar, examples, claim.sentence) || NO_TEXT}`;
  return [...texts, example].map(generatedLine);
}
