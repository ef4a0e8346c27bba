import assert from "node:assert/strict";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { CompletionContext } from "@codemirror/autocomplete";
import { cssLanguage } from "@codemirror/lang-css";
import { html } from "@codemirror/lang-html";
import { javascript } from "@codemirror/lang-javascript";
import { liquid } from "@codemirror/lang-liquid";
import { python } from "@codemirror/lang-python";
import { vue } from "@codemirror/lang-vue";
import { LRLanguage, StreamLanguage } from "@codemirror/language";
import { EditorState, StateEffect } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { parseMixed } from "@lezer/common";
import { parser as css } from "@lezer/css";
import { buildParser } from "@lezer/generator";
import { parser as javascriptParser } from "@lezer/javascript";
import { parser as json } from "@lezer/json";
import { ContextTracker } from "@lezer/lr";
import { parser as pythonParser } from "@lezer/python";
import { parser as promql } from "@prometheus-io/lezer-promql";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { seededRandom } from "#src/messages/error-states/mutate.js";
import * as eager from "#src/runtime/codemirror/index.js";
import { brokenSamples, isValid, lezerCorpus } from "#tools/bench/corpus.js";
import { readRepo, ROOT } from "../../../support/cli.js";
import { fenced, markdownWith, VARIABLES } from "../../../support/hosts.js";
import { languageAt } from "../../../support/languages.js";
import { RANDOM_CASES } from "../../../support/sizes.js";

const { seed } = fc.readConfigureGlobal();

let copies = 0;
/** Returns a new copy of the lazy entry point, which has fetched nothing yet. */
const freshLazy = () => import(`${import.meta.resolve("lezer-workbench/codemirror/lazy")}?${copies++}`);

const languageOf = (parser) => LRLanguage.define({ parser });

/** An editor without a DOM. `lint` and `complete` call the sources as CodeMirror does, and `logged` has its errors. */
function editor(entry, doc, language, config) {
  const logged = [];
  const linter = entry.syntaxLinter(config);
  const { source } = linter.flat(Infinity).find(({ value }) => value?.source).value;
  const sink = EditorView.exceptionSink.of((error) => logged.push(error.message));
  const extensions = [entry.syntaxCompletion(config), linter, language, sink];
  const view = { state: EditorState.create({ doc, extensions }) };
  return {
    view,
    logged,
    lint: () => source(view),
    complete(pos, explicit) {
      const [autocomplete] = view.state.languageDataAt("autocomplete", pos);
      return autocomplete(new CompletionContext(view.state, pos, explicit));
    },
  };
}

/** Lints a text in a fresh lazy editor, and compares the result with the eager one. Says what the editor did. */
async function outcome(doc, language, config) {
  let fetched = false;
  const messages = () => ((fetched = true), config?.messages);
  const editors = [
    editor(eager, doc, language, config),
    editor(await freshLazy(), doc, language, { ...config, messages }),
  ];
  const [expected, actual] = await Promise.all(editors.map(({ lint }) => lint()));
  // The functions in a diagnostic cannot be compared. JSON keeps the rest, with the names of the repairs.
  assert.equal(JSON.stringify(actual), JSON.stringify(expected), doc.slice(0, 1000));
  return actual.length ? "errors" : fetched ? "fetched in vain" : "not fetched";
}

async function assertOutcomes(language, config, expected) {
  for (const [result, docs] of Object.entries(expected))
    for (const doc of docs) assert.equal(await outcome(doc, language, config), result, doc.slice(0, 200));
}

