import assert from "node:assert/strict";
import { html } from "@codemirror/lang-html";
import { parseMixed } from "@lezer/common";
import { parser as css } from "@lezer/css";
import { buildParser } from "@lezer/generator";
import { parser as javascript } from "@lezer/javascript";
import { parser as json } from "@lezer/json";
import { ContextTracker } from "@lezer/lr";
import { parser as python } from "@lezer/python";
import fc from "fast-check";
import { diagnose } from "#src/index.js";
import { fastParser } from "#src/runtime/engine/index.js";
import { brokenSamples, isValid, lezerCorpus, longText } from "#tools/bench/corpus.js";
import { fenced, markdownWith } from "../../../support/hosts.js";
import { IS_PINNED_LEZER } from "../../../support/lezer-version.js";
import { sized } from "../../../support/sizes.js";

const { seed } = fc.readConfigureGlobal();
const CASES = sized({ small: 8, full: 200 });

function outcome(parser, text, options) {
  const { diagnostics, truncated, tree } = diagnose(parser, text, options);
  const nodes = [];
  tree.iterate({ enter: ({ name, from, to }) => void nodes.push(`${name} ${from} ${to}`) });
  return { diagnostics, truncated, nodes };
}

/** Returns a long text, and broken copies of it and of short texts. */
function samplesOf(name, parser, count) {
  const short = lezerCorpus(name, parser).filter((sample) => sample.parser === parser);
  const long = longText(short, (text) => text.length > 5000);
  return [long, ...brokenSamples([long], count / 2, seed), ...brokenSamples(short, count / 2, seed)];
}

describe("diagnose with and without the engine", () => {
  for (const [name, parser] of Object.entries({ css, javascript, python }))
    it(`gives the same diagnostics and tree in ${name}, also for a fast parser`, () => {
      const fast = fastParser(parser);
      for (const [i, { text }] of samplesOf(name, parser, CASES).entries()) {
        const expected = outcome(parser, text, { plain: true });
        assert.equal(expected.diagnostics.length === 0, isValid({ parser, text }), text);
        assert.deepEqual(outcome(parser, text), expected, text);
        assert.deepEqual(outcome(fast, text, { plain: i % 2 === 0 }), expected, text);
      }
    });

  it("gives the same diagnostics and tree for embedded code", () => {
    const hosts = [
      [html().language.parser, (code) => `<p>a</p><script>${code}</script><style>a { ] }</style>`],
      [markdownWith().language.parser, (code) => `# A\n\n${fenced("js", code)}\n${fenced("py", "a b")}`],
    ];
    for (const [i, { text: code }] of samplesOf("javascript", javascript, CASES / 2).entries()) {
      const [parser, embed] = hosts[i % hosts.length];
      const expected = outcome(parser, embed(code), { nested: true, plain: true });
      assert.notDeepEqual(expected.diagnostics, []);
      assert.deepEqual(outcome(parser, embed(code), { nested: true }), expected, code);
    }
  });
});

describe("diagnose's option `plain`", () => {
  // A context tracker is given Lezer's own stack, or else the engine's.
  const stackClasses = new Set();
  const shift = (_, __, stack) => (stackClasses.add(stack.constructor), 0);
  const tracked = json.configure({ contextTracker: new ContextTracker({ start: 0, shift }) });
  const valid = JSON.stringify(Array.from({ length: 500 }, (_, i) => i));

  function classesIn(work) {
    stackClasses.clear();
    work();
    assert.ok(stackClasses.size > 0);
    return [...stackClasses];
  }
  const [LezerStack] = classesIn(() => tracked.parse("1"));
  const usesEngine = (work) => classesIn(work).some((each) => each !== LezerStack);

  for (const plain of [true, undefined]) {
    const verb = plain ? "keeps the engine out of" : "is off by default, which uses the engine in";

    it(`${verb} the search for errors and the recovered tree`, () => {
      const uses = [];
      for (const parser of [tracked, fastParser(tracked)]) {
        let broken;
        uses.push(
          usesEngine(() => diagnose(parser, valid, { plain })),
          usesEngine(() => (broken = diagnose(parser, valid.replace(",", " "), { plain }))),
          usesEngine(() => broken.tree),
        );
      }
      assert.deepEqual(uses, Array(6).fill(!plain && IS_PINNED_LEZER));
    });

    it(`${verb} embedded code`, () => {
      const host = buildParser("@top Host { Code } @tokens { Code { _+ } }").configure({
        wrap: parseMixed(({ name }) => (name === "Code" ? { parser: tracked } : null)),
      });
      const check = () => diagnose(host, `${valid}]`, { nested: true, plain });
      assert.equal(usesEngine(check), !plain && IS_PINNED_LEZER);
    });
  }
});
