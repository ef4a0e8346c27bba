import assert from "node:assert/strict";
import { globSync } from "tinyglobby";
import { explainRefusal } from "#src/grammar/conflicts/refusal.js";
import { Spans } from "#src/grammar/conflicts/source/spans.js";
import { misreadingsOf } from "#src/grammar/conflicts/text/misreadings.js";
import { undefinedNamesOf } from "#src/grammar/conflicts/text/names.js";
import { otherToolOf } from "#src/grammar/conflicts/text/other-tools.js";
import { generatorsOf } from "#tools/generator/check-run.js";
import { readGenerator } from "#tools/generator/seam.js";
import { RELEASES } from "../../../support/builders.js";
import { at, check, plainParser, treeOf } from "../../../support/checking.js";
import { folder, readRepo, ROOT } from "../../../support/cli.js";
import { explain, inToken, refusalOf, tools } from "./refusing.js";

const TYPO = "@top Doc { Itme* Other }\nOther { Wrod }\n@tokens { Item { $[a-z]+ } Word { $[A-Z] } }\n";
const HABIT = "@top Doc { Item* }\n@tokens { Item { [a-z]+ } }\n";

const PUBLISHED = globSync(["node_modules/{*,@*/*}/src/*.grammar", "grammars/*/*.grammar"], { cwd: ROOT });

