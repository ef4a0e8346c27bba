// Finds witnesses. A witness is a text that gets a given message. To show that a message is false, we need one witness
// for which it is false.
//
// Endlessly many texts reach one error state, so we try a few that differ in ways that matter to a message: in their
// place (the node that encloses the error), in what a cell of the stack holds, and in how the top cell ends.

import { closedValues } from "../../core/automaton/derivation.js";
import type { Derivation } from "../../core/automaton/derivation.js";
import { feed, shifts } from "../../core/automaton/interpreter.js";
import type { Step } from "../../core/automaton/interpreter.js";
import { allClosedSteps, runSentence, stemOf } from "../../core/automaton/sentence.js";
import type { SentenceRun, Sentence } from "../../core/automaton/sentence.js";
import { edgesOf, INVALID } from "../../core/automaton/tables.js";
import type { State, Term, Token } from "../../core/automaton/tables.js";
import { termsOf } from "../../core/automaton/terms.js";
import type { Survey } from "../error-states/enumerate.js";
import { writeOutFailingSentence, writeOutSentence } from "../error-states/write-out.js";
import { ownerOf } from "../file/analysis.js";
import type { Analysis, SlotClaim } from "../file/analysis.js";
import { isCapitalised } from "../../core/text/characters.js";
import { oneLine } from "../../core/text/printable.js";

/** Puts a text in backticks, on one line, for use in a warning. */
export const quote = (text: string): string => `\`${oneLine(text)}\``;

/**
 * A text up to its error, and what the parser knows there. The bad token is left open, so that any token can be tried.
 */
export class Witness {
  /** The run of the stem. Its steps hold the stacks as they are when the bad token comes. */
  readonly run: SentenceRun;
  /**
   * The same stacks after their closing reductions, each with an error state on top. Empty if the stem is not valid.
   */
  readonly closed: readonly Step[];
  private cachedValues?: (Derivation | null)[][];

  constructor(
    private readonly analysis: Analysis,
    /** The valid tokens before the error. */
    readonly stem: Sentence,
  ) {
    this.run = runSentence(analysis.automaton, { ...stem, tokens: [...stem.tokens, INVALID] });
    this.closed = this.run.read === stem.tokens.length ? allClosedSteps(analysis.automaton, this.run) : [];
  }

  /**
   * For each stack in `closed`, what its cells hold, from the top down. These are the values of `$0`, `$1` and so on.
   */
  get values(): (Derivation | null)[][] {
    return (this.cachedValues ??= closedValues(this.analysis.automaton, this.stem, this.run));
  }

  /**
   * Whether `token` can be shifted next. Pass `closed` as `steps` to ask only what the error state itself waits for.
   */
  canShift(token: Token, steps = this.run.steps): boolean {
    return steps.some(({ stack }) => shifts(this.analysis.automaton, stack, token).length);
  }

  /** Whether `token` would be an error next. A skipped token, such as white space, is neither shifted nor an error. */
  failsOn(token: Token): boolean {
    return (
      token === INVALID || this.run.steps.every((step) => !feed(this.analysis.automaton, step, token).length)
    );
  }

  /**
   * Whether this text, followed by `badToken`, gets the message of `errorSentence`. The default is the token of the
   * sentence's `@only`. If there is no token, the question is about a bad token for which no `@only` sentence exists.
   */
  getsMessageOf(
    errorSentence: SlotClaim,
    badToken = errorSentence.sentence.only ? errorSentence.sentence.tokens.at(-1) : undefined,
  ): boolean {
    if (badToken !== undefined && !this.failsOn(badToken)) return false;
    return this.chosenSentences(errorSentence, badToken).some(
      (chosen) => chosen?.entry === errorSentence.entry,
    );
  }

  /**
   * For each stack that ends in an error state of `errorSentence`, returns the sentence whose message would be shown.
   * An ambiguous parse has several stacks, and any of them can be the one that decides the message.
   */
  chosenSentences(errorSentence: SlotClaim, badToken?: Token): (SlotClaim | undefined)[] {
    const steps = this.closed.filter(({ stack }) => errorSentence.closed.has(stack.state));
    return steps.map((step) => ownerOf(this.analysis, [step], badToken));
  }

