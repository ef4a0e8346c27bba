// A parser from `fastParser` must be able to stand wherever an `LRParser` stood.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { ensureSyntaxTree, LRLanguage } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { NodeProp, parseMixed, TreeFragment } from "@lezer/common";
import { parser as css } from "@lezer/css";
import { buildParser } from "@lezer/generator";
import { configureNesting, parser as html } from "@lezer/html";
import { parser as javascript } from "@lezer/javascript";
import { parser as json } from "@lezer/json";
import { ContextTracker, ExternalTokenizer, InputStream, LRParser } from "@lezer/lr";
import { parser as python } from "@lezer/python";
import { fastParser } from "#src/runtime/engine/index.js";
import { ROOT } from "../../../support/cli.js";
import { dice } from "../../../support/dice.js";
import {
  assertSameParse,
  finish,
  nodesOf,
  outcomeDifference,
  outcomeOf,
  treeDifference,
  usesEngine,
} from "../../../support/same-parse.js";
import { sized } from "../../../support/sizes.js";
import {
  assertSameAfterChange,
  assertSameWhenContinued,
  damage,
  fragmentsAfter,
  withGaps,
} from "../../../support/parse-variations.js";

const numbered = (count, write) => Array.from({ length: count }, (_, i) => write(i)).join("");
/** Each of these two texts is long enough for several calls of the engine's `advance`. */
const SCRIPT = numbered(
  80,
  (i) => `function f${i}(a, b) {\n  // é ${i}\n  return (a) => \`x\${b}\` / ${i}\n}\nlet [v${i}] = /r/g\n`,
);
const PYTHON = numbered(
  100,
  (i) => `def f${i}(a):\n    if a:  # é\n        return f"{a}" + ${i}\n\n    print(a)\n`,
);
const SAMPLES = [
  [javascript, SCRIPT],
  [python, PYTHON],
];

const assertSameTree = (ours, theirs) => assert.equal(treeDifference(ours, theirs), null);

/** Advances a parse to its end, and returns its tree and its `parsedPos` after each step but the last. */
function stepsOf(parse) {
  const positions = [];
  for (;;) {
    const tree = parse.advance();
    if (tree) return { tree, positions };
    positions.push(parse.parsedPos);
  }
}

/** Asserts that the engine did most of the work. Lezer needs a step for each token, and the engine far fewer. */
function assertMostlyEngine(parser, ...args) {
  const [ours, theirs] = [fastParser(parser), parser].map((each) => stepsOf(each.startParse(...args)));
  assertSameTree(ours.tree, theirs.tree);
  const [few, many] = [ours.positions.length, theirs.positions.length];
  assert.ok(few < many / 4, `The engine takes ${few} steps, and Lezer ${many}.`);
}

const WORDS = `@top T { (Word | Key | Quote)* } @skip { " " } @tokens { Word { $[a-z]+ } }
  @external specialize { Word } keys from "x" { Key } @external tokens quotes from "x" { Quote }
  @context count from "x"`;

/** A language of words and `'`, whose tokenizer, specializer and context tracker each call `onCall` first. */
function wordsCalling(onCall) {
  return buildParser(WORDS, {
    externalTokenizer: (_, { Quote }) =>
      new ExternalTokenizer((input, stack) => {
        if (input.next !== "'".charCodeAt(0)) return;
        onCall("tokenizer", stack, input);
        input.acceptToken(Quote, 1);
      }),
    externalSpecializer:
      (_, { Key }) =>
      (word, stack) => {
        if (word !== "key") return -1;
        onCall("specializer", stack);
        return Key;
      },
    contextTracker: ({ Key }) =>
      new ContextTracker({
        start: 0,
        shift(count, term, stack, input) {
          if (term !== Key) return count;
          onCall("tracker", stack, input);
          return count + 1;
        },
        hash: (count) => count,
      }),
  });
}

