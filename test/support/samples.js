// Draws samples, and finds out which productions the real parser uses for them.

import assert from "node:assert/strict";
import { eachDerivation } from "#src/grammar/testing/derivations.js";
import { Sampler } from "#src/grammar/testing/sampler/sampler.js";
import { traceOf } from "#src/grammar/testing/tested-grammar.js";

export function samplesOf(tested, count, { seed = 1, valid = [] } = {}) {
  const validTexts = valid.map((text) => ({ text, parser: tested.parser, file: "valid", line: 1 }));
  const sampler = new Sampler(tested, { seed, validTexts });
  return Array.from({ length: count }, () => sampler.next());
}

export const productionKey = ({ rule, parts }) => `${rule} ${parts}`;

/** Returns the keys of the productions that some texts use. Every text must be valid. */
export function productionsIn({ parser }, texts) {
  const used = new Set();
  for (const text of texts) {
    const trace = traceOf(parser, text);
    assert.ok(trace, `${JSON.stringify(text)} is not valid`);
    for (const root of [trace.root, ...trace.skipped])
      eachDerivation(root, ({ term, children }) => {
        if (children) used.add(productionKey({ rule: term, parts: children.map((child) => child.term) }));
      });
  }
  return used;
}
