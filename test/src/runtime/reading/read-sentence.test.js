import assert from "node:assert/strict";
import { parser as cpp } from "@lezer/cpp";
import { closedSteps, runSentence } from "#src/core/automaton/sentence.js";
import { diagnose } from "#src/index.js";
import { Lexicon } from "#src/runtime/reading/lexicon.js";
import { readSentenceOf } from "#src/runtime/reading/read-sentence.js";
import { brokenSamples, isValid } from "#tools/bench/corpus.js";
import { allRealFiles } from "#tools/bench/real-files.js";
import { projectOf } from "../../../support/grammars.js";

describe("a text as a sentence", () => {
  for (const name of ["Python", "TypeScript", "Grain"])
    it(`is accepted by the interpreter if the text is valid, and else fails on its last token, in ${name}`, () => {
      const files = allRealFiles(name)
        .filter(({ text }) => text.length < 6000)
        .filter(isValid);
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

  it("has the parser's verdict on an ambiguous text, unless it is cut because the text has too many readings", () => {
    const lexicon = new Lexicon(cpp);
    for (const depth of [2, 4, 12])
      for (const end of ["){}}", "){]"]) {
        const text = `void f(){if(a${"<b".repeat(depth)}${end}`;
        const { cut, sentence } = readSentenceOf(lexicon, text);
        if (cut && depth === 12) continue;
        // Older releases of Lezer drop more stacks, and so refuse some of the valid texts.
        const verdict = isValid({ parser: cpp, text }) ? "accept" : "reject";
        assert.deepEqual([cut, runSentence(lexicon.automaton, sentence).verdict], [false, verdict], text);
      }
  });

  it("fails in the state of the text's diagnostic, inside a skip rule too", async () => {
    const { loaded, grammar } = await projectOf(`
      @top T { ("a" ";")* }
      @skip { " " | Comment | Pragma }
      @skip {} { Comment { "(" ("x" | Comment)* ")" } Pragma { "#" "x" "x"? } }`);
    const parser = loaded.source.parser();
    const lexicon = new Lexicon(parser);
    const words = (text) =>
      readSentenceOf(lexicon, text).sentence.tokens.map((token) => grammar.names[token]);
    assert.deepEqual(words("(x)a () (x(x)").join(" "), '"a" "(" "x" "(" "x" ")" @eof');
    assert.deepEqual(words("a(x)a").join(" "), '"a" "a"');

    const extend = (texts) => texts.flatMap((text) => [..."a()x#"].map((char) => text + char));
    for (const text of extend(extend(extend(extend([""]))))) {
      const run = runSentence(lexicon.automaton, readSentenceOf(lexicon, text).sentence);
      const states = run.verdict === "accept" ? [] : [...closedSteps(lexicon.automaton, run).keys()];
      const { diagnostics } = diagnose(parser, text, { maxErrors: 1 });
      assert.deepEqual(
        states,
        diagnostics.map(({ state }) => state),
        text,
      );
    }
  });
});
