// Warns when a message names a construct, as in "to finish the call", and the error of some witness is not in or next
// to such a construct. A witness is a text that gets the message.
//
// Messages and rule names seldom use exactly the same words, so the check is tolerant in two ways. A phrase is checked
// only if it contains the name of a rule. And it is usually true if any rule around the error shares one word with it.

import { rightEdgeOf } from "../../core/automaton/derivation.js";
import { trailOf } from "../../core/automaton/interpreter.js";
import { keywordText } from "../../core/automaton/names.js";
import type { Term, Token } from "../../core/automaton/tables.js";
import { termsOf } from "../../core/automaton/terms.js";
import type { Analysis } from "../file/analysis.js";
import type { Warning } from "../file/problem.js";
import { plainWords } from "../../runtime/reading/nouns.js";
import { isCapitalised, startsAsWord } from "../../core/text/characters.js";
import type { ConstructClaim, ConstructStage } from "./claims.js";
import { CONSTRUCT_NOUNS, wordSet } from "./prose.js";
import type { NounPhrase } from "./prose.js";
import { itemsInProgress } from "./in-progress.js";
import type { WitnessCase, Witness } from "./witnesses.js";

/** A message can leave out these last words of a name. For example, "the `if`" is an `IfStatement`. */
const OPTIONAL_SUFFIXES = wordSet("statement expression declaration definition clause literal loop");
/**
 * A message uses these words in their everyday sense, even if a node has the same name. "Parenthese" is what `singular`
 * makes of "parentheses".
 */
const EVERYDAY_WORDS = wordSet(
  "statement expression name value body item element type line text end operator parenthese",
);
/** A message may say "the loop" for any rule whose name starts with one of these words. */
const LOOP_WORDS = wordSet("while for foreach do repeat until");
/**
 * A part of a rule that can be more than this many different nodes is taken to mean "any expression" or "any
 * statement".
 */
const MAX_SPECIFIC_NODES = 4;

const singular = (word: string): string => word.replace(/(?<=[^s])s$/, "");
const withoutSuffix = (words: readonly string[]): readonly string[] =>
  words.length > 1 && OPTIONAL_SUFFIXES.has(words.at(-1)!) ? words.slice(0, -1) : words;
/** Splits a text into singular words in lower case, so that a phrase and a rule name can be compared. */
const normalisedWords = (text: string): string[] =>
  text.toLowerCase().split(/[ -]/).filter(Boolean).map(singular);

/** Returns whether a phrase names one of the terms around an error. */
type PhraseCheck = (termsAroundError: readonly Term[]) => boolean;

export class ConstructChecker {
  /** Every name by which a message can refer to a construct of this grammar, as a list of words. */
  private readonly constructNames: (readonly string[])[];
  private readonly wordCache = new Map<Term, string[]>();
  private readonly termsAroundCache = new Map<ConstructStage, WeakMap<Witness, Term[]>>();

  constructor(private readonly analysis: Analysis) {
    this.constructNames = termsOf(analysis.grammar)
      .rules.filter((rule) => this.isConstruct(rule))
      .flatMap((rule) => this.namesOf(rule).map(withoutSuffix))
      .filter((words) => words.length > 1 || (words.length === 1 && !EVERYDAY_WORDS.has(words[0])));
  }

  /** Returns a warning for each claim that is false in one of the cases. */
  warnings(claims: readonly ConstructClaim[], getCases: () => WitnessCase[]): Warning[] {
    return claims.flatMap(({ phrases, stage, source }) => {
      const checks = phrases.map((phrase) => this.checkFor(phrase));
      if (checks.includes(undefined)) return [];
      const isTrueIn = ({ witness }: WitnessCase): boolean =>
        checks.some((check) => check!(this.termsAround(witness, stage)));
      const counterexample = getCases().find((each) => !isTrueIn(each));
      if (!counterexample) return [];

      const { line } = phrases[0];
      const example = counterexample.witness.printWithBadToken(counterexample.errorSentence);
      const isSometimesTrue = getCases().some((each) => !each.onlyRefutes && isTrueIn(each));
      if (isSometimesTrue) {
        const message = `The message says "${source}", but it is also shown for ${example}. Word it for both, or give each an entry, as with @in.`;
        return { kind: "place", line, message };
      }
      const message = `The message says "${source}", but ${example} is in no such construct. Correct it.`;
      return { kind: "construct", line, message };
    });
  }

