// Generates the `##` comments under a sentence, which describe its error state. They hold no state numbers, lookahead
// tokens or counts, so that an edit elsewhere in the grammar seldom changes them. After the grammar has changed,
// carry-over/recorded-state.ts reads them back.

import type { Grammar } from "../../core/automaton/grammar.js";
import { trailOf } from "../../core/automaton/interpreter.js";
import type { Step } from "../../core/automaton/interpreter.js";
import type { Rule, State, Term, Token } from "../../core/automaton/tables.js";
import { unitParentsOf, rankItems } from "../../core/automaton/item-ranking.js";
import type { Survey } from "../error-states/enumerate.js";
import { writeOutFailingSentence, writeOutSentence } from "../error-states/write-out.js";
import { oneLine } from "../../core/text/printable.js";
import type { Analysis, SlotClaim } from "./analysis.js";
import { newLine } from "./file.js";
import { canComeLine } from "./can-come.js";
import type { Line } from "./file.js";

/** Separates the descriptions of the states of a sentence that has several. */
export const OTHER_STATE = "Or, as the grammar is ambiguous here:";
/** Stands for the example of a sentence whose text is empty. */
export const NO_TEXT = "(no text at all)";

/** Up to this many places always get a line each. */
const FEW_PLACES = 3;
/** If a state has more places than this, only the first `FEW_PLACES` get a line, and the rest are just named. */
const MAX_PLACE_LINES = 5;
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

interface TermUses {
  /** The terms that some production has after its first part. */
  readonly laterParts: Set<Term>;
  /** The rules that have a rule as a part. */
  readonly madeOfRules: Set<Rule>;
}

const termUseCache = new WeakMap<Grammar, TermUses>();

function termUsesOf(grammar: Grammar): TermUses {
  if (!termUseCache.has(grammar)) {
    const uses: TermUses = { laterParts: new Set(), madeOfRules: new Set() };
    for (const { rule, parts } of grammar.items.productions)
      parts.forEach((part, i) => {
        if (i) uses.laterParts.add(part);
        if (!grammar.automaton.tokens.has(part as Token)) uses.madeOfRules.add(rule);
      });
    termUseCache.set(grammar, uses);
  }
  return termUseCache.get(grammar)!;
}

/**
 * Whether the state is in a construct that is only one alternative of a more general rule. For example, a call can
 * stand wherever an expression can. Its many places say little, and each new construct of the grammar would add one. A
 * construct that some rule names as a later part, such as a condition, has places that are worth listing. The exception
 * is a literal, such as a string, which is the same wherever it stands.
 */
function hasUninformativePlaces(grammar: Grammar, survey: Survey, state: State): boolean {
  const outermost = survey.sharedNodes(state).at(-1);
  const rules = outermost
    ? grammar.findRules(outermost)
    : [rankItems(grammar, state).item?.rule ?? []].flat();
  const { laterParts, madeOfRules } = termUsesOf(grammar);
  const isLiteral = (rule: Rule): boolean => !madeOfRules.has(rule);
  return rules.some(
    (rule) => unitParentsOf(grammar, rule).length && (isLiteral(rule) || !laterParts.has(rule)),
  );
}

/**
 * Lists the places of a state, which are the nodes that can enclose it, each with an example. An `@only` sentence gets
 * just their names, because the state's general sentence has the examples.
 */
function placeLines(
  { grammar, examples }: Analysis,
  survey: Survey,
  state: State,
  isOnly: boolean,
): string[] {
  const ways = [...survey.waysTo(state)];
  if (ways.length < 2 || (ways.length > FEW_PLACES && hasUninformativePlaces(grammar, survey, state)))
    return [];
  const usualCount = ways.length > MAX_PLACE_LINES ? FEW_PLACES : ways.length;
  const count = isOnly ? 0 : usualCount;
  return [
    ...ways.slice(0, count).map(([rule, way]) => `In ${rule}: ${writeOutSentence(grammar, examples, way)} …`),
    ...namesLine(
      isOnly ? "Places" : "More places",
      ways.slice(count).map(([rule]) => rule),
    ),
  ];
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
