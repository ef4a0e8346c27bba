import assert from "node:assert/strict";
import { EditorState } from "@codemirror/state";
import { toLintDiagnostic } from "#src/runtime/codemirror/present.js";
import { diagnosticAt } from "../../../support/diagnostics.js";

/** The cause is between `‹` and `›`, and the end of the input is blamed. */
function shown(marked, changes) {
  const text = marked.replace(/[‹›]/g, "");
  const cause = [marked.indexOf("‹"), marked.indexOf("›") - 1];
  return [text, toLintDiagnostic(text, diagnosticAt(text, [text.length, text.length], cause, { changes }))];
}

describe("a diagnostic with a cause, in the editor", () => {
  for (const [marked, underlined] of [
    ["[1‹,›\n", ","],
    ["f(12‹›\nb", "12"],
    ["f(a ‹› b", "a"],
    ["f(😀‹›\n", "😀"],
    ["a;\n  ‹›bc d", "bc"],
    ["{ a;\n‹›\n\n", ";"],
    ["ab‹\n›c", "ab"],
    ["a\n‹  ›b", "  "],
    ["‹›\n", ""],
  ])
    it(`underlines ${JSON.stringify(underlined)} in ${JSON.stringify(marked)}`, () => {
      const [text, { from, to }] = shown(marked);
      assert.equal(text.slice(from, to), underlined);
    });

  it("is rendered without a view, as @codemirror/lint asks before 6.7", () => {
    const texts = [];
    const createElement = () => ({ appendChild: (child) => child, append: (text) => texts.push(text) });
    const [, { message, renderMessage }] = shown("f(12‹›\nb");
    globalThis.document = { createElement };
    try {
      renderMessage();
    } finally {
      delete globalThis.document;
    }
    assert.equal(texts[0], message);
  });

  it("applies a repair after typing elsewhere, but not after typing right at it", () => {
    const [doc, { from, actions }] = shown("f(12‹›\nb\n", [{ from: 4, to: 4, insert: ")" }]);
    const repairedAfter = (at, insert) => {
      const { state, changes } = EditorState.create({ doc }).update({ changes: { from: at, insert } });
      const view = { state, dispatch: (spec) => (view.state = state.update(spec).state), focus() {} };
      actions[0].apply(view, changes.mapPos(from, 1));
      return view.state.doc.toString();
    };
    assert.equal(repairedAfter(0, "x;"), "x;f(12)\nb\n");
    assert.equal(repairedAfter(6, "cd"), "f(12)\nbcd\n");
    assert.equal(repairedAfter(4, "3"), "f(123\nb\n");
  });
});
