import assert from "node:assert/strict";
import { runSentence } from "#src/automaton/sentence.js";
import { Lexicon } from "#src/reading/lexicon.js";
import { readSentenceOf } from "#src/reading/read-sentence.js";
import { brokenSamples } from "#tools/bench/corpus.js";
import { realFiles } from "#tools/bench/real-files.js";

describe("a text as a sentence", () => {
  for (const name of ["Python", "TypeScript", "Grain"])
    it(`is accepted by the interpreter if the text is valid, and else fails on its last token, in ${name}`, () => {
      const files = realFiles(name).filter(({ text }) => text.length < 6000);
      const lexicon = new Lexicon(files[0].parser);
      const outcome = ({ text }) => {
        const { sentence } = readSentenceOf(lexicon, text);
        const { verdict, read } = runSentence(lexicon.automaton, sentence);
        return [verdict, sentence.tokens.length - read];
      };
      for (const file of files) assert.deepEqual(outcome(file), ["accept", 0], file.text);
      for (const file of brokenSamples(files, 40, 1))
        assert.deepEqual(outcome(file), ["reject", 1], file.text);
    });
});
