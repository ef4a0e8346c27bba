// Measures in Chromium how long CodeMirror needs for the full tree of a long file, with and without the engine.

import type { Browser } from "playwright-core";
import { findChromium, launch } from "../browser.js";
import { longText } from "../corpus.js";
import { openEditorPage } from "../editor.js";
import { median, speedup, textSize } from "../measure.js";
import type { Figure } from "../measure.js";
import { realFiles } from "../real-files.js";

const LINES = 20_000;
const PAGES = 5;
/** Each page opens the text in this many editors, one after the other. The last editor gives the warm time. */
const EDITORS_PER_PAGE = 3;

// CodeMirror parses only a little beyond the visible lines by itself, so the script asks it for the rest of the tree.
const pageScript = (name: string, fast: boolean): string => `
  import { ${name}Language as language } from "@codemirror/lang-${name}";
  import { forceParsing, LRLanguage, syntaxTree } from "@codemirror/language";
  import { EditorView } from "@codemirror/view";
  import { fastParser } from "lezer-workbench/fast";
  let extensions;
  window.timeFullTree = () => {
    const start = performance.now();
    extensions ??= LRLanguage.define({ parser: ${fast ? "fastParser(language.parser)" : "language.parser"} });
    const view = new EditorView({ parent: document.body, doc: text, extensions });
    forceParsing(view, view.state.doc.length, 60_000);
    const time = performance.now() - start;
    if (syntaxTree(view.state).length < view.state.doc.length) throw new Error("The tree is not complete.");
    view.destroy();
    return time;
  };`;

/** Returns the milliseconds for each editor of a new page. */
async function timePage(browser: Browser, script: string, text: string): Promise<number[]> {
  const page = await openEditorPage(browser, script, text);
  const times = [];
  while (times.length < EDITORS_PER_PAGE) times.push(await page.evaluate<number>("timeFullTree()"));
  await page.close();
  return times;
}

async function* languageFigures(browser: Browser, language: "Python" | "JavaScript"): AsyncGenerator<Figure> {
  const { text } = longText(realFiles(language), (joined) => joined.split("\n").length >= LINES);
  const [ours, lezer]: number[][][] = [[], []];
  for (let page = 0; page < PAGES; page++) {
    ours.push(await timePage(browser, pageScript(language.toLowerCase(), true), text));
    lezer.push(await timePage(browser, pageScript(language.toLowerCase(), false), text));
  }
  const compare = (editor: number): string =>
    speedup(median(ours.map((times) => times[editor])), median(lezer.map((times) => times[editor])));
  const work = `${language}: opening ${text.split("\n").length} lines (${textSize(text.length)}) to the full tree`;
  yield { work: `${work}, in a new page`, result: compare(0) };
  yield { work: `${work}, warm`, result: compare(EDITORS_PER_PAGE - 1) };
}

export async function* browserFigures(): AsyncGenerator<Figure> {
  if (!findChromium()) return yield { work: "The editor", result: "not measured: Chromium is not installed" };
  const browser = await launch();
  try {
    yield* languageFigures(browser, "Python");
    yield* languageFigures(browser, "JavaScript");
  } finally {
    await browser.close();
  }
}