describe("the lazy linter", () => {
  let calc;
  before(async () => (calc = await languageAt("calc")));

  for (const [name, parser] of Object.entries({ css, javascript: javascriptParser, python: pythonParser }))
    it(`gives the eager linter's diagnostics, and fetches only for errors, in ${name}`, async () => {
      const [corpus, random] = [lezerCorpus(name, parser), seededRandom(seed)];
      const valid = Array.from({ length: RANDOM_CASES / 2 }, () => corpus[random(corpus.length)]);
      const broken = brokenSamples(valid, valid.length, seed);
      for (const [samples, expected] of [
        [valid, "not fetched"],
        [broken, "errors"],
      ])
        for (const [i, { parser, text }] of samples.entries())
          assert.equal(await outcome(text, languageOf(parser), { plain: i % 4 === 0 }), expected, text);
    });

  it("gives the eager linter's diagnostics for embedded code with seeded edits", async () => {
    const random = seededRandom(seed);
    const hosts = [
      [html(), `<p onclick="f(a &amp;&amp; b)" style="top: 0">x</p><script>f(1, 2)</script>`],
      [html(), "<style>a { top: 0 }</style><script>let a = [1];</script><script>g(a)</script>"],
      [vue(), '<p :a="b + 1">{{ c }} and {{ d }}</p>'],
      [liquid(), "<script>f({{ a }}, 1)</script>{% if b %}<p>c</p>{% endif %}"],
      [markdownWith(), `# A\n\n${fenced("js", "f(1);\ng(2)")}\n${fenced("py", "if a:\n  b")}`],
    ];
    const seen = new Set();
    for (let i = 0; i < RANDOM_CASES; i++) {
      const [language, text] = hosts[i % hosts.length];
      const at = random(text.length);
      const edited =
        text.slice(0, at) + ["", " ", "&", "<", "(", "x"][random(6)] + text.slice(at + random(2));
      seen.add(await outcome(edited, language, { nested: true }));
    }
    assert.ok(seen.has("errors") && seen.has("not fetched"));
  });

  it("checks embedded code only with `nested`, and fetches if the host interrupts that code", async () => {
    const [broken, quoted] = [fenced("js", "f(a b)"), fenced("js", "f(a,\nb)", "> ")];
    await assertOutcomes(markdownWith(), {}, { "not fetched": [broken] });
    await assertOutcomes(html(), {}, { "not fetched": ["<script>a b</script>"] });
    await assertOutcomes(
      markdownWith(),
      { nested: true },
      {
        // The second text is longer than the editor's own tree.
        errors: [broken, "Some text.\n\n".repeat(2000) + broken],
        "not fetched": ["# A", fenced("js", "f(a,\nb)") + fenced("js", "c"), fenced("js", " ")],
        "fetched in vain": [quoted, "<div\n\nword"],
      },
    );
    await assertOutcomes(
      html(),
      { nested: true, excludeNested: [cssLanguage] },
      {
        errors: ['<p onclick="a&lt;">'],
        "fetched in vain": ['<p onclick="a&lt;b">'],
        "not fetched": ["<script>a</script><script>b && c</script><style>]</style>"],
      },
    );
  });

  it("fetches for valid code in templates, unless that code is one plain stretch", async () => {
    const config = { nested: true };
    await assertOutcomes(vue(), config, {
      "not fetched": ["<p>{{ a }}</p>"],
      "fetched in vain": ["<p>{{ a }}</p><p>{{ b }}</p>"],
    });
    await assertOutcomes(liquid(), config, { "fetched in vain": ["<script>f({{ a }})</script>"] });
  });

  it("does not take the valid pieces of a cut text for a valid text", async () => {
    const inner = buildParser('@top T { Word | Word "&" Word "!" } @tokens { Word { $[a-z]+ } }');
    const host = buildParser('@top H { (Text | And)* } @tokens { Text { ![&]+ } And { "&" } }').configure({
      wrap: parseMixed(({ name }) => (name === "Text" ? { parser: inner } : null)),
    });
    await assertOutcomes(languageOf(host), { nested: true }, { errors: ["a&b"], "not fetched": ["a"] });
  });

  it("fetches nothing for placeholders, an empty document or a language that it cannot check", async () => {
    await assertOutcomes(
      languageOf(promql),
      { placeholders: VARIABLES, ignoreEmpty: true },
      { errors: ["rate(m[$step] $other)"], "not fetched": ["rate(m[$step])", "", " \n"] },
    );
    await assertOutcomes(languageOf(promql), {}, { errors: [""] });
    for (const language of [StreamLanguage.define({ token: (input) => void input.next() }), []])
      for (const nested of [false, true])
        await assertOutcomes(language, { nested }, { "not fetched": ["("] });
  });

  it("is not misled where Lezer's strict parse accepts a text by force", async () => {
    const deep = (depth) => `${"(".repeat(depth)}1${")".repeat(depth)}`;
    await assertOutcomes(
      javascript(),
      {},
      { errors: [deep(2900), `${"!".repeat(2900)}1`], "not fetched": [deep(500)] },
    );
  });

  it("is not misled where Lezer ends a long chain by force, without an error node", async () => {
    // The precedence makes `-!` after a chain an error. But if the chain is ended by force, `-!` is a new statement.
    const language = languageOf(
      buildParser(`@precedence { p @left } @top T { Statement* } Statement { Chain | "-" "!" }
        Chain { Word | Chain !p "+" | Chain !p "-" Word } @tokens { Word { $[a-z]+ } }`),
    );
    const texts = [300, 301, 302].map((links) => `${"a".repeat(2000)}${"+".repeat(links)}-!`);
    assert.ok(texts.some((text) => isValid({ parser: language.parser, text })));
    await assertOutcomes(language, {}, { errors: texts });
  });

  it("fetches nothing for a valid chain that is longer than Lezer's limit", async () => {
    await assertOutcomes(javascript(), {}, { "not fetched": [`a${" + a".repeat(1000)}`] });
  });

  it("stops a parse that would never end", async () => {
    const parser = buildParser(
      '@top T { Line* } Line { Word? end } @tokens { Word { "a" } end { "\\n" | @eof } }',
    );
    // CodeMirror's own parse does not get to the end of a long text at once.
    for (const plain of [false, true]) {
      const { lint } = editor(await freshLazy(), "a\n".repeat(5000), languageOf(parser), { plain });
      await assert.rejects(lint(), /The parse would never end/);
    }
  });

  it("refuses bad options as the eager linter does", async () => {
    for (const entry of [eager, await freshLazy()]) {
      for (const extension of [entry.syntaxLinter, entry.syntaxCompletion])
        assert.throws(() => extension({ placeholders: "$" }), /placeholders takes a list/);
      assert.throws(() => entry.syntaxLinter({ excludeNested: [null] }), /excludeNested takes a list/);
      await assert.rejects(editor(entry, "a", python(), { maxErrors: 0 }).lint(), /maxErrors must be 1/);
    }
  });

  it("passes on an exception from the grammar's code", async () => {
    let isBroken = false;
    const shift = () => assert.ok(!isBroken, "The tracker is broken.");
    const parser = json.configure({ contextTracker: new ContextTracker({ start: undefined, shift }) });
    const { lint } = editor(await freshLazy(), "[1]", languageOf(parser));
    isBroken = true;
    await assert.rejects(lint(), /The tracker is broken/);
  });

  it("takes messages as they are, or from a function that it calls once", async () => {
    let calls = 0;
    for (const messages of [calc.messages, [calc.messages], async () => (calls++, calc.messages)]) {
      const { lint } = editor(await freshLazy(), "let;", languageOf(calc.parser), { messages });
      for (const [{ message }] of [...(await Promise.all([lint(), lint()])), await lint()])
        assert.equal(message, "Expected a name after `let`.");
    }
    assert.equal(calls, 1);
  });

  it("uses automatic messages until the function for the messages succeeds", async () => {
    let calls = 0;
    const messages = () => (calls++ ? calc.messages : assert.fail("Offline."));
    const { lint, logged } = editor(await freshLazy(), "let;", languageOf(calc.parser), { messages });
    const [automatic] = await editor(eager, "let;", languageOf(calc.parser)).lint();
    assert.deepEqual(
      [(await lint())[0].message, (await lint())[0].message, logged],
      [automatic.message, "Expected a name after `let`.", ["Offline."]],
    );
  });

  it("logs the messages of another parser at the first error", async () => {
    const { view, lint, logged } = editor(await freshLazy(), "[1]", languageOf(json), calc);
    assert.deepEqual([await lint(), logged], [[], []]);
    view.state = view.state.update({ changes: { from: 2, to: 3 } }).state;
    assert.equal((await lint()).length, 1);
    assert.match(logged.join(), /compiled for another parser/);
  });

  /** An editor with a long valid text. `shifts()` returns how many tokens were read since its last call. */
  async function countingEditor() {
    let count = 0;
    const contextTracker = new ContextTracker({ start: 0, shift: () => (count++, 0) });
    const doc = Array.from({ length: 5000 }, (_, i) => `let a = f(${1000 + i}, 2);\n`).join("");
    const opened = editor(await freshLazy(), doc, languageOf(calc.parser.configure({ contextTracker })));
    const shifts = () => [count, (count = 0)][0];
    shifts();
    return { ...opened, shifts };
  }

  for (const [what, change] of Object.entries({
    document: { changes: { from: 0, insert: " " } },
    language: { effects: StateEffect.reconfigure.of([]) },
  }))
    it(`pauses its parse, and drops it when the ${what} changes`, async () => {
      const { view, lint, shifts } = await countingEditor();
      const { now } = performance;
      let [time, isSettled] = [0, false];
      // With this clock, a slice has time for one step.
      performance.now = () => (time += 10);
      try {
        lint().finally(() => (isSettled = true));
      } finally {
        performance.now = now;
      }
      assert.ok(shifts() < 10_000);
      view.state = view.state.update(change).state;
      shifts();
      await new Promise((resolve) => setTimeout(resolve, 20));
      assert.deepEqual([shifts(), isSettled], [0, false]);
    });

  it("leaves the work to the full linter and its cache once that is loaded", async () => {
    const { view, lint, complete, shifts } = await countingEditor();
    await lint();
    const whole = shifts();
    await complete(1);
    await lint();
    view.state = view.state.update({ changes: { from: 2500 * 20 + 10, insert: "1" } }).state;
    shifts();
    assert.deepEqual(await lint(), []);
    assert.ok(shifts() < whole / 10);
  });
});

