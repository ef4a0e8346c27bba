// Measures the coverage of a grammar by some texts.

import assert from "node:assert/strict";
import { GrammarCoverage } from "#src/grammar/testing/coverage/coverage.js";
import { accepts } from "#src/grammar/testing/tested-grammar.js";

/** Each text is a string, or a string together with the top rule and the dialects to parse it with. */
export function coverageOf(tested, texts) {
  const coverage = new GrammarCoverage(tested);
  for (const each of texts) {
    const [text, setting] = [each].flat();
    const parser = setting ? tested.parser.configure(setting) : tested.parser;
    assert.ok(accepts(parser, text), `${JSON.stringify(text)} is not valid`);
    coverage.add({ text, parser, file: "cases.txt", line: 1 });
  }
  return coverage.report(1);
}

export const examplesIn = ({ missing }) =>
  missing.flatMap(({ example, setting }) => (example === null ? [] : [[example, setting]]));
