// Spells out every name of an architecture, but for the annotations that may follow it.

import type { Access, Architecture } from "./architecture.js";

export interface End {
  readonly access: Access;
  /** Absent where it is the plain one. */
  readonly annotation?: string;
}

export interface Edge {
  readonly name: string;
  /** Where it leaves and where it arrives. A pseudo-edge has neither. */
  readonly ends?: readonly [End, End];
}

export interface Word {
  readonly edges: readonly Edge[];
  readonly wildcard: boolean;
  /** The annotations that each end takes. Absent if the word takes none. */
  readonly takes?: readonly [readonly string[], readonly string[]];
}

type Entry = [spelling: string, word: Word];

const ACCESSES: readonly Access[] = ["R", "W"];
const LOCATIONS = ["d", "s"];
const ANY = "*";

const COMMUNICATIONS = [
  { prefix: "Rf", means: "Rf", from: "W", to: "R" },
  { prefix: "Fr", means: "Fr", from: "R", to: "W" },
  { prefix: "Co", means: "Co", from: "W", to: "W" },
  { prefix: "Ws", means: "Co", from: "W", to: "W" },
] as const;

const PSEUDO_EDGES = { Store: "Store", Read: "Read", Write: "Write", R: "Read", W: "Write" };

const edge = (name: string, from: Access, to: Access): Edge => ({
  name,
  ends: [{ access: from }, { access: to }],
});

/** The ways to fill a position, each with the values that it stands for. */
function fillings<Value extends string>(values: readonly Value[]): [string, readonly Value[]][] {
  return [...values.map((value): [string, Value[]] => [value, [value]]), [ANY, values]];
}

/** An end written as `*` takes every annotation, even one that does not fit each of its values. */
function taken({ annotations }: Architecture, from: string, to: string): Word["takes"] {
  const at = (end: string): string[] =>
    Object.keys(annotations).filter((name) => end === ANY || annotations[name].includes(end as Access));
  return [at(from), at(to)];
}

function* communications(architecture: Architecture): Iterable<Entry> {
  for (const { prefix, means, from, to } of COMMUNICATIONS)
    for (const [filling, threads] of fillings(["e", "i"])) {
      const edges = threads.map((thread) => edge(means + thread, from, to));
      const wildcard = filling === ANY;
      yield [prefix + (wildcard ? "" : filling), { edges, wildcard, takes: taken(architecture, from, to) }];
    }
}

/** `Po` or a fence, then the location and both ends. */
function* inProgramOrder(architecture: Architecture, prefix: string): Iterable<Entry> {
  for (const [location, locations] of fillings(LOCATIONS))
    for (const [from, froms] of fillings(ACCESSES))
      for (const [to, tos] of fillings(ACCESSES)) {
        const edges = locations.flatMap((l) =>
          froms.flatMap((f) => tos.map((t) => edge(prefix + l + f + t, f, t))),
        );
        const suffix = location + from + to;
        yield [
          prefix + suffix,
          { edges, wildcard: suffix.includes(ANY), takes: taken(architecture, from, to) },
        ];
      }
}

function* dependencies(architecture: Architecture, kind: string): Iterable<Entry> {
  for (const [location, locations] of fillings(LOCATIONS))
    for (const [to, tos] of fillings(architecture.dependencies[kind])) {
      const edges = locations.flatMap((l) => tos.map((t) => edge(`Dp${kind}${l}${t}`, "R", t)));
      const suffix = location + to;
      yield [
        `Dp${kind}${suffix}`,
        { edges, wildcard: suffix.includes(ANY), takes: taken(architecture, "R", to) },
      ];
    }
}

/** A family whose widest wildcard is its bare prefix: `Po`, and not `Po***`. */
function* shortened(family: Iterable<Entry>, prefix: string): Iterable<Entry> {
  for (const [spelling, word] of family)
    yield [/^\*+$/.test(spelling.slice(prefix.length)) ? prefix : spelling, word];
}

/** The same family under another prefix, with which it takes no annotations. */
function renamed(family: Iterable<Entry>, prefix: string, other: string): Entry[] {
  return Array.from(family, ([spelling, { edges, wildcard }]) => [
    other + spelling.slice(prefix.length),
    { edges, wildcard },
  ]);
}

function* allWords(architecture: Architecture): Iterable<Entry> {
  const { fences, defaultFence, defaultDependencies, atomics, annotations } = architecture;
  yield* communications(architecture);
  yield* shortened(inProgramOrder(architecture, "Po"), "Po");
  for (const fence of fences) yield* inProgramOrder(architecture, fence);
  yield* renamed(inProgramOrder(architecture, defaultFence), defaultFence, "Fence");

  for (const kind of Object.keys(architecture.dependencies))
    yield* shortened(dependencies(architecture, kind), `Dp${kind}`);
  for (const [prefix, { usual, toWrite }] of Object.entries(defaultDependencies)) {
    const as = (kind: string): Entry[] => renamed(dependencies(architecture, kind), `Dp${kind}`, prefix);
    yield* as(usual).filter(([spelling]) => !spelling.endsWith("W"));
    yield* as(toWrite).filter(([spelling]) => spelling.endsWith("W"));
  }

  for (const [name, { takes, means = [name] }] of Object.entries(atomics))
    yield [name, { edges: means.map((one) => edge(one, "R", "W")), wildcard: means.length > 1, takes }];
  yield ["Hat", { edges: [edge("Hat", "R", "R")], wildcard: false, takes: taken(architecture, "R", "R") }];

  const ownNames = [...fences, ...Object.keys(annotations)].map((name) => [name, name]);
  for (const [spelling, name] of [...ownNames, ...Object.entries(PSEUDO_EDGES)])
    yield [spelling, { edges: [{ name }], wildcard: false }];
}

export function wordsOf(architecture: Architecture): ReadonlyMap<string, Word> {
  return new Map(allWords(architecture));
}