describe("the lazy completion", () => {
  it("offers what the eager completion offers, and fetches nothing without a word or a request", async () => {
    let calls = 0;
    const doc = "import a \nfor x i";
    const lazy = editor(await freshLazy(), doc, python(), { messages: () => void calls++ });
    assert.deepEqual([await lazy.complete(9, false), calls], [null, 0]);
    for (const [pos, explicit, label] of [
      [9, true, "as"],
      [doc.length, false, "in"],
    ]) {
      const result = await lazy.complete(pos, explicit);
      assert.deepEqual(result, await editor(eager, doc, python()).complete(pos, explicit));
      assert.deepEqual([result.options, calls], [[{ label, type: "keyword" }], 1]);
    }
  });
});

describe("the option `plain`", () => {
  it("turns the engine off in both entry points", async () => {
    // A context tracker is given Lezer's own stack, or else the engine's.
    const kinds = new Set();
    const contextTracker = new ContextTracker({
      start: 0,
      shift: (_, __, stack) => (kinds.add(stack.constructor), 0),
    });
    const parser = json.configure({ contextTracker });
    parser.parse("1");
    const [LezerStack] = kinds;
    const valid = JSON.stringify(Array.from({ length: 5000 }, (_, i) => i));
    const uses = [
      [valid, ({ lint }) => lint()],
      [`${valid}]`, ({ lint }) => lint()],
      [valid, ({ complete }) => complete(valid.length - 1)],
    ];
    for (const [doc, use] of uses)
      for (const config of [{}, { plain: true }, { plain: true, nested: true }])
        for (const entry of [eager, await freshLazy()]) {
          const opened = editor(entry, doc, languageOf(parser), config);
          kinds.clear();
          await use(opened);
          assert.equal(
            [...kinds].every((kind) => kind === LezerStack),
            !!config.plain,
          );
        }
  });
});

