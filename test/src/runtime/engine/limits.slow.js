// Compares the engine with Lezer around each of Lezer's limits, and around those of the engine. A test of one of
// Lezer's limits also shows that its texts reach the limit.

import assert from "node:assert/strict";
import { TreeBuffer } from "@lezer/common";
import { buildParser } from "@lezer/generator";
import { parser as json } from "@lezer/json";
import { parser as javascript } from "@lezer/javascript";
import { parser as python } from "@lezer/python";
import { ContextTracker, ExternalTokenizer } from "@lezer/lr";
import { assertSameParse, nodesOf } from "../../../support/same-parse.js";
import { sized } from "../../../support/sizes.js";

const TOKENS = '@skip { " " | Comment } @tokens { Name { $[a-z]+ } Comment { "#" ![#]* "#" } }';
const build = (rules, options) => buildParser(`${rules} ${TOKENS}`, { warn() {}, ...options });

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
/** The numbers next to a limit. */
const around = (limit) => range(limit - sized({ small: 1, full: 12 }), limit + sized({ small: 1, full: 12 }));

/** Compares a strict parse and a recovering parse with small buffers. Returns Lezer's recovered tree. */
function compare(parser, text) {
  assertSameParse(parser, text, { config: { strict: true } });
  return assertSameParse(parser, text, { config: { bufferLength: 16 }, calls: true }).tree;
}

/** The names of all nodes, without the recursion of `toString`. */
function namesIn(tree) {
  const names = new Set();
  for (const cursor = tree.cursor(); cursor.next();) names.add(cursor.name);
  return names;
}

const hasError = (tree) => namesIn(tree).has("⚠");

function assertBothOccur(values) {
  assert.deepEqual(new Set(values), new Set([false, true]), "The texts must lie on both sides of the limit.");
}

describe("the fast engine at Lezer's limit on the depth of", () => {
  it("the stack, which is 2,800 cells", () => {
    const nested = (depth) => `${"[".repeat(depth)}1${"]".repeat(depth)}`;
    assertBothOccur([...around(2799), 7000].map((depth) => hasError(compare(json, nested(depth)))));
  });

  it("the stack, in a right-recursive list with a context", () => {
    const contextTracker = new ContextTracker({
      start: 0,
      shift: (count) => (count + 1) % 5,
      hash: (count) => count,
    });
    const parser = build('@top T { list } list { Name list | "." } @context count from "x"', {
      contextTracker,
    });
    for (const length of around(2800)) compare(parser, `${"a ".repeat(length)}.`);
    assert.ok(hasError(parser.parse(`${"a ".repeat(2801)}.`)));
  });

  it("the stack, while there are two stacks", () => {
    const parser = build(`@top T { Outer } Outer { "(" Outer ")" | A "." | B "!" }
      A { "<" ~two A ">" | Name ~two } B { "<" ~two B ">" | Name ~two }`);
    const text = (depth) => `${"(".repeat(depth)}<<a>>!${")".repeat(depth)}`;
    assertBothOccur(around(2797).map((depth) => hasError(compare(parser, text(depth)))));
  });

  it("the stack, when empty tokens fill it", () => {
    const externalTokenizer = (_, { open }) =>
      new ExternalTokenizer((input, stack) => stack.context < 3000 && input.acceptToken(open), {
        contextual: true,
      });
    const contextTracker = new ContextTracker({ start: 0, shift: (count) => count + 1 });
    const rules =
      '@top T { A } A { open A | Name } @external tokens t from "x" { open } @context count from "x"';
    assert.ok(hasError(compare(build(rules, { externalTokenizer, contextTracker }), "a")));
  });

  it("the tree, which is 2,500 nodes", () => {
    const parser = build('@top T { A } A { "(" A ")" | Name+ }');
    const isFlattened = (depth) => {
      const tree = compare(parser, `${"(".repeat(depth)}${"a #b# ".repeat(300)}${")".repeat(depth)}`);
      return nodesOf(tree).filter((node) => node.type.name === "A").length <= depth;
    };
    assertBothOccur([2400, ...around(2500), 2700].map(isFlattened));
  });

  it("the tree, in a chain that is too short to be cut", () => {
    const parser = build('@top T { A } A { B "+" | Name } B { C } C { D } D { A }');
    const depthOf = (tree) => nodesOf(tree).filter((node) => !(node instanceof TreeBuffer)).length;
    assert.ok(depthOf(compare(parser, `a${"+".repeat(1500)}`)) < 2600);
  });
});