/** For each problem, the text that it marks and the first code in its advice. */
const summary = (text, problems) =>
  problems.map((each) => [at(text, each), /(?:Did you mean|is written) `([^`]*)`/.exec(each.message)?.[1]]);
const found = (text) => summary(text, explain(text)?.problems ?? []);

describe("undefined names", () => {
  for (const release of RELEASES)
    it(`are all reported, with suggestions, with ${release}`, () => {
      const own = generatorsOf(readGenerator(release));
      const { problems } = explainRefusal(own, TYPO, "x.grammar", refusalOf(TYPO, release));
      assert.deepEqual(summary(TYPO, problems), [
        ["Itme", "Item"],
        ["Wrod", "Word"],
      ]);
    });

  it("are found in every namespace, past unknown built-ins", () => {
    const text = `@top T { Itme !tims @specialise[@nmae=If]<Item, "if"> Box[isolat] { "b" } }
      @precedence { times @lef } @dialects { strict }
      @toknes { Item[@dialect=strcit] { leter @digt } letter { $[a-z] } }`;
    const expected = [
      ["Itme", "Item"],
      ["tims", "times"],
      ["@specialise", "@specialize"],
      ["@nmae", "@name"],
      ["isolat", "isolate"],
      ["@lef", "@left"],
      ["@toknes", "@tokens"],
      ["strcit", "strict"],
      ["leter", "letter"],
      ["@digt", "@digit"],
    ];
    assert.deepEqual(found(text), expected);
    const fixed = expected.reduce((own, [typo, name]) => own.replace(new RegExp(`${typo}\\b`), name), text);
    assert.equal(refusalOf(fixed), undefined);
  });

  it("respect the parameters of templates, and arguments that only name a node", () => {
    const text = `@top T { op<Plus, "+"> lsit<Wrod> item } op<name, sign> { named<name, sign> }
      named<n, body> { Op[@name={n}] { body } } list<item> { item itme* } Word { "w" }`;
    assert.deepEqual(found(text), [
      ["lsit", "list"],
      ["Wrod", "Word"],
      ["item", undefined],
      ["itme", "item"],
    ]);
  });

  it("are one problem for each name", () => {
    const [{ places }, ...others] = explain("@top T { gone gone gone }").problems;
    assert.deepEqual([places.map(({ from }) => from), others], [[9, 14, 19], []]);
  });

  it("say why a name that the grammar has cannot be used", () => {
    const text = '@top T { T Inner Tok r } r { Inner { "i" } } @tokens { Tok { r } }';
    const [top, inline, rule] = explain(text).problems.map(({ message }) => message);
    assert.match(top, /No rule can use a top rule/);
    assert.match(inline, /defined inside another rule/);
    assert.match(rule, /A token can use only/);
  });

  it("are warnings where the generator lets them pass", () => {
    const rest = 'spare { gone } @tokens { Name { "n" } @precedence { Nmae } @conflict { Name, Naem } }';
    const text = `@top T { Name missing } ${rest}`;
    assert.deepEqual(summary(text, explain(text).warnings), [
      ["gone", undefined],
      ["Nmae", "Name"],
      ["Naem", "Name"],
    ]);
    const valid = text.replace("missing", "");
    assert.deepEqual(summary(valid, check(valid).warnings).slice(1), [
      ["Nmae", "Name"],
      ["Naem", "Name"],
    ]);
  });

  it("do not hide another error of the generator", () => {
    const { problems } = explain('@top T { a gone } a { "a" } a { "b" }');
    assert.deepEqual(
      problems.map(({ message }) => message),
      ["Reference to undefined rule 'gone'", "Duplicate definition of rule 'a'"],
    );
  });
});

describe("a prop that the generator refuses without a position", () => {
  for (const [marked, advice] of [
    ['@top T { kw<"a"> } kw<w> { @extend[@name={w},‸@dynamicPrecedence=1]<W, w> }', /is a token/],
    ["@top T[‸@dynamicPrecedence=1] { A } A[@dynamicPrecedence=1] { W }", /is a top rule/],
    ["@top T { A } A[‸@dynamicPrecedence=11] { W }", /write `@dynamicPrecedence=1`/],
    ["@top T { a B[‸@inline] { W } } a[@inline] { W }", /inside another rule/],
    ['@top T { a X } a[@isGroup=G] { W } @external tokens x from "x" { X[‸@isGroup=H] }', /is a token/],
  ])
    it(`is found in ${marked}`, () => {
      const { problems } = explain(`${marked.replace("‸", "")} @tokens { W { @asciiLetter+ } }`);
      assert.deepEqual(
        problems.map(({ from }) => from),
        [marked.indexOf("‸")],
      );
      assert.match(problems[0].message, advice);
    });
});

describe("a character set from another tool", () => {
  it("gets its Lezer form, which builds", () => {
    const sets = {
      "[a-z]": "$[a-z]",
      "[abc]": "$[abc]",
      '[^"\\n]': '!["\\n]',
      "~[\\]']": "![\\]']",
      "[ \\t]": "$[ \\t]",
      "[@{]": "$[@{]",
      "[^]": "$[^]",
    };
    const text = inToken(Object.keys(sets).join(' "x" '));
    assert.deepEqual(found(text), Object.entries(sets));
    assert.equal(refusalOf(inToken(Object.values(sets).join(" "))), undefined);
    assert.deepEqual(found(inToken("letter [0-9]*")), [
      ["letter", undefined],
      ["[0-9]", "$[0-9]"],
    ]);
  });

  it("gets a note if it is outside the tokens, or has a class that Lezer lacks", () => {
    assert.match(explain("@top T { [a-zA-Z_]+ }").problems[0].message, /only in a rule inside `@tokens`/);
    assert.match(explain(inToken("[\\w.]")).problems[0].message, /reads `\\w` as the letter `w`/);
  });

  it("is not seen in broken props", () => {
    for (const text of [
      '@top T { A[@name=a-b] "a" }',
      '@top T { A[isolate] "a" }',
      '@top T { "a" ["b"] }',
      '@top T { A } @tokens { A { "a" B[isolate] { "b" } }',
    ])
      assert.equal(explain(text), null, text);
  });

  it("is a warning where Lezer reads it as something else", () => {
    for (const [written, meant, other] of [
      ["$[^a-z]", "![a-z]", "^"],
      ['"[a-z]+"', "$[a-z]+", "[a-z]+"],
    ]) {
      const text = inToken(written);
      const { problems, warnings } = check(text);
      assert.deepEqual([problems, warnings.map((each) => at(text, each))], [[], [written]]);
      assert.ok(warnings[0].message.includes(`\`${meant}\``));
      assert.equal(treeOf(plainParser(text), other), "T(A)");
    }
    assert.deepEqual(check(inToken('$[^&|] $[^] $[a^] $[^-~] "[x]"')).warnings, []);
  });
});

const FOREIGN = [
  ["Bison", "parser.y", "%token NUM\n%left '+'\n%%\nsum: NUM | sum '+' sum { $$ = $1 + $3; } ;\n"],
  ["Menhir", "parser.mly", "%token <int> NUM\n%start <int> main\n%%\nmain: n = NUM { n }\n"],
  ["ANTLR", "X.g4", "/** Sums. */\ngrammar X;\nsum : NUM ('+' NUM)* ;\nNUM : [0-9]+ ;\n"],
  [
    "tree-sitter",
    "grammar.js",
    "export default grammar({\n  name: 'x',\n  rules: { sum: $ => /\\d+/ },\n});\n",
  ],
];

