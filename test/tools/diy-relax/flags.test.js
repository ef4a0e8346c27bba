import assert from "node:assert/strict";
import { diy, json, words } from "./diy.js";

const CYCLE = ["PodWW", "Rfe", "PodRR", "Fre"];
const withValue = (names) => words(names).flatMap((name) => [`-${name}`, "x"]);
const cycleAfter = (...flags) => json(["diyone7", "-arch", "AArch64", ...flags, ...CYCLE]);
const diy7 = (line) => json(words(`diy7 -arch AArch64 ${line}`));

describe("diy-relax's flags", () => {
  it("lose no edge after a flag that takes no value", () => {
    const flags = `v hexa list switch optcond nooptcond optcoherence nooptcoherence coherence_decreasing
      oneloc unicond stdout norm`;
    const args = words(flags).flatMap((name) => [`-${name}`, "Rfe"]);
    const { result, stderr } = json(["diyone7", ...args]);
    assert.equal(result.cycle.length, words(flags).length);
    assert.doesNotMatch(stderr, /warning/);
  });

  it("take no value for an edge", () => {
    const flags = `set-libdir debug scopes type o c show obs obstype metadata info moreedges realdep overload
      unrollatomic ua poll check neg cond oh addnum sufname lowercase fmt no cycleonly num name`;
    const { result, stderr } = cycleAfter(...withValue(flags));
    assert.deepEqual(result.cycle, CYCLE);
    assert.doesNotMatch(stderr, /warning/);
  });

  it("include each tool's own", () => {
    const search = withValue("mode size nprocs ins mix maxrelax minrelax").join(" ");
    const { result, stderr } = diy7(`-exact -eprocs -one ${search} -filter-check Rfe Fre -safe Coe`);
    assert.deepEqual(result.safe, [["Coe"]]);
    assert.doesNotMatch(stderr, /warning/);
    assert.deepEqual(json(words("diycross7 -noeieio Rfe")).result.cycles, [["Rfe"]]);
  });

  it("add -relaxlist to the safe list, and -rejectlist to -reject", () =>
    assert.deepEqual(diy7("-relaxlist Rfe -safe Fre -rejectlist Coe -reject Coi"), {
      result: { safe: [["Fre"], ["Rfe"]], relax: [], reject: [["Coe"], ["Coi"]] },
      stderr: "",
    }));

  it("are named in a fault as they were given", () => {
    const { stderr } = diy(words("diy7 -safe Foo -relaxlist Bar -safe Baz"));
    assert.deepEqual(stderr.match(/^-.*?(?=:)/gm), ["-safe #1", "-relaxlist", "-safe #2"]);
  });

  it("may have two dashes, `=`, or a value with a dash", () => {
    assert.deepEqual(diy7("--safe=Rfe -safe=Fre --safe Coe -sufname -b").result.safe.length, 3);
    assert.deepEqual(cycleAfter("-name", "", "--").result.cycle, CYCLE);
  });

  it("leave out empty arguments, which still count in a fault's place", () => {
    assert.deepEqual(cycleAfter("", "").result.cycle, CYCLE);
    assert.deepEqual(json(["diycross7", "Rfe", "", "Fre"]).result.cycles, [["Rfe", "Fre"]]);
    assert.match(diy(["diyone7", "", "Foo"]).stderr, /^argument 2:1:1: error/);
    assert.match(diy(["diyone7", ""]).stderr, /Give the edges/);
  });

  for (const [flags, warning] of [
    ["-hexa true", /-hexa takes no value.*Remove `true`/],
    ["-stdout=false", /-stdout takes no value.*Remove `false`/],
    ["-sameloc", /diyone7 has no flag -sameloc/],
    ["-size 4", /-size is a flag of diy7, not of diyone7/],
    ["-mode thin", /^warning: -mode is a flag of diy7[^\n]*\n$/],
  ])
    it(`only warn of ${flags}, which diyone7 would refuse`, () => {
      const { result, stderr } = cycleAfter(...words(flags));
      assert.deepEqual(result.cycle, CYCLE);
      assert.match(stderr, warning);
    });

  for (const [flags, warning] of [
    ["-bell x.bell", /^warning: -bell implies the architecture LISA/],
    ["-mode sc -mode thin", /^warning: -mode thin makes diy7 discard the lists/],
    ["-varatom L", /^warning: -varatom changes the lists/],
    ["-variant x", /^warning: -variant is ignored/],
    ["-prefix 'Rfe Fre'", /^warning: -prefix holds relaxations/],
    ["-prefix 'Rfe Podwr'", /^-prefix:1:5: warning: Unknown AArch64 name `Podwr`/m],
    ["-prefix [Rfe", /^-prefix:1:5: warning: Expected `]`/m],
  ])
    it(`warn that ${flags} bears on the lists`, () => {
      const { result, stderr } = diy7(`-safe Rfe ${flags}`);
      assert.deepEqual(result.safe, [["Rfe"]]);
      assert.match(stderr, warning);
      assert.doesNotMatch(stderr, /not bearing|error/);
    });

  it("do not warn of a -mode thin that a later one replaces", () =>
    assert.match(diy7("-safe Rfe -mode thin -mode sc").stderr, /^note: Ignored.*: -mode\n$/));

  it("say that diy's own default architecture is another, also after a fault", () => {
    for (const name of ["Rfe", "SyncdWW"])
      assert.match(diy(["diyone7", name]).stderr, /^note: Without -arch, diyone7 uses PPC/m);
  });

  for (const [line, message] of [
    ["diy7 -saef A", /Unknown flag -saef. Did you mean -safe\?/],
    ["diy7 -constructor A", /Unknown flag/],
    ["diy7 -safe", /-safe needs a value/],
    ["diy7 -safe -size 4", /-safe needs a value/],
    ["diy7 -safe Rfe -filter-check Rfe", /-filter-check needs two values/],
    ["diyone7 -safe Rfe", /-safe is a flag of diy7, not of diyone7/],
    ["diyone7 -conf x Rfe", /-conf is a flag of diy7/],
    ["diyone7 -varatom L Rfe", /-varatom is a flag of diy7 and diycross7, not of diyone7/],
  ])
    it(`are refused in ${line}`, () => {
      const { status, stdout, stderr } = diy(words(line));
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
    });
});
