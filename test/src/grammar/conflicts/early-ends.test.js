import assert from "node:assert/strict";
import { at, check, plainParser, treeOf } from "../../../support/checking.js";
import { countDerivations, grammarOf, randomRules } from "../../../support/derivations.js";
import { sized } from "../../../support/sizes.js";

const GRAMMARS = sized({ small: 80, full: 4000 });

const earlyEndsIn = (text) => check(text).warnings.filter(({ kind }) => kind === "accepted");
const part = (body, suffix = "") => ({ body, suffix, mark: "" });

/** Makes random rules in which the top rule and a block have the same list. */
function withSharedList(seed) {
  const rules = randomRules(seed);
  const [element] = rules.T;
  const list = part([[...element, part("c")]], "*");
  return { ...rules, T: [[list, part([element], "?")]], A: [[part("d"), list, part("d")], [part("a")]] };
}

describe("the warning of a text that Lezer accepts too early", () => {
  const RULES = 'line { "x" | Block } Block { "{" (line ";")* "}" }';

  it("names the top rule, and gives a text whose block is not closed", () => {
    const text = `@top File { (line ";")* line? } ${RULES}`;
    const [warning, ...others] = check(text).warnings;
    assert.deepEqual(
      [warning.kind, at(text, warning), warning.example, others],
      ["accepted", "File", "{x", []],
    );
    assert.equal(treeOf(plainParser(text), "{x"), "File");
  });

  it("is not given after its advice is taken, or while the grammar has a conflict", () => {
    const wrapped = `@top File { body } body { (line ";")* line? } ${RULES}`;
    assert.deepEqual(check(wrapped).warnings, []);
    assert.equal(treeOf(plainParser(wrapped), "{x"), null);
    assert.deepEqual(earlyEndsIn(`@top File { (line ";")* line? | e } e { "n" | e "+" e } ${RULES}`), []);
  });

  it("gives only texts that the parser accepts and the rules do not derive, in random grammars", () => {
    let warned = 0;
    for (let seed = 1; seed <= GRAMMARS; seed++) {
      const rules = withSharedList(seed);
      const text = grammarOf(rules);
      const parser = plainParser(text);
      for (const { example } of parser ? earlyEndsIn(text) : []) {
        warned++;
        assert.notEqual(treeOf(parser, example), null, `${example} in\n${text}`);
        // The count ignores precedences, so it can find a derivation that they rule out.
        if (!/[!~]/.test(text)) assert.equal(countDerivations(rules, example), 0, `${example} in\n${text}`);
      }
    }
    assert.ok(warned > GRAMMARS / 20, `${warned} warnings`);
  });
});
