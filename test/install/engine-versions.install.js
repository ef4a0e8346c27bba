// With any supported release of Lezer, a fast parser must give the results of that release.

import assert from "node:assert/strict";
import { assertSameInBundle, bundleLezer } from "../support/bundled-lezer.js";
import { folder } from "../support/cli.js";
import { peers, shell } from "./install.js";

const OLDEST = Object.fromEntries(peers("@lezer").map(([name, range]) => [name, range.slice(1)]));

/** The releases to try, and whether the engine runs on them. A package that is not named has its pinned release. */
const RELEASES = [
  [{ lr: OLDEST["@lezer/lr"], common: OLDEST["@lezer/common"] }, false],
  [{ lr: "1.4.7" }, false],
  [{ lr: "1.4.13" }, false],
  [{ common: OLDEST["@lezer/common"] }, false],
  [{ common: "1.4.0" }, true],
];

describe("the fast engine", () => {
  const work = folder({ "package.json": "{}" });

  before(() => {
    const packages = RELEASES.flatMap(([versions]) => Object.entries(versions));
    const aliases = new Set(
      packages.map(([name, version]) => `${name}-${version}@npm:@lezer/${name}@${version}`),
    );
    shell(work.dir, `npm install --ignore-scripts --no-audit --no-fund ${[...aliases].join(" ")}`);
  });

  for (const [versions, runsEngine] of RELEASES) {
    const packages = Object.entries(versions);
    const title = packages.map(([name, version]) => `@lezer/${name} ${version}`).join(" and ");
    it(`gives the results of ${title}, ${runsEngine ? "with" : "without"} the engine`, async () => {
      const folders = packages.map(([name, version]) => [name, work.path(`node_modules/${name}-${version}`)]);
      assert.equal(assertSameInBundle(await bundleLezer(Object.fromEntries(folders)), 100), runsEngine);
    });
  }
});
