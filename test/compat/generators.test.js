import assert from "node:assert/strict";
import * as generator from "@lezer/generator";
import * as olderGenerator from "lezer-generator-1.8.0";
import { diagnose } from "lezer-workbench";
import { packedFingerprint } from "#src/core/automaton/lezer/fingerprint.js";
import { readRepo } from "../support/cli.js";
import { languageAt } from "../support/languages.js";

describe("diagnose", () => {
  let calc;
  before(async () => (calc = await languageAt("calc")));

  it("takes messages for the same tables that another version of the generator has packed", () => {
    const build = (buildParser, text) =>
      buildParser(text, { externalPropSource: () => () => null, includeNames: true });
    const text = readRepo("grammars/calc/calc.grammar");
    const [older, newer] = [olderGenerator, generator].map(({ buildParser }) => build(buildParser, text));
    for (const parser of [older, newer])
      assert.equal(diagnose(parser, "let;", { messages: calc.messages }).diagnostics[0].written, true);
    assert.notEqual(packedFingerprint(older), packedFingerprint(newer));
    // The same states, with one action changed.
    const other = build(generator.buildParser, text.replace("@right", "@left"));
    assert.throws(() => diagnose(other, "1;", { messages: calc.messages }), /another parser/);
  });
});
