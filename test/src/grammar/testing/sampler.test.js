import assert from "node:assert/strict";
import { Sampler } from "#src/grammar/testing/sampler/sampler.js";
import { accepts, treeOf } from "#src/grammar/testing/tested-grammar.js";
import { productionKey, productionsIn, samplesOf } from "../../../support/samples.js";
import { testedAt, testedOf } from "../../../support/tested.js";

const OPERATORS = ["+", "-", "*", "/", "^", "&", "|", "%"];

const operatorGrammar = (levels) => `
@top T { e }
@precedence { ${levels.join(", ")} }
e { N | Group { "(" e ")" } | Binary { ${OPERATORS.map((op, i) => `e !p${i} "${op}" e`).join(" | ")} } }
@skip { " " }
@tokens { N { @digit } }`;

const INDENTED = `
@top T { statement+ }
statement { Line { Name newline } | Block { Name ":" newline indent statement+ dedent } }
@skip { " " }
@context depths from "./layout.js"
@external tokens layout from "./layout.js" { indent, dedent }
@tokens { Name { $[a-z]+ } newline { "\\n" } }`;

const LAYOUT = `
import { ContextTracker, ExternalTokenizer } from "@lezer/lr";
import { dedent, indent } from "./parser.terms.js";
export const depths = new ContextTracker({
  start: { depth: 0 },
  shift: (outer, term, stack, input) =>
    term === indent ? { depth: stack.pos - input.pos, outer } : term === dedent ? outer.outer : outer,
  hash: ({ depth }) => depth,
});
export const layout = new ExternalTokenizer((input, { context }) => {
  if (input.peek(-1) !== 10) return;
  let depth = 0;
  while (input.peek(depth) === 32) depth++;
  if (depth > context.depth) input.acceptToken(indent, depth);
  if (depth < context.depth) input.acceptToken(dedent);
});`;

/** A grammar whose token `Secret` is read by a function with this body. */
const withTokenizer = (body) =>
  testedOf('@top T { ("a" | Secret)+ } @skip { " " } @external tokens secret from "./t.js" { Secret }', {
    "t.js": `import { ExternalTokenizer } from "@lezer/lr";
      import { Secret } from "./parser.terms.js";
      export const secret = new ExternalTokenizer((input) => { ${body} });`,
  });

