// The engine must run on a minified Lezer, and must leave the parse to a Lezer that behaves in another way. The old
// releases themselves are in `test/install/engine-versions.install.js`.

import assert from "node:assert/strict";
import { assertSameInBundle, bundleLezer } from "../../../support/bundled-lezer.js";

/** Each patch takes back one change that a release of `@lezer/lr` 1.4 made to the parsing of valid text. */
const PATCHES = {
  "records no lookahead before a reduction": [/let lookaheadRecord = .*/, "let lookaheadRecord = false;"],
  "moves nodes before any record": [/let mustMove = false/, "let mustMove = true"],
  "ends a node after an empty token": [/!skipped && \(end > start.*\)\)/, "!skipped)"],
  "starts an empty node before skipped text": [
    /type < parser\.minRepeatTerm && this\.reducePos < this\.pos/,
    "false",
  ],
  "records a context after skipped text": [
    /this\.storeNode\((this\.curContext\.hash).*/,
    "this.buffer.push($1, this.pos, this.pos, -3);",
  ],
  "tells the context of a shift afterwards": [
    /(this\.shiftContext\(type, start\);)(\s+this\.pushState\(nextState.*)/,
    "$2 $1",
  ],
};

describe("the fast engine in a bundle", () => {
  it("runs when the bundle is minified", async () => {
    assert.equal(assertSameInBundle(await bundleLezer({ minify: true }), 30), true);
  });

  for (const [name, [pattern, replacement]] of Object.entries(PATCHES))
    it(`leaves the parse to a Lezer that ${name}`, async () => {
      const patch = (source) => {
        assert.match(source, pattern);
        return source.replace(pattern, replacement);
      };
      assert.equal(assertSameInBundle(await bundleLezer({ patch }), 5), false);
    });
});