  /** Makes the check for one phrase. Returns undefined if the phrase names no construct of the grammar. */
  private checkFor({ quoted, words }: NounPhrase): PhraseCheck | undefined {
    const phraseWords = withoutSuffix(normalisedWords(quoted ?? words.join(" ")));
    const containedNames = this.constructNames.filter((name) =>
      name.every((word) => phraseWords.includes(word)),
    );
    if (!containedNames.length) return undefined;
    const occursIn = (terms: readonly Term[], word: string): boolean =>
      terms.some((term) => this.wordsOf(term).includes(word));

    // If a phrase of several words is exactly the name of a rule, all its words must occur. So where the grammar has a
    // `ListPattern`, "the list pattern" is not true of a `List`.
    const isExactName =
      phraseWords.length > 1 && containedNames.some(({ length }) => length === phraseWords.length);
    if (isExactName)
      return (around) => {
        const constructs = around.filter((term) => !this.isHelperRule(term));
        return phraseWords.every((word) => occursIn(constructs, word));
      };
    // Otherwise one word is enough, so "the function call" is true of a `Call`.
    const distinctiveWords = phraseWords.filter((word) => !EVERYDAY_WORDS.has(word));
    return (around) => distinctiveWords.some((word) => occursIn(around, word));
  }

  /** Whether a term is a rule that makes a node with a capitalised name. Top rules do not count. */
  private isNode(term: Term): boolean {
    const { nodeNames, tops, tokens } = this.analysis.automaton;
    return (
      isCapitalised(nodeNames[term] ?? "") &&
      !tokens.has(term as Token) &&
      !tops.some(({ rule }) => rule === term)
    );
  }

  /**
   * Whether a term is a template or a repeat, such as `list<item>` or `item+`. Many constructs can share such a rule.
   */
  private isHelperRule(term: Term): boolean {
    return !this.isNode(term) && /[<+]/.test(this.analysis.grammar.names[term]);
  }

  /**
   * Whether a rule is a node, or has a lower-case name but is clearly a construct, as `block` and `ifStatement` are.
   * Other rules do not count, because a message may use a word such as "condition" for something other than the rule
   * `condition`.
   */
  private isConstruct(rule: Term): boolean {
    const { grammar, automaton } = this.analysis;
    if (this.isNode(rule)) return true;
    if (this.isHelperRule(rule) || automaton.tops.some((top) => top.rule === rule)) return false;
    const [ownName] = this.namesOf(rule);
    const startsWithKeyword = termsOf(grammar)
      .productionsOf(rule)
      .every(({ parts }) => parts.length > 1 && startsAsWord(keywordText(grammar.names, parts[0]) ?? ""));
    return ownName.length > 1 || CONSTRUCT_NOUNS.has(ownName[0]) || startsWithKeyword;
  }

  /**
   * Returns the names that a message may use for a term: its own name first, then its `@label`, and "loop" for a loop.
   */
  private namesOf(term: Term): string[][] {
    const { grammar, labels, automaton } = this.analysis;
    const ownName = normalisedWords(
      keywordText(grammar.names, term) ?? plainWords(automaton.nodeNames[term] || grammar.names[term] || ""),
    );
    const label = labels.get(term)?.replace(/^(an?|the) /i, "");
    const names = [ownName];
    if (label) names.push(normalisedWords(label));
    if (LOOP_WORDS.has(ownName[0])) names.push(["loop"]);
    return names;
  }

