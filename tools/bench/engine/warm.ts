// Compares the engine with Lezer, tree-sitter and acorn on whole files, in processes that are warmed up.

import assert from "node:assert/strict";
import { fastParser } from "../../../src/runtime/engine/index.js";
import { faster, geometricMean, speedup, sum, textSize } from "../measure.js";
import type { Figure } from "../measure.js";
import { buildBenchPackage } from "../packages.js";
import type { Contender, Job } from "./job.js";
import { forEachLanguage } from "./large-files.js";
import type { Corpus } from "./large-files.js";
import { race } from "./race.js";
import { validForTreeSitter } from "./rivals.js";

const ROUNDS = 11;

async function rivalJobs({ language, texts }: Corpus, hasNative: boolean): Promise<Job[]> {
  // Lezer is slower with any parser that `configure` has made, such as a strict one or that of a CodeMirror language.
  const jobs: Job[] = [
    { language, contender: "Lezer", texts },
    { language, contender: "Lezer, strict", texts },
  ];
  // The benchmark has no tree-sitter grammar for Grain.
  if (language !== "Grain") {
    const valid = await validForTreeSitter(language, texts);
    if (hasNative) jobs.push({ language, contender: "native tree-sitter", texts: valid });
    jobs.push({ language, contender: "WebAssembly tree-sitter", texts: valid });
  }
  if (language === "JavaScript") jobs.push({ language, contender: "acorn", texts });
  return jobs.filter((job) => job.texts.length);
}

function checkTrees({ language, parser, texts }: Corpus): void {
  const fast = fastParser(parser);
  for (const text of texts)
    assert(`${fast.parse(text)}` === `${parser.parse(text)}`, `The engine's tree differs in ${language}.`);
}

export async function* warmFigures(): AsyncGenerator<Figure> {
  const hasNative = buildBenchPackage("tree-sitter");
  if (!hasNative) yield { work: "Native tree-sitter", result: "not measured: its library does not compile" };
  const factors = new Map<Contender, number[]>();
  yield* forEachLanguage(async function* (corpus) {
    checkTrees(corpus);
    const { language, texts: allTexts } = corpus;
    const rivals = await rivalJobs(corpus, hasNative);
    const [engine, ...others] = await race(
      [{ language, contender: "engine", texts: allTexts }, ...rivals],
      ROUNDS,
    );
    for (const [i, { contender, texts }] of rivals.entries()) {
      const [ours, theirs] = [engine.totalOf(texts.map((text) => allTexts.indexOf(text))), others[i].total];
      factors.set(contender, [...(factors.get(contender) ?? []), theirs / ours]);
      const files = `${texts.length} of ${allTexts.length} files, ${textSize(sum(texts.map((text) => text.length)))}`;
      yield { work: `${language} (${files}), against ${contender}`, result: speedup(ours, theirs) };
    }
  });
  for (const [rival, each] of factors)
    if (each.length > 1)
      yield {
        work: `The geometric mean of ${each.length} languages, against ${rival}`,
        result: faster(geometricMean(each)),
      };
}
