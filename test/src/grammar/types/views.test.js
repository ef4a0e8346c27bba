import assert from "node:assert/strict";
import { inspect } from "node:util";
import { parseMixed, Tree } from "@lezer/common";
import { ExternalTokenizer } from "@lezer/lr";
import { fastParser } from "#src/runtime/engine/index.js";
import { typesModuleOf } from "#tools/cli/types-run.js";
import { readGenerator } from "#tools/generator/seam.js";
import { RELEASES } from "../../../support/builders.js";
import { typedGrammar } from "../../../support/typed-views.js";

const REST = `
value { Word | Number }
kw<word> { @specialize[@name={word}]<Word, word> }
commaSep<item> { "" | item ("," item)* }
@skip { " " | Comment }
@tokens { Word { @asciiLetter+ } Number { @digit+ } Comment { "#" @digit* } ":" "+" "-" "=" "[" "]" }`;

const grammarOf = (body, rules = "") => typedGrammar(`@top T { ${body} }\n${rules}${REST}`);

/** Asserts the texts that some accessors of a view give. */
function assertGives(node, text, expected) {
  const show = (found) => (Array.isArray(found) ? found.map(show) : found && found.text(text));
  assert.deepEqual(Object.fromEntries(Object.keys(expected).map((key) => [key, show(node[key])])), expected);
}

function itReads(title, body, rules, cases) {
  it(title, () => {
    const { parser, validView, view } = grammarOf(body, rules);
    for (const [text, expected] of Object.entries(cases)) {
      assertGives(view(parser.parse(text)), text, expected);
      const valid = validView(parser.parse(text));
      if (valid) assertGives(valid, text, expected);
    }
  });
}

