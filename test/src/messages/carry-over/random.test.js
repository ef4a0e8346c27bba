import assert from "node:assert/strict";
import { carryMessages } from "#src/messages/carry-over/carry.js";
import { wholeSurvey } from "#src/messages/error-states/enumerate.js";
import { entriesOf, messageOf, PLACEHOLDER, printMessages } from "#src/messages/file/file.js";
import { MessageChecker } from "#src/messages/warnings/warnings.js";
import { analysisOf, projectOf, update } from "../../../support/grammars.js";
import { randomGrammars } from "../../../support/random-grammar.js";
import { RANDOM_CASES } from "../../../support/sizes.js";

const WORDS = "Expected `a`, a name or `bc` after `d` to finish the A, with $found and `$0` in the B.";

describe("warnings and carrying over, on seeded random grammars", () => {
  const files = [];
  before(async () => {
    for (const { text: source } of randomGrammars(Math.ceil(RANDOM_CASES / 8))) {
      const { grammar } = await projectOf(source, {}, { cache: false });
      let count = 0;
      files.push({
        source,
        grammar,
        text: update(grammar, "").replaceAll(PLACEHOLDER, () => `${WORDS} ${++count}.`),
      });
    }
  });

  it("put each warning inside its entry, and change nothing for the same grammar", () => {
    for (const { source, grammar, text } of files) {
      const analysis = analysisOf(grammar, text);
      const judge = new MessageChecker(analysis, wholeSurvey(analysis.automaton));
      for (const entry of entriesOf(analysis.file))
        for (const { line } of judge.warningsOf(entry))
          assert.ok(
            entry.lines.some(({ number }) => number === line),
            source,
          );
      assert.equal(printMessages(carryMessages(analysis).file), text, source);
    }
  });

  it("lose no entry for a grammar that has nothing to do with the file", () => {
    const numbersIn = ({ file }) => entriesOf(file).map((entry) => messageOf(entry).split(" ").at(-1));
    for (const { text } of files)
      for (const { source, grammar } of files.slice(0, 10)) {
        const analysis = analysisOf(grammar, text);
        const carried = analysisOf(grammar, printMessages(carryMessages(analysis).file));
        assert.deepEqual(numbersIn(carried), numbersIn(analysis), source);
      }
  });
});
