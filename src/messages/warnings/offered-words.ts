// Checks an offer that a message makes in words, such as "a comma", "an expression" or "a block". An offer is something
// that the message says could come next. `offers.ts` checks quoted offers, and writes the warnings for both kinds.
//
// The less sure we are of what the words mean, the more tolerant the check is.

import { feed, shifts, stepAt, trailOf } from "../../core/automaton/interpreter.js";
import type { Step } from "../../core/automaton/interpreter.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Rule, Term, Token } from "../../core/automaton/tables.js";
import { termsOf } from "../../core/automaton/terms.js";
import { isSymbols } from "../../core/text/characters.js";
import { END_OF_INPUT } from "./prose.js";
import type { NounPhrase } from "./prose.js";
import { comesLater, itemsInProgress } from "./in-progress.js";
import type { GrammarVocabulary, NamedTerms } from "./vocabulary.js";
import type { Witness } from "./witnesses.js";

/** Returns whether an offer is true at the error of a witness, which is a text that gets the message. */
export type OfferCheck = (witness: Witness) => boolean;

/**
 * An offered rule is true only if this share of its first tokens can come. One token is not enough: "an expression" is
 * false where only a name can come.
 */
const MIN_SHARE_OF_FIRST_TOKENS = 1 / 3;
/** In a small grammar one token can reach that share. So this many tokens must fit too, if the rule has so many. */
const MIN_FIRST_TOKENS = 2;

/** A message may say "a statement" for any rule whose name ends in one of these nouns. */
const STATEMENT_NOUNS = ["statement", "declaration", "definition"];

/** A message may describe any of these by its role. For example, "a label" can be a name, and "a path" a string. */
const PLAIN_VALUE_NOUNS = ["name", "string", "number"];

/**
 * Returns the stacks on which an offered token may be read. These are the stacks at the error, and the stacks after one
 * external token of unknown text. Such a token may be empty, as an automatically inserted semicolon is.
 */
export function stacksAtError(vocabulary: GrammarVocabulary, { run }: Witness): Stack[] {
  const { automaton } = vocabulary.grammar;
  const stacks = run.steps.map(({ stack }) => stack);
  const maybeEmpty = vocabulary.opaqueTokens.filter(
    (token) => automaton.tokens.get(token)!.kind === "external",
  );
  const afterEmpty = maybeEmpty.flatMap((token) =>
    stacks.flatMap((stack) => shifts(automaton, stack, token)),
  );
  return [...stacks, ...afterEmpty.map(({ stack }) => stack)];
}

/** Returns a function that lists the ways in which the parser could shift a token at the error. */
function shiftsAtError(vocabulary: GrammarVocabulary, witness: Witness): (token: Token) => Step[] {
  const stacks = stacksAtError(vocabulary, witness);
  return (token) => stacks.flatMap((stack) => shifts(vocabulary.grammar.automaton, stack, token));
}

/**
 * Makes the check for words whose meaning is certain: a `@label`, a name of punctuation, or a standard noun such as
 * "expression". For one of `terms`, enough of the first tokens must fit.
 */
function checkForCertainTerms(vocabulary: GrammarVocabulary, terms: readonly Term[]): OfferCheck {
  const firstTokensByTerm = terms.map((term) => termsOf(vocabulary.grammar).first([term]));
  const isWord = (token: Token): boolean => !isSymbols(vocabulary.textOf(token) ?? "");
  return (witness) => {
    const shiftsOf = shiftsAtError(vocabulary, witness);
    return firstTokensByTerm.some((firstTokens) => {
      const fitting = firstTokens.filter((token) => shiftsOf(token).length);
      const { length } = firstTokens;
      const needed = Math.max(length * MIN_SHARE_OF_FIRST_TOKENS, Math.min(length, MIN_FIRST_TOKENS), 1);
      // If the term can start with a word, a word must fit. After `a`, both `(` and `-` can come, but neither of them
      // starts an expression there.
      const lacksWord = firstTokens.some(isWord) && !fitting.some(isWord);
      return fitting.length >= needed && !lacksWord;
    });
  };
}

/**
 * Makes the check for "a statement". First tokens are weak evidence here, because most statements can start as an
 * expression does. So the parser must also pass through a state that can start one of `rules`.
 */