describe("the entry points in a bundle", () => {
  const { exports } = JSON.parse(readRepo("package.json"));
  const bundle = (name) =>
    buildSync({
      absWorkingDir: ROOT,
      entryPoints: { entry: exports[name].default },
      outdir: "out",
      bundle: true,
      splitting: true,
      packages: "external",
      format: "esm",
      minify: true,
      metafile: true,
      write: false,
    });

  it("have no dynamic import, except for the lazy one", () => {
    // The plugin for bundlers runs in Node, and never in a page.
    const names = Object.keys(exports).filter((name) => exports[name].default && name !== "./rollup");
    const withImport = names.filter((name) =>
      bundle(name).outputFiles.some(({ text }) => /\bimport\(/.test(text)),
    );
    assert.deepEqual(withImport, ["./codemirror/lazy"]);
  });

  it("load under 14 KB gzipped with the page, and no code for errors, for the lazy one", () => {
    const { metafile, outputFiles } = bundle("./codemirror/lazy");
    const firstLoad = new Set(["out/entry.js"]);
    for (const file of firstLoad)
      for (const { path, kind, external } of metafile.outputs[file].imports)
        if (kind === "import-statement" && !external) firstLoad.add(path);
    // An application's bundler puts these files into one with the rest of the page.
    const code = [...firstLoad].map((file) => outputFiles.find(({ path }) => path === join(ROOT, file)).text);
    const size = gzipSync(code.join(""), { level: 9 }).length;
    assert.ok(size < 14_000, `${size} bytes`);
    const modules = [...firstLoad].flatMap((file) => Object.keys(metafile.outputs[file].inputs));
    assert.ok(modules.some((path) => path.includes("/engine/")));
    assert.deepEqual(
      modules.filter((path) => /\/(reading|repair|wording)\//.test(path)),
      [],
    );
  });
});