  /** Returns the part of the text that one value of the stack covers. */
  textOf({ from, to }: Derivation): string {
    const { grammar, examples } = this.analysis;
    const textUpTo = (end: number): string =>
      writeOutSentence(grammar, examples, { ...this.stem, tokens: this.stem.tokens.slice(0, end) });
    return textUpTo(to).slice(textUpTo(from).length).trimStart();
  }

  /** Returns the text in quotes, for a warning. It ends with a bad token that gets the message of `errorSentence`. */
  printWithBadToken(errorSentence: SlotClaim): string {
    const { grammar, examples, automaton } = this.analysis;
    const candidates = [errorSentence.sentence.tokens.at(-1)!, automaton.eof];
    const badToken = candidates.find((token) => this.getsMessageOf(errorSentence, token)) ?? INVALID;
    const text = writeOutFailingSentence(grammar, examples, {
      ...this.stem,
      tokens: [...this.stem.tokens, badToken],
    });
    return text ? quote(text) : "an empty text";
  }
}

/** One case against which a message is checked. */
export interface WitnessCase {
  readonly witness: Witness;
  /** The sentence of the messages file through which the witness gets the message. */
  readonly errorSentence: SlotClaim;
  /**
   * Whether this case can show that a claim is false, but not that it is sometimes true. For example, the text
   * `if (f()` happens to end in a call, but that does not make "to finish the call" partly right for the condition of
   * an `if`.
   */
  readonly onlyRefutes?: boolean;
}

/**
 * Sequences of tokens to try in one cell of the stack. The first sequence that still leads to the error state is used.
 */
type CellCandidates = readonly (readonly Token[])[];

/** Makes the witnesses of error states, and caches them. */
export class Witnesses {
  private readonly witnessCache = new Map<string, Witness>();
  private readonly termsBetweenCache = new Map<number, Term[]>();

  constructor(
    readonly analysis: Analysis,
    readonly survey: Survey,
  ) {}

  /** Returns the witness for these valid tokens. Equal tokens always give the same object. */
  for(stem: Sentence): Witness {
    const key = `${stem.top.start} ${stem.tokens}`;
    if (!this.witnessCache.has(key)) this.witnessCache.set(key, new Witness(this.analysis, stem));
    return this.witnessCache.get(key)!;
  }

  /** Returns one witness in each place of an error state. */
  inPlaces(state: State): Witness[] {
    return [...this.survey.waysTo(state).values()].map((stem) => this.for(stem));
  }

  /**
   * Returns a witness in each place of the state, and witnesses that differ in each of the top `cells` cells of the
   * stack.
   */
  inPlacesAndCells(state: State, cells: number): Witness[] {
    const varied = Array.from({ length: cells }, (_, depth) => this.varyingCell(state, depth));
    return [...this.inPlaces(state), ...varied.flat()];
  }

  /**
   * Returns one witness for each term that the cell `depth` cells below the top can hold. Lezer merges states, so
   * several terms can lead from one state to the same next state.
   */
  varyingCell(state: State, depth: number): Witness[] {
    const terms = termsOf(this.analysis.grammar);
    return this.replacingCell(state, depth, (possible) =>
      possible.length > 1 ? possible.map((term) => [terms.shortest([term])]) : [],
    );
  }

  /**
   * Returns one witness for each way in which the top cell can end. The ending can decide what may come next. For
   * example, a statement can follow most blocks, but in some languages not a block that ends in `return 1`.
   */
  private varyingEnding(state: State): Witness[] {
    return this.replacingCell(state, 0, (possible) => possible.flatMap((term) => this.endingsOf(term)));
  }

  /**
   * Returns the cases against which the claims of a message are checked. `moreWitnesses` can add cases that only
   * refute.
   */
  casesForClaims(
    errorSentences: readonly SlotClaim[],
    moreWitnesses: (state: State) => Witness[] = () => [],
  ): WitnessCase[] {
    const main = this.casesOf(errorSentences, (state) => [
      ...this.inPlaces(state),
      ...this.varyingCell(state, 0),
    ]);
    const mainWitnesses = new Set(main.map(({ witness }) => witness));
    const extra = this.casesOf(errorSentences, (state) => [
      ...this.varyingEnding(state),
      ...moreWitnesses(state),
    ])
      .filter(({ witness }) => !mainWitnesses.has(witness))
      .map((each) => ({ ...each, onlyRefutes: true }));
    return [...main, ...extra];
  }

