// Fits the weights of src/runtime/repair/weights.ts to people's own mistakes, and cross-validates the fit. It prints
// the weights that would change, and writes no file. docs/figures.md describes the data and reports the results.
//
//   npm run build && node scripts/fit-weights.js @lezer/python=python.jsonl @lezer/cpp=c.jsonl
//
// The model is a conditional logit. Among the edits that make a text valid, each has a probability proportional to
// exp(-cost), and the fit raises the probability of the writer's own edit. A penalty pulls each weight towards a prior.
//
// The cross-validation is run with two priors. The shipped weights are the usual prior, but they may have been fitted
// to the very cases that a fold holds out, which makes the result too good. A prior of zero knows nothing of any case.

import { applyChanges } from "#src/core/text/change.js";
import { lexiconOf } from "#src/runtime/reading/lexicon.js";
import { Reading } from "#src/runtime/reading/reading.js";
import { Site } from "#src/runtime/reading/site.js";
import { roughScannerOf } from "#src/runtime/reading/rough-scan.js";
import { finish } from "#src/runtime/reading/work.js";
import { ErrorSurroundings } from "#src/runtime/repair/surroundings.js";
import { searchForEdits } from "#src/runtime/repair/search.js";
import { MARGINS, WEIGHTS } from "#src/runtime/repair/weights.js";
import { percentage } from "#tools/bench/measure.js";
import { readMistakeSet } from "#tools/bench/mistake-sets.js";
import { scoreMistake } from "#tools/bench/mistakes.js";
import { fail } from "#tools/terminal/program.js";
import { UserError } from "#tools/user-error.js";

const FOLDS = 4;
/** The gradient descent: its number of steps, its learning rate, and the strength of the pull towards the prior. */
const DESCENT = { steps: 300, rate: 0.15, pull: 2 };
/** With these margins the search also finds edits that cost far more than the best one. The fit learns from them. */
const WIDE_MARGINS = { offered: 10, hope: 6 };

/** This weight says how bad a wrong repair is, and not how likely. The fit leaves it out, and the scoring includes it. */
const UNFITTED = "dropped word";

/** For speed, the fit holds weights in an array, in the order of these names. */
const FEATURES = Object.keys(WEIGHTS).filter((feature) => feature !== UNFITTED);
const SHIPPED = Float64Array.from(FEATURES, (feature) => WEIGHTS[feature]);
const ZERO = new Float64Array(FEATURES.length);

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

/** Calls `task` while the runtime's table `settings` has other values. */
function withValues(settings, values, task) {
  const original = { ...settings };
  Object.assign(settings, values);
  try {
    return task();
  } finally {
    Object.assign(settings, original);
  }
}

/**
 * Returns the features of a cost, each with its index in `FEATURES` and its amount.
 * @param {import("#src/runtime/repair/cost.js").Cost} cost
 */
function featuresOf(cost) {
  if (!cost.feature) return [];
  if (cost.feature === UNFITTED) return featuresOf(cost.rest);
  return [{ index: FEATURES.indexOf(cost.feature), amount: cost.amount }, ...featuresOf(cost.rest)];
}

/** Returns the single edits that make the whole text valid. An edit `isMeant` if it gives the writer's token kinds. */
function editsFor(parser, { broken, fixed }) {
  const lexicon = lexiconOf(parser);
  const kinds = (text) => roughScannerOf(lexicon)(text, 0).reduce((all, { kind }) => `${all} ${kind}`, "");
  const reading = new Reading(parser, broken);
  const { status, pos } = finish(reading.advance());
  if (status !== "stuck") return [];
  const meant = kinds(fixed);
  return finish(searchForEdits(new ErrorSurroundings(new Site(reading, lexicon, pos))))
    .filter(({ reach }) => reach === Infinity)
    .map(({ cost, change }) => ({
      features: featuresOf(cost),
      isMeant: kinds(applyChanges(broken, [change])) === meant,
    }));
}

function costOf(weights, { features }) {
  let cost = 0;
  for (const { index, amount } of features) cost += weights[index] * amount;
  return cost;
}

