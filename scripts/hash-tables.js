// Stores the hashes of the files that `lezer-generator` writes for the slowest grammars. It takes half an hour and 4 GB.

import { writeFileSync } from "node:fs";
import { FLAGS, GENERATOR, HASHES, hashesFrom, SLOWEST } from "../test/support/builders.js";

const hashes = {};
for (const grammar of SLOWEST)
  for (const flags of Object.keys(FLAGS)) {
    console.log(`lezer-generator ${grammar} ${flags}`);
    (hashes[grammar] ??= {})[flags] = hashesFrom(GENERATOR, [], grammar, flags);
  }
writeFileSync(HASHES, `${JSON.stringify(hashes, null, 2)}\n`);