describe("a file for another tool", () => {
  for (const [tool, name, text] of FOREIGN)
    it(`is recognised as ${tool}, with or without its own name`, () => {
      const words = new RegExp(`seems to be written for ${tool},.* docs/idioms.md`);
      assert.match(explain(text).problems[0].message, words);
      const { status, stdout } = folder({ [name]: text }).run(["check-grammar", name]);
      assert.equal(status, 1);
      assert.match(stdout, words);
    });

  for (const command of ["generate", "test", "list-errors"])
    it(`is not taken for a module of code by ${command}`, () => {
      const [, name, text] = FOREIGN.at(-1);
      const { status, stderr } = folder({ [name]: text }).run([command, name]);
      assert.notEqual(status, 0);
      assert.match(stderr, /grammar\.js:1:16: .*seems to be written for tree-sitter/);
    });

  it("is told from its twin by its name, if the text could be either", () => {
    const toolOf = (name) => /for (.*?),/.exec(explain("%token A\n%%\na: A\n", name).problems[0].message)[1];
    assert.deepEqual(["x.y", "x.mly", "x.grammar"].map(toolOf), ["Bison", "Menhir", "Bison or Menhir"]);
  });

  it("is not seen in a Lezer grammar that quotes another tool", () => {
    for (const text of [
      '/*\n%token A\n%%\n*/ a { "a" }',
      '// grammar X;\na { "%%" }',
      "@top T { a }\n%token A",
    ])
      assert.equal(otherToolOf(text, "x.y"), undefined, text);
  });
});

describe("the published grammars", () => {
  it("get no report about their text, and are not taken for another tool's when broken", () => {
    assert.ok(PUBLISHED.length >= 20);
    for (const path of PUBLISHED) {
      const text = readRepo(path);
      const { mistakes, result } = tools.read(text);
      assert.deepEqual([mistakes, misreadingsOf(text, result, new Spans())], [[], []], path);
      assert.deepEqual(undefinedNamesOf(text, result), { problems: [], warnings: [] }, path);
      assert.equal(otherToolOf(text.replaceAll("@top", ""), path), undefined, path);
    }
  });
});

describe("the commands", () => {
  for (const args of [["check-grammar"], ["generate"], ["list-errors", "--plain"]])
    it(`explain typos and habits: ${args.join(" ")}`, () => {
      const work = folder({ "typo.grammar": TYPO, "habit.grammar": HABIT });
      const [typo, habit] = ["typo.grammar", "habit.grammar"].map((name) => work.run([...args, name]));
      assert.match(
        typo.stdout + typo.stderr,
        /1:12: .*Did you mean `Item`\?[^]*2:9: .*Did you mean `Word`\?/,
      );
      assert.match(habit.stdout + habit.stderr, /2:18: .*A character set is written `\$\[a-z\]`/);
    });
});

describe("docs/idioms.md", () => {
  const cells = [...readRepo("docs/idioms.md").matchAll(/^\|.*\| `(.*)` +\|$/gm)];

  it("has a Lezer form in every row", () => {
    assert.equal(cells.length, readRepo("docs/idioms.md").match(/^\| (?!Idiom|-)/gm).length);
  });

  for (const [, cell] of cells)
    it(`builds: ${cell}`, () => {
      const row = cell.replaceAll("\\|", "|");
      // The top rule uses what the row defines and does not use itself, and each other name becomes a rule of one word.
      const warnings = [];
      const withTop = (body) => (row.includes("@top") ? row : `@top Top { ${body} } ${row}`);
      const words = (text) =>
        undefinedNamesOf(text, tools.read(text).result).problems.map((name) => at(text, name));
      const [first] = /\w+(?=(\[[^\]]*\])? \{)/.exec(row.replace(/@\w+( tokens)?( \{\})? \{/g, "")) ?? [];
      const external = /^@external.*\{ (\w+) \}/.exec(row)?.[1];
      const start = withTop(external ?? (row.startsWith("@skip { ") ? '"t"' : first));
      const text = [start, ...words(start).map((name, i) => `${name} { "<${i}>" }`)].join("\n");
      tools.draft(text, { warn: (warning) => warnings.push(warning) });
      assert.deepEqual([refusalOf(text), warnings], [undefined, []], text);
    });
});