/** Returns the gradient of the loss, which is the negative log-likelihood of the writers' edits plus the penalty. */
function gradientAt(weights, prior, cases) {
  const gradient = weights.map((weight, index) => DESCENT.pull * (weight - prior[index]));
  for (const { edits } of cases) {
    const odds = edits.map((edit) => Math.exp(-costOf(weights, edit)));
    const [all, meant] = [sum(odds), sum(odds.filter((_, i) => edits[i].isMeant))];
    edits.forEach(({ features, isMeant }, i) => {
      const slope = odds[i] * ((isMeant ? 1 / meant : 0) - 1 / all);
      for (const { index, amount } of features) gradient[index] += amount * slope;
    });
  }
  return gradient;
}

/** Each step divides a weight's slope by the root of its summed squared slopes, so that rare features move too. */
function fit(cases, prior) {
  // A case teaches nothing unless the writer's edit is among its edits.
  const usable = cases.filter(({ edits }) => edits.some(({ isMeant }) => isMeant));
  const [weights, squares] = [prior.slice(), prior.map(() => Number.EPSILON)];
  for (let step = 0; step < DESCENT.steps; step++)
    gradientAt(weights, prior, usable).forEach((slope, index) => {
      squares[index] += slope ** 2;
      weights[index] -= (DESCENT.rate * slope) / Math.sqrt(squares[index]);
    });
  return weights;
}

/** Returns weights for each fold, fitted to the cases of all other folds. */
function fitFolds(cases, prior) {
  const without = (heldOut) => cases.filter(({ fold }) => fold !== heldOut);
  return Array.from({ length: FOLDS }, (_, fold) => fit(without(fold), prior));
}

/** Returns the cases of a set, each with its fold and its edits. */
function casesOf(set) {
  return set.cases.map((mistake, i) => ({
    set,
    mistake,
    fold: i % FOLDS,
    edits: withValues(MARGINS, WIDE_MARGINS, () => editsFor(set.parser, mistake)),
  }));
}

/** Scores a case as the benchmark does, but with `diagnose` using `weights`. */
function scoreWith(weights, { set, mistake }) {
  const byFeature = Object.fromEntries(FEATURES.map((feature, index) => [feature, weights[index]]));
  return withValues(WEIGHTS, byFeature, () => scoreMistake(set, mistake));
}

function printChangedWeights(cases) {
  fit(cases, SHIPPED).forEach((weight, index) => {
    if (weight.toFixed(1) !== SHIPPED[index].toFixed(1))
      console.log(`${FEATURES[index]}: ${SHIPPED[index]} → ${weight.toFixed(1)}`);
  });
}

/** The columns of the cross-validation, each with its field in a case's score. */
const COLUMNS = {
  "First repair": "firstIsRight",
  "Reported once": "isReportedOnce",
  "Drops a word": "dropsWord",
};

const printRow = (cells) => console.log(`| ${cells.join(" | ")} |`);

function sharesOf(scores) {
  return Object.values(COLUMNS).map((field) =>
    scores.length ? percentage(scores.filter((score) => score[field]).length / scores.length) : "no case",
  );
}

function printCrossValidation(sets, cases) {
  const headings = ["Prior", "Language", "Mistakes", ...Object.keys(COLUMNS)];
  console.log("\nCross-validated shares of the cases:\n");
  printRow(headings);
  printRow(headings.map(() => "---"));
  for (const [label, prior] of Object.entries({ Zero: ZERO, "The shipped weights": SHIPPED })) {
    const weightsByFold = fitFolds(cases, prior);
    for (const set of sets) {
      const own = cases.filter((each) => each.set === set);
      const all = own.flatMap((each) => scoreWith(weightsByFold[each.fold], each) ?? []);
      const groups = { "one token": all.filter(({ changedTokens }) => changedTokens === 1), all };
      for (const [group, scores] of Object.entries(groups))
        printRow([label, set.packageName, `${group} (${scores.length})`, ...sharesOf(scores)]);
    }
  }
}

try {
  const args = process.argv.slice(2);
  if (!args.length) throw new UserError("Name the data: node scripts/fit-weights.js PACKAGE=FILE …");
  const sets = await Promise.all(args.map(readMistakeSet));
  const cases = sets.flatMap(casesOf);
  printChangedWeights(cases);
  printCrossValidation(sets, cases);
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  fail(error);
}