describe("the accessors of a view", () => {
  itReads("tell the sides of an operator apart, past comments", 'value ("+" | "-" | kw<"in">) value', "", {
    "#1 a #2 - #3 1": { firstValue: "a", operator: "-", secondValue: "1" },
    "a in b": { operator: "in" },
  });
  itReads("tell the branches of an `if` apart", 'kw<"if"> "(" value ")" value (kw<"else"> value)?', "", {
    "if (a) b else c": {
      ifToken: "if",
      firstValue: "a",
      secondValue: "b",
      elseToken: "else",
      thirdValue: "c",
    },
    "if (a) b": { secondValue: "b", elseToken: null, thirdValue: null },
  });
  itReads("keep a position when an earlier one is empty", 'value? ":" value?', "", {
    ":b": { firstValue: null, secondValue: "b" },
    "a:": { firstValue: "a", secondValue: null },
  });
  itReads(
    "line a short alternative up with a long one",
    'value ":" value | ":" value | value ":" | "[" "]" "+" value',
    "",
    {
      ":b": { firstValue: null, secondValue: "b" },
      "a:": { firstValue: "a", secondValue: null },
      "[]+b": { firstValue: null, secondValue: "b" },
    },
  );
  itReads(
    "line an `if` up with an `if` that has an `else`",
    '"?" value ";" value | "?" value ";" value "=" value',
    "",
    {
      "? a; b": { firstValue: "a", secondValue: "b", thirdValue: null },
    },
  );
  itReads("are one array where the tree hides the position", 'value? ";" value?', "", {
    ";b": { values: ["b"], firstValue: undefined },
  });
  itReads("do not take a node from a union that also has its kind", '(Word ";")? value', "", {
    a: { word: null, value: "a" },
    "a;b": { word: "a", value: "b" },
  });
  itReads("look as far ahead as is needed", '"<" Word Number* ":" | ">" value Number* "="', "", {
    "< a 1 2 :": { word: "a", value: null, numbers: ["1", "2"] },
    "> a 1 2 =": { word: null, value: "a", numbers: ["1", "2"] },
  });
  itReads("separate a callee from its arguments", 'value "(" commaSep<value> ")"', "", {
    "f(a, 1)": { value: "f", values: ["a", "1"] },
    "f()": { value: "f", values: [] },
  });
  for (const list of [
    'list { value | list "," value }',
    'list { value | value "," list }',
    'list { (value ",")* value }',
    'list { value more? } more { "," list }',
  ])
    itReads(`give one array for ${list}`, "list", list, { "a,1,b": { values: ["a", "1", "b"] } });
  itReads("give an array for each half of a list of pairs", 'Word "=" value ("," Word "=" value)*', "", {
    "a=b,c=1": { words: ["a", "c"], values: ["b", "1"] },
  });
  itReads(
    "see through brackets that make no node of their own",
    'atom "+" atom',
    'atom { Word | Number | "[" atom "]" }',
    {
      "[[a]]+[1]": { firstAtom: "a", secondAtom: "1" },
    },
  );
  itReads(
    "take the names of lower-case rules",
    'low ":" high',
    "low[@inline] { value } high[@inline] { value }",
    {
      "a:b": { low: "a", high: "b" },
    },
  );
  itReads(
    "do not mistake a skipped node for one that the rule asks for",
    "Doc Word",
    '@skip {} { Doc { "<" Comment ">" } }',
    {
      "#1 <#2> #3 a": { doc: "<#2>", word: "a" },
    },
  );
  itReads("give null for a missing child, and never its neighbour", '"[" value "+" value "]"', "", {
    "[ + b]": { firstValue: null, secondValue: "b" },
    "[a + ]": { firstValue: "a", secondValue: null },
    "[a ? + b]": { firstValue: "a", secondValue: "b" },
    "[a": { firstValue: "a", secondValue: null, "]": null },
  });

  it("give null for a child of a broken tree whose place is uncertain", () => {
    const { parser, view } = grammarOf('"(" value ";" value ";" value ")"');
    const type = (name) => parser.nodeSet.types.find((each) => each.name === name);
    const leaves = ["⚠", "Word", "⚠"].map((name) => new Tree(type(name), [], [], 1));
    const top = view(new Tree(type("T"), leaves, [0, 1, 2], 3));
    assertGives(top, "?a?", {
      firstValue: null,
      secondValue: null,
      thirdValue: null,
      children: ["?", "a", "?"],
    });
  });

  it("cover all the rules and tokens that share a name", () => {
    const rules = 'one[@name=Item] { "[" Word "]" } two[@name=Item] { "(" Number ")" }';
    const { parser, validView } = grammarOf(
      '(one | two | @specialize[@name=Item]<Word, "x"> | Inline { "=" })*',
      rules,
    );
    const text = "[a] (1) x =";
    const { items, inlines } = validView(parser.parse(text));
    assertGives(items[0], text, { word: "a", number: null });
    assertGives(items[1], text, { word: null, number: "1" });
    assertGives(items[2], text, { word: null, number: null });
    assertGives(inlines[0], text, { "=": "=" });
  });

  it("are arrays for a rule that expands to very many places", () => {
    const rules = Array.from({ length: 40 }, (_, i) => `r${i} { "(" r${i + 1} r${i + 1} ")" | "." }`).join(
      "\n",
    );
    const { parser, validView } = grammarOf("Number r0", `${rules} r40 { Word }`);
    assertGives(validView(parser.parse("1 (..)")), "1 (..)", { numbers: ["1"], r40: [] });
  });
});

