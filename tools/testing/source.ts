// Makes the source map of a grammar, with the installed generator.

import type { Grammar } from "../../src/core/automaton/grammar.js";
import { withLineFeeds } from "../../src/core/text/lines.js";
import { SourceMap } from "../../src/grammar/testing/source-map.js";
import { readWrittenGrammar } from "../../src/grammar/testing/written-grammar.js";
import { openWideSeam, readGenerator } from "../generator/seam.js";
import type { GeneratorSource } from "../generator/seam.js";

/**
 * `grammar` must have been built from `source`. The map only watches the generator's own front end, so it also works
 * with `--plain`. With a release of the generator that seam.ts does not know, the map has no places.
 */
export function sourceMapOf(source: string, grammar: Grammar, given?: GeneratorSource): SourceMap {
  const text = withLineFeeds(source);
  return new SourceMap(text, grammar, () => {
    const generator = given ?? readGenerator();
    return generator.known ? readWrittenGrammar(openWideSeam(generator), text) : null;
  });
}
