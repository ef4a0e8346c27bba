// Texts that get a sentence's message. A warning needs one for which the message is wrong.

import { closedValues } from "../../core/automaton/derivation.js";
import type { Derivation } from "../../core/automaton/derivation.js";
import { feed, shifts } from "../../core/automaton/interpreter.js";
import type { Step } from "../../core/automaton/interpreter.js";
import { allClosedSteps, runSentence, stemOf } from "../../core/automaton/sentence.js";
import type { Run, Sentence } from "../../core/automaton/sentence.js";
import { edgesOf, INVALID } from "../../core/automaton/tables.js";
import type { State, Term, Token } from "../../core/automaton/tables.js";
import { termsOf } from "../../core/automaton/terms.js";
import type { Survey } from "../error-states/enumerate.js";
import { spellMistake, spellSentence } from "../error-states/spell.js";
import { ownerOf } from "../file/analysis.js";
import type { Analysis, Claim } from "../file/analysis.js";
import { isCapitalised } from "../../core/text/characters.js";
import { oneLine } from "../../core/text/printable.js";

export const quote = (text: string): string => `\`${oneLine(text)}\``;

/** Valid tokens, after which the next is wrong. */
export class Witness {
  readonly run: Run;
  readonly closed: readonly Step[];
  private knownValues?: (Derivation | null)[][];

  constructor(
    private readonly analysis: Analysis,
    readonly stem: Sentence,
  ) {
    this.run = runSentence(analysis.automaton, { ...stem, tokens: [...stem.tokens, INVALID] });
    this.closed = this.run.read === stem.tokens.length ? allClosedSteps(analysis.automaton, this.run) : [];
  }

  /** For each closed stack, its cells from the top down. */
  get values(): (Derivation | null)[][] {
    return (this.knownValues ??= closedValues(this.analysis.automaton, this.stem, this.run));
  }

  /** `steps` may be the closed stacks, on which only what the error state itself waits for can come. */
  takes(token: Token, steps = this.run.steps): boolean {
    return steps.some(({ stack }) => shifts(this.analysis.automaton, stack, token).length);
  }

  /** Unlike `takes`, this knows that white space is no error. */
  failsOn(token: Token): boolean {
    return (
      token === INVALID || this.run.steps.every((step) => !feed(this.analysis.automaton, step, token).length)
    );
  }

  /** Whether a reader gets the entry of `claim` here, with `token` next. Without one, with any token that has no `@only`. */
  shows(claim: Claim, token = claim.sentence.only ? claim.sentence.tokens.at(-1) : undefined): boolean {
    const isError = token === undefined || this.failsOn(token);
    return isError && this.ownersFor(claim, token).some((owner) => owner?.entry === claim.entry);
  }

  /** One for each stack in a state of `claim`, since any of an ambiguous parse can be the one that counts. */
  ownersFor(claim: Claim, token?: Token): (Claim | undefined)[] {
    const own = this.closed.filter(({ stack }) => claim.closed.has(stack.state));
    return own.map((step) => ownerOf(this.analysis, [step], token));
  }

  textOf({ from, to }: Derivation): string {
    const { grammar, examples } = this.analysis;
    const upTo = (end: number): string =>
      spellSentence(grammar, examples, { ...this.stem, tokens: this.stem.tokens.slice(0, end) });
    return upTo(to).slice(upTo(from).length).trimStart();
  }

  /** As a broken text, in quotes. */
  print(claim: Claim): string {
    const { grammar, examples, automaton } = this.analysis;
    const bad = [claim.sentence.tokens.at(-1)!, automaton.eof].find((token) => this.shows(claim, token));
    const text = spellMistake(grammar, examples, {
      ...this.stem,
      tokens: [...this.stem.tokens, bad ?? INVALID],
    });
    return text ? quote(text) : "an empty text";
  }
}

/** A witness, and the sentence of the file whose message it gets. */
export interface Case {
  readonly claim: Claim;
  readonly witness: Witness;
  /** Such a text only serves to refute a message. That `if (f()` ends in a call does not make "the call" partly right. */
  readonly isExtra?: boolean;
}

/** Choices of tokens for one cell. The first that leads to the error state counts. */
type Filling = readonly (readonly Token[])[];

export class Witnesses {
  private readonly known = new Map<string, Witness>();
  private readonly entering = new Map<number, Term[]>();

  constructor(
    readonly analysis: Analysis,
    readonly survey: Survey,
  ) {}

  for(stem: Sentence): Witness {
    const key = `${stem.top.start} ${stem.tokens}`;
    if (!this.known.has(key)) this.known.set(key, new Witness(this.analysis, stem));
    return this.known.get(key)!;
  }