describe("the views", () => {
  const NESTED = 'Group { "[" (value | Group)* "]" }';

  it("work with every top rule and dialect, with external tokens, and after `configure`", () => {
    const { parser, validView } = typedGrammar(
      `@top A { Word Bang? } @top B { Star+ } @dialects { loud }
       @external tokens stars from "./stars" { Star } @tokens { Word { "w" } Bang[@dialect=loud] { "!" } }`,
      {
        externalTokenizer: (_, { Star }) =>
          new ExternalTokenizer((input) => input.next === 42 && input.acceptToken(Star, 1)),
      },
    );
    assert.equal(validView(parser.parse("w!")), null);
    for (const base of [
      parser,
      fastParser(parser),
      parser.configure({ props: [() => null], bufferLength: 1 }),
    ]) {
      assertGives(validView(base.configure({ dialect: "loud" }).parse("w!")), "w!", { word: "w", bang: "!" });
      assertGives(validView(base.configure({ top: "B" }).parse("**")), "**", { stars: ["*", "*"] });
    }
  });

  for (const isOverlay of [false, true])
    it(`show the host of a mounted tree${isOverlay ? " that is an overlay" : ""}`, () => {
      const inner = typedGrammar("@top Inner { Word* } @tokens { Word { $[a-y] } }");
      const outer = grammarOf('Word ":" Word');
      const mount = ({ name, from, to }) =>
        name === "Word" ? { parser: inner.parser, overlay: isOverlay ? [{ from, to }] : undefined } : null;
      const text = "az : cd";
      const tree = outer.parser.configure({ wrap: parseMixed(mount) }).parse(text);
      const top = outer.validView(tree);
      assertGives(top, text, { firstWord: "az", secondWord: "cd", children: ["az", ":", "cd"] });
      assertGives(inner.view(top.secondWord.mounted), text, {
        words: ["c", "d"],
        parent: null,
        nextSibling: null,
      });
      assert.equal(top.mounted, null);
      assert.equal(outer.view(tree.resolveInner(6, 1)), null);
      const words = [];
      outer.walk(top, { Word: (node) => words.push(node.text(text)) });
      assert.deepEqual(words, ["az", "cd"]);
    });

  it("are walked in order, without the nodes that a visitor refuses", () => {
    const { parser, validView, walk } = grammarOf("Group", NESTED);
    const text = "[a [b] [1 c] d]";
    const events = [];
    const note = (prefix) => (node) => events.push(prefix + node.text(text));
    const enter = { Word: note(""), Group: (node) => node.values[0].name !== "Number" };
    walk(validView(parser.parse(text)), enter, { Group: note("end ") });
    assert.deepEqual(events, ["a", "b", "end [b]", "d", `end ${text}`]);
    events.length = 0;
    walk(validView(parser.parse(text)).group.groups[0], enter);
    assert.deepEqual(events, ["b"]);
  });

  it("can be reached from any node, and lead to their neighbours", () => {
    const { parser, view, is } = grammarOf("Group", NESTED);
    const text = "[a #1 2]";
    const word = view(parser.parse(text).resolve(1, 1));
    assertGives(word, text, { parent: text, nextSibling: "#1", firstChild: null });
    assert.deepEqual(
      [is(word, "Value"), is(word.nextSibling, "SkippedNode"), is(word.parent, "Value"), is(null, "Value")],
      [true, true, false, false],
    );
    assert.equal(word.text({ sliceString: (from, to) => `${from}-${to}` }), "1-2");
  });

  it("print without their private fields", () => {
    const { parser, validView } = grammarOf("Group", NESTED);
    const { group } = validView(parser.parse(" [a]"));
    assert.equal(String(group), 'Group("[",Word,"]")');
    assert.equal(JSON.stringify(group), '{"name":"Group","from":1,"to":4}');
    assert.equal(inspect(group), "{ name: 'Group', from: 1, to: 4 }");
  });

  it("refuse a tree of another grammar", () => {
    const { validView, view } = grammarOf("Word");
    assert.throws(() => view(Tree.empty), /no top rule ""/);
    assert.equal(view(Tree.empty.topNode), null);
    assert.throws(() => validView(grammarOf("New { Word }").parser.parse("a")).children, /no node "New"/);
    assert.throws(
      () => validView(grammarOf("Word Word").parser.parse("a b")).word,
      /other children than its rule allows/,
    );
  });
});

describe("the module", () => {
  const GRAMMAR = `@top T { commaSep<value> kw<"end">? }${REST}`;

  it("is the same with every release of the generator, and with any line ends", () => {
    const expected = typesModuleOf(GRAMMAR);
    for (const release of RELEASES) assert.equal(typesModuleOf(GRAMMAR, readGenerator(release)), expected);
    assert.equal(typesModuleOf(GRAMMAR.replaceAll("\n", "\r\n")), expected);
  });

  it("is refused for an unknown release of the generator", () => {
    assert.throws(
      () => typesModuleOf(GRAMMAR, { ...readGenerator(), known: false }),
      /Update lezer-workbench/,
    );
  });
});