function checkForStatement(vocabulary: GrammarVocabulary, rules: readonly Term[]): OfferCheck {
  const { grammar } = vocabulary;
  const couldStartBefore = (rule: Term, shift: Step): boolean =>
    trailOf(shift.previous!).some(({ stack }) => grammar.automaton.rows[stack.state].gotos.has(rule as Rule));
  return (witness) => {
    const shiftsOf = shiftsAtError(vocabulary, witness);
    return rules.some((rule) => {
      const firstTokens = termsOf(grammar).first([rule]);
      return firstTokens.some((token) => shiftsOf(token).some((shift) => couldStartBefore(rule, shift)));
    });
  };
}

/**
 * Makes the check for words that happen to be the name of a rule or token. The author may mean them loosely, so one
 * first token that fits is enough. Words that may describe a role are also true where a plain value fits, and inside
 * the rule. For example, "a condition" is true after `if (`, even if the rule `Condition` includes the parentheses.
 */
function checkForNamedTerms(
  vocabulary: GrammarVocabulary,
  { terms, mayDescribeRole }: NamedTerms,
): OfferCheck {
  const { grammar } = vocabulary;
  const plainValues = [
    ...PLAIN_VALUE_NOUNS.flatMap((noun) => vocabulary.termsForLabelOrNoun([noun])),
    ...vocabulary.opaqueTokens,
  ];
  const accepted = mayDescribeRole ? [...terms, ...plainValues] : terms;
  const firstTokens = accepted.flatMap((term) => termsOf(grammar).first([term]));
  const isInsideRule = ({ stack }: Step): boolean =>
    itemsInProgress(grammar, stack).some(({ rule }) => terms.includes(rule));
  return (witness) => {
    const shiftsOf = shiftsAtError(vocabulary, witness);
    if (firstTokens.some((token) => shiftsOf(token).length)) return true;
    return mayDescribeRole && witness.closed.some(isInsideRule);
  };
}

/** Returns the terms that a phrase stands for, and the check of whether one of them can come next. */
function meaningOf(
  vocabulary: GrammarVocabulary,
  { words, isFollowedByOf }: NounPhrase,
): { terms: readonly Term[]; comesNext: OfferCheck } {
  const certain = [...vocabulary.punctuationNamed(words), ...vocabulary.termsForLabelOrNoun(words)];
  // A phrase before "of" is not looked up as a rule name: "a list of names" need not be the grammar's `List`.
  if (certain.length || isFollowedByOf)
    return { terms: certain, comesNext: checkForCertainTerms(vocabulary, certain) };

  const named = vocabulary.termsNamed(words);
  if (words.at(-1) !== "statement")
    return { terms: named.terms, comesNext: checkForNamedTerms(vocabulary, named) };

  // "An if statement" means the rule with that name, if there is one. Otherwise the phrase means any statement.
  const namesOneKind = words.length > 1 && named.terms.length > 0;
  const rules = namesOneKind ? named.terms : statementRules(vocabulary);
  return { terms: rules, comesNext: checkForStatement(vocabulary, rules) };
}

/** Returns the rules that count as statements. There are none unless the grammar itself uses the word "statement". */
function statementRules(vocabulary: GrammarVocabulary): Term[] {
  return vocabulary.rulesEndingIn(["statement"]).length ? vocabulary.rulesEndingIn(STATEMENT_NOUNS) : [];
}

/** Makes the check for an offer in words. Returns undefined if the words name nothing in the grammar. */
export function checkForWords(
  vocabulary: GrammarVocabulary,
  phrase: NounPhrase,
  mayComeLater: boolean,
): OfferCheck | undefined {
  const { grammar } = vocabulary;
  const { automaton } = grammar;
  if (phrase.words.join(" ") === END_OF_INPUT)
    return (witness) =>
      stacksAtError(vocabulary, witness).some(
        (stack) => feed(automaton, stepAt(stack), automaton.eof).length,
      );
  const { terms, comesNext } = meaningOf(vocabulary, phrase);
  if (!terms.length) return undefined;
  return (witness) => comesNext(witness) || (mayComeLater && comesLater(grammar, witness, terms));
}
