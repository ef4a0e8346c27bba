// The `##` comments under a sentence. They hold no state numbers, no lookahead tokens and no counts,
// so that an edit elsewhere in the grammar seldom changes them. `carry/record.ts` reads them back.

import type { Grammar } from "../../core/automaton/grammar.js";
import { trailOf } from "../../core/automaton/interpreter.js";
import type { Step } from "../../core/automaton/interpreter.js";
import type { Rule, State, Term, Token } from "../../core/automaton/tables.js";
import { rulesMadeOf, tellingItems } from "../../core/automaton/telling.js";
import type { Survey } from "../error-states/enumerate.js";
import { spellMistake, spellSentence } from "../error-states/spell.js";
import { oneLine } from "../../core/text/printable.js";
import type { Analysis, Claim } from "./analysis.js";
import { newLine } from "./file.js";
import { nextLine } from "./next.js";
import type { Line } from "./file.js";

export const OTHER_STATE = "Or, as the grammar is ambiguous here:";
/** The example of a sentence whose text is empty. */
export const NO_TEXT = "(no text at all)";

/** So few places always get a line each. Of more than the most, only so few do. */
const FEW_PLACES = 3;
const MOST_PLACES = 5;
/** In characters. */
const LONGEST_LIST = 90;

export function closedRules(names: readonly string[], closed: Step): string[] {
  return trailOf(closed).flatMap(({ action }) => (action?.kind === "reduce" ? names[action.rule] : []));
}

export function generatedLine(text: string): Line {
  return newLine("generated", `## ${oneLine(text)}`.trimEnd());
}

/** As many as fit on a line, or nothing. */
export function namesLine(label: string, names: readonly string[]): string[] {
  const count = names.findIndex((_, i) => i && names.slice(0, i + 1).join(", ").length > LONGEST_LIST);
  const shown = count < 0 ? names : [...names.slice(0, count), "…"];
  return names.length ? [`${label}: ${shown.join(", ")}`] : [];
}

const knownLines = new WeakMap<Grammar, string[][]>();

/** The telling items, and the rules of the others. */
export function itemLines(grammar: Grammar, state: State): readonly string[] {
  const known = knownLines.get(grammar) ?? [];
  if (!known[state]) {
    const { leading, foldedRules } = tellingItems(grammar, state);
    known[state] = [...leading, ...namesLine("More items", foldedRules)];
    knownLines.set(grammar, known);
  }
  return known[state];
}

interface Uses {
  /** The terms that stand in some production after its first part. */
  readonly fixedParts: Set<Term>;
  /** The rules that have a rule as a part. */
  readonly madeOfRules: Set<Rule>;
}

const knownUses = new WeakMap<Grammar, Uses>();

function usesOf(grammar: Grammar): Uses {
  if (!knownUses.has(grammar)) {
    const uses: Uses = { fixedParts: new Set(), madeOfRules: new Set() };
    for (const { rule, parts } of grammar.items.productions)
      parts.forEach((part, i) => {
        if (i) uses.fixedParts.add(part);
        if (!grammar.automaton.tokens.has(part as Token)) uses.madeOfRules.add(rule);
      });
    knownUses.set(grammar, uses);
  }
  return knownUses.get(grammar)!;
}

/**
 * As a call, which stands wherever an expression can, and nowhere else. Its many places say little, unlike those of a
 * condition, and each new construct would add one. A literal, such as a string, is the same wherever it stands.
 */
function isMereChoice(grammar: Grammar, survey: Survey, state: State): boolean {
  const outermost = survey.sharedNodes(state).at(-1);
  const rules = outermost
    ? grammar.findRules(outermost)
    : [tellingItems(grammar, state).item?.rule ?? []].flat();
  const { fixedParts, madeOfRules } = usesOf(grammar);
  const isLiteral = (rule: Rule): boolean => !madeOfRules.has(rule);
  return rules.some(
    (rule) => rulesMadeOf(grammar, rule).length && (isLiteral(rule) || !fixedParts.has(rule)),
  );
}

/** An `@only` sentence gets just their names, since its state's own sentence has the rest. */
function placeLines(
  { grammar, examples }: Analysis,
  survey: Survey,
  state: State,
  isOnly: boolean,
): string[] {
  const ways = [...survey.waysTo(state)];
  if (ways.length < 2 || (ways.length > FEW_PLACES && isMereChoice(grammar, survey, state))) return [];
  const count = isOnly ? 0 : ways.length > MOST_PLACES ? FEW_PLACES : ways.length;
  return [
    ...ways.slice(0, count).map(([rule, way]) => `In ${rule}: ${spellSentence(grammar, examples, way)} …`),
    ...namesLine(
      isOnly ? "Places" : "More places",
      ways.slice(count).map(([rule]) => rule),
    ),
  ];
}

/** `example` is the line about the sentence as text, where the caller knows better than the token tables. */
export function describeClaim(analysis: Analysis, survey: Survey, claim: Claim, example?: string): Line[] {
  const { grammar, examples } = analysis;
  const states = [...claim.closed].map(([state, step]) => {
    const rules = closedRules(grammar.names, step);
    return [
      ...itemLines(grammar, state),
      ...(claim.sentence.only ? [] : nextLine(analysis, state)),
      ...(rules.length ? [`Closing reductions: ${rules.join(", ")}`] : []),
      ...(claim.place ? [] : placeLines(analysis, survey, state, claim.sentence.only)),
    ];
  });
  const texts = states.sort().flatMap((lines, i) => (i ? [OTHER_STATE, ...lines] : lines));
  example ??= `Example: ${spellMistake(grammar, examples, claim.sentence) || NO_TEXT}`;
  return [...texts, example].map(generatedLine);
}