describe("a fast parser", () => {
  it("is an LRParser that uses the engine, as are its configured copies", () => {
    const fast = fastParser(javascript);
    for (const parser of [
      fast,
      fast.configure({ dialect: "ts" }).configure({ strict: true }),
      fastParser(fast),
    ]) {
      assert.ok(parser instanceof LRParser && usesEngine(parser));
      assert.equal(parser.nodeSet, javascript.nodeSet);
      assertSameTree(parser.parse(SCRIPT), javascript.parse(SCRIPT));
    }
    assert.ok(!usesEngine(javascript));
  });

  it("parses empty and blank texts", () => {
    for (const parser of [json, javascript, python, html])
      for (const text of ["", " ", "\n", " ".repeat(9000)])
        for (const strict of [false, true])
          assertSameParse(parser, text, { config: { strict }, calls: true });
  });

  it("changes nothing in the parser that it is given", () => {
    const parser = wordsCalling(() => {});
    const parts = new Set([parser]);
    for (const part of parts)
      for (const value of Object.values(part)) if (typeof value === "object" && value) parts.add(value);
    // A typed array cannot be frozen, so it is compared with a copy.
    const arrays = [...parts].filter(ArrayBuffer.isView);
    const copies = arrays.map((array) => array.slice());
    for (const part of parts) if (!ArrayBuffer.isView(part)) Object.freeze(part);
    assertMostlyEngine(parser, "a key ' b ".repeat(500));
    assertSameParse(parser, "a key ? ' b");
    assert.deepEqual(arrays, copies);
    assert.ok(arrays.every((array) => Object.keys(array).length === array.length));
  });

  it("runs where code may not be made from strings", () => {
    const script = `import { parser } from "@lezer/python";
      import { fastParser } from "lezer-workbench/fast";
      const fast = fastParser(parser);
      console.log("stacks" in fast.startParse(""), String(fast.parse("a = 1")));`;
    const flags = ["--disallow-code-generation-from-strings", "--input-type=module", "--eval", script];
    const output = execFileSync(process.execPath, flags, { cwd: ROOT, encoding: "utf8" });
    assert.equal(output, `false ${python.parse("a = 1")}\n`);
  });

  it("serves as the parser of a CodeMirror language, through an edit", () => {
    const treesWith = (parser) => {
      const state = EditorState.create({ doc: SCRIPT, extensions: LRLanguage.define({ parser }) });
      const first = ensureSyntaxTree(state, SCRIPT.length, Infinity);
      const edited = state.update({
        changes: { from: SCRIPT.indexOf("function f60"), insert: "g(1)\n" },
      }).state;
      return [first, ensureSyntaxTree(edited, edited.doc.length, Infinity)].map(String);
    };
    assert.ok(usesEngine(LRLanguage.define({ parser: fastParser(javascript) }).parser));
    // CodeMirror slices its work by the clock, so the buffers of its trees vary from run to run.
    assert.deepEqual(treesWith(fastParser(javascript)), treesWith(javascript));
  });
});

