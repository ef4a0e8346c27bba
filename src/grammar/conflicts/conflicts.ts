// Explains the shift/reduce and reduce/reduce conflicts of a draft grammar. Conflicts with one cause become one
// problem, which has an example, a label for each of the two choices, and candidate cures.

import { ConflictCause } from "./cures/cause.js";
import { ConflictCandidates } from "./cures/candidates.js";
import { actionConflictsOf, groupByCause } from "./action-conflicts.js";
import type { ActionConflict } from "./action-conflicts.js";
import type { ConflictExample } from "./examples/finder.js";
import { isShift } from "./examples/machine.js";
import type { ExplainedFault, GrammarFault } from "./fault.js";
import { problem } from "./problem.js";
import type { LabelledSpan } from "./problem.js";
import { Readings } from "./readings.js";
import type { GrammarAnalysis } from "./analysis.js";
import { capitalised, code, listed } from "./phrases.js";

const tokens = (count: number): string => (count === 1 ? "1 token" : `${count} tokens`);

/** Returns the sentences that say whether the grammar is ambiguous, or how much later the choice is settled. */
function summaryOf(readings: Readings): string {
  const [one, other] = readings.rendered.map(({ text }) => code(text));
  if (readings.isAmbiguous) return `The grammar is ambiguous: ${one} has two trees.`;
  const later = `${tokens(readings.example.lookahead)} later`;
  const alike = `${capitalised(one)} and ${other} start alike, and the parser must choose at ${readings.token}.`;
  switch (readings.example.ending) {
    case "settled":
      return `${alike} The choice is settled only ${later}.`;
    case "endless":
      return `${alike} Here the choice is settled ${later}, and other texts put that off for any number of tokens.`;
    default:
      return `${alike} Here the choice is settled ${later}. The search for one text with two trees ran out of steps.`;
  }
}

/** Labels the two sides of a conflict for which no example was found. */
function labelsWithoutExample(cause: ConflictCause, conflict: ActionConflict): LabelledSpan[] {
  const reduceSides = cause.reduceSidesOf(conflict.actions.filter((action) => !isShift(action)));
  const shiftSides = cause.shiftSidesOf(cause.shifts.includes(conflict) ? [conflict] : []);
  return [
    ...reduceSides.map(({ alternative }) => ({ ...alternative, message: "This can end." })),
    ...shiftSides.map(({ positions }) => ({ ...positions[0].span, message: "This can come next." })),
  ];
}

/** Returns a sentence that lists the alternatives with this conflict, if the two labels cannot show them all. */
function otherEndsSentence(cause: ConflictCause): string[] {
  const reduceSides = new Set(cause.reduceSides.map((end) => cause.quote(end)));
  const shown = cause.shifts.length ? 1 : 2;
  return reduceSides.size > shown
    ? [`The same cause gives conflicts at the ends of ${listed([...reduceSides])}.`]
    : [];
}

function explain(
  analysis: GrammarAnalysis,
  conflicts: readonly ActionConflict[],
  taken: Set<string>,
): ExplainedFault {
  const cause = new ConflictCause(analysis, conflicts);
  // An example is a sequence of tokens. It is a real text only if the tokenizer can produce those tokens in a row.
  const isText = ({ machine, start, actions }: ConflictExample): boolean =>
    actions.every((sideActions) => analysis.renderer.render(machine, start, sideActions).isPossible);
  const example =
    analysis.finder().exampleOf(conflicts, isText) ??
    analysis.finderWithoutPrecedence().exampleOf(conflicts, isText);
  const readings = example && new Readings(analysis, example, conflicts);
  const conflict = example?.conflict ?? conflicts[0];
  const places = readings
    ? [readings.labelFor(0), readings.labelFor(1)]
    : labelsWithoutExample(cause, conflict);
  const message = [
    `${isShift(conflict.actions[1]) ? "shift" : "reduce"}/reduce conflict.`,
    readings
      ? summaryOf(readings)
      : "No whole text was found that reaches it. Look for a rule that no text can finish.",
    ...(example?.machine.ignoresPrecedence
      ? ["That leaves aside the grammar's precedences, which may keep the parser from here."]
      : []),
    ...(example && !isText(example)
      ? ["No text is read as these tokens in a row, but the generator does not see that."]
      : []),
    ...otherEndsSentence(cause),
  ].join(" ");
  const texts = readings && {
    example: readings.rendered[0].text,
    ambiguous: readings.isAmbiguous,
    otherExample: readings.isAmbiguous ? null : readings.rendered[1].text,
    trees: readings.isAmbiguous ? readings.trees() : [],
  };
  return {
    problem: problem("conflict", places[0], message, { ...texts, places }),
    candidates: new ConflictCandidates(cause, readings, taken).all(),
    advice:
      "No mark that was tried removes this without harm. Rewrite the rules, so that only one of them reads this text.",
    candidatesWith(others) {
      const all = [...conflicts, ...others.flatMap((fault) => fault.conflicts ?? [])];
      return [new ConflictCandidates(new ConflictCause(analysis, all), readings, taken).split()];
    },
  };
}

export function conflictFaultsOf(analysis: GrammarAnalysis): GrammarFault[] {
  const { automaton } = analysis.draft;
  return groupByCause(automaton, analysis.origins, actionConflictsOf(automaton)).map((conflicts) => ({
    conflicts,
    keys: conflicts.map(({ key }) => key),
    explain: (taken) => explain(analysis, conflicts, taken),
  }));
}
