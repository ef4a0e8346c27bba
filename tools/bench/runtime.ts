// What a compiler or an editor pays for the runtime.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { pythonLanguage } from "@codemirror/lang-python";
import { ensureSyntaxTree } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { parser as javascript } from "@lezer/javascript";
import { buildSync } from "esbuild";
import { parser as grain } from "../../grammars/grain/index.js";
import { lintState } from "../../src/codemirror/lint.js";
import { diagnose } from "../../src/index.js";
import { PACKAGE_ROOT } from "../package-root.js";
import { breaker, brokenSamples, dependencyPath, lezerCorpus, longText } from "./corpus.js";
import type { Sample } from "./corpus.js";
import { ratioFigure, timeSideBySide } from "./measure.js";
import type { Figure } from "./measure.js";

const SIZE = 100_000;
const MISTAKES = 10;

function samples(): Record<string, Sample> {
  const script = readFileSync(dependencyPath("@lezer/generator/dist/index.js"), "utf8");
  const statement = javascript.parse(script).topNode.childBefore(SIZE)!;
  return {
    Grain: { parser: grain, text: readFileSync(dependencyPath("@grain/stdlib/regex.gr"), "utf8") },
    Python: longText(lezerCorpus("python", pythonLanguage.parser), ({ length }) => length >= SIZE),
    JavaScript: { parser: javascript, text: script.slice(0, statement.to) },
  };
}

function* diagnoseFigures(name: string, sample: Sample): Generator<Figure> {
  const { parser, text } = sample;
  const strict = parser.configure({ strict: true });
  const [plain, valid] = timeSideBySide([() => strict.parse(text), () => diagnose(parser, text)], 81, 20);
  yield ratioFigure(`${name}: diagnose on valid text / the strict parse`, valid, plain, 1.05);
  const broken = brokenSamples([sample], MISTAKES, 1);
  const [again, ...times] = timeSideBySide(
    [() => strict.parse(text), ...broken.map((each) => () => diagnose(parser, each.text))],
    7,
    3,
  );
  yield ratioFigure(
    `${name}: the slowest of ${MISTAKES} errors in 100 KB / that parse`,
    Math.max(...times),
    again,
    4,
  );
}

function* editorFigures(): Generator<Figure> {
  const sample = longText(
    lezerCorpus("python", pythonLanguage.parser),
    (text) => text.split("\n").length > 5000,
  );
  const { parser, text } = sample;
  const opened = EditorState.create({ doc: text, extensions: pythonLanguage });
  ensureSyntaxTree(opened, text.length, Infinity);
  const breakToken = breaker([sample], 1);
  const mistakes = Array.from({ length: 3 * MISTAKES }, () => breakToken(sample) ?? [])
    .flat()
    .slice(0, MISTAKES);
  const harmless = [{ from: text.indexOf("\n", text.length / 2), insert: " " }];
  for (const [kind, changes] of Object.entries({ valid: harmless, broken: mistakes })) {
    // The keystroke itself is timed too, with the editor's own parse of it.
    const keystrokes = changes.map((change) => () => lintState(opened.update({ changes: change }).state));
    const [plain, ...times] = timeSideBySide([() => parser.parse(text), ...keystrokes], 7, 3);
    const mean = times.reduce((sum, time) => sum + time) / times.length;
    yield ratioFigure(
      `Python: a keystroke and its lint in 5,000 ${kind} lines / a full parse`,
      mean,
      plain,
      0.5,
      times.length > 1 ? `the slowest of ${times.length} is ${(Math.max(...times) / plain).toFixed(2)}×` : "",
    );
  }
}

function sizeFigure(): Figure {
  const { outputFiles } = buildSync({
    entryPoints: [join(PACKAGE_ROOT, "dist/src/index.js")],
    bundle: true,
    minify: true,
    format: "esm",
    external: ["@lezer/*"],
    write: false,
  });
  const size = gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
  return {
    work: "The runtime, minified and gzipped, without Lezer",
    result: `${size.toFixed(1)} KB`,
    target: "≤ 15 KB",
    met: size <= 15,
  };
}

export function* runtimeFigures(): Generator<Figure> {
  for (const [name, sample] of Object.entries(samples())) yield* diagnoseFigures(name, sample);
  yield* editorFigures();
  yield sizeFigure();
}
