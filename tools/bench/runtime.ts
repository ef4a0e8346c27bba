// Times `diagnose` and the CodeMirror linter on large texts, and compares them with a plain Lezer parse.

import { readFileSync } from "node:fs";
import { pythonLanguage } from "@codemirror/lang-python";
import { EditorState } from "@codemirror/state";
import { parser as javascript } from "@lezer/javascript";
import { parser as grain } from "../../grammars/grain/index.js";
import { lintState, syntaxLinter } from "../../src/runtime/codemirror/lint.js";
import { finish } from "../../src/runtime/reading/work.js";
import { diagnose } from "../../src/index.js";
import { breaker, brokenSamples, dependencyPath, isValid, longText } from "./corpus.js";
import type { Sample } from "./corpus.js";
import type { Language } from "./engine/languages.js";
import { race } from "./engine/race.js";
import { median, milliseconds, ratioFigure, speedup, textSize, timeSideBySide } from "./measure.js";
import type { Figure } from "./measure.js";
import { REAL_LANGUAGES, realFiles } from "./real-files.js";

const SIZE = 100_000;
const MISTAKES = 10;
const LINTED_LINES = 5000;

function samples(): [Language, Sample][] {
  const script = readFileSync(dependencyPath("@lezer/generator/dist/index.js"), "utf8");
  const statement = javascript.parse(script).topNode.childBefore(SIZE)!;
  return [
    ["Grain", { parser: grain, text: readFileSync(dependencyPath("@grain/stdlib/regex.gr"), "utf8") }],
    ["Python", longText(realFiles("Python"), ({ length }) => length >= SIZE)],
    ["JavaScript", { parser: javascript, text: script.slice(0, statement.to) }],
  ];
}

async function* diagnoseFigures(language: Language, sample: Sample): AsyncGenerator<Figure> {
  const texts = [sample.text];
  const broken = brokenSamples([sample], MISTAKES, 1).map(({ text }) => text);
  const [strict, valid, errors] = await race(
    [
      { language, contender: "Lezer, strict", texts },
      { language, contender: "diagnose", texts },
      { language, contender: "diagnose", texts: broken },
    ],
    9,
  );
  const size = textSize(sample.text.length);
  yield {
    work: `${language}, ${size}: diagnose on valid text, against Lezer's strict parse`,
    result: speedup(valid.total, strict.total),
  };
  yield {
    work: `${language}, ${size}: diagnose with one error and its repairs, against that parse`,
    result:
      `${speedup(median(errors.each), strict.total)}; ` +
      `the slowest of ${MISTAKES} is ${speedup(Math.max(...errors.each), strict.total)}`,
  };
}

async function* lintFigures(): AsyncGenerator<Figure> {
  const sample = longText(realFiles("Python"), (text) => text.split("\n").length > LINTED_LINES);
  const { text } = sample;
  const breakToken = breaker([sample], 1);
  const mistakes = Array.from({ length: 3 * MISTAKES }, () => breakToken(sample) ?? [])
    .flat()
    .slice(0, MISTAKES);
  const harmless = mistakes.map(({ from }) => ({ from: text.indexOf("\n", from), insert: " " }));
  const [{ total: plain }] = await race([{ language: "Python", contender: "Lezer", texts: [text] }], 7);
  for (const [kind, changes] of Object.entries({ valid: harmless, broken: mistakes })) {
    const opened = EditorState.create({ doc: text, extensions: [pythonLanguage, syntaxLinter()] });
    finish(lintState(opened));
    // Each edit is timed only once, because the linter would answer a second time from its cache.
    const times = changes.map((change) => {
      const { state } = opened.update({ changes: change });
      return timeSideBySide([() => finish(lintState(state))], 1, 0)[0];
    });
    yield ratioFigure(
      `Python: the lint after an edit that leaves ${Math.round(text.length / 1000)} KB ${kind} / a full parse`,
      times.reduce((sum, time) => sum + time) / times.length,
      plain,
      `the slowest of ${times.length} is ${(Math.max(...times) / plain).toFixed(2)}×`,
    );
  }
}

/** Times `diagnose` on the longest file of each language, with each other language's parser that refuses the file. */
function wrongLanguageFigure(): Figure {
  const files = REAL_LANGUAGES.map((name) =>
    realFiles(name).reduce((a, b) => (b.text.length > a.text.length ? b : a)),
  );
  const pairs = files.flatMap(({ parser }) =>
    files.flatMap(({ text }) => (isValid({ parser, text }) ? [] : { parser, text })),
  );
  const times = timeSideBySide(
    pairs.map(
      ({ parser, text }) =>
        () =>
          diagnose(parser, text),
    ),
    3,
    1,
  );
  return {
    work: `A file in the wrong language, in ${pairs.length} pairs of languages`,
    result: `${milliseconds(median(times))}; the slowest is ${milliseconds(Math.max(...times))}`,
  };
}

export async function* runtimeFigures(): AsyncGenerator<Figure> {
  for (const [language, sample] of samples()) yield* diagnoseFigures(language, sample);
  yield* lintFigures();
  yield wrongLanguageFigure();
}
