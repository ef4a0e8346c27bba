// How each tool reads its arguments. These functions throw where the real tool would stop with an error.

import { printRelax } from "../../grammars/relax/index.js";
import type { RelaxTree } from "../../grammars/relax/index.js";
import { sizeOf, spellCount } from "../../grammars/relax/size.js";
import { bottomUp, listOf, namesIn } from "../../grammars/relax/tree.js";
import { nearest } from "../../src/core/text/suggest.js";
import type { Argument } from "./argument.js";
import { clashIn, explainClash } from "./filter.js";
import { findingAbout, RelaxRefusal } from "./findings.js";
import { knownTo, namesOf, parseArguments, unfold } from "./unfold.js";
import type { Vocabulary } from "./vocabulary.js";
import { quoted, spell } from "./wording.js";

export interface RelaxationList {
  /** The relaxations that pass the filter, sorted and without duplicates. */
  readonly relaxations: string[][];
  /** How many different relaxations the filter dropped. `reason` says why it dropped the first. */
  readonly dropped: number;
  readonly reason?: string;
}

function indexOfLargest(vocabulary: Vocabulary, trees: readonly RelaxTree[]): number {
  const sizes = trees.map((tree) => sizeOf(tree, (name) => vocabulary.find(name)!.edges.length).names);
  return sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b)));
}

/** The values of one of diy7's `-safe`, `-relax` and `-reject`. */
export function readList(vocabulary: Vocabulary, flag: string, args: readonly Argument[]): RelaxationList {
  const trees = parseArguments(args, "topLevelChoice", knownTo(vocabulary));
  const largest = (): Argument => args[indexOfLargest(vocabulary, trees)];
  const unfolded = unfold(vocabulary, listOf("Choice", trees), flag, largest);
  // A comma sorts before every character of an edge's name, so the keys sort as the lists would.
  const distinct = new Map(unfolded.map((edges) => [namesOf(edges).join(), edges]));
  const relaxations = [];
  let reason;
  for (const key of [...distinct.keys()].sort()) {
    const edges = distinct.get(key)!;
    const clash = clashIn(edges);
    if (clash) reason ??= `In ${quoted(spell(namesOf(edges)))}, ${explainClash(clash)}.`;
    else relaxations.push(namesOf(edges));
  }
  return { relaxations, dropped: distinct.size - relaxations.length, reason };
}

export function readRelaxList(vocabulary: Vocabulary, args: readonly Argument[]): RelaxationList {
  const list = readList(vocabulary, "-relax", args);
  if (list.relaxations.length || !list.dropped) return list;
  // The error points at the first argument, so its reason must come from that argument too.
  const { reason } = readList(vocabulary, "-relax", [args[0]]);
  throw new RelaxRefusal([findingAbout(args[0], `The filter leaves nothing of -relax. ${reason}`)]);
}

/** Each alternative must be one name. The top rule `cumul` has no sequences, so only a `?` can break that rule. */
function refuseOptions(tree: RelaxTree, argument: Argument): void {
  if (!bottomUp(tree).some(({ kind }) => kind === "Opt")) return;
  const from = argument.text.indexOf("?");
  const message =
    "Each alternative of -cumul must be exactly one fence, so none can be optional. Remove this `?`.";
  throw new RelaxRefusal([{ argument, from, to: from + 1, message }]);
}

/** The value of diy7's `-cumul`: all fences, none, or those listed. */
export function readCumul({ architecture }: Vocabulary, argument: Argument): boolean | string[] {
  if (argument.text === "true" || argument.text === "false") return argument.text === "true";
  const [tree] = parseArguments([argument], "cumul", (name) => {
    if (architecture.fences.includes(name)) return undefined;
    const near = nearest(name, [...architecture.fences, "true", "false"]);
    const cure = near && near !== name ? ` Did you mean ${quoted(near)}?` : "";
    return `${quoted(name)} is not a fence. -cumul takes \`true\` or \`false\` alone, or a list of fences.${cure}`;
  });
  refuseOptions(tree, argument);
  return [...new Set(namesIn(tree).map(({ name }) => name))];
}

/** The arguments of diyone7. */
export function readCycle(vocabulary: Vocabulary, args: readonly Argument[]): string[] {
  const trees = parseArguments(args, "main", (name) => {
    const word = vocabulary.find(name);
    if (!word?.wildcard) return knownTo(vocabulary)(name);
    return `${quoted(name)} is a wildcard, and diyone7 takes none. Name one edge, such as ${quoted(word.edges[0].name)}, or use diycross7.`;
  });
  const tree = listOf("Seq", trees);
  const { sequences } = sizeOf(tree);
  if (sequences !== 1) {
    const message = `diyone7 takes exactly one cycle, but ${quoted(printRelax(tree))} stands for ${spellCount(sequences)}. Remove each \`|\` and \`?\`, or use diycross7.`;
    throw new RelaxRefusal([{ message }]);
  }
  return namesOf(unfold(vocabulary, tree, "the cycle")[0]);
}

/** The arguments of diycross7: a cycle for each way to take one alternative from every argument. */
export function readCycles(vocabulary: Vocabulary, args: readonly Argument[]): string[][] {
  const tree = listOf("Seq", parseArguments(args, "topLevelChoice", knownTo(vocabulary)));
  return unfold(vocabulary, tree, "the arguments").map(namesOf);
}