describe("the fast engine at Lezer's limit of 300 big reductions", () => {
  const parser = build(`@top T { (sum ";")* } sum { Sum { sum "+" term } | Name | hidden }
    hidden { sum "-" Name } term { Name | "(" sum ")" | Left "<" | Right ">" }
    Left { "?" ~two } Right { "?" ~two }`);
  // Each link of a chain takes two reductions.
  const chain = (length, link = "+a") => `${"a".repeat(2000)}${link.repeat(length)}`;

  it("cuts a chain at the same link", () => {
    assertBothOccur(
      [...around(151), 1000].map((length) => hasError(compare(parser, `b;${chain(length)};c;`))),
    );
  });

  it("counts only reductions of 2,000 characters or more", () => {
    assertBothOccur(around(1151).map((length) => hasError(compare(parser, `a${"+a".repeat(length)};`))));
  });

  it("counts the reductions of a rule that has no node", () => {
    assertBothOccur([50, 150, 400].map((length) => hasError(compare(parser, `${chain(length, "-a")};`))));
  });

  it("keeps its count across other chains, errors and ambiguities", () => {
    const texts = [
      `${chain(100)};${chain(125)};${chain(700)};`,
      `${chain(100)}+(${chain(140)})${"+a".repeat(200)};`,
      `${chain(100)}+ +a${"+a".repeat(400)};`,
      `${chain(400, "+?<")};`,
      `${chain(700, "+a #a comment that is longer than the margin# ")};`,
    ];
    for (const text of texts) assert.ok(hasError(compare(parser, text)));
  });
});

describe("the fast engine at Lezer's limits on ambiguity", () => {
  /** A grammar whose `count` readings of a list can be told apart only by the number at its end. */
  function readings(count, precedenceOf = () => 0, item = "Name") {
    const rules = range(1, count).map((i) => {
      const props = precedenceOf(i) ? `[@dynamicPrecedence=${precedenceOf(i)}]` : "";
      return `Start${i}${props} { "(" ~any } Reading${i} { Start${i} (${item})* ")${i}." }`;
    });
    const choices = range(1, count).map((i) => `Reading${i}`);
    return build(`@top T { (${choices.join(" | ")})* } ${rules.join(" ")}`);
  }

  for (const [name, precedenceOf] of Object.entries({ equal: () => 0, different: (i) => ((i * 7) % 5) - 2 }))
    it(`keeps the same 12 stacks of more, with ${name} scores`, () => {
      for (const count of [12, 13, 20]) {
        const parser = readings(count, precedenceOf);
        const survivors = range(1, count).filter((i) => !hasError(compare(parser, `(a b)${i}. (c)${i}.`)));
        assert.equal(survivors.length, 12);
      }
    });

  for (const [name, precedenceOf] of Object.entries({ equal: () => 0, different: (i) => i % 2 }))
    it(`drops the same stack at 500 buffer entries, with ${name} scores`, () => {
      const parser = readings(3, precedenceOf);
      // Lezer measures a stack's buffer from the split, but the first stack's buffer from the start of the text.
      for (const before of ["", `(${"a ".repeat(10)})1.`.repeat(20), `(a)2.(a)3. #b# #c#`]) {
        const isDropped = (length) =>
          [1, 2, 3].filter((i) => hasError(compare(parser, `${before}(${"a ".repeat(length)})${i}.`)))
            .length > 0;
        assertBothOccur([20, ...around(63), 80].map(isDropped));
      }
    });

  it("follows an ambiguity that makes no nodes through a long text", () => {
    const parser = build(`@top T { (A | B)* } A { StartA a "." } B { StartB b "!" }
      StartA { "(" ~any } StartB { "(" ~any } a { a "-" | "" } b { b "-" | "" }`);
    for (const length of [3000, sized({ small: 20_000, full: 300_000 })])
      for (const end of ".!") assert.ok(!hasError(compare(parser, `(-.(${"-".repeat(length)}${end}(-!`)));
  });

  it("merges the stacks of a grammar in which every text has many trees", () => {
    const parser = build(
      '@top T { E } E { E ~any "+" E ~any | Name | Twice } Twice[@dynamicPrecedence=1] { E ~any "+" "+" }',
    );
    for (const length of [2, 5, 12]) assert.ok(!hasError(compare(parser, `a${"+a+a++".repeat(length)}`)));
  });
});

