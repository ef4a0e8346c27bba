// Mutations that look for faults in the rules. Each function aims at one mistake that authors make, and returns a
// stream of texts for every place where that mistake is possible.

import type { Production } from "../../../../core/automaton/items.js";
import type { Term } from "../../../../core/automaton/tables.js";
import { closureOf, termsOf } from "../../../../core/automaton/terms.js";
import type { Range } from "../../../../core/text/change.js";
import { groupBy } from "../../../../core/text/groups.js";
import { shuffled } from "../../random.js";
import type { RandomSource } from "../../random.js";
import type { MutationCorpus } from "./corpus.js";
import type { Fillers } from "./fillers.js";
import { onePerKey, partUses } from "./places.js";
import type { PartUse, ProductionUse } from "./places.js";
import { withTurns } from "./streams.js";

export interface MutationTools {
  readonly corpus: MutationCorpus;
  readonly fillers: Fillers;
  readonly random: RandomSource;
}

type RuleMutation = (tools: MutationTools, uses: readonly ProductionUse[]) => Iterator<string>[];

function* filled(
  corpus: MutationCorpus,
  text: string,
  range: Range,
  fillers: Iterable<string>,
): Generator<string> {
  for (const filler of fillers) yield corpus.splice(text, range, filler);
}

/** A forgotten `?` or `*`: deletes and repeats each run of parts, the shortest runs first. */
export const changedRuns: RuleMutation = ({ corpus, fillers, random }, uses) =>
  uses.map(function* ({ text, parts }) {
    const withText = parts.filter(({ from, to }) => from < to);
    const runs = withText.map((_, extra) =>
      shuffled(withText.slice(extra).keys(), random).map((first) => ({
        from: withText[first].from,
        to: withText[first + extra].to,
      })),
    );
    for (const sameLength of runs) {
      for (const run of sameLength) yield corpus.splice(text, run);
      for (const run of sameLength) {
        const piece = text.slice(run.from, run.to);
        yield corpus.splice(text, run, piece, piece);
      }
    }
    // The author may have written one item where the language has a list.
    for (const run of runs[0] ?? []) {
      const piece = text.slice(run.from, run.to);
      for (const separator of fillers.separators) yield corpus.splice(text, run, piece, separator, piece);
    }
    for (let at = 1; at < withText.length; at++) {
      const [first, second] = [withText[at - 1], withText[at]];
      const swapped = [second, { from: first.to, to: second.from }, first].map(({ from, to }) =>
        text.slice(from, to),
      );
      yield corpus.splice(text, { from: first.from, to: second.to }, ...swapped);
    }
  });

/** A choice that already has many alternatives is the likeliest to lack one, so it gets up to this many turns. */
const MAX_TURNS_OF_CHOICE = 8;

const asChoice = (stream: Iterator<string>, alternatives: number): Iterator<string>[] =>
  withTurns(stream, Math.min(alternatives, MAX_TURNS_OF_CHOICE));

/** A forgotten alternative of a rule: replaces the whole rule with what the grammar has elsewhere. */
export const otherAlternatives: RuleMutation = ({ corpus, fillers }, uses) => {
  const terms = termsOf(corpus.tested.grammar);
  return onePerKey(uses, ({ production }) => production.rule).flatMap(({ text, node }) => {
    const alternatives = terms
      .productionsOf(node.term)
      .flatMap(({ parts }) => (parts.length === 1 ? parts : []));
    const stream = filled(corpus, text, node, fillers.insteadOf([node.term, ...alternatives], false));
    return asChoice(stream, Math.max(1, alternatives.length));
  });
};

const neighboursOf = ({ production: { rule, parts }, index }: PartUse): string =>
  `${rule} ${parts[index - 1]} ${parts[index + 1]}`;

/** A forgotten alternative inside a rule, such as one operator of `("+" | "-")`: replaces one part. */
export const otherParts: RuleMutation = ({ corpus, fillers }, uses) => {
  const inLongerRules = partUses(uses.filter(({ parts }) => parts.length > 1));
  const keyOf = (use: PartUse): string => {
    const { term, children } = use.parts[use.index];
    return children ? `${use.production.rule} ${term} ${use.index}` : neighboursOf(use);
  };
  const byKey = groupBy(inLongerRules, keyOf);
  return onePerKey(inLongerRules, keyOf).flatMap((use) => {
    const part = use.parts[use.index];
    const terms = [...new Set(byKey.get(keyOf(use))!.map(({ parts, index }) => parts[index].term))];
    return asChoice(filled(corpus, use.text, part, fillers.insteadOf(terms, !part.children)), terms.length);
  });
};

/** A forgotten optional part, such as a trailing comma: inserts something before or after each part. */
export const extraParts: RuleMutation = ({ corpus, fillers }, uses) => {
  const keyOf = ({ production: { rule, parts }, index }: PartUse): string =>
    parts.length === 1 ? `${rule} ${index}` : `${rule} ${parts[index - 1]} ${parts[index]}`;
  return onePerKey(partUses(uses, true), keyOf).map(({ text, node, parts, index }) => {
    const at = parts[index - 1]?.to ?? node.from;
    return filled(
      corpus,
      text,
      { from: at, to: at },
      fillers.between(parts[index - 1]?.term, parts[index]?.term),
    );
  });
};

/** Returns the productions that a term can consist of, also by way of rules like `expression { Call }`. */
function productionsWithin(corpus: MutationCorpus, term: Term): Production[] {
  const terms = termsOf(corpus.tested.grammar);
  const same = closureOf([term], (each) =>
    terms.productionsOf(each).flatMap(({ parts }) => (parts.length === 1 ? parts : [])),
  );
  return [...same].flatMap((each) => terms.productionsOf(each));
}

/**
 * A wrong precedence, or a part that allows too much: puts each production into each part that may hold it. For
 * example, it makes `a * b + c` from `a * b`. The productions of `uses` are put in first.
 */
export const nestings: RuleMutation = ({ corpus, random }, uses) => {
  const preferred = new Set(uses.map(({ production }) => production));
  const holdsRule = ({ parts, index }: PartUse): boolean => parts.length > 1 && !!parts[index].children;
  const keyOf = (use: PartUse): string => `${neighboursOf(use)} ${use.parts[use.index].term}`;
  return onePerKey(partUses(uses).filter(holdsRule), keyOf).map(function* ({ text, parts, index }) {
    const within = shuffled(productionsWithin(corpus, parts[index].term), random);
    within.sort((a, b) => +preferred.has(b) - +preferred.has(a));
    yield* filled(
      corpus,
      text,
      parts[index],
      within.flatMap((each) => corpus.pieces.get(each) ?? []),
    );
  });
};
