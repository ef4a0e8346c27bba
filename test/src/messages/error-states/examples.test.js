import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { liquidLanguage } from "@codemirror/lang-liquid";
import { Lexicon } from "#src/runtime/reading/lexicon.js";
import { listErrorStates } from "#src/messages/error-states/enumerate.js";
import { findExamples } from "#src/messages/error-states/examples.js";
import { diagnose } from "#src/index.js";
import { update } from "../../../support/grammars.js";
import { languageAt, languageOf } from "../../../support/languages.js";
import { strictStop } from "../../../support/random-grammar.js";

const fixture = (name) => languageAt(fileURLToPath(new URL(`./fixtures/${name}.grammar`, import.meta.url)));

/** The share of the error states that get an example. */
function shareFound(parser) {
  const lexicon = new Lexicon(parser);
  const examples = findExamples(lexicon, lexicon.automaton.tops, [""]);
  for (const [state, { text }] of examples)
    assert.equal(diagnose(parser, text).diagnostics[0].state, state, text);
  return examples.size / listErrorStates(lexicon.automaton).length;
}

const shownBy = ({ project }, text = "") => update(project.grammar, text).match(/(?<=## Example: ).*/g);

describe("examples in a language where nearly any text is valid", () => {
  for (const name of ["hole", "template"]) {
    it(`are found for every state of ${name}.grammar`, async () => {
      assert.equal(shareFound((await fixture(name)).parser), 1);
    });

    it(`are never valid text in the comments for ${name}.grammar`, async () => {
      const language = await fixture(name);
      for (const text of shownBy(language))
        assert.ok(text.includes("‹") || strictStop(language.parser, text) !== null, text);
    });
  }

  it("are found for nine in ten states of Liquid, whose ways in are external tokens", () => {
    assert.ok(shareFound(liquidLanguage.parser) >= 0.9);
  });

  it("keep their last token in a comment only where it cannot be read in another way", async () => {
    const language = await languageOf(
      `
      @top T { Name (";" | semi) | "(" Name ")" | kw<"go"> "!" | "<" Name }
      kw<word> { @extend<Name, word> }
      @skip { " " }
      @tokens { Name { $[a-z]+ } }
      @external tokens t from "./t.js" { semi }`,
      { "t.js": "export const t = { token() {} }" },
    );
    const shown = (sentence) => shownBy(language, `T: ${sentence}\n\nText.\n`)[0];
    assert.deepEqual(['"(" Name @eof', "Name @eof", '"<" "go" @only', 'Name ")"'].map(shown), [
      "(x",
      "x‹invalid›",
      '< ‹"go"›',
      "x)",
    ]);
  });
});
