import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { build, preview } from "vite";
import { launch } from "#tools/bench/browser.js";
import { lezer } from "#tools/rollup/index.js";
import { folder, readRepo, ROOT } from "../../../support/cli.js";

/** The script of a page. `lint(text)` replaces the document, and returns the diagnostics that the editor then shows. */
const script = (entry, messages) => `
import { LRLanguage } from "@codemirror/language";
import { forEachDiagnostic, setDiagnosticsEffect } from "@codemirror/lint";
import { EditorView } from "@codemirror/view";
import { syntaxCompletion, syntaxLinter } from "lezer-workbench/${entry}";
import { parser } from "./calc.grammar";
${messages};
const placeholders = location.hash ? [{ match: /@\\w+/, as: "1" }] : [];
let onLinted;
window.logged = [];
const view = new EditorView({
  parent: document.body,
  extensions: [
    LRLanguage.define({ parser }),
    syntaxLinter({ messages, delay: 10, placeholders }),
    syntaxCompletion({ messages }),
    EditorView.exceptionSink.of((error) => logged.push(error.message)),
    EditorView.updateListener.of(({ transactions }) => {
      if (transactions.some(({ effects }) => effects.some((effect) => effect.is(setDiagnosticsEffect)))) onLinted?.();
    }),
  ],
});
window.lint = async (insert) => {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } });
  await new Promise((resolve) => (onLinted = resolve));
  const shown = [];
  forEachDiagnostic(view.state, ({ severity, message, actions = [] }, from, to) =>
    shown.push({ from, to, severity, message, repairs: actions.map(({ name }) => name) }),
  );
  return shown;
};`;

const SCRIPTS = {
  eager: script("codemirror", 'import { messages } from "./calc.messages"'),
  lazy: script("codemirror/lazy", 'const messages = async () => (await import("./calc.messages")).messages'),
};
const [VALID, BROKEN] = ["let a = f(1, 2);", "let a = f(1 2);\nlet;"];

/** Returns a script's name without its hash. Vite chooses the name of the code that two fetched files share. */
const nameOf = (url) => /assets\/(eager|lazy|calc|full|quick-check-views|probe)\b/.exec(url)?.[1] ?? "shared";

describe("the lazy entry point, built with Vite, in Chromium", () => {
  let browser, server;
  const faults = [];

  before(async () => {
    const work = folder({
      "calc.grammar": readRepo("grammars/calc/calc.grammar"),
      "calc.messages": readRepo("messages/calc.messages"),
      "highlight.ts": readRepo("grammars/calc/highlight.ts"),
      "eager.js": SCRIPTS.eager,
      "lazy.js": SCRIPTS.lazy,
    });
    mkdirSync(work.path("node_modules"));
    symlinkSync(ROOT, work.path("node_modules/lezer-workbench"));
    for (const scope of ["@codemirror", "@lezer"])
      symlinkSync(join(ROOT, "node_modules", scope), work.path(`node_modules/${scope}`));
    const common = { root: work.dir, configFile: false, logLevel: "silent" };
    // Each page is built on its own, so that the two share no file.
    for (const name of Object.keys(SCRIPTS)) {
      work.write(`${name}.html`, `<script type="module" src="./${name}.js"></script>`);
      const rolldownOptions = { input: work.path(`${name}.html`) };
      await build({ ...common, plugins: [lezer()], build: { emptyOutDir: false, rolldownOptions } });
    }
    server = await preview({ ...common, preview: { host: "127.0.0.1", port: 0 } });
    browser = await launch();
  });
  after(() => Promise.all([browser?.close(), server?.close()]));
  afterEach(() => assert.deepEqual(faults, []));

  /** Opens a page. `fetched()` returns the names of the scripts that it has requested since the last call. */
  async function open(name, hash = "") {
    const page = await browser.newPage();
    const requested = [];
    page.on("pageerror", (error) => faults.push(error));
    page.on("request", (request) => /\.js$/.test(request.url()) && requested.push(nameOf(request.url())));
    await page.goto(`${server.resolvedUrls.local[0]}${name}.html${hash}`);
    const lint = (text) => page.evaluate((text) => window.lint(text), text);
    return { page, lint, fetched: () => requested.splice(0).sort() };
  }

  it("fetches the rest and the messages at the first error, and shows what the eager entry point shows", async () => {
    const [eager, lazy] = [await open("eager"), await open("lazy")];
    assert.deepEqual([await lazy.lint(VALID), lazy.fetched()], [[], ["lazy"]]);
    const shown = await lazy.lint(BROKEN);
    assert.deepEqual(lazy.fetched(), ["calc", "full", "shared"]);
    assert.deepEqual([shown, ["eager"]], [await eager.lint(BROKEN), eager.fetched()]);
    assert.deepEqual([shown[0].repairs[0], shown[1].message], ["Insert “,”", "Expected a name after `let`."]);
    assert.deepEqual([await lazy.lint(VALID), await lazy.lint(BROKEN), lazy.fetched()], [[], shown, []]);
  });

  it("fetches them at the first completion", async () => {
    const { page, lint, fetched } = await open("lazy");
    assert.deepEqual([await lint(`${VALID}\n`), fetched()], [[], ["lazy"]]);
    await page.click(".cm-line:last-child");
    // The document stays valid, so only the completion can ask for the rest.
    await page.keyboard.press("Control+Space");
    await page.waitForSelector(".cm-completionLabel >> text=let");
    assert.deepEqual(fetched(), ["calc", "full", "shared"]);
  });

  it("fetches only a small check for a valid text with placeholders", async () => {
    const { lint, fetched } = await open("lazy", "#placeholders");
    assert.deepEqual([await lint("f(@a);"), fetched()], [[], ["lazy", "quick-check-views", "shared"]]);
    const shown = await lint("f(@a @b);");
    assert.deepEqual([shown.map(({ from }) => from), fetched()], [[5], ["calc", "full"]]);
  });

  for (const isCancelled of [false, true])
    it(`marks an error if the fetch fails${isCancelled ? ", and the page cancels Vite's event" : ""}`, async () => {
      const { page, lint } = await open("lazy");
      if (isCancelled)
        await page.evaluate('addEventListener("vite:preloadError", (e) => e.preventDefault())');
      await page.route("**/full-*.js", (route) => route.abort());
      const [{ from, severity, message }, ...others] = await lint(BROKEN);
      assert.deepEqual([from, severity, others], [BROKEN.indexOf("2"), "warning", []]);
      assert.match(message, /could not be loaded/);
      await page.waitForSelector(".cm-lintPoint-warning", { state: "attached" });
      assert.deepEqual([await lint(VALID), await page.evaluate("logged.length")], [[], 1]);
    });

  it("fetches again at the next check, if the browser does not remember a failed import", async function () {
    const { page, lint, fetched } = await open("lazy");
    await page.route("**/assets/*", (route) => route.abort());
    for (let i = 0; i < 2; i++) await page.evaluate('import("/assets/probe.js").catch(() => {})');
    if (fetched().filter((name) => name === "probe").length < 2) this.skip();
    assert.equal((await lint(BROKEN))[0].severity, "warning");
    await page.unrouteAll();
    assert.deepEqual(await lint(BROKEN), await (await open("eager")).lint(BROKEN));
  });
});
