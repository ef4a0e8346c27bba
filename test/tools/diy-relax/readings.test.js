import assert from "node:assert/strict";
import { AARCH64 } from "#tools/diy-relax/aarch64.js";
import { RelaxRefusal } from "#tools/diy-relax/findings.js";
import { readCumul, readCycle, readCycles, readList, readRelaxList } from "#tools/diy-relax/readings.js";
import { Vocabulary } from "#tools/diy-relax/vocabulary.js";
import { casesOf } from "../../grammars/relax/cases.js";

const vocabulary = new Vocabulary(AARCH64);
const args = (texts) => texts.map((text) => ({ label: "test", text }));
const joined = (lists) => lists.map((names) => names.join());
const list = (...texts) => readList(vocabulary, "-safe", args(texts));
const safe = (...texts) => joined(list(...texts).relaxations);
const refuses = (read, message) =>
  assert.throws(read, (error) => {
    assert.match(error.message, message);
    return error instanceof RelaxRefusal;
  });

describe("diy7's lists", () => {
  it("agree with diy7 on every case", () => {
    const cases = casesOf("relax-unfold");
    assert.equal(cases.length, 314);
    for (const { input, unfolded } of cases)
      if (unfolded) assert.deepEqual(list(input).relaxations, unfolded, input);
      else refuses(() => list(input), /^Unknown AArch64 name/);
  });

  it("grow when a flag is repeated, and hold each relaxation once", () =>
    assert.deepEqual(safe("Rfe Wse", "Rf,[Coe]"), ["Coe", "Rfe", "Rfi"]));

  it("do not let a group run from one value into the next", () =>
    refuses(() => list("[Rfe", "Fre]"), /close the group/));

  it("are counted with their wildcards before they are unfolded", () => {
    refuses(() => list(`[${"Po ".repeat(7)}]`), /2,097,152 sequences/);
    refuses(() => list(...Array(4).fill(`[${"Po ".repeat(6)}]`)), /1,048,576 sequences/);
  });

  it("report each bad name once, and at most ten", () => {
    refuses(() => list("Foo Foo", "Foo"), /^[^\n]+$/);
    refuses(() => list(Array.from({ length: 50 }, (_, i) => `Foo${i}`).join()), /^(.+\n){9}.+$/);
  });
});

describe("diy7's filter", () => {
  it("counts what it drops", () => assert.equal(list("[Po,Rfe]").dropped, 4));

  it("drops different annotations that meet, even across a pseudo-edge", () =>
    assert.deepEqual(safe("[PodWRPA ISB? FreQP|FreAP|FrePL]"), [
      "PodWRPA,FreAP",
      "PodWRPA,FrePL",
      "PodWRPA,ISB,FreAP",
      "PodWRPA,ISB,FrePL",
    ]));

  it("may not empty -relax, taken as a whole", () => {
    const relax = (...texts) => joined(readRelaxList(vocabulary, args(texts)).relaxations);
    refuses(() => relax("[Rfe,Rfe]"), /`Rfe` arrives at a read, but the `Rfe` after it leaves a write/);
    refuses(() => relax("[PodWRPA,FreQP]"), /marked `A`.*marked `Q`/);
    assert.deepEqual(relax("[Rfe,Rfe]", "Fre"), ["Fre"]);
    assert.deepEqual(relax("[Rfe,Rfe]?"), [""]);
    assert.deepEqual(relax(), []);
  });
});

describe("diy7's -cumul", () => {
  const cumul = (text) => readCumul(vocabulary, { label: "-cumul", text });

  it("is true, false or fences", () => {
    assert.deepEqual(["true", "false"].map(cumul), [true, false]);
    assert.deepEqual(cumul("[DMB.SY ISB]|DSB.ST,ISB"), ["DMB.SY", "ISB", "DSB.ST"]);
  });

  it("takes nothing else", () => {
    for (const text of ["DMB.SYdWW", "Store", "true,ISB"]) refuses(() => cumul(text), /is not a fence/);
    refuses(() => cumul("DMB.SX"), /Did you mean `DMB.SY`/);
    refuses(() => cumul("ISB?"), /exactly one fence/);
  });
});

describe("diyone7's cycle", () => {
  const cycle = (...texts) => readCycle(vocabulary, args(texts));

  it("joins its arguments, under their full names", () =>
    assert.deepEqual(cycle("FencedWW Rfe", "[DpdR,R]", "FrePL"), [
      "DMB.SYdWW",
      "Rfe",
      "DpAddrdR",
      "Read",
      "FrePL",
    ]));

  it("must be the only one", () => {
    refuses(() => cycle("Rfe|Rfe"), /exactly one cycle.*stands for 2/);
    refuses(() => cycle("Rfe", "Fre? ".repeat(100)), /exactly one cycle/);
  });

  it("holds no wildcard, not even one with a single value", () => {
    for (const name of ["Po", "Rf", "RfLA", "Pod*R", "Amo.Safe", "DpDatad*"])
      refuses(() => cycle(name), /is a wildcard/);
  });
});

describe("diycross7's cycles", () => {
  const cycles = (...texts) => joined(readCycles(vocabulary, args(texts)));

  it("take an alternative from each argument, the first varying slowest", () =>
    assert.deepEqual(cycles("Rf", "Fre [Hat,Fri]"), ["Rfe,Fre", "Rfe,Hat,Fri", "Rfi,Fre", "Rfi,Hat,Fri"]));

  it("are not filtered", () => assert.deepEqual(cycles("Rfe", "Rfe?"), ["Rfe", "Rfe,Rfe"]));

  it("are counted first", () => refuses(() => cycles(...Array(40).fill("Po")), /the limit is 1,000,000/));
});
