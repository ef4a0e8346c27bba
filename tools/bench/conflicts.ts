// Measures `check-grammar` on real grammars from which precedence and ambiguity markers have been removed.
//
// The part `cures` removes one marker at a time, and checks the examples and the cures. The part `conflicts` removes
// all markers, so that Bison can be given the same rules, and compares the counterexamples of the two tools.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { LRParser } from "@lezer/lr";
import { automatonOf } from "../../src/core/automaton/automaton.js";
import { actionConflictsOf } from "../../src/grammar/conflicts/action-conflicts.js";
import { drafter } from "../../src/grammar/conflicts/draft.js";
import type { DraftGrammar } from "../../src/grammar/conflicts/draft.js";
import { GrammarAnalysis } from "../../src/grammar/conflicts/analysis.js";
import { groupBy } from "../../src/core/text/groups.js";
import { loadParser } from "../code/externals.js";
import { plainRunner } from "../generator/runner.js";
import { generate } from "../generator/generate.js";
import { fromData } from "../generator/grammar.js";
import { locateMessages } from "../files/locate.js";
import { openWideSeam, readGenerator } from "../generator/seam.js";
import { PACKAGE_ROOT } from "../package-root.js";
import { hasBison, runBison } from "./bison.js";
import { WORKBENCH } from "./browser.js";
import { dependencyPath, isValid, lezerCorpus } from "./corpus.js";
import type { Sample } from "./corpus.js";
import { inScratchFolder, median, milliseconds, ratioFigure, timeSideBySide } from "./measure.js";
import type { Figure } from "./measure.js";
import { checkAt, cured, MARKED_GRAMMARS, mutantsOf, withoutMarks } from "./mutants.js";
import { runProcess } from "./processes.js";
import { realFiles } from "./real-files.js";

const ROUNDS = 5;
/** Each grammar that lacks one marker is timed once. This many of the slowest are then timed in `ROUNDS` rounds. */
const RETIMED = 3;

const UNMARKED = {
  Calc: join(PACKAGE_ROOT, "grammars/calc/calc.grammar"),
  PromQL: dependencyPath("@prometheus-io/lezer-promql/src/promql.grammar"),
  ...MARKED_GRAMMARS,
};

/** Bison takes over two minutes for any large grammar, so it is run only on these grammars. */
const BESIDE_BISON = ["Calc", "PromQL", "Python"];

/** Builds a parser from the grammar `text`, with the external code of the grammar at `path`. */
async function parserOf(path: string, text: string): Promise<LRParser> {
  const generated = await generate(path, { text, cache: false, warn() {} });
  return (await loadParser(fromData({ grammarPath: path, generated, settings: {} }), () => {})).parser;
}

function corpusOf(name: string, parser: LRParser): Sample[] {
  return name === "Grain"
    ? realFiles("Grain").map(({ text }) => ({ text, parser }))
    : lezerCorpus(name.toLowerCase(), parser);
}

/** Returns the name and range of every node as one string, so that two trees can be compared. */
function treeOf({ parser, text }: Sample): string {
  const nodes: string[] = [];
  parser.parse(text).iterate({ enter: ({ name, from, to }) => void nodes.push(`${name} ${from} ${to}`) });
  return nodes.join();
}

/** Returns the median times of `check-grammar` on `text`, and of `generate` on the original grammar at `path`. */
function timeBoth(path: string, text: string, folder: string, rounds = ROUNDS): number[] {
  const broken = join(folder, "broken.grammar");
  writeFileSync(broken, text);
  const check = [WORKBENCH, "check-grammar", broken, "--messages", locateMessages(path)];
  const build = [WORKBENCH, "generate", path, "-o", join(folder, "parser")];
  return timeSideBySide([() => runProcess(check, 1), () => runProcess(build)], rounds, 0);
}

