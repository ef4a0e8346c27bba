import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  ALL_OPTIONS,
  allGrammars,
  comparer,
  FLAGS,
  HASHES,
  hashesFrom,
  RELEASES,
  SLOWEST,
} from "../../../support/builders.js";
import { BINARY, readRepo } from "../../../support/cli.js";
import { published } from "../../../support/grammars.js";
import { richGrammar } from "../../../support/rich-grammar.js";
import { sized } from "../../../support/sizes.js";

/** Refused grammars are compared too, on the way to this many with a parser. */
const ACCEPTED = sized({ small: 500, full: 5000 });
/** Each run of the plain generator costs seconds, so the flags go together unless EACH_FLAG is set. */
const OPTIONS = process.env.EACH_FLAG
  ? Object.values(FLAGS)
  : sized({ small: [ALL_OPTIONS], full: [{}, ALL_OPTIONS] });
/** The plain generator takes about 20 seconds for C++ and for PHP, so only the soak run compares them. */
const LEFT_OUT = sized({
  small: ["cpp", "php"].map((name) => `node_modules/@lezer/${name}/src/${name}.grammar`),
  full: [],
});

describe("the fast builder, beside the plain generator", () => {
  for (const path of allGrammars().filter((path) => ![...SLOWEST, ...LEFT_OUT].includes(path)))
    it(`gives the same for ${path}`, () => {
      const compare = comparer();
      for (const options of OPTIONS) assert.ok(compare(readRepo(path), options, path).parser);
    });

  for (const path of SLOWEST)
    it(`writes the files whose hashes are stored for ${path}`, () => {
      const stored = JSON.parse(readRepo(HASHES))[path];
      const hashes = Object.keys(FLAGS).map((flags) => [
        flags,
        hashesFrom(BINARY, ["generate"], path, flags),
      ]);
      assert.deepEqual(
        Object.fromEntries(hashes),
        stored,
        "If the grammar or the generator has changed, run scripts/hash-tables.js.",
      );
    });

  for (const release of RELEASES)
    it(`gives the same for Go with ${release}`, () => {
      assert.ok(comparer(release)(readFileSync(published("go"), "utf8"), {}, "Go").parser);
    });

  it(`gives the same for random grammars, until ${ACCEPTED} have been accepted`, () => {
    const compare = comparer();
    let seed = 0;
    for (let accepted = 0; accepted < ACCEPTED; seed++) if (compare(richGrammar(seed)).parser) accepted++;
    console.log(`\n  ${seed} grammars, of which ${seed - ACCEPTED} are refused alike`);
  });
});
