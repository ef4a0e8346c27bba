// The names that the diy tools know for AArch64.

import type { Access, Architecture, Atomic } from "./architecture.js";

const EITHER: readonly Access[] = ["R", "W"];

const BARRIER_OPTIONS = [
  "SY",
  "ST",
  "LD",
  ...["ISH", "OSH", "NSH"].flatMap((at) => [at, `${at}ST`, `${at}LD`]),
];

const OPERATORS = ["Add", "Eor", "Set", "Clr"];
const LOADING = ["Swp", "Cas", ...OPERATORS.map((operator) => `Ld${operator}`)].map((name) => `Amo.${name}`);
const STORING = OPERATORS.map((operator) => `Amo.St${operator}`);
const RELEASE = ["P", "L"];
const LOADS: Atomic = { takes: [["P", "A"], RELEASE] };
const STORES: Atomic = { takes: [["P"], RELEASE] };

export const AARCH64: Architecture = {
  name: "AArch64",
  fences: [
    ...["DMB", "DSB"].flatMap((barrier) => BARRIER_OPTIONS.map((option) => `${barrier}.${option}`)),
    "ISB",
    "GCSB.DSYNC",
  ],
  defaultFence: "DMB.SY",
  dependencies: {
    Addr: EITHER,
    AddrCsel: EITHER,
    Data: ["W"],
    DataCsel: ["W"],
    Ctrl: EITHER,
    CtrlCsel: EITHER,
    CtrlIsb: EITHER,
    CtrlIsbCsel: EITHER,
  },
  defaultDependencies: {
    Dp: { usual: "Addr", toWrite: "Data" },
    Ctrl: { usual: "CtrlIsb", toWrite: "Ctrl" },
  },
  atomics: {
    LxSx: LOADS,
    ...Object.fromEntries(LOADING.map((name) => [name, LOADS])),
    ...Object.fromEntries(STORING.map((name) => [name, STORES])),
    Rmw: { ...LOADS, means: ["LxSx"] },
    Amo: { ...LOADS, means: [...LOADING, ...STORING] },
    "Amo.Safe": { ...LOADS, means: ["Amo.Swp", "Amo.Cas", "Amo.LdAdd", "Amo.StAdd"] },
  },
  annotations: { P: EITHER, L: ["W"], A: ["R"], Q: ["R"], X: EITHER, XL: EITHER, XA: EITHER, XAL: EITHER },
  plain: "P",
};
