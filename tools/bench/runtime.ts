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
import { median, milliseconds, ratioFigure, timeSideBySide } from "./measure.js";
import type { Figure } from "./measure.js";
import { REAL_LANGUAGES, realFiles } from "./real-files.js";

const SIZE = 100_000;
const MISTAKES = 10;
const LINTED_LINES = 5000;

function samples(): Record<string, Sample> {
  const script = readFileSync(dependencyPath("@lezer/generator/dist/index.js"), "utf8");
  const statement = javascript.parse(script).topNode.childBefore(SIZE)!;
  return {
    Grain: { parser: grain, text: readFileSync(dependencyPath("@grain/stdlib/regex.gr"), "utf8") },
    Python: longText(realFiles("Python"), ({ length }) => length >= SIZE),
    JavaScript: { parser: javascript, text: script.slice(0, statement.to) },
  };
}

function* diagnoseFigures(name: string, sample: Sample): Generator<Figure> {
  const { parser, text } = sample;
  const strict = parser.configure({ strict: true });
  const [plain, valid] = timeSideBySide([() => strict.parse(text), () => diagnose(parser, text)], 81, 20);
  yield ratioFigure(`${name}: diagnose on valid text / the strict parse`, valid, plain);
  const broken = brokenSamples([sample], MISTAKES, 1);
  const [again, ...times] = timeSideBySide(
    [() => strict.parse(text), ...broken.map((each) => () => diagnose(parser, each.text))],
    7,
    3,
  );
  yield ratioFigure(
    `${name}: the slowest of ${MISTAKES} errors in ${Math.round(text.length / 1000)} KB / that parse`,
    Math.max(...times),
    again,
  );
}

function* lintFigures(): Generator<Figure> {
  const sample = longText(realFiles("Python"), (text) => text.split("\n").length > LINTED_LINES);
  const { parser, text } = sample;
  const breakToken = breaker([sample], 1);
  const mistakes = Array.from({ length: 3 * MISTAKES }, () => breakToken(sample) ?? [])
    .flat()
    .slice(0, MISTAKES);
  const harmless = mistakes.map(({ from }) => ({ from: text.indexOf("\n", from), insert: " " }));
  const [plain] = timeSideBySide([() => parser.parse(text)], 7, 3);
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

export function* runtimeFigures(): Generator<Figure> {
  for (const [name, sample] of Object.entries(samples())) yield* diagnoseFigures(name, sample);
  yield* lintFigures();
  yield wrongLanguageFigure();
}
