import assert from "node:assert/strict";
import { writeOutFailingSentence } from "#src/messages/error-states/write-out.js";
import { diagnose } from "#src/index.js";
import { brokenSamples, lezerCorpus } from "#tools/bench/corpus.js";
import { allRealFiles, REAL_LANGUAGES } from "#tools/bench/real-files.js";
import { examplesOf } from "#tools/project/language.js";
import { published } from "../../../support/grammars.js";
import { languageAt } from "../../../support/languages.js";
import { strictStop } from "../../../support/random-grammar.js";
import { sized } from "../../../support/sizes.js";

const LANGUAGES = ["json", "python", "javascript", "go", "rust", "cpp"];
/** The search for examples takes more than half a minute in each of the other languages. */
const EXAMPLE_LANGUAGES = sized({ small: ["json", "python", "go"], full: LANGUAGES });

const INTERNAL = /␄|⚠|insert(ed)?Semi|undefined|\w\/"|\w[+<]|token\d|[a-z][A-Z]/;

describe("whole real files", () => {
  for (const name of REAL_LANGUAGES)
    it(`get a first diagnostic just where Lezer's own strict parse stops, and else none, in ${name}`, () => {
      const files = allRealFiles(name);
      assert.ok(files.length >= 3);
      for (const { parser, text } of files)
        assert.equal(
          diagnose(parser, text, { maxErrors: 1 }).diagnostics[0]?.from ?? null,
          strictStop(parser, text),
        );
    });
});

for (const name of LANGUAGES)
  describe(`the corpus of @lezer/${name}`, () => {
    let language, samples, listed;
    before(async () => {
      language = await languageAt(published(name));
      samples = lezerCorpus(name, language.parser);
      listed = new Set(language.project.errorStates.map(({ state }) => state));
    });

    it("gives valid text no diagnostic", () => {
      assert.ok(samples.length >= 10);
      for (const { parser, text } of samples) assert.deepEqual(diagnose(parser, text).diagnostics, [], text);
    });

    it("gives broken text a plain message where the strict parse stops, in a listed state", () => {
      const broken = brokenSamples(samples, sized({ small: 200, full: 2000 }), 1);
      const unlisted = broken.filter(({ parser, text }) => {
        const [{ from, state, message, expected }] = diagnose(parser, text, {
          messages: language.messages,
          maxErrors: 1,
        }).diagnostics;
        assert.equal(from, strictStop(parser, text), text);
        const words = message.replace(/`[^]*?`(?=[ ,.?]|$)/g, "");
        assert.doesNotMatch(words, INTERNAL, message);
        assert.ok(words.split(/, | or /).length <= 6, message);
        assert.ok(!expected.includes("insertSemi"), text);
        return !listed.has(state);
      });
      assert.ok(unlisted.length <= broken.length / 1000, unlisted.map(({ text }) => text).join("\n----\n"));
    });

    it("shows no valid text as an example in a messages file", () => {
      const { grammar, analysis } = language.project;
      const valid = language.project.errorStates.flatMap(({ sentence }) => {
        const text = writeOutFailingSentence(grammar, analysis.examples, sentence);
        const parser = language.base.configure({ top: sentence.top.name });
        return !text.includes("‹") && strictStop(parser, text) === null ? text : [];
      });
      assert.deepEqual(valid, []);
    });

    if (EXAMPLE_LANGUAGES.includes(name))
      it("finds confirmed examples for its error states", () => {
        const examples = examplesOf(language.project, language);
        assert.ok(
          examples.size >= listed.size * (name === "json" ? 1 : 0.9),
          `${examples.size} of ${listed.size}`,
        );
        for (const [state, { text, top, dialect }] of examples)
          assert.equal(
            diagnose(language.base.configure({ top, dialect }), text, { maxErrors: 1 }).diagnostics[0].state,
            state,
            text,
          );
      });
  });
