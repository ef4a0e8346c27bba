import assert from "node:assert/strict";
import { html } from "@codemirror/lang-html";
import { LRLanguage } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import * as eager from "#src/runtime/codemirror/index.js";
import { languageOf } from "../../../support/languages.js";
import { BREAK_MESSAGE, breakInLoop, LOOPS, withNodes } from "../../../support/loops.js";

let copies = 0;
const ENTRIES = {
  "the linter": () => eager,
  "the lazy linter": () =>
    import(`${import.meta.resolve("lezer-workbench/codemirror/lazy")}?tree${copies++}`),
};

/** Returns a function that replaces the document of one editor, and lists what its linter then marks. */
function editorWith(entry, language, config) {
  const linter = entry.syntaxLinter(config);
  const { source } = linter.flat(Infinity).find(({ value }) => value?.source).value;
  const view = { state: EditorState.create({ extensions: [linter, language] }) };
  return async (insert) => {
    view.state = view.state.update({ changes: { from: 0, to: view.state.doc.length, insert } }).state;
    return (await source(view)).map(({ from, to, message }) => [insert.slice(from, to), message]);
  };
}

for (const [name, load] of Object.entries(ENTRIES))
  describe(`errors from the tree in ${name}`, () => {
    let loops, language, messages;
    before(async () => {
      loops = await languageOf(LOOPS);
      language = LRLanguage.define({ parser: loops.parser });
      messages = withNodes(loops.messages, { BadNumber: "$found is bad." });
    });
    // The cache holds stretches of this text after the first check.
    const LONG = "while (a) { b = [1, 2]; break; }\n".repeat(200);

    it("come from checks, also when the cache has the text", async () => {
      const lint = editorWith(await load(), language, { checks: [breakInLoop] });
      assert.deepEqual(await lint(`break;${LONG}`), [["break;", BREAK_MESSAGE]]);
      assert.deepEqual(await lint(`break;${LONG} a = 1;`), [["break;", BREAK_MESSAGE]]);
      assert.deepEqual(await lint(LONG), []);
    });

    it("come from @node, with and without a syntax error", async () => {
      const lint = editorWith(await load(), language, { messages });
      const bad = ["01", "`01` is bad."];
      assert.deepEqual(await lint(`${LONG}a = 01;${LONG}`), [bad]);
      const [first, ...rest] = await lint(`${LONG}a = 01;${LONG}b = ;`);
      assert.deepEqual([first, rest.length], [bad, 1]);
    });

    it("are found in embedded code, with placeholders", async () => {
      const inScript = (tree, text) => {
        const { from, to, name } = tree.resolveInner(text.indexOf("100"), 1);
        return [{ from, to, message: name }];
      };
      const placeholders = [{ match: /@\w+/, as: "100" }];
      const lint = editorWith(await load(), html(), { nested: true, checks: [inScript], placeholders });
      assert.deepEqual(await lint("<script>f(@count)</script>"), [["@count", "Number"]]);
    });
  });
