import assert from "node:assert/strict";
import { CompletionContext } from "@codemirror/autocomplete";
import { html } from "@codemirror/lang-html";
import { javascript } from "@codemirror/lang-javascript";
import { python, pythonLanguage } from "@codemirror/lang-python";
import { ensureSyntaxTree, LRLanguage, StreamLanguage } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { ContextTracker } from "@lezer/lr";
import { completeKeywords } from "#src/codemirror/complete.js";
import { lintState } from "#src/codemirror/lint.js";
import { diagnose } from "#src/index.js";
import { brokenSamples, lezerCorpus, longText } from "#tools/bench/corpus.js";
import { languageAt } from "../../support/languages.js";

function editor(doc, ...extensions) {
  const state = EditorState.create({ doc, extensions });
  ensureSyntaxTree(state, doc.length, 1e9);
  return state.update({}).state;
}

/** The keywords offered at the `|` in `text`. */
function offered(text, language, config) {
  const context = new CompletionContext(editor(text.replace("|", ""), language), text.indexOf("|"), true);
  return completeKeywords(context, config)?.options.map(({ label }) => label) ?? [];
}

describe("the CodeMirror extensions", () => {
  let calc;
  before(async () => (calc = await languageAt("calc")));

  it("lints as diagnose does, although it reuses the editor's tree", () => {
    const { parser } = pythonLanguage;
    const { text } = longText(lezerCorpus("python", parser), ({ length }) => length > 10000);
    for (const broken of brokenSamples([{ parser, text }], 40, 1)) {
      const plain = diagnose(parser, broken.text).diagnostics.map(({ from, message }) => [from, message]);
      assert.deepEqual(
        lintState(editor(broken.text, python())).map(({ from, message }) => [from, message]),
        plain,
      );
    }
    assert.deepEqual(lintState(editor(text, python())), []);
  });

  it("reads only a small part of a long file after a keystroke", () => {
    let shifts = 0;
    const contextTracker = new ContextTracker({ start: 0, shift: () => (shifts++, 0) });
    const before = editor(
      "let a = f(1, 2);\n".repeat(5000),
      LRLanguage.define({ parser: calc.parser.configure({ contextTracker }) }),
    );
    const whole = shifts;
    for (const [insert, errors] of [
      ["1", 0],
      ["=", 1],
    ]) {
      const { state } = before.update({ changes: { from: 2500 * 17 + 10, insert } });
      shifts = 0;
      assert.equal(lintState(state).length, errors);
      assert.ok(shifts < whole / 10, `${shifts} of ${whole}`);
    }
  });

  it("applies a repair where its text has moved to, and not where it has changed", () => {
    const apply = (doc, movedTo) => {
      const view = {
        state: editor(doc),
        dispatch: (spec) => (view.state = view.state.update(spec).state),
        focus() {},
      };
      lintState(editor("f(a b)", javascript()))[0].actions[0].apply(view, movedTo);
      return view.state.doc.toString();
    };
    assert.deepEqual([apply("x; f(a b)", 7), apply("f(a+b)", 4)], ["x; f(a, b)", "f(a+b)"]);
  });

  it("uses compiled messages, and passes over those of another parser", () => {
    const { messages } = calc;
    assert.equal(
      lintState(editor("let;", LRLanguage.define({ parser: calc.parser })), { messages })[0].message,
      "Expected a name after `let`.",
    );
    const logged = [];
    const state = editor(
      "f(",
      python(),
      EditorView.exceptionSink.of((error) => logged.push(error)),
    );
    assert.deepEqual(
      [lintState(state, { messages }).length, lintState(state, { messages }).length, logged.length],
      [1, 1, 1],
    );
  });

  it("offers the keywords that can come next, even after an earlier mistake", () => {
    assert.deepEqual(offered("import a |", python()), ["as"]);
    assert.deepEqual(offered("f(1 2)\nfor x i|", python()), ["in"]);
    assert.ok(offered("if a:\n  b\nel|", python()).includes("elif"));
    assert.ok(!offered("b\nel|", python()).includes("elif"));
    assert.ok(offered("a()\nwh|", javascript()).includes("while"));
  });

  it("stays quiet in strings and comments", () => {
    for (const text of ["a # i|", "a # |", "a = 'b i|'", "a = '''\ni|"])
      assert.deepEqual(offered(text, python()), [], text);
    for (const text of ["/* i| */", "/* a\n i|", "`a i|`", '"a i|'])
      assert.deepEqual(offered(text, javascript()), [], text);
  });

  it("does nothing in a nested language, or one that is not Lezer's", () => {
    const stream = StreamLanguage.define({ token: (input) => void input.next() });
    for (const language of [stream, [], html()]) {
      assert.deepEqual(lintState(editor("<script>let ( ;</script>", language)), []);
      assert.deepEqual(offered("<script>l|</script>", language), []);
    }
  });
});
