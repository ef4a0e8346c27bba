// Measures how long the CodeMirror extensions block the browser, while someone types in a long Python file. The same
// typing is repeated in an editor without the extensions, for comparison.

import { buildSync } from "esbuild";
import type { Browser, Page } from "playwright-core";
import { PACKAGE_ROOT } from "../package-root.js";
import { findChromium, launch } from "./browser.js";
import { longText } from "./corpus.js";
import { median, milliseconds } from "./measure.js";
import type { Figure } from "./measure.js";
import { realFiles } from "./real-files.js";

const LINES = 20_000;
const LINT_DELAY_MS = 200;
const KEY_DELAY_MS = 80;
/** Where in the text to type, as fractions of its length. */
const SPOTS = [0.02, 0.25, 0.5, 0.75, 0.98];

/** Each of these texts is typed at the start of a function's first statement, and then deleted key by key. */
const TYPING = {
  "a valid statement": "total = f(a, b); ",
  "a stray letter": "x ",
  "an open bracket": "print(a, ",
  "too much indentation": "      ",
  "a triple quote": '"""',
};

// Chromium reports only tasks of 50 ms or more, so the script also times every `setTimeout` callback. All of our work
// runs in such callbacks, and CodeMirror's own parse does not.
const editorScript = (ours: boolean): string => `
  import { pythonLanguage } from "@codemirror/lang-python";
  import { linter, setDiagnosticsEffect } from "@codemirror/lint";
  import { EditorView } from "@codemirror/view";
  import { syntaxCompletion, syntaxLinter } from "lezer-workbench/codemirror";
  const delay = ${LINT_DELAY_MS};
  window.tasks = [];
  new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
  window.timers = [];
  const { setTimeout: plain } = window;
  window.setTimeout = (run, wait) => plain(() => { const start = performance.now(); run(); timers.push(performance.now() - start); }, wait);
  const listener = EditorView.updateListener.of(({ docChanged, transactions }) => {
    if (docChanged) [window.changed, window.linted] = [performance.now(), 0];
    if (transactions.some((each) => each.effects.some((effect) => effect.is(setDiagnosticsEffect)))) window.linted = performance.now();
  });
  window.openText = (doc) => {
    const checks = ${ours} ? [syntaxLinter({ delay }), syntaxCompletion()] : linter(() => [], { delay });
    window.changed = performance.now();
    window.view = new EditorView({ parent: document.body, doc, extensions: [pythonLanguage, checks, listener] });
  };`;

/** Waits for the linter. Returns the milliseconds from the end of its delay until the editor gets the diagnostics. */
async function untilLinted(page: Page): Promise<number> {
  await page.waitForFunction("window.linted", null, { timeout: 0, polling: 50 });
  return (await page.evaluate<number>("linted - changed")) - LINT_DELAY_MS;
}

interface Timing {
  readonly longestTask: number;
  readonly longestTimer: number;
  readonly waits: readonly number[];
}

/** Opens a page that has run `script`, bundled with its imports, and that has `text` as a global variable. */
export async function openEditorPage(browser: Browser, script: string, text: string): Promise<Page> {
  const page = await browser.newPage();
  const stdin = { contents: script, resolveDir: PACKAGE_ROOT };
  await page.setContent("<style>.cm-editor { height: 600px }</style>");
  await page.addScriptTag({ content: buildSync({ stdin, bundle: true, write: false }).outputFiles[0].text });
  await page.evaluate(`window.text = ${JSON.stringify(text)}; 0`);
  return page;
}

async function timeEditor(browser: Browser, text: string, ours: boolean): Promise<Map<string, Timing>> {
  const page = await openEditorPage(browser, editorScript(ours), text);
  const timings = new Map<string, Timing>();
  const record = async (work: string, waits: readonly number[]): Promise<unknown> =>
    timings.set(work, {
      waits,
      longestTask: await page.evaluate("Math.max(0, ...tasks.splice(0))"),
      longestTimer: await page.evaluate("Math.max(0, ...timers.splice(0))"),
    });

  await page.evaluate("tasks.length = 0; requestAnimationFrame(() => openText(text))");
  await record("Opening it", [await untilLinted(page)]);
  const statements = [...text.matchAll(/^ *def .*:\n +/gm)].map(({ index, 0: head }) => index + head.length);
  for (const [work, keys] of Object.entries(TYPING)) {
    const waits = [];
    for (const spot of SPOTS) {
      const anchor = statements.find((offset) => offset > spot * text.length) ?? statements.at(-1);
      await page.evaluate(
        `view.focus(); view.dispatch({ selection: { anchor: ${anchor} }, scrollIntoView: true })`,
      );
      await page.keyboard.type(keys, { delay: KEY_DELAY_MS });
      waits.push(await untilLinted(page));
      for (let left = keys.length; left > 0; left--)
        await page.keyboard.press("Backspace", { delay: KEY_DELAY_MS });
      await untilLinted(page);
    }
    await record(`Typing ${work}`, waits);
  }
  await page.close();
  return timings;
}

export async function* editorFigures(): AsyncGenerator<Figure> {
  if (!findChromium()) return yield { work: "The editor", result: "not measured: Chromium is not installed" };
  const { text } = longText(realFiles("Python"), (so) => so.split("\n").length >= LINES);
  const browser = await launch();
  try {
    const [ours, bare] = [await timeEditor(browser, text, true), await timeEditor(browser, text, false)];
    const task = (time: number): string => (time ? milliseconds(time) : "< 50 ms");
    yield {
      work: "The text",
      result: `${text.split("\n").length} lines, ${Math.round(text.length / 1000)} KB`,
    };
    for (const [work, { longestTask, longestTimer, waits }] of ours)
      yield {
        work,
        result:
          `${milliseconds(longestTimer)} / ${task(longestTask)} / ${task(bare.get(work)!.longestTask)}; ` +
          `diagnostics after ${milliseconds(median(waits))}, at most ${milliseconds(Math.max(...waits))}`,
      };
  } finally {
    await browser.close();
  }
}
