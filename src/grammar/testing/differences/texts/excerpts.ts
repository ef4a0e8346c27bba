// Cuts short valid texts out of the author's files, one for each production that the files use. Real code reaches
// places that generated texts miss, such as those behind an external tokenizer, but a whole file is too slow to mutate.

import type { Derivation } from "../../../../core/automaton/derivation.js";
import type { Production } from "../../../../core/automaton/items.js";
import { hasNonSpace } from "../../../../core/text/characters.js";
import { eachDerivation } from "../../derivations.js";
import { shuffled } from "../../random.js";
import type { RandomSource } from "../../random.js";
import { safeTraceOf } from "../../tested-grammar.js";
import type { TestedGrammar, ValidText } from "../../tested-grammar.js";
import { surelyAccepts } from "../parses.js";
import { productionOf } from "../productions.js";
import { MutationCorpus } from "./corpus.js";

/** How many characters of the files are searched. More text adds few productions, and tracing it is slow. */
const MAX_SEARCHED = 600_000;
/** A text of up to this length is used as it is. */
const SHORT_TEXT = 80;
const MAX_EXCERPT = 300;
/** How often we try to cut out a production before giving it up. */
const MAX_TRIES = 4;

/** Returns the white space between two parts, without any comments. */
function gapBetween(text: string, from: number, to: number): string {
  const gap = text.slice(from, Math.max(from, to));
  if (!hasNonSpace(gap)) return gap;
  const indentation = gap.slice(gap.lastIndexOf("\n") + 1);
  return gap.includes("\n") && !hasNonSpace(indentation) ? `\n${indentation}` : " ";
}

/** Leaves out the stretches of a path between two uses of the same rule. */
function withoutRecursion(path: readonly Derivation[], onlyDirect: boolean): [Derivation, Derivation?][] {
  const lowest = new Map(path.map(({ term }, index) => [term, index]));
  const steps: [Derivation, Derivation?][] = [];
  for (let at = 0; at < path.length; at++) {
    if (!onlyDirect) at = lowest.get(path[at].term)!;
    if (path[at + 1]?.term !== path[at].term) steps.push([path[at], path[at + 1]]);
  }
  return steps;
}

/** Writes the rules of a path from the root, with `write` for every part that is not on the path. */
function writePath(
  corpus: MutationCorpus,
  text: string,
  steps: readonly [Derivation, Derivation?][],
  write: (part: Derivation) => string,
): string {
  return steps.reduceRight((inner, [node, next]) => {
    let end = node.from;
    const pieces = node.children!.flatMap((part) => {
      const gap = gapBetween(text, end, part.from);
      end = Math.max(end, part.to);
      return [gap, part === next ? inner : write(part)];
    });
    return corpus.join(...pieces);
  }, "");
}

/**
 * Returns a short valid text that has the last rule of `path`. The first way is the shortest, and the last the safest.
 */
function cutOut(corpus: MutationCorpus, text: string, path: readonly Derivation[]): string | undefined {
  const original = ({ from, to }: Derivation): string =>
    text.slice(from, Math.min(to, from + MAX_EXCERPT + 1));
  const shortest = (part: Derivation): string => (part.from < part.to ? corpus.pieces.get(part.term)! : "");
  for (const write of [shortest, original])
    for (const onlyDirect of [false, true]) {
      const excerpt = writePath(corpus, text, withoutRecursion(path, onlyDirect), write);
      if (excerpt.length <= MAX_EXCERPT && surelyAccepts(corpus.tested, excerpt)) return excerpt;
    }
  return undefined;
}

/** Yields short texts that the grammar accepts, and that together use the productions of `validTexts`. */
export function* excerptsOf(
  tested: TestedGrammar,
  validTexts: readonly ValidText[],
  random: RandomSource,
): Generator<string> {
  const corpus = new MutationCorpus(tested);
  const tries = new Map<Production | undefined, number>();
  let searched = 0;
  for (const { text } of shuffled(validTexts, random)) {
    if (searched > MAX_SEARCHED) return;
    searched += text.length;
    const trace = safeTraceOf(tested.parser, text);
    if (!trace) continue;
    corpus.add(text, trace);
    if (text.length <= SHORT_TEXT) yield text;

    const excerpts: string[] = [];
    const path: Derivation[] = [];
    eachDerivation(trace.root, (node, parent) => {
      if (!node.children) return;
      while (path.length && path.at(-1) !== parent) path.pop();
      path.push(node);
      const production = productionOf(tested.grammar, node);
      const tried = tries.get(production) ?? 0;
      if (tried >= MAX_TRIES) return;
      const excerpt = cutOut(corpus, text, path);
      tries.set(production, excerpt === undefined ? tried + 1 : MAX_TRIES);
      if (excerpt !== undefined) excerpts.push(excerpt);
    });
    yield* excerpts;
  }
}
