import assert from "node:assert/strict";
import { buildSync } from "esbuild";
import { launch } from "#tools/bench/browser.js";
import { ROOT } from "../../../support/cli.js";

const EDITOR = `
import { EditorView } from "@codemirror/view";
import { pythonLanguage } from "@codemirror/lang-python";
import { syntaxCompletion, syntaxLinter } from "lezer-workbench/codemirror";
window.view = new EditorView({ parent: document.body, extensions: [pythonLanguage, syntaxLinter(), syntaxCompletion()] });`;

describe("an editor in Chromium", () => {
  let browser, page;
  const faults = [];
  before(async () => (browser = await launch()));
  after(() => browser.close());
  beforeEach(async () => {
    page = await browser.newPage();
    page.on("pageerror", (error) => faults.push(error));
    const { outputFiles } = buildSync({
      stdin: { contents: EDITOR, resolveDir: ROOT },
      bundle: true,
      write: false,
    });
    await page.setContent('<body style="margin: 100px"></body>');
    await page.addScriptTag({ content: outputFiles[0].text });
    await page.click(".cm-content");
  });
  afterEach(() => assert.deepEqual(faults, []));

  it("underlines a mistake, explains it, and clears it with a click on the repair", async () => {
    await page.keyboard.type("print(1 '<b>2</b>')\n");
    await page.hover(".cm-lintRange-error");
    assert.match(
      await page.textContent(".cm-diagnosticText"),
      /^Expected , or \) to finish the argument list/,
    );
    await page.click(".cm-diagnosticAction >> text=Insert “,”");
    await page.waitForSelector(".cm-lintRange-error", { state: "detached" });
    assert.equal(await page.evaluate("view.state.doc.toString()"), "print(1, '<b>2</b>')\n");
  });

  it("underlines where a bracket is missing, and says where the parser stops", async () => {
    await page.keyboard.type("x = [1, 23\ny = 4\n");
    await page.hover(".cm-lintRange-error");
    assert.equal(await page.textContent(".cm-lintRange-error"), "23");
    assert.match(await page.textContent(".cm-diagnosticText"), /The parser stops at line 2, column 1\./);
    await page.click(".cm-diagnosticAction >> text=Insert “]”");
    assert.equal(await page.evaluate("view.state.doc.toString()"), "x = [1, 23]\ny = 4\n");
  });

  it("checks and completes fenced code, once its language has been loaded", async () => {
    const contents = `
      import { pythonLanguage } from "@codemirror/lang-python";
      import { markdown } from "@codemirror/lang-markdown";
      import { LanguageDescription, LanguageSupport } from "@codemirror/language";
      import { EditorView } from "@codemirror/view";
      import { syntaxCompletion, syntaxLinter } from "lezer-workbench/codemirror";
      const load = () => new Promise((resolve) => setTimeout(resolve, 500, new LanguageSupport(pythonLanguage)));
      const language = markdown({ codeLanguages: [LanguageDescription.of({ name: "python", load })] });
      const extensions = [language, syntaxLinter({ nested: true, delay: 20 }), syntaxCompletion()];
      window.view = new EditorView({ parent: document.body, doc: "# A\\n\\n~~~python\\nf(1 2)\\nimport b \\n~~~", extensions });`;
    const { outputFiles } = buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, write: false });
    await page.goto("about:blank");
    await page.setContent('<body style="margin: 100px"></body>');
    await page.addScriptTag({ content: outputFiles[0].text });
    await page.hover(".cm-lintRange-error");
    await page.click(".cm-diagnosticAction >> text=Insert “,”");
    await page.evaluate("view.dispatch({ selection: { anchor: view.state.doc.length - 4 } })");
    await page.keyboard.type("a");
    assert.equal(await page.textContent(".cm-completionLabel"), "as");
    assert.match(await page.evaluate("view.state.doc.toString()"), /\nf\(1, 2\)\n/);
  });

  it("shows an entry's code and link, and the file's own phrases", async () => {
    const fixture = "./test/compat/fixtures/format-2";
    const contents = `
      import { LRLanguage } from "@codemirror/language";
      import { EditorView } from "@codemirror/view";
      import { syntaxLinter } from "lezer-workbench/codemirror";
      import { messages } from "${fixture}/messages.js";
      import { parser } from "${fixture}/parser.js";
      const extensions = [LRLanguage.define({ parser }), syntaxLinter({ messages })];
      new EditorView({ parent: document.body, doc: "point (,", extensions });`;
    const { outputFiles } = buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, write: false });
    await page.addScriptTag({ content: outputFiles[0].text });
    await page.hover(".cm-lintRange-error");
    assert.match(await page.textContent(".cm-diagnosticText"), /^Punkt: eine Zahl/);
    assert.equal(await page.textContent(".cm-diagnosticSource"), "P1");
    assert.equal(await page.getAttribute(".cm-diagnosticText a", "href"), "https://example.org/P1");
  });

  it("completes a keyword", async () => {
    await page.keyboard.type("for x i");
    await page.waitForSelector(".cm-completionLabel");
    assert.deepEqual(await page.locator(".cm-completionLabel").allTextContents(), ["in"]);
  });
});