  /** One in each place of the state. */
  inPlaces(state: State): Witness[] {
    return [...this.survey.waysTo(state).values()].map((stem) => this.for(stem));
  }

  /** Returns a text in each place of the state, and texts that differ in each of the top `cells` cells of the stack. */
  inPlacesAndCells(state: State, cells: number): Witness[] {
    const varied = Array.from({ length: cells }, (_, depth) => this.varying(state, depth));
    return [...this.inPlaces(state), ...varied.flat()];
  }

  /** One for each term that can be `depth` cells below the top. Lezer merges states, so several can lead to one. */
  varying(state: State, depth: number): Witness[] {
    const terms = termsOf(this.analysis.grammar);
    return this.filling(state, depth, (between) =>
      between.length > 1 ? between.map((term) => [terms.shortest([term])]) : [],
    );
  }

  /** One for each way in which the top cell can end. A statement can follow most blocks, but not one that ends in `return 1`. */
  private endings(state: State): Witness[] {
    return this.filling(state, 0, (between) => between.flatMap((term) => this.endingsOf(term)));
  }

  /** The texts against which the words of a message are held. `more` gives yet others for a state. */
  casesForWords(claims: readonly Claim[], more: (state: State) => Witness[] = () => []): Case[] {
    const main = this.casesOf(claims, (state) => [...this.inPlaces(state), ...this.varying(state, 0)]);
    const known = new Set(main.map(({ witness }) => witness));
    const extra = this.casesOf(claims, (state) => [...this.endings(state), ...more(state)]);
    return [...main, ...extra.flatMap((one) => (known.has(one.witness) ? [] : { ...one, isExtra: true }))];
  }

  /** The sentences' own texts come first. `more` gives others for a state. */
  casesOf(claims: readonly Claim[], more: (state: State) => Witness[]): Case[] {
    const own = claims.map((claim) => ({ claim, witness: this.for(stemOf(claim.sentence)) }));
    const others = claims.flatMap((claim) =>
      [...claim.closed.keys()].flatMap(more).map((witness) => ({ claim, witness })),
    );
    const seen = new Set<Witness>();
    return [...own, ...others].filter(
      ({ claim, witness }) => !seen.has(witness) && witness.shows(claim) && seen.add(witness),
    );
  }

  /** From the terms that the cell at `depth` can hold, `fillingsOf` gives other tokens for it. */
  private filling(state: State, depth: number, fillingsOf: (terms: Term[]) => Filling[]): Witness[] {
    return this.survey
      .layersAt(state, depth, (base, target) => `${target} ${this.termsBetween(base, target)}`)
      .flatMap(({ base, state: target, before, own, after }) => {
        const witnessOf = (tokens: readonly Token[]): Witness =>
          this.for({ ...before, tokens: [...before.tokens, ...tokens, ...after] });
        const reaches = (tokens: readonly Token[]): boolean =>
          witnessOf(tokens).closed.some(({ stack }) => stack.state === state);
        return [[own], ...fillingsOf(this.termsBetween(base, target))].flatMap((choices) => {
          const tokens = choices.find(reaches);
          return tokens ? witnessOf(tokens) : [];
        });
      });
  }

  /** A filling with `term` for each last part that it can have, down to the first node. */
  private endingsOf(term: Term): Filling[] {
    const terms = termsOf(this.analysis.grammar);
    const isOpened = (rule: Term): boolean =>
      rule === term || !isCapitalised(this.analysis.automaton.nodeNames[rule] ?? "");
    const before = new Map<Term, Token[]>([[term, []]]);
    for (const [rule, tokens] of before)
      for (const { parts } of isOpened(rule) ? terms.productionsOf(rule) : [])
        if (parts.length && !before.has(parts.at(-1)!))
          before.set(parts.at(-1)!, [...tokens, ...terms.shortest(parts.slice(0, -1))]);
    // After a bare `return` the parser still waits for a value, so the shortest tokens are not always enough.
    return [...before].map(([last, tokens]) =>
      [[last], ...terms.productionsOf(last).map(({ parts }) => parts)].map((parts) => [
        ...tokens,
        ...terms.shortest(parts),
      ]),
    );
  }

  private termsBetween(base: State, target: State): Term[] {
    const { rows } = this.analysis.automaton;
    const key = base * rows.length + target;
    if (!this.entering.has(key))
      this.entering.set(
        key,
        edgesOf(rows[base]).flatMap(([term, to]) => (to === target ? term : [])),
      );
    return this.entering.get(key)!;
  }
}
