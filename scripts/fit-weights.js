// Fits the weights of src/runtime/repair/weights.ts to pairs of a broken text and its fix, and prints them.
//
//   node scripts/fit-weights.js @lezer/python=python.jsonl @lezer/cpp=c.jsonl
//
// Each line of a file is {"broken", "fixed"}. The model is a conditional logit: among the edits that the parser takes,
// each has a chance of exp(-cost), and the fit raises that of the writer's own. Today's weights are its prior.

import { readFileSync } from "node:fs";
import { lexiconOf } from "#src/runtime/reading/lexicon.js";
import { Reading } from "#src/runtime/reading/reading.js";
import { Site } from "#src/runtime/reading/site.js";
import { sketcherOf } from "#src/runtime/reading/sketch.js";
import { finish } from "#src/runtime/reading/work.js";
import { Scene } from "#src/runtime/repair/scene.js";
import { search } from "#src/runtime/repair/search.js";
import { MARGINS, WEIGHTS } from "#src/runtime/repair/weights.js";
import { applyChanges } from "#src/core/text/change.js";

const FOLDS = 4;
const DESCENT = { steps: 300, rate: 0.15, pull: 2 };

// The search then also finds the edits that lose by far.
Object.assign(MARGINS, { offered: 10, hope: 6 });

function traitsOf(cost) {
  return cost.trait ? [[cost.trait, cost.amount], ...traitsOf(cost.rest)] : [];
}

/** The edits that mend the whole text. Names, numbers and strings count by their kind, since no repair can guess them. */
function choicesFor(parser, { broken, fixed }) {
  const lexicon = lexiconOf(parser);
  const kinds = (text) => sketcherOf(lexicon)(text, 0).reduce((all, { kind }) => `${all} ${kind}`, "");
  const reading = new Reading(parser, broken);
  const { status, pos } = finish(reading.advance());
  if (status !== "stuck") return [];
  const meant = kinds(fixed);
  return finish(search(new Scene(new Site(reading, lexicon, pos))))
    .filter(({ reach }) => reach === Infinity)
    .map(({ cost, change }) => ({
      traits: traitsOf(cost),
      isMeant: kinds(applyChanges(broken, [change])) === meant,
    }));
}

const costOf = (weights, { traits }) =>
  traits.reduce((sum, [trait, amount]) => sum + weights[trait] * amount, 0);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

function slopesAt(weights, cases) {
  const slopes = Object.fromEntries(
    Object.keys(weights).map((trait) => [trait, DESCENT.pull * (weights[trait] - WEIGHTS[trait])]),
  );
  for (const choices of cases.filter((each) => each.some(({ isMeant }) => isMeant))) {
    const chances = choices.map((choice) => Math.exp(-costOf(weights, choice)));
    const [all, meant] = [sum(chances), sum(chances.filter((_, i) => choices[i].isMeant))];
    choices.forEach(({ traits, isMeant }, i) => {
      for (const [trait, amount] of traits)
        slopes[trait] += amount * chances[i] * (isMeant / meant - 1 / all);
    });
  }
  return slopes;
}

/** Each weight moves by its slope over the root of its summed squared slopes, so rare traits move too. */
function fit(cases) {
  const [weights, squares] = [{ ...WEIGHTS }, {}];
  for (let step = 0; step < DESCENT.steps; step++)
    for (const [trait, slope] of Object.entries(slopesAt(weights, cases))) {
      squares[trait] = (squares[trait] ?? Number.EPSILON) + slope ** 2;
      weights[trait] -= (DESCENT.rate * slope) / Math.sqrt(squares[trait]);
    }
  return weights;
}

const isWon = (weights, choices) =>
  !!choices.toSorted((a, b) => costOf(weights, a) - costOf(weights, b))[0]?.isMeant;

const sets = process.argv.slice(2).map((arg) => arg.split("="));
if (!sets.length || sets.some(({ length }) => length !== 2)) {
  console.error("Usage: node scripts/fit-weights.js PACKAGE=PAIRS.jsonl …");
  process.exit(2);
}
const cases = [];
for (const [name, path] of sets) {
  const { parser } = await import(name);
  for (const line of readFileSync(path, "utf8").trim().split("\n"))
    cases.push(choicesFor(parser, JSON.parse(line)));
}
const folds = Array.from({ length: FOLDS }, (_, fold) => fit(cases.filter((_, i) => i % FOLDS !== fold)));
const share = (weightsFor) =>
  `${((100 * cases.filter((each, i) => isWon(weightsFor(i), each)).length) / cases.length).toFixed(1)}%`;
for (const [trait, weight] of Object.entries(fit(cases)))
  if (weight.toFixed(1) !== WEIGHTS[trait].toFixed(1))
    console.log(`${trait}: ${WEIGHTS[trait]} → ${weight.toFixed(1)}`);
console.log(
  `One edit gives the writer's text in ${share(() => WEIGHTS)} today, and in ${share((i) => folds[i % FOLDS])} refitted and cross-validated.`,
);
