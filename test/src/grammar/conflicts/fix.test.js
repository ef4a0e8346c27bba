import assert from "node:assert/strict";
import { buildParserFile } from "@lezer/generator";
import fc from "fast-check";
import { at, check, DANGLING, plainParser, treeOf } from "../../../support/checking.js";
import { grammarOf, randomRules } from "../../../support/derivations.js";
import { RANDOM_CASES } from "../../../support/sizes.js";
import { firstLabels, fix, treesAfterFix } from "./fixing.js";

const SPACE = '@skip { " " }';

/** The grammar stays as it is, and the cure that was withheld does make `valid` an error. */
function assertWithheld(grammar, words, valid) {
  const { text, applied, withheld } = fix(grammar);
  assert.deepEqual([text, applied, withheld.map(({ reason }) => reason)], [grammar, [], ["unsafe"]]);
  assert.match(withheld[0].label, /^\(unsafe\) /);
  assert.match(withheld[0].label, words);
  assert.equal(treeOf(plainParser(fix(grammar, "all").text), valid), null);
}

describe("a fix", () => {
  it("applies or withholds only cures that are listed first, and leaves what the generator takes", () => {
    const seen = { several: 0, withheld: 0 };
    fc.assert(
      fc.property(fc.noBias(fc.nat()), (seed) => {
        const grammar = grammarOf(randomRules(seed));
        const { problems } = check(grammar);
        fc.pre(problems.every(({ cures }) => cures.length));
        const { text, applied, withheld } = fix(grammar);
        const listed = problems.map(({ cures }) => cures[0].label);
        for (const label of [...applied, ...withheld.map((own) => own.label)])
          assert.ok(listed.includes(label), grammar);
        assert.ok(!applied.some((label) => label.startsWith("(unsafe)")), grammar);
        if (applied.length) assert.equal(!!plainParser(text), !withheld.length, grammar);
        seen.several += applied.length > 1;
        seen.withheld += withheld.length;
      }),
      { numRuns: Math.ceil(RANDOM_CASES / 3) },
    );
    assert.ok(seen.several && seen.withheld, JSON.stringify(seen));
  });

  it("gives the nearest `else`, the usual operators, comments and keywords, all at once", () => {
    const grammar = `@top T { step* }
      step { If { "if" "(" e ")" step ("else" step)? } | Show { Print e ";" } }
      e { Name | Sum { e "+" e } | Product { e ("*" | "/") e } | Minus { "-" e } | Call { e "(" ")" } }
      @skip { " " | Comment }
      @tokens {
        Print { "print" }
        Name { $[a-z]+ }
        Comment { "//" ![\\n]* }
      }`;
    assert.deepEqual(fix(grammar).applied, firstLabels(grammar));
    assert.deepEqual(
      treesAfterFix(grammar, "if (a) if (iffy) print b; else print printer;", "print a + -b() / c; // d"),
      [
        "T(If(Name,If(Name,Show(Print,Name),Show(Print,Name))))",
        "T(Show(Print,Sum(Name,Product(Minus(Call(Name)),Name))),Comment)",
      ],
    );
  });

  it("withholds a cure that does not work together with an earlier one", () => {
    const grammar = String.raw`@top T { (Name | Space | Tab)* } @tokens { Name { $[a-z]+ } Space { $[\s]+ } Tab { $[\v]+ } }`;
    const { text, applied, withheld } = fix(grammar);
    assert.deepEqual(
      withheld.map(({ reason }) => reason),
      ["clash"],
    );
    assert.deepEqual([...applied, withheld[0].label], firstLabels(grammar));
    assert.equal(check(text).problems.length, 1);
  });

  it("lets cures share an empty list of precedences", () => {
    const grammar = '@precedence {} @top T { "(" a | "[" b } a { "x" | a "+" a } b { "y" | b "*" b }';
    assert.match(fix(grammar).text, /^@precedence { plus @left, times @left}/);
  });

  it("takes a comment over `/` even where no comment can come", () => {
    const grammar = `@top T { (Comment | "/" | "(" Name "/" Name ")")* }
      @tokens { Name { $[a-z]+ } Comment { "//" $[a-z]* } }`;
    assert.deepEqual(treesAfterFix(grammar, "(a/b)//c"), ["T(Name,Name,Comment)"]);
  });

  describe("withholds a cure that", () => {
    it("splits a word", () => {
      const grammar = `@top T { Print Name | Name "=" } ${SPACE} @tokens { Print { $[pP] "rint" } Name { @asciiLetter+ } }`;
      assertWithheld(grammar, /rintx` then starts with `Print`, which splits a word/, "printer =");
    });

    it("splits a word in a pair of tokens that is not the first", () => {
      const grammar = `@top T { Raw | Name "=" | Hex } @tokens { Raw { "r'" } Name { $[a-z]+ } Hex { "x" @digit* } }`;
      assertWithheld(grammar, /splits a word/, "xa=");
    });

    it("lets a token win where it cannot come", () => {
      const grammar = `@top T { (Name | Break | "(" Name ")")* } @skip { space }
        @tokens { Name { $[a-z]+ } Break { "\\n" } space { $[ \\n] } }`;
      assertWithheld(grammar, /even after `\(`, where `Break` cannot come/, "(\na)");
    });

    it("lets white space swallow a line break", () => {
      const grammar = `@top T { (Name Break)* } @skip { space }
        @tokens { Name { $[a-z]+ } Break { "\\r"? "\\n" } space { $[ \\n]+ } }`;
      assertWithheld(grammar, /unless you take `↵` out of that token/, "a \n");
    });

    it("takes the sign of a number that needs it", () => {
      const grammar =
        '@top T { (Number | "-" "x" | "(" Number "-" Number ")")* } @tokens { Number { "-"? @digit+ } }';
      assertWithheld(grammar, /even after `\(`, where `"-"` cannot come/, "(-1-2)");
    });

    it("loses a text that only a search finds", () => {
      const grammar =
        '@top S { t ";" } t { "b" "d" "a" | "b"+ "a"* "d" | A } A { "b" "c"? | "b" "a"? "d" | "c" }';
      assertWithheld(grammar, /`baad;` becomes a syntax error/, "baad;");
    });
  });

  it("marks as unsafe just the cures that lose a text", () => {
    const [{ cures }] = check(DANGLING).problems;
    assert.deepEqual(
      cures.map(({ unsafe }) => unsafe),
      [false, true, false],
    );
  });
});

describe("a named keyword token", () => {
  const grammarWith = (tokens, keyword = "Print") =>
    `@top T { (${keyword} Name | Name "=")* } ${SPACE}\n@tokens {\n  ${tokens}\n  Name { $[a-z]+ }\n}`;

  it("is specialized, and keeps its node", () => {
    const grammar = grammarWith('Print { "print" }');
    assert.deepEqual(treesAfterFix(grammar, "printer = print a"), ["T(Name,Print,Name)"]);
    assert.ok(fix(grammar).text.endsWith("@tokens {\n  Name { $[a-z]+ }\n}"));
  });

  it("can be a choice of words", () => {
    const grammar = grammarWith('Print { ("print" | "say") }');
    assert.deepEqual(treesAfterFix(grammar, "say a sayer = print b"), ["T(Print,Name,Name,Print,Name)"]);
  });

  it("keeps its props, and its place in the terms file", () => {
    assert.deepEqual(treesAfterFix(grammarWith('Print[@name=Say] { "print" }'), "print a"), ["T(Say,Name)"]);
    const hidden = grammarWith('print[@export] { "print" }', "print");
    assert.deepEqual(treesAfterFix(hidden, "print a"), ["T(Name)"]);
    assert.match(buildParserFile(fix(hidden).text).terms, /\bprint = \d+/);
    const inDialect = `@dialects { loud } ${grammarWith('Print[@dialect=loud] { "print" }')}`;
    assert.deepEqual(treesAfterFix(inDialect, "print =", "print a"), ["T(Name)", null]);
  });

  it("keeps its definition if another token uses that", () => {
    const grammar = grammarWith('Print { "print" } Tag { "#" Print }', "(Print | Tag)");
    assert.deepEqual(treesAfterFix(grammar, "#print a printer ="), ["T(Tag,Name,Name)"]);
  });

  it("is specialized beside an overlap that needs a precedence", () => {
    const grammar = grammarWith(`Print { "print" } Raw { "r'" $[a-z]* "'" }`, "(Print | Raw)");
    assert.deepEqual(treesAfterFix(grammar, "r'a' b printer = print r"), ["T(Raw,Name,Name,Print,Name)"]);
  });
});

describe("an overlap from an unknown escape", () => {
  const grammarWith = (other, name = "$[a-z]+") =>
    `@top T { (Name | Other)* } @tokens { Other { ${other} } Name { ${name} } }`;

  it("is reported as that, at the escape", () => {
    const grammar = String.raw`@top T { Name* } @skip { space } @tokens { space { $[ \n\v]+ } Name { $[a-z]+ } }`;
    const [problem, ...others] = check(grammar).problems;
    assert.deepEqual([at(grammar, problem), others, problem.cures.length], ["\\v", [], 1]);
    assert.match(problem.message, /escape `\\v`, and reads it as the letter `v`\. .*write `\\u000b`/);
    assert.deepEqual(treesAfterFix(grammar, "a val\vb"), ["T(Name,Name,Name)"]);
  });

  for (const [other, name, text] of [
    [String.raw`"\v"+`, undefined, "\v"],
    [String.raw`$[\a\e]+`, undefined, "\x07"],
    [String.raw`$[\d]+`, undefined, "42"],
    [String.raw`"\d"+`, undefined, "42"],
    [String.raw`$[ \s]+`, undefined, " \n\t"],
    [String.raw`"\sum"`, undefined, "\\sum"],
    [String.raw`" "+`, String.raw`![\s]+`, "  "],
    [String.raw`blank+ } blank { $[ \v]`, undefined, " \v"],
  ])
    it(`gets its replacement in ${other} beside ${name ?? "a name"}`, () => {
      const grammar = grammarWith(other, name);
      assert.match(check(grammar).problems[0].message, /does not know the escape/);
      assert.deepEqual(treesAfterFix(grammar, `${text}values`), ["T(Other,Name)"]);
    });

  it("gets no cure where the meaning is not known", () => {
    const [{ message, cures }] = check(grammarWith(String.raw`$[\p{Lu}]+`)).problems;
    assert.match(message, /escape `\\p{Lu}`, and reads it as the text `p{Lu}`\. It knows only/);
    assert.deepEqual(cures, []);
  });

  it("is not claimed for known escapes, or for an escape that has no part in it", () => {
    for (const other of [String.raw`$[\u0061\x62\u{63}\n\-]+`, String.raw`"a"+ | "#\v"`, String.raw`$[\\v]+`])
      assert.doesNotMatch(check(grammarWith(other)).problems[0].message, /escape/, other);
  });
});