async function* mutantFigures(name: string, path: string, folder: string): AsyncGenerator<Figure> {
  const original = readFileSync(path, "utf8");
  const plain = plainRunner(readGenerator());
  const originalParser = await parserOf(path, original);
  const samples = corpusOf(name, originalParser);
  const trees = new Map(samples.map((sample) => [sample.text, treeOf(sample)]));
  const mutants = mutantsOf(original).map(({ text }) => ({ text, report: checkAt(path, text) }));
  const failing = mutants.filter(({ report }) => report.problems.length);
  const count = {
    examples: 0, // mutants in which every problem has an example
    whole: 0, // mutants whose examples also have real text for every token, and no ‹name›
    accepted: 0, // mutants that the plain generator accepts after the cures
    parsed: 0, // cured mutants that parse their own examples
    alike: 0, // cured mutants that give the original's tree for every sample
    trees: 0, // trees that are the same as the original's, over all cured mutants
  };
  const ratioOf = (text: string, rounds?: number): number => {
    const [ours, theirs] = timeBoth(path, text, folder, rounds);
    return ours / theirs;
  };
  const timed = failing
    .map(({ text }) => ({ text, ratio: ratioOf(text, 1) }))
    .sort((a, b) => b.ratio - a.ratio);
  const slowest = Math.max(...timed.slice(0, RETIMED).map(({ text }) => ratioOf(text)));
  for (const { text, report } of failing) {
    const examples = report.problems.map(({ example }) => example);
    if (examples.every((example) => example !== null)) count.examples++;
    if (examples.every((example) => example !== null && !example.includes("‹"))) count.whole++;
    const curedText = cured(text, report);
    if ("failure" in plain(curedText, { warn() {} })) continue;
    count.accepted++;
    const parser = await parserOf(path, curedText);
    const settings = ["", ...automatonOf(parser).dialects.keys()].flatMap((dialect) =>
      automatonOf(parser).tops.map(({ name }) => parser.configure({ top: name, dialect })),
    );
    if (examples.every((text) => settings.some((own) => isValid({ parser: own, text: text ?? "" }))))
      count.parsed++;
    const alike = corpusOf(name, parser).filter((sample) => trees.get(sample.text) === treeOf(sample)).length;
    count.trees += alike;
    if (alike === samples.length) count.alike++;
  }
  const { length } = failing;
  yield {
    work: `${name}: ${length} of ${mutants.length} fail`,
    result: `${count.examples} get examples (${count.whole} without ‹›, ${count.parsed} parsed once cured); ${count.accepted} cured`,
  };
  const share = ((100 * count.trees) / (count.accepted * samples.length)).toFixed(1);
  yield {
    work: `${name}: the original's trees, for ${samples.length} texts`,
    result: `${count.alike} of ${count.accepted} cured parsers give all; ${share}% of all trees`,
  };
  yield {
    work: `${name}: check-grammar / a clean generate`,
    result: `${median(timed.map(({ ratio }) => ratio)).toFixed(1)}× in the middle, ${slowest.toFixed(1)}× at most`,
  };
}

/**
 * Counts all conflicts, and the conflicts for which the search finds one text with two trees. `check-grammar` searches
 * once for each cause. This function searches once for each token and pair of choices, as Bison does.
 */
function countAmbiguousConflicts(draft: DraftGrammar): { one: number; all: number } {
  const study = new GrammarAnalysis(draft, new Map());
  const conflicts = [...groupBy(actionConflictsOf(draft.automaton), ({ key }) => key).values()];
  const one = conflicts.filter(
    (disputes) => study.finder().exampleOf(disputes)?.ending === "ambiguous",
  ).length;
  return { one, all: conflicts.length };
}

function* bisonFigures(name: string, path: string, folder: string): Generator<Figure> {
  const text = withoutMarks(readFileSync(path, "utf8"));
  const causes = checkAt(path, text).problems.filter(({ kind }) => kind === "conflict");
  const [ours, clean] = timeBoth(path, text, folder);
  const one = causes.filter(({ ambiguous }) => ambiguous).length;
  yield ratioFigure(
    `${name} without marks: check-grammar / a clean generate`,
    ours,
    clean,
    `${one} of ${causes.length} causes with one text`,
  );
  if (!BESIDE_BISON.includes(name)) return;
  const draft = drafter(openWideSeam(readGenerator()))(text);
  const start = performance.now();
  const single = countAmbiguousConflicts(draft);
  const time = milliseconds(performance.now() - start);
  const bison = hasBison() && runBison(draft, folder);
  yield {
    work: `${name} without marks: conflicts with one text`,
    result:
      `${single.one} of ${single.all} in ${time}; ` +
      (bison
        ? `Bison ${bison.one} of ${bison.one + bison.two} in ${milliseconds(bison.milliseconds)}`
        : "Bison is not installed"),
  };
}

export const cureFigures = (): AsyncGenerator<Figure> =>
  inScratchFolder(async function* (folder) {
    for (const [name, path] of Object.entries(MARKED_GRAMMARS)) yield* mutantFigures(name, path, folder);
  });

export const conflictFigures = (): AsyncGenerator<Figure> =>
  inScratchFolder(async function* (folder) {
    for (const [name, path] of Object.entries(UNMARKED)) yield* bisonFigures(name, path, folder);
  });