  /**
   * Returns a case for each sentence's own text, and then for each text that `witnessesIn` gives for its error states.
   * Repeated texts, and texts that get some other message, are left out.
   */
  casesOf(errorSentences: readonly SlotClaim[], witnessesIn: (state: State) => Witness[]): WitnessCase[] {
    const own = errorSentences.map((errorSentence) => ({
      errorSentence,
      witness: this.for(stemOf(errorSentence.sentence)),
    }));
    const others = errorSentences.flatMap((errorSentence) =>
      [...errorSentence.closed.keys()].flatMap(witnessesIn).map((witness) => ({ errorSentence, witness })),
    );
    const seen = new Set<Witness>();
    return [...own, ...others].filter(({ errorSentence, witness }) => {
      if (seen.has(witness) || !witness.getsMessageOf(errorSentence)) return false;
      seen.add(witness);
      return true;
    });
  }

  /**
   * Makes witnesses that differ in the cell `depth` cells below the top. For each variant of that cell, it takes the
   * survey's text, and also replaces the cell's tokens by what `candidatesFor` gives for the terms that the cell can
   * hold.
   */
  private replacingCell(
    errorState: State,
    depth: number,
    candidatesFor: (possibleTerms: Term[]) => CellCandidates[],
  ): Witness[] {
    const variantKey = (base: State, target: State): string => `${target} ${this.termsBetween(base, target)}`;
    const variants = this.survey.cellVariants(errorState, depth, variantKey);
    return variants.flatMap(({ base, state, before, own, after }) => {
      const witnessWith = (cellTokens: readonly Token[]): Witness =>
        this.for({ ...before, tokens: [...before.tokens, ...cellTokens, ...after] });
      const reachesErrorState = (cellTokens: readonly Token[]): boolean =>
        witnessWith(cellTokens).closed.some(({ stack }) => stack.state === errorState);
      return [[own], ...candidatesFor(this.termsBetween(base, state))].flatMap((candidates) => {
        const cellTokens = candidates.find(reachesErrorState);
        return cellTokens ? witnessWith(cellTokens) : [];
      });
    });
  }

  /**
   * Returns candidate texts of `term` for each term that it can end with. The search does not look inside nested nodes.
   */
  private endingsOf(term: Term): CellCandidates[] {
    const terms = termsOf(this.analysis.grammar);
    const isNestedNode = (rule: Term): boolean =>
      rule !== term && isCapitalised(this.analysis.automaton.nodeNames[rule] ?? "");
    // Maps each possible ending to the tokens of `term` that come before it. The loop also visits the endings that it
    // adds.
    const prefixByEnding = new Map<Term, Token[]>([[term, []]]);
    for (const [rule, prefix] of prefixByEnding) {
      if (isNestedNode(rule)) continue;
      for (const { parts } of terms.productionsOf(rule)) {
        const lastPart = parts.at(-1);
        if (lastPart !== undefined && !prefixByEnding.has(lastPart))
          prefixByEnding.set(lastPart, [...prefix, ...terms.shortest(parts.slice(0, -1))]);
      }
    }
    // The shortest text of an ending may not reach the error state: after a bare `return`, the parser still waits for a
    // value. So each production of the ending is a further candidate.
    return [...prefixByEnding].map(([ending, prefix]) => {
      const forms = [[ending], ...terms.productionsOf(ending).map(({ parts }) => parts)];
      return forms.map((parts) => [...prefix, ...terms.shortest(parts)]);
    });
  }

  /** Returns the tokens and rules that lead from the state `base` to the state `target`. */
  private termsBetween(base: State, target: State): Term[] {
    const { rows } = this.analysis.automaton;
    const key = base * rows.length + target;
    if (!this.termsBetweenCache.has(key)) {
      const terms = edgesOf(rows[base]).flatMap(([term, to]) => (to === target ? term : []));
      this.termsBetweenCache.set(key, terms);
    }
    return this.termsBetweenCache.get(key)!;
  }
}
