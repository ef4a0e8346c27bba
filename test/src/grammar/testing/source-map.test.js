import assert from "node:assert/strict";
import { fastBuilder } from "#src/grammar/tables/build.js";
import { fromData } from "#tools/generator/grammar.js";
import { openSeam, readGenerator } from "#tools/generator/seam.js";
import { sourceMapOf } from "#tools/testing/source.js";
import { testedOf } from "../../../support/tested.js";

const GRAMMAR = `@top Program { statement+ }
statement {
  If { kw<"if"> Name block (kw<"else"> block)? } |
  Call { Name "(" commas<Name | Number>? ")" } |
  Pair { "<" first ":" second ">" } |
  Mark { "!" sign Name }
}
block { "{" statement* "}" }
commas<item> { item ("," item)* }
first { Name | Number }
second { Name | Number }
sign[@inline] { "+" "+" | "-" }
kw<word> { @specialize[@name={word}]<Name, word> }
@skip { " " | Comment }
@skip {} { Comment { "/*" Name? "*/" } }
@tokens {
  Name { @asciiLetter+ }
  Number { @digit+ }
}
`;

function build(generator = readGenerator()) {
  const built = fastBuilder(openSeam(generator))(GRAMMAR, { warn() {}, includeNames: true });
  return fromData({ generated: { ...built, rules: built.rules() } }).grammar;
}

/** Returns functions that give places as `line: text`, for productions and terms that are given by their names. */
function placesIn({ grammar, source }) {
  const { names, items } = grammar;
  const show = ({ from, to }) =>
    `${source.text.slice(0, from).split("\n").length}: ${source.text.slice(from, to)}`;
  const printed = ({ rule, parts }) => [rule, ...parts].map((term) => names[term]).join(" ");
  const find = (production) => items.productions.find((each) => printed(each) === production);
  return {
    item: (production, dot) => show(source.ofItem({ ...find(production), dot })),
    production: (production) => show(source.ofProduction(find(production))),
    term: (name) => show(source.ofTerm(names.indexOf(name))),
  };
}

describe("the source map of a grammar", () => {
  const grammar = build();
  const places = placesIn({ grammar, source: sourceMapOf(GRAMMAR, grammar) });

  it("gives the part after the dot, or else the last part", () => {
    assert.equal(places.item('If "if" Name block "else" block', 0), '3: kw<"if">');
    assert.equal(places.item('If "if" Name block "else" block', 3), '3: kw<"else">');
    assert.equal(places.item('If "if" Name block', 3), "3: block");
  });

  it("follows templates, repeats, inlined rules, merged rules and skip rules", () => {
    assert.equal(places.item("commas<Name | Number> Number", 0), "4: Number");
    assert.equal(places.item('block "{" statement+ "}"', 1), "8: statement*");
    assert.equal(places.item('Mark "!" "+" "+" Name', 1), "6: sign");
    assert.equal(places.item('Mark "!" "+" "+" Name', 2), '12: "+"');
    assert.equal(places.item('Pair "<" second ":" second ">"', 1), "5: first");
    assert.equal(places.production("@skip Comment"), "14: Comment");
  });

  it("gives the alternative of a production, and the definition of a term", () => {
    assert.equal(places.production("statement Mark"), '6: Mark { "!" sign Name }');
    const terms = ["block", "Program", "Number", '"else"', '"{"'].map(places.term);
    assert.deepEqual(terms, ["8: block", "1: Program", "18: Number", '3: "else"', '8: "{"']);
  });

  for (const version of ["1.7.0", "1.7.1", "1.7.2", "1.7.3", "1.8.0"])
    it(`has every production with generator ${version}`, () => {
      const generator = readGenerator(`lezer-generator-${version}`);
      const older = build(generator);
      const source = sourceMapOf(GRAMMAR, older, generator);
      assert.ok(older.items.productions.every((production) => source.ofProduction(production)));
      assert.equal(placesIn({ grammar: older, source }).item('If "if" Name block', 2), "3: block");
    });

  it("works for a loaded grammar with CRLF, an external token and `--plain`", async () => {
    const text = '@top T { "a" end }\r\n@external tokens ends from "./end.js" { end }\r\n';
    const code = "export const ends = { token() {} };";
    const loaded = placesIn(await testedOf(text, { "end.js": code }, { plain: true }));
    assert.equal(loaded.item('T "a" end', 1), "1: end");
    assert.equal(loaded.term("end"), "2: end");
  });

  it("has no places with an unknown generator, or with a text that is not the grammar's", () => {
    const [production] = grammar.items.productions;
    for (const source of [
      sourceMapOf(GRAMMAR, grammar, { ...readGenerator(), known: false }),
      sourceMapOf(GRAMMAR.replace('"!" sign', "sign"), grammar),
      sourceMapOf("@top {", grammar),
    ]) {
      assert.equal(source.ofProduction(production), undefined);
      assert.equal(source.ofItem({ ...production, dot: 0 }), undefined);
      assert.equal(source.ofTerm(production.rule), undefined);
    }
  });
});
