import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { CompletionContext } from "@codemirror/autocomplete";
import { css, cssLanguage } from "@codemirror/lang-css";
import { html } from "@codemirror/lang-html";
import { javascript, javascriptLanguage } from "@codemirror/lang-javascript";
import { python } from "@codemirror/lang-python";
import { vue } from "@codemirror/lang-vue";
import { ensureSyntaxTree, LRLanguage, StreamLanguage } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { ContextTracker } from "@lezer/lr";
import { parser as promql } from "@prometheus-io/lezer-promql";
import { completeKeywords } from "#src/runtime/codemirror/complete.js";
import { lintState as linting } from "#src/runtime/codemirror/lint.js";
import { syntaxLinter } from "#src/runtime/codemirror/index.js";
import { finish } from "#src/runtime/reading/work.js";
import { splitAtCode } from "#src/core/text/code-spans.js";
import { fenced, markdownWith, VARIABLES } from "../../../support/hosts.js";
import { languageAt } from "../../../support/languages.js";

const lintState = (state, config) => finish(linting(state, config));

function editor(doc, ...extensions) {
  const state = EditorState.create({ doc, extensions: [extensions, syntaxLinter()] });
  ensureSyntaxTree(state, doc.length, 1e9);
  return state.update({}).state;
}

/** The keywords offered at the `|` in `text`. */
function offered(text, language, config) {
  const context = new CompletionContext(editor(text.replace("|", ""), language), text.indexOf("|"), true);
  return finish(completeKeywords(context, config))?.options.map(({ label }) => label) ?? [];
}

describe("the CodeMirror extensions", () => {
  let calc;
  before(async () => (calc = await languageAt("calc")));

  it("works with a parser on Lezer's CommonJS build", () => {
    const { parser } = createRequire(import.meta.url)("@lezer/python");
    const language = LRLanguage.define({ parser });
    const text = "def f(a):\n    return a\n".repeat(500);
    assert.deepEqual(
      lintState(editor(`${text}f(1 2)\n`, language)).map(({ from }) => from),
      [text.length + 4],
    );
    assert.deepEqual(offered(`${text}import a |`, language), ["as"]);
  });

  it("puts no raw backtick on a button", () => {
    const names = (text) => lintState(editor(text, javascript()))[0].actions.map(({ name }) => name);
    assert.equal(names("f(a];")[0], "Replace “]” with “)”");
    assert.deepEqual(splitAtCode("Replace ``a`` with `b`."), ["Replace ", "`a`", " with ", "b", "."]);
  });

  it("reads only a small part of a long file after a keystroke", () => {
    let shifts = 0;
    const contextTracker = new ContextTracker({ start: 0, shift: () => (shifts++, 0) });
    const before = editor(
      Array.from({ length: 5000 }, (_, i) => `let a = f(${1000 + i}, 2);\n`).join(""),
      LRLanguage.define({ parser: calc.parser.configure({ contextTracker }) }),
    );
    shifts = 0;
    lintState(before);
    const whole = shifts;
    for (const [insert, errors] of [
      ["1", 0],
      ["=", 1],
    ]) {
      const { state } = before.update({ changes: { from: 2500 * 20 + 10, insert } });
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

  it("does nothing in a language that is not Lezer's", () => {
    const stream = StreamLanguage.define({ token: (input) => void input.next() });
    for (const language of [stream, []]) {
      assert.deepEqual(lintState(editor("let ( ;", language), { nested: true }), []);
      assert.deepEqual(offered("l|", language), []);
    }
  });

  it("checks embedded languages when it is asked to, also beyond the editor's tree", () => {
    const text = `${"Some text.\n\n".repeat(2000)}${fenced("js", "f(a b)", "> ")}`;
    const unparsed = EditorState.create({ doc: text, extensions: markdownWith() });
    for (const state of [unparsed, editor(text, markdownWith())]) {
      assert.deepEqual(lintState(state), []);
      assert.deepEqual(
        lintState(state, { nested: true }).map(({ from }) => from),
        [text.indexOf("b)")],
      );
    }
  });

  it("leaves out the embedded code that excludeNested names", () => {
    const text = '<p v-for="a of b">{{ c d }}</p><script>e f</script><style>]</style>';
    const marked = (...excludeNested) =>
      lintState(editor(text, vue()), { nested: true, excludeNested }).map(({ from, to }) =>
        text.slice(from, to),
      );
    assert.deepEqual(marked(), ["of", "d", "f", "]"]);
    assert.deepEqual(marked(cssLanguage), ["of", "d", "f"]);
    // The directive and the interpolation have a copy of this parser, with another top rule.
    assert.deepEqual(marked(javascriptLanguage.parser), ["]"]);
    assert.deepEqual(marked("AttributeScript", "StyleText"), ["d", "f"]);
    // The interpolation is embedded in what this node embeds.
    assert.deepEqual(marked("Text"), ["of", "f", "]"]);
    for (const excludeNested of ["Text", [css()], [null]])
      assert.throws(
        () => syntaxLinter({ excludeNested }),
        /takes a list of parsers, languages or node names/,
      );
  });

  it("completes the keywords of the language at the cursor", () => {
    const text = `Some te|xt\n\n${fenced("py", "import a |", "> ")}${fenced("html", "<script>do {} w|</script>")}`;
    const [prose, py, js] = [0, 1, 2].map((nth) => {
      let count = 0;
      return offered(
        text.replace(/\|/g, (bar) => (count++ === nth ? bar : "")),
        markdownWith(),
      );
    });
    assert.deepEqual([prose, py, js], [[], ["as"], ["while"]]);
    assert.deepEqual(offered("<script>a</script><p>l|</p>", html()), []);
  });

  it("can say nothing about an empty document", () => {
    const language = LRLanguage.define({ parser: promql });
    const counts = (doc) =>
      [{}, { ignoreEmpty: true }].map((own) => lintState(editor(doc, language), own).length);
    assert.deepEqual(["", " \n", "("].map(counts), [
      [1, 0],
      [1, 0],
      [1, 1],
    ]);
  });

  it("reads placeholders as other text, for marks and for completion", () => {
    const [language, config] = [LRLanguage.define({ parser: promql }), { placeholders: VARIABLES }];
    assert.deepEqual(lintState(editor("rate(m[$step])", language), config), []);
    const [{ from, to }] = lintState(editor("rate(m[$__interval] $other)", language), config);
    assert.deepEqual([from, to], [20, 26]);
    assert.ok(offered("m[$__interval] o|", language, config).includes("offset"));
    assert.deepEqual(offered("m + $a|", language, config), []);
    assert.throws(() => syntaxLinter({ placeholders: "$" }), /placeholders takes a list/);
  });
});