describe("configuring a fast parser", () => {
  it("keeps the settings of copies apart, though they share their tables", () => {
    const configs = [
      {},
      { dialect: "ts" },
      { dialect: "jsx" },
      { top: "SingleExpression" },
      { bufferLength: 2 },
      { strict: true },
    ];
    const fast = fastParser(javascript);
    for (const config of [...configs, ...configs])
      for (const text of ["<a>b</a>", "let a: B<c> = d as e"]) {
        const [ours, theirs] = [fast, javascript].map((parser) =>
          outcomeOf(() => parser.configure(config).parse(text)),
        );
        assert.equal(outcomeDifference(ours, theirs), null);
      }
  });

  it("gives the nodes the types with the new props", () => {
    const mark = new NodeProp();
    const fast = fastParser(json);
    fast.parse("[1]");
    const marked = fast.configure({ props: [mark.add({ Number: "marked" })], bufferLength: 4 });
    const tree = marked.parse("[1, [2, 3]]");
    assert.equal(tree.resolve(1, 1).type.prop(mark), "marked");
    assertSameTree(
      tree,
      Object.assign(json.configure({ bufferLength: 4 }), { nodeSet: marked.nodeSet }).parse("[1, [2, 3]]"),
    );
  });

  it("replaces tokenizers, specializers and the context tracker of a parser that has already run", () => {
    const parser = wordsCalling(() => {});
    const text = "a key ' b key";
    const idOf = (name) => parser.nodeSet.types.find((type) => type.name === name).id;
    const wideQuote = new ExternalTokenizer(
      (input) => text[input.pos] === "'" && input.acceptToken(idOf("Quote"), 3),
    );
    const configs = [
      { tokenizers: [{ from: parser.tokenizers.find((tokenizer) => !tokenizer.data), to: wideQuote }] },
      { specializers: [{ from: parser.specializerSpecs[0].external, to: () => idOf("Key") }] },
      {
        contextTracker: new ContextTracker({ start: 0, shift: (count) => count + 7, hash: (count) => count }),
      },
    ];
    const before = assertSameParse(parser, text, { config: { bufferLength: 1 } }).tree;
    for (const config of configs) {
      const after = assertSameParse(parser, text, { config: { ...config, bufferLength: 1 } }).tree;
      assert.notEqual(treeDifference(after, before), null);
    }
  });

  it("applies each wrapper once and in order, whether it was added before or after", () => {
    const calls = [];
    const wrapper = (name) => (parse, input, fragments, ranges) => {
      calls.push([name, "stacks" in parse, input.length, fragments.length, ranges[0].to]);
      return parse;
    };
    assert.equal(fastParser(json).hasWrappers(), false);
    const fast = fastParser(json.configure({ wrap: wrapper("before") })).configure({
      wrap: wrapper("after"),
    });
    assert.equal(fast.hasWrappers(), true);
    assertSameTree(fastParser(fast).parse("[1]"), json.parse("[1]"));
    assert.deepEqual(calls, [
      ["before", false, 3, 0, 3],
      ["after", false, 3, 0, 3],
    ]);
  });
});

describe("a fast parser in a mixed language", () => {
  const page = numbered(
    25,
    (i) =>
      `<p id=a${i}>b</p><script>let a = ${i} +${i % 9 ? " 1" : ""}</script><style>p { top: ${i}px }</style>\n`,
  );
  const same = (parser) => parser;
  const nested = (outer, inner) =>
    outer(html).configure({
      wrap: configureNesting([
        { tag: "script", parser: inner(javascript) },
        { tag: "style", parser: inner(css) },
      ]),
    });
  const overlaid = (outer, inner) => {
    const mount = { parser: inner(javascript), overlay: (node) => node.name === "ScriptText" };
    return outer(html).configure({ wrap: parseMixed((node) => (node.type.isTop ? mount : null)) });
  };

  for (const [name, mix] of Object.entries({ nested, overlaid }))
    it(`works as the outer parser, the inner parser and both, with ${name} trees and through an edit`, () => {
      const change = { from: page.indexOf("= 20"), to: page.indexOf("= 20"), insert: ", c " };
      const changed = page.slice(0, change.from) + change.insert + page.slice(change.to);
      const treesOf = (parser) => [
        parser.parse(page),
        parser.parse(changed, fragmentsAfter(parser.parse(page), change)),
      ];
      const theirs = treesOf(mix(same, same));
      assert.ok(nodesOf(theirs[0]).some((node) => node.type === javascript.topNode));
      for (const [outer, inner] of [
        [fastParser, same],
        [same, fastParser],
        [fastParser, fastParser],
      ])
        treesOf(mix(outer, inner)).forEach((tree, i) => assertSameTree(tree, theirs[i]));
    });
});

