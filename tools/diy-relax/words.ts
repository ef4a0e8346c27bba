// Lists every name of an architecture, such as `PodWR` or `DMB.SY***`, without the annotations that may follow it.

import type { Access, Architecture } from "./architecture.js";

export interface EdgeEnd {
  readonly access: Access;
  /** An ordinary access has no annotation. */
  readonly annotation?: string;
}

export interface Edge {
  readonly name: string;
  /** The accesses that the edge leaves and arrives at. A pseudo-edge has neither. */
  readonly ends?: readonly [EdgeEnd, EdgeEnd];
}

export interface Word {
  readonly edges: readonly Edge[];
  readonly wildcard: boolean;
  /** The annotations that each end takes. Absent if the word takes none. */
  readonly takes?: readonly [readonly string[], readonly string[]];
}

type SpelledWord = [spelling: string, word: Word];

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

/** Lists what can be written at one position of a name: each value, and `*` for all the values. */
function fillings<Value extends string>(values: readonly Value[]): [string, readonly Value[]][] {
  return [...values.map((value): [string, Value[]] => [value, [value]]), [ANY, values]];
}

/** Lists the annotations that each end allows. An end written as `*` allows all, even those that fit only `R` or `W`. */
function allowedAnnotations({ annotations }: Architecture, from: string, to: string): Word["takes"] {
  const at = (end: string): string[] =>
    Object.keys(annotations).filter((name) => end === ANY || annotations[name].includes(end as Access));
  return [at(from), at(to)];
}

function* communications(architecture: Architecture): Iterable<SpelledWord> {
  for (const { prefix, means, from, to } of COMMUNICATIONS)
    for (const [filling, threads] of fillings(["e", "i"])) {
      const edges = threads.map((thread) => edge(means + thread, from, to));
      const wildcard = filling === ANY;
      yield [
        prefix + (wildcard ? "" : filling),
        { edges, wildcard, takes: allowedAnnotations(architecture, from, to) },
      ];
    }
}

/** Lists the names that consist of `Po` or a fence, the location and both ends, such as `PodWR`. */
function* inProgramOrder(architecture: Architecture, prefix: string): Iterable<SpelledWord> {
  for (const [location, locations] of fillings(LOCATIONS))
    for (const [from, froms] of fillings(ACCESSES))
      for (const [to, tos] of fillings(ACCESSES)) {
        const edges = locations.flatMap((l) =>
          froms.flatMap((f) => tos.map((t) => edge(prefix + l + f + t, f, t))),
        );
        const suffix = location + from + to;
        yield [
          prefix + suffix,
          { edges, wildcard: suffix.includes(ANY), takes: allowedAnnotations(architecture, from, to) },
        ];
      }
}

function* dependencies(architecture: Architecture, kind: string): Iterable<SpelledWord> {
  for (const [location, locations] of fillings(LOCATIONS))
    for (const [to, tos] of fillings(architecture.dependencies[kind])) {
      const edges = locations.flatMap((l) => tos.map((t) => edge(`Dp${kind}${l}${t}`, "R", t)));
      const suffix = location + to;
      yield [
        `Dp${kind}${suffix}`,
        { edges, wildcard: suffix.includes(ANY), takes: allowedAnnotations(architecture, "R", to) },
      ];
    }
}

/** Replaces the name that has `*` at every position by the bare prefix: diy writes `Po`, and not `Po***`. */
function* shortened(family: Iterable<SpelledWord>, prefix: string): Iterable<SpelledWord> {
  for (const [spelling, word] of family)
    yield [/^\*+$/.test(spelling.slice(prefix.length)) ? prefix : spelling, word];
}

/** Lists the same names with the prefix `other`. Those names take no annotations. */
function renamed(family: Iterable<SpelledWord>, prefix: string, other: string): SpelledWord[] {
  return Array.from(family, ([spelling, { edges, wildcard }]) => [
    other + spelling.slice(prefix.length),
    { edges, wildcard },
  ]);
}

function* allWords(architecture: Architecture): Iterable<SpelledWord> {
  const { fences, defaultFence, defaultDependencies, atomics, annotations } = architecture;
  yield* communications(architecture);
  yield* shortened(inProgramOrder(architecture, "Po"), "Po");
  for (const fence of fences) yield* inProgramOrder(architecture, fence);
  yield* renamed(inProgramOrder(architecture, defaultFence), defaultFence, "Fence");

  for (const kind of Object.keys(architecture.dependencies))
    yield* shortened(dependencies(architecture, kind), `Dp${kind}`);
  for (const [prefix, { usual, toWrite }] of Object.entries(defaultDependencies)) {
    const as = (kind: string): SpelledWord[] =>
      renamed(dependencies(architecture, kind), `Dp${kind}`, prefix);
    yield* as(usual).filter(([spelling]) => !spelling.endsWith("W"));
    yield* as(toWrite).filter(([spelling]) => spelling.endsWith("W"));
  }

  for (const [name, { takes, means = [name] }] of Object.entries(atomics))
    yield [name, { edges: means.map((one) => edge(one, "R", "W")), wildcard: means.length > 1, takes }];
  yield [
    "Hat",
    { edges: [edge("Hat", "R", "R")], wildcard: false, takes: allowedAnnotations(architecture, "R", "R") },
  ];

  const ownNames = [...fences, ...Object.keys(annotations)].map((name) => [name, name]);
  for (const [spelling, name] of [...ownNames, ...Object.entries(PSEUDO_EDGES)])
    yield [spelling, { edges: [{ name }], wildcard: false }];
}

export function wordsOf(architecture: Architecture): ReadonlyMap<string, Word> {
  return new Map(allWords(architecture));
}
