import assert from "node:assert/strict";
import { AARCH64 } from "#tools/diy-relax/aarch64.js";
import { explainUnknown } from "#tools/diy-relax/unknown-name.js";
import { Vocabulary } from "#tools/diy-relax/vocabulary.js";

const vocabulary = new Vocabulary(AARCH64);
const meaning = (name) =>
  vocabulary
    .find(name)
    ?.edges.map((edge) => edge.name)
    .join(" ");

describe("the AArch64 vocabulary", () => {
  for (const [name, expected] of Object.entries({
    "GCSB.DSYNCs*W": "GCSB.DSYNCsRW GCSB.DSYNCsWW",
    "DSB.NSHST": "DSB.NSHST",
    DpDataCsel: "DpDataCseldW DpDataCselsW",
    DpCtrlIsbCselsR: "DpCtrlIsbCselsR",
    DpDataPL: "DpDatadWPL DpDatasWPL",
    "Ctrld*": "DpCtrlIsbdR DpCtrlIsbdW",
    WsLL: "CoeLL CoiLL",
    RmwAL: "LxSxAL",
    "Amo.StSetPL": "Amo.StSetPL",
    HatAQ: "HatAQ",
    XAL: "XAL",
  }))
    it(`reads ${name}`, () => assert.equal(meaning(name), expected));

  it("has no other spellings", () => {
    for (const name of "Fence Dp Ctrl Rf* DpData** DpdWPL CtrldRAP StorePL LxSxQP DMB.SYST constructor".split(
      " ",
    ))
      assert.equal(meaning(name), undefined, name);
  });

  it("unfolds only to names that stand for themselves", () => {
    for (const { edges } of vocabulary.words.values())
      for (const { name } of edges) assert.equal(meaning(name), name);
  });

  for (const [name, explanation] of Object.entries({
    Podwr: /Did you mean `PodWR`\?/,
    PodwWPL: /Did you mean `PodWWPL`\?/,
    "Po***": /Did you mean `Po`\?/,
    RfePL: /`L` needs a write, but `Rfe` arrives at a read/,
    CoeAP: /`A` needs a read, but `Coe` leaves a write/,
    PodWWPP: /cannot both be `P`/,
    PodWWL: /Did you mean `PodWWLP` or `PodWWPL`\?/,
    FencedWWPL: /takes no annotations.*`DMB.SYdWW`/,
    "Amo.StAddAP": /first annotation of `Amo.StAdd` must be `P`/,
    allRR: /macros/,
    "ACDMB.SYdRR": /`AC` prefix/,
    1: /--help/,
  }))
    it(`explains ${name}`, () => assert.match(explainUnknown(vocabulary, name), explanation));
});