describe("the input of a fast parser", () => {
  it("can come in chunks of any size", () => {
    for (const [parser, text] of SAMPLES)
      for (const chunks of [1, 4097, "lines"]) assertSameParse(parser, text, { chunks, calls: true });
  });

  it("can be one range of a text, or several", () => {
    const random = dice(1);
    for (const [parser, text] of SAMPLES) {
      const from = text.indexOf("f1(") - text.indexOf("f0(");
      assertMostlyEngine(parser, text, [], [{ from, to: text.length - 7 }]);
      for (let round = 0; round < sized({ small: 3, full: 300 }); round++) {
        const { text: whole, ranges } = withGaps(random, text);
        assertSameParse(parser, whole, { ranges, chunks: random.pick([undefined, "lines"]), calls: true });
      }
    }
  });

  it("can have a gap at any place, also inside a token", () => {
    const text = 'if a:\n  b = "c d"  # e\nprint(12)\n';
    for (let cut = 0; cut <= text.length; cut++) {
      const ranges = [
        { from: 1, to: cut + 1 },
        { from: cut + 4, to: text.length + 4 },
      ];
      assertSameParse(python, `?${text.slice(0, cut)}???${text.slice(cut)}?`, { ranges, calls: true });
    }
  });
});

describe("a running parse by a fast parser", () => {
  const broken = SAMPLES.map(([parser, text]) => [parser, damage(dice(2), text, [text], 8)]);

  it("advances in slices, to positions that Lezer passes too", () => {
    for (const [parser, text] of [...SAMPLES, ...broken]) {
      const [ours, theirs] = [fastParser(parser), parser].map(
        (each) => stepsOf(each.startParse(text)).positions,
      );
      const reached = new Set(ours);
      assert.deepEqual(
        [...reached],
        theirs.filter((pos) => reached.has(pos)),
      );
      assert.deepEqual(
        ours,
        ours.toSorted((a, b) => a - b),
      );
      assert.ok([...ours, text.length].every((pos, i) => pos - (ours[i - 1] ?? 0) < 5000));
      assert.equal(fastParser(parser).startParse(text).parsedPos, 0);
    }
  });

  it("returns to the engine after an error", () => {
    for (const [parser, text] of SAMPLES) assertMostlyEngine(parser, `a ? ?\n${text}`);
  });

  it("can take turns with other parses by the same parser, and with abandoned ones", () => {
    for (const [parser, text] of SAMPLES) {
      const fast = fastParser(parser);
      const texts = [text, text.slice(500), damage(dice(3), text, [text], 5), "a"];
      const parses = texts.map((each) => fast.startParse(each));
      const trees = texts.map(() => null);
      for (let round = 0; trees.includes(null); round++) {
        parses.forEach((parse, i) => (trees[i] ??= parse.advance()));
        if (round < 3) fast.startParse(text).advance();
      }
      texts.forEach((each, i) => assertSameTree(trees[i], parser.parse(each)));
    }
  });

  it("stops where it was told to before it began", () => {
    for (const [parser, text] of [...SAMPLES, broken[0]])
      for (const stopAt of [0, 1, 777, 5000, text.length - 1, text.length, text.length + 1])
        assertSameParse(parser, text, { stopAt, config: { strict: stopAt % 2 === 1 } });
  });

  it("stops where it is told to on its way", () => {
    for (const [parser, text] of [SAMPLES[1], broken[0]])
      for (const distance of [-100, 0, 1, 3000]) {
        const [ours, theirs] = [fastParser(parser), parser].map((each) => each.startParse(text));
        while (ours.parsedPos < 1000) assert.equal(ours.advance(), null);
        while (theirs.parsedPos < ours.parsedPos) theirs.advance();
        const stopAt = ours.parsedPos + distance;
        assert.equal(ours.stoppedAt, null);
        for (const parse of [ours, theirs]) parse.stopAt(stopAt);
        assert.equal(ours.stoppedAt, stopAt);
        assertSameTree(finish(ours), finish(theirs));
      }
  });

  it("lets its stop move back, but not forward", () => {
    const parse = fastParser(python).startParse(PYTHON);
    parse.stopAt(6000);
    parse.stopAt(5000);
    assert.throws(() => parse.stopAt(5001), new RangeError("Can't move stoppedAt forward"));
    assertSameTree(finish(parse), assertSameParse(python, PYTHON, { stopAt: 5000 }).tree);
  });
});