describe("the sampler", () => {
  let calc;
  before(async () => (calc = await testedAt("calc")));

  it("gives the same texts for the same seed, and others for another", () => {
    assert.deepEqual(samplesOf(calc, 20, { seed: 0 }), samplesOf(calc, 20, { seed: 0 }));
    assert.notDeepEqual(samplesOf(calc, 20, { seed: 0 }), samplesOf(calc, 20, { seed: 1 }));
  });

  it("gives different valid texts, mostly short, with comments and line breaks", () => {
    const samples = samplesOf(calc, 200);
    assert.ok(samples.every((text) => accepts(calc.parser, text)));
    assert.equal(new Set(samples).size, 200);
    assert.ok(samples.filter((text) => text.length < 100).length > 160);
    assert.ok(samples.some((text) => text.length > 150));
    for (const skipped of ["/*", "//", "\n"]) assert.ok(samples.some((text) => text.includes(skipped)));
  });

  it("shows each swap of two precedences, and each change of associativity", async () => {
    const levels = OPERATORS.map((_, i) => `p${i} @left`);
    const tested = await testedOf(operatorGrammar(levels));
    const samples = samplesOf(tested, 80);
    const shape = ({ parser }, text) => treeOf(parser, text).toString();
    for (const changed of [
      levels.with(3, levels[4]).with(4, levels[3]),
      levels.with(0, "p0 @right"),
      levels.with(7, "p7 @right"),
    ]) {
      const other = await testedOf(operatorGrammar(changed));
      assert.ok(samples.some((text) => shape(tested, text) !== shape(other, text)));
    }
  });

  it("writes a production in another place if a cut forbids the nearest one", async () => {
    const tested = await testedOf(`
      @top T { Block | e }
      @precedence { statement @cut }
      Block { !statement "{" "}" }
      e { "x" | "(" e ")" | Record { "{" "x" "}" } }`);
    const [rule] = tested.grammar.findRules("Record");
    const production = tested.grammar.items.productions.find((each) => each.rule === rule);
    assert.equal(new Sampler(tested, { seed: 1 }).using(production), "({x})");
  });

  it("takes the ends of each range of characters, but never half of a surrogate pair", async () => {
    const tested = await testedOf(
      `@top T { Word | Text } @tokens { Word { $[d-w]+ } Text { "'" ![']* "'" } }`,
    );
    const samples = samplesOf(tested, 150);
    for (const pattern of [/^\w*d/, /^\w*w/, /&/, /\(/, /\n/, /\u{10000}/u])
      assert.ok(
        samples.some((text) => pattern.test(text)),
        String(pattern),
      );
    assert.ok(samples.every((text) => !/\p{Cs}/u.test(text)));
  });

  it("keeps to the top rule and the dialects", async () => {
    const grammar =
      '@dialects { loud } @top A { "a" Bang? } @top B { "b" } @tokens { Bang[@dialect=loud] { "!" } }';
    const textsWith = async (options) =>
      [...new Set(samplesOf(await testedOf(grammar, {}, options), 8))].sort();
    assert.deepEqual(await textsWith({}), ["a"]);
    assert.deepEqual(await textsWith({ dialect: ["loud"] }), ["a", "a!"]);
    assert.deepEqual(await textsWith({ top: "B" }), ["b"]);
  });

  it("indents nested blocks without any valid text to learn from", async () => {
    const tested = await testedOf(INDENTED, { "layout.js": LAYOUT });
    const samples = samplesOf(tested, 60);
    const used = productionsIn(tested, samples);
    const unused = tested.grammar.items.productions.filter((each) => !used.has(productionKey(each)));
    assert.deepEqual(
      unused.map(({ rule }) => tested.grammar.names[rule]),
      ["@skip"],
    );
    assert.ok(samples.some((text) => /Block\(Name,Block\(.*\),Line/.test(treeOf(tested.parser, text))));
  });

  it("learns the text of an external token from a valid text", async () => {
    const tested = await withTokenizer(
      'if ([..."0q0"].every((char, i) => input.peek(i) === char.charCodeAt(0))) input.acceptToken(Secret, 3);',
    );
    const secret = tested.grammar.findToken("Secret");
    const sampler = new Sampler(tested, { seed: 1 });
    for (let i = 0; i < 10; i++) assert.match(sampler.next(), /^[a ]+$/);
    assert.deepEqual(sampler.unwrittenTokens, [secret]);
    assert.equal(sampler.tokenText(secret), null);
    assert.ok(samplesOf(tested, 10, { valid: ["a 0q0"] }).some((text) => text.includes("0q0")));
  });

  it("leaves out a text on which the grammar's code throws, and reports it", async () => {
    const tested = await withTokenizer('if (input.next === 49) throw new Error("no digits");');
    const sampler = new Sampler(tested, { seed: 1 });
    for (let i = 0; i < 5; i++) assert.ok(accepts(tested.parser, sampler.next()));
    assert.match(sampler.firstCrash.text, /1/);
    assert.match(sampler.firstCrash.error.message, /no digits/);
  });

  it("gives a short text for each production, also inside a comment", () => {
    const sampler = new Sampler(calc, { seed: 1 });
    const missing = [];
    for (const production of calc.grammar.items.productions) {
      const text = sampler.using(production);
      if (text === null) missing.push(production.parts.map((part) => calc.grammar.names[part]).join(" "));
      else {
        assert.ok(productionsIn(calc, [text]).has(productionKey(production)), text);
        assert.match(text, /^[ -~]{0,45}$/);
      }
    }
    // Two pieces of a comment's text would be one token, and a single token is skipped without a reduction.
    assert.deepEqual(missing.sort(), ["LineComment", "commentText+ commentText+", "space"]);
  });

  it("gives varied texts for a token", () => {
    const sampler = new Sampler(calc, { seed: 1 });
    const texts = Array.from({ length: 20 }, () => sampler.tokenText(calc.grammar.findToken("Number")));
    for (const text of texts) assert.match(text, /^\d+(\.\d+)?$/);
    assert.ok(new Set(texts).size > 5);
    assert.equal(sampler.tokenText(calc.grammar.findToken('"let"')), "let");
  });

  it("gives up where the shortest text is huge", async () => {
    const rules = Array.from({ length: 40 }, (_, i) => `R${i} { R${i + 1} R${i + 1} }`);
    const tested = await testedOf(`@top T { R0 } ${rules.join(" ")} R40 { "a" }`);
    assert.deepEqual(samplesOf(tested, 1), [null]);
  });
});