  /** Returns every word that a phrase can share with a term. */
  private wordsOf(term: Term): string[] {
    if (!this.wordCache.has(term)) {
      const name = this.analysis.grammar.names[term] ?? "";
      // `namesOf` drops words that a reader does not need, such as the "binary" of `BinaryExpression`. Here they count
      // too.
      const wordsInName = name.replace(/<.*/s, "").match(/\p{Lu}?\p{Ll}+/gu) ?? [];
      // A repeated choice has no words, because a text in `(Call | Event)+` need not be in a call, nor in an event.
      const isRepeatedChoice = /^\(.*\)\+$/s.test(name) && name.includes(" | ");
      const words = isRepeatedChoice
        ? []
        : [...this.namesOf(term).flat(), ...normalisedWords(wordsInName.join(" "))];
      this.wordCache.set(term, words);
    }
    return this.wordCache.get(term)!;
  }

  /** Returns the terms that a claim with this stage may name at the error of a witness. */
  private termsAround(witness: Witness, stage: ConstructStage): Term[] {
    if (!this.termsAroundCache.has(stage)) this.termsAroundCache.set(stage, new WeakMap());
    const cache = this.termsAroundCache.get(stage)!;
    if (!cache.has(witness)) cache.set(witness, [...new Set(this.findTermsAround(witness, stage))]);
    return cache.get(witness)!;
  }

  private findTermsAround(witness: Witness, stage: ConstructStage): Term[] {
    const open = this.openTerms(witness);
    if (stage === "open") return open;
    const finished = this.finishedTerms(witness);
    if (stage === "finished") return [...open, ...finished];
    const starting = stage === "starting" ? this.startingTerms(witness) : [];
    return [...open, ...finished, ...this.upcomingTerms(witness), ...starting];
  }

  /**
   * Returns the rules in progress, the terms that end right at the error, and the keywords and quoted tokens before it.
   */
  private openTerms(witness: Witness): Term[] {
    const { grammar } = this.analysis;
    const inProgress = witness.closed.flatMap(({ stack }) => itemsInProgress(grammar, stack));
    const endingAtError = witness.values.flatMap(([topCell]) => rightEdgeOf(topCell));
    return [
      witness.stem.top.rule,
      ...inProgress.map(({ rule }) => rule),
      ...endingAtError.map(({ term }) => term),
      ...witness.stem.tokens.filter((token) => keywordText(grammar.names, token)),
    ];
  }

  /** Returns the term in each cell of the stack, and the terms that it ends with. */
  private finishedTerms(witness: Witness): Term[] {
    const cells = witness.values.flat();
    return cells.flatMap(rightEdgeOf).map(({ term }) => term);
  }

  /** Returns the remaining parts of the innermost rules, and what those parts consist of, down to the first nodes. */
  private upcomingTerms(witness: Witness): Term[] {
    const { grammar } = this.analysis;
    const innermostItems = witness.closed.flatMap(({ stack }) => grammar.items.of(stack.state));
    const remainingParts = new Set(innermostItems.flatMap(({ parts, dot }) => parts.slice(dot)));
    return [...remainingParts].flatMap((part) => {
      const contents = [...termsOf(grammar).within([part], (rule) => !this.isNode(rule))];
      // That any expression can come does not make a call or a list a part of this construct.
      return this.isGeneralChoice(contents) ? part : contents;
    });
  }

  /** Returns the rules that can start at the error. */
  private startingTerms(witness: Witness): Term[] {
    const { rows } = this.analysis.automaton;
    return witness.closed.flatMap(trailOf).flatMap(({ stack }) => [...rows[stack.state].gotos.keys()]);
  }

  /**
   * Whether a part with these contents stands for any statement or any expression. Such a choice has many nodes. In a
   * small grammar it has few nodes, but one of them can contain all of them again.
   */
  private isGeneralChoice(contents: readonly Term[]): boolean {
    const nodes = contents.filter((term) => this.isNode(term));
    if (nodes.length > MAX_SPECIFIC_NODES) return true;
    if (nodes.length < 2) return false;
    const terms = termsOf(this.analysis.grammar);
    return nodes.some((node) => {
      const nested = terms.within([node]);
      return nodes.every((other) => nested.has(other));
    });
  }
}