describe("the code of a grammar, under a fast parser,", () => {
  const TEXT = "a key ' b ".repeat(30);

  it("sees Lezer's input stream, and the parser that runs", () => {
    const seen = new Set();
    const fast = fastParser(
      wordsCalling((caller, stack, input) => {
        assert.equal(stack.parser, fast);
        assert.ok(!input || input instanceof InputStream);
        seen.add(caller);
      }),
    );
    fast.parse(TEXT);
    assert.equal(seen.size, 3);
  });

  for (const caller of ["tokenizer", "specializer", "tracker"]) {
    it(`can start another parse by the same parser from a ${caller}`, () => {
      const inner = [];
      let isInside = false;
      const parser = wordsCalling((name, stack) => {
        if (name !== caller || isInside) return;
        isInside = true;
        inner.push(stack.parser.parse("key c ' key ? d"));
        isInside = false;
      });
      assertSameParse(parser, TEXT, { config: { bufferLength: 4 } });
      assert.equal(inner.length, 60);
      for (const tree of inner) assertSameTree(tree, inner[0]);
    });

    it(`can throw from a ${caller}, and the next parse is not harmed`, () => {
      const fault = new SyntaxError("The grammar's code failed.");
      const parser = wordsCalling((name, stack) => {
        if (name === caller && stack.pos > 200) throw fault;
      });
      assert.throws(
        () => fastParser(parser).parse(TEXT),
        (error) => error === fault,
      );
      assert.ok(assertSameParse(parser, TEXT.slice(0, 100), { config: { bufferLength: 4 } }).tree);
    });
  }
});

describe("a fast parser with fragments", () => {
  it("reuses the nodes that Lezer reuses, and Lezer can reuse its nodes", () => {
    const random = dice(4);
    for (const [parser, text] of SAMPLES)
      for (let round = 0; round < sized({ small: 3, full: 300 }); round++) {
        const from = random.below(text.length);
        const change = { from, to: from + random.below(2), insert: random.pick(["a", " ", "\n", "("]) };
        const options = { config: { bufferLength: random.pick([16, 200]) }, calls: random.chance(50) };
        const { tree, oldTree } = assertSameAfterChange(parser, text, change, options);
        const old = new Set(nodesOf(oldTree));
        assert.ok(from < 1000 || nodesOf(tree).some((node) => old.has(node)));
      }
  });

  it("continues a partial tree, as CodeMirror does", () => {
    for (const [parser, text] of SAMPLES) {
      assertSameWhenContinued(parser, text, [1500, 1600, 4000], { calls: true });
      const start = assertSameParse(parser, text, { stopAt: 1500 }).tree;
      assertMostlyEngine(parser, text.repeat(2), TreeFragment.addTree(start, [], true));
    }
  });

  it("runs the engine on a large paste", () => {
    for (const [parser, text] of SAMPLES) {
      const from = text.indexOf("f60(") - text.indexOf("f0(");
      const change = { from, to: from, insert: text.repeat(2) };
      const { oldTree } = assertSameAfterChange(parser, text, change, { calls: true });
      assertMostlyEngine(
        parser,
        text.slice(0, from) + change.insert + text.slice(from),
        fragmentsAfter(oldTree, change),
      );
    }
  });
});

describe("a wrong argument of fastParser", () => {
  it("says what to pass instead of a language", () => {
    const language = LRLanguage.define({ parser: json });
    assert.throws(() => fastParser(language), { name: "TypeError", message: /Pass `language\.parser`/ });
  });

  it("says that anything else is no LRParser", () => {
    for (const value of [undefined, null, "json", {}])
      assert.throws(() => fastParser(value), { name: "TypeError", message: /needs an LRParser/ });
  });
});