describe("the fast engine at the limits of 16-bit numbers", () => {
  it("builds the same buffers around very long tokens and gaps", () => {
    const parser = build('@top T { (A | Name)* } A { "(" Name* ")" }');
    const long = "a".repeat(70_000);
    for (const text of [
      `(${long} b) c`,
      `(b #${long}# b) c`,
      `(b ${" ".repeat(70_000)}) c`,
      "(a b) ".repeat(18_000),
    ])
      for (const bufferLength of [1024, 200_000])
        assert.equal(assertSameParse(parser, text, { config: { bufferLength } }).tree.length, text.length);
  });
});

// The engine's limits must not show in any result, so these tests try whole ranges of sizes around them.
describe("the fast engine at its own limits", () => {
  const sweep = (from, to, step) => range(from, to).filter((n) => n % sized({ small: step, full: 1 }) === 0);
  const contextTracker = new ContextTracker({
    start: 0,
    reduce: (count, term) => (count + term) % 3,
    hash: (count) => count,
  });
  const lists = build(
    `@top T { (List ";" | Left "<" | Right ">")* } List { Name List | "." } @context count from "x"
    Left { "?" ~two List } Right { "?" ~two Other } Other { Name Other | "." }`,
    { contextTracker },
  );

  it("hands over within a step that has many reductions, with one stack and with two", () => {
    for (const length of sweep(60, 260, 7)) {
      const list = `${"a ".repeat(length)}. #b#`;
      for (const text of [`${list};.;`, `?${list}>.;`, `${list}>.;`]) compare(lists, text);
    }
  });

  it("hands over a deep stack, and takes it back", () => {
    for (const depth of sweep(780, 820, 5)) {
      const deep = `${"[".repeat(depth)}[1], [[2]], 3${"]".repeat(depth)}`;
      assert.ok(!hasError(compare(json, `[${deep}, ${"4, ".repeat(100)}${deep}]`)));
    }
  });

  it("hands over an ambiguity that has made many nodes on one of its stacks", () => {
    const parser = build(`@top T { (A | B)* } A { StartA Dash* "." } B { StartB dashes "!" } Dash { "-" ~any }
      StartA { "(" ~any } StartB { "(" ~any } dashes { dashes "-" | "" }`);
    for (const length of sweep(1000, 1050, 10))
      for (const end of ".!") assert.ok(!hasError(compare(parser, `(-.(${"-".repeat(length)}${end}(-!`)));
  });

  it("reads the same tokens wherever a slice or its window of text ends", () => {
    const samples = [
      [javascript, "/*", "*/ function é(a) { return `b😀${a}cd` + /e/g.test('f\\n') >>>= 1.5e3 } // g\nh\n"],
      [python, "#", '\nif a:\n    b = f"é{c!r}d" + """e\n"""  # f\n\n    lambda: 0x1f\ng\n'],
    ];
    for (const [parser, comment, rest] of samples)
      for (const length of sweep(1900, 2070, 3))
        for (const chunks of [undefined, "lines"])
          assertSameParse(parser, comment + "x".repeat(length) + rest, { chunks, calls: true });
  });

  it("tells apart keywords and names that differ in any one character", () => {
    const keywords = range(1, 20).flatMap((length) => ["k".repeat(length), `${"k".repeat(length - 1)}é`]);
    const rules = keywords.map((word, i) => `@specialize[@name=K${i}]<Word, "${word}">`);
    const parser = buildParser(
      `@top T { (Word | ${rules.join(" | ")})* } @skip { " " } @tokens { Word { ![ ]+ } }`,
    );
    const words = keywords.flatMap((word) =>
      range(0, word.length).flatMap((at) =>
        [..."kéèǩ\0\x80"].map((char) => word.slice(0, at) + char + word.slice(at + 1)),
      ),
    );
    assert.equal(namesIn(compare(parser, [...words, ...words].join(" "))).size, keywords.length + 1);
  });
});
