import assert from "node:assert/strict";
import { TOOLS } from "#tools/diy-relax/tools.js";
import { readRepo } from "../../support/cli.js";
import { diy as runDiy, words } from "./diy.js";

const diy = (...args) => runDiy(args);

describe("diy-relax", () => {
  it("prints unfolded relaxations", () => {
    const { status, stdout, stderr } = diy("diy7", "-arch", "AArch64", "-safe", "[Po|DMB.SY*** DpAddr?] Coe");
    assert.deepEqual([status, stderr], [0, ""]);
    assert.match(stdout, /^-safe: 49 relaxations.*\n {2}Coe\n {2}DMB.SYdRR\n {2}\[DMB.SYdRR,DpAddrdR\]\n/);
  });

  it("prints JSON, and says which flags it ignores", () => {
    const { stdout, stderr } = diy(
      ...words("diy7 -safe Rfe -size 4 -relax Fre? -exact -safe Coe --format json"),
    );
    assert.deepEqual(JSON.parse(stdout), { safe: [["Coe"], ["Rfe"]], relax: [[], ["Fre"]], reject: [] });
    assert.match(stderr, /Ignored.*: -size -exact\n$/);
  });

  it("points at faults in every argument, with status 1", () => {
    const { status, stdout, stderr } = diy("diycross7", "Rfe Podwr", "A|\x1b[2J");
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(stderr, /^argument 1:1:5: error: .*`PodWR`\?\n 1 \| Rfe Podwr\n {3}\| {5}\^{5}\n/);
    assert.match(stderr, /^argument 2:1:3: error: Expected another alternative/m);
    assert.ok(!stderr.includes("\x1b"));
  });

  for (const [line, message] of [
    ["diyone Rfe", /Did you mean diyone7\?/],
    ["diy7 -safe Rfe Fre", /`Fre` follows no flag/],
    ["diy7 -arch PPC -safe Rfe", /Use -arch AArch64/],
    ["diy7 -conf x.conf", /Cannot read x.conf/],
    ["diycross7 Rfe --format xml", /text or json/],
    ["diycross7 -name x", /Give the edges/],
  ])
    it(`cannot run ${line}`, () => {
      const { status, stdout, stderr } = diy(...words(line));
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
    });

  it("prints its version", () =>
    assert.equal(diy("--version").stdout.trim(), JSON.parse(readRepo("package.json")).version));

  for (const [name, flag] of [
    ["diy7", "-help"],
    ["diyone7", "--help"],
    ["diycross7", "-help"],
  ])
    it(`has help for ${name}, with examples that work`, () => {
      const { stdout } = diy(name, flag);
      assert.equal(stdout, `${TOOLS.get(name).help}\n`);
      for (const line of stdout.match(/(?<=^ {2}diy-relax ).*/gm))
        assert.equal(diy(...words(line)).status, 0, line);
    });
});
