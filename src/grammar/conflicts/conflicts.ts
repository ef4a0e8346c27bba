// Explains the shift/reduce and reduce/reduce conflicts of a draft grammar. Conflicts with one cause become one
// problem, which has an example, a label for each of the two choices, and candidate cures.

import { Cause } from "./cures/cause.js";
import { Plans } from "./cures/candidates.js";
import { disputesOf, groupByCause } from "./disputes.js";
import type { Dispute } from "./disputes.js";
import type { Example } from "./examples/finder.js";
import { isShift } from "./examples/machine.js";
import type { Explained, Fault } from "./fault.js";
import { problem } from "./problem.js";
import type { Place } from "./problem.js";
import { Readings } from "./readings.js";
import type { Study } from "./study.js";
import { capitalised, code, listed } from "./phrases.js";

const tokens = (count: number): string => (count === 1 ? "1 token" : `${count} tokens`);

/** Returns the sentences that say whether the grammar is ambiguous, or how much later the choice is settled. */
function verdictOf(readings: Readings): string {
  const [one, other] = readings.spelled.map(({ text }) => code(text));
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
function barePlaces(cause: Cause, dispute: Dispute): Place[] {
  const ends = cause.endsOf(dispute.actions.filter((action) => !isShift(action)));
  const starts = cause.startsOf(cause.shifts.includes(dispute) ? [dispute] : []);
  return [
    ...ends.map(({ alternative }) => ({ ...alternative, message: "This can end." })),
    ...starts.map(({ sites }) => ({ ...sites[0].span, message: "This can come next." })),
  ];
}

/** Returns a sentence that lists the alternatives with this conflict, if the two labels cannot show them all. */
function breadthOf(cause: Cause): string[] {
  const ends = new Set(cause.ends.map((end) => cause.quote(end)));
  const shown = cause.shifts.length ? 1 : 2;
  return ends.size > shown ? [`The same cause gives conflicts at the ends of ${listed([...ends])}.`] : [];
}

function explain(study: Study, disputes: readonly Dispute[], taken: Set<string>): Explained {
  const cause = new Cause(study, disputes);
  // An example is a sequence of tokens. It is a real text only if the tokenizer can produce those tokens in a row.
  const isText = ({ machine, start, actions }: Example): boolean =>
    actions.every((own) => study.speller.spell(machine, start, own).isPossible);
  const example =
    study.finder().exampleOf(disputes, isText) ?? study.freeFinder().exampleOf(disputes, isText);
  const readings = example && new Readings(study, example, disputes);
  const dispute = example?.dispute ?? disputes[0];
  const places = readings ? [readings.placeOf(0), readings.placeOf(1)] : barePlaces(cause, dispute);
  const message = [
    `${isShift(dispute.actions[1]) ? "shift" : "reduce"}/reduce conflict.`,
    readings
      ? verdictOf(readings)
      : "No whole text was found that reaches it. Look for a rule that no text can finish.",
    ...(example?.machine.free
      ? ["That leaves aside the grammar's precedences, which may keep the parser from here."]
      : []),
    ...(example && !isText(example)
      ? ["No text is read as these tokens in a row, but the generator does not see that."]
      : []),
    ...breadthOf(cause),
  ].join(" ");
  const texts = readings && {
    example: readings.spelled[0].text,
    ambiguous: readings.isAmbiguous,
    otherExample: readings.isAmbiguous ? null : readings.spelled[1].text,
    trees: readings.isAmbiguous ? readings.trees() : [],
  };
  return {
    problem: problem("conflict", places[0], message, { ...texts, places }),
    plans: new Plans(cause, readings, taken).all(),
    advice:
      "No mark that was tried removes this without harm. Rewrite the rules, so that only one of them reads this text.",
    plansWith(others) {
      const all = [...disputes, ...others.flatMap((fault) => fault.disputes ?? [])];
      return [new Plans(new Cause(study, all), readings, taken).split()];
    },
  };
}

export function conflictsOf(study: Study): Fault[] {
  const { automaton } = study.draft;
  return groupByCause(automaton, study.origins, disputesOf(automaton)).map((disputes) => ({
    disputes,
    keys: disputes.map(({ key }) => key),
    explain: (taken) => explain(study, disputes, taken),
  }));
}
