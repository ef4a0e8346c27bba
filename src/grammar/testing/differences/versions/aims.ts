// Compares the tables of two versions, to say where texts should be made. The results only guide the search: a finding
// always comes from a text that the two real parsers treat differently.

import type { Grammar } from "../../../../core/automaton/grammar.js";
import type { Production } from "../../../../core/automaton/items.js";
import { charsIn } from "../../../../core/automaton/scanner.js";
import { edgesOf } from "../../../../core/automaton/tables.js";
import type { Row, Scanner, State, Token } from "../../../../core/automaton/tables.js";
import { productionKey } from "../../source-map.js";
import type { MutationCorpus } from "../texts/corpus.js";
import { inTurns } from "../texts/streams.js";
import { endingsOf, respelled, scannersOf } from "../texts/token-mutations.js";

const signatureOf = ({ names }: Grammar, { rule, parts }: Production): string =>
  JSON.stringify([rule, ...parts].map((term) => names[term]));

/** Says what a state does with each token. A reduction is known by its length, since its rule may have a new name. */
function choicesIn({ names }: Grammar, { actions }: Row): Map<string, string> {
  const choices = [...actions].map(([token, all]): [string, string] => [
    names[token],
    all
      .map((action) => (action.kind === "reduce" ? action.depth : action.kind))
      .sort()
      .join(),
  ]);
  return new Map(choices);
}

/** Walks both automata along the same terms. Returns the states of `grammar` that choose another action for a token. */
function changedStates(grammar: Grammar, other: Grammar): Set<State> {
  const changed = new Set<State>();
  const twins = new Map<State, State>();
  for (const { name, start } of grammar.automaton.tops) {
    const twin = other.automaton.tops.find((top) => top.name === name) ?? other.automaton.tops[0];
    twins.set(start, twin.start);
  }
  for (const [state, twin] of twins) {
    const [row, twinRow] = [grammar.automaton.rows[state], other.automaton.rows[twin]];
    const twinChoices = choicesIn(other, twinRow);
    const isChanged = ([name, choice]: [string, string]): boolean =>
      twinRow.always ? choice.includes("shift") : (twinChoices.get(name) ?? choice) !== choice;
    if ([...choicesIn(grammar, row)].some(isChanged)) changed.add(state);
    const twinTargets = new Map(edgesOf(twinRow).map(([term, target]) => [other.names[term], target]));
    for (const [term, target] of edgesOf(row)) {
      const twinTarget = twinTargets.get(grammar.names[term]);
      if (twinTarget !== undefined && !twins.has(target)) twins.set(target, twinTarget);
    }
  }
  return changed;
}

/** Returns the productions of `grammar` that `other` lacks, and then those in the states that choose other actions. */
export function changedProductions(grammar: Grammar, other: Grammar): Production[] {
  const { productions } = grammar.items;
  const shared = new Set(other.items.productions.map((each) => signatureOf(other, each)));
  const items = [...changedStates(grammar, other)].flatMap((state) => grammar.items.of(state));
  const inChangedStates = new Set(items.map(productionKey));
  return [
    ...new Set([
      ...productions.filter((each) => !shared.has(signatureOf(grammar, each))),
      ...productions.filter((each) => inChangedStates.has(productionKey(each))),
    ]),
  ];
}

/** The automaton of one token: a scanner, and the text that finishes the token from each of its states. */
interface TokenAutomaton {
  readonly scanner: Scanner;
  readonly endings: ReadonlyMap<number, string>;
}

function automatonOf(corpus: MutationCorpus, token: Token | undefined): TokenAutomaton | undefined {
  if (token === undefined) return undefined;
  const all = scannersOf(corpus.tested).map((scanner) => ({ scanner, endings: endingsOf(scanner, token) }));
  return all.find(({ endings }) => endings.has(0));
}

function step({ scanner, endings }: TokenAutomaton, state: number, unit: number): number | undefined {
  const target = scanner[state].edges.find(({ from, to }) => unit >= from && unit < to)?.target;
  return target !== undefined && endings.has(target) ? target : undefined;
}

/**
 * Yields texts that `token` matches and `other` does not, the shortest first. It walks the product of their automata.
 */
function* spellingsOnlyOf(token: TokenAutomaton, other: TokenAutomaton): Generator<string> {
  const pairs = new Map([["0 0", { state: 0, twin: 0, prefix: "" }]]);
  for (const { state, twin, prefix } of pairs.values()) {
    if (token.endings.get(state) === "" && other.endings.get(twin) !== "") yield prefix;
    const edges = [...token.scanner[state].edges, ...other.scanner[twin].edges];
    const borders = [...new Set(edges.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);
    for (const [index, from] of borders.slice(0, -1).entries()) {
      const [target, twinTarget] = [step(token, state, from), step(other, twin, from)];
      if (target === undefined) continue;
      const chars = charsIn(from, borders[index + 1], 2);
      const key = `${target} ${twinTarget}`;
      if (twinTarget === undefined) yield* chars.map((char) => prefix + char + token.endings.get(target));
      else if (!pairs.has(key))
        pairs.set(key, { state: target, twin: twinTarget, prefix: prefix + chars[0] });
    }
  }
}

/** Yields texts of `corpus` in which a token has a spelling that the token of the same name in `other` lacks. */
export function changedSpellings(corpus: MutationCorpus, other: MutationCorpus): Generator<string> {
  const { automaton, names } = corpus.tested.grammar;
  const streams = [...automaton.tokens.keys()].flatMap((token) => {
    const use = corpus.uses.get(token);
    const own = use && automatonOf(corpus, token);
    const twin = own && automatonOf(other, other.tested.grammar.findToken(names[token]));
    return twin ? [respelled(use, spellingsOnlyOf(own, twin))] : [];
  });
  return inTurns(streams);
}
