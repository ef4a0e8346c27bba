// Whether what a message offers in words, such as "a comma", "an expression" or "a block", can come.

import { feed, shifts, stepAt, trailOf } from "../../core/automaton/interpreter.js";
import type { Step } from "../../core/automaton/interpreter.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Rule, Term, Token } from "../../core/automaton/tables.js";
import { termsOf } from "../../core/automaton/terms.js";
import { isSymbols } from "../../core/text/characters.js";
import { END_OF_INPUT } from "./prose.js";
import type { Phrase } from "./prose.js";
import { comesLater, itemsUnderWay } from "./under-way.js";
import type { Vocabulary } from "./vocabulary.js";
import type { Witness } from "./witnesses.js";

export type Test = (witness: Witness) => boolean;

/** Where only a name can come, "an expression" is false. It needs this share of the tokens that can start one. */
const LEAST_SHARE = 1 / 3;
/** In a small grammar a name alone is such a share, so it also needs this many tokens if there are so many. */
const LEAST_TOKENS = 2;

/** A message may call any of these "a statement". */
const STATEMENTS = ["statement", "declaration", "definition"];

/** A message may call any of these by its role, as "a label" or "a path". */
const PLAIN_NOUNS = ["name", "string", "number"];

/** The stacks before the next token, and after one more that may have no text, as an inserted semicolon has none. */
export function stacksOf({ grammar: { automaton }, secret }: Vocabulary, { run }: Witness): Stack[] {
  const stacks = run.steps.map(({ stack }) => stack);
  const external = secret.filter((token) => automaton.tokens.get(token)!.kind === "external");
  const later = external.flatMap((token) => stacks.flatMap((stack) => shifts(automaton, stack, token)));
  return [...stacks, ...later.map(({ stack }) => stack)];
}

/** For each token, the ways in which it would be read at the error. */
function shiftsAt(vocabulary: Vocabulary, witness: Witness): (token: Token) => Step[] {
  const stacks = stacksOf(vocabulary, witness);
  return (token) => stacks.flatMap((stack) => shifts(vocabulary.grammar.automaton, stack, token));
}

/** For a label, a mark or a sure noun. */
function testOfKnown(vocabulary: Vocabulary, terms: readonly Term[]): Test {
  const starts = terms.map((term) => termsOf(vocabulary.grammar).first([term]));
  const isWord = (token: Token): boolean => !isSymbols(vocabulary.textOf(token) ?? "");
  return (witness) => {
    const read = shiftsAt(vocabulary, witness);
    return starts.some((tokens) => {
      const coming = tokens.filter((token) => read(token).length);
      const needed = Math.max(tokens.length * LEAST_SHARE, Math.min(tokens.length, LEAST_TOKENS), 1);
      // After `a`, both `(` and `-` can come, but neither starts an expression there.
      return coming.length >= needed && (coming.some(isWord) || !tokens.some(isWord));
    });
  };
}

/** Most statements can start as an expression does, so their first tokens tell little. The parser must be ready for the rule. */
function testOfStatement(vocabulary: Vocabulary, rules: readonly Term[]): Test {
  const { grammar } = vocabulary;
  return (witness) => {
    const read = shiftsAt(vocabulary, witness);
    const startsRule = (rule: Term, { previous }: Step): boolean =>
      trailOf(previous!).some(({ stack }) => grammar.automaton.rows[stack.state].gotos.has(rule as Rule));
    return rules.some((rule) =>
      termsOf(grammar)
        .first([rule])
        .some((token) => read(token).some((step) => startsRule(rule, step))),
    );
  };
}

/**
 * For words that only happen to be the name of a rule. The author may mean them loosely, so any first token will do. So will
 * being inside the rule: after `if (`, "a condition" is true even if `Condition` includes the parentheses.
 */
function testOfNamed(vocabulary: Vocabulary, terms: readonly Term[], mayBeRole: boolean): Test {
  const { grammar } = vocabulary;
  const plain = [...PLAIN_NOUNS.flatMap((noun) => vocabulary.termsFor([noun])), ...vocabulary.secret];
  const firsts = [...terms, ...(mayBeRole ? plain : [])].flatMap((term) => termsOf(grammar).first([term]));
  return (witness) => {
    const read = shiftsAt(vocabulary, witness);
    const isInside = ({ stack }: Step): boolean =>
      itemsUnderWay(grammar, stack).some(({ rule }) => terms.includes(rule));
    return firsts.some((token) => read(token).length) || (mayBeRole && witness.closed.some(isInside));
  };
}

/** The terms that the words stand for, and the test of whether one can come next. */
function meaningOf(vocabulary: Vocabulary, { words, isQualified }: Phrase): [readonly Term[], Test] {
  const known = [...vocabulary.marksFor(words), ...vocabulary.termsFor(words)];
  // "A list of names" need not be the grammar's `List`.
  if (known.length || isQualified) return [known, testOfKnown(vocabulary, known)];
  const { terms: named, mayBeRole } = vocabulary.termsNamed(words);
  if (words.at(-1) !== "statement") return [named, testOfNamed(vocabulary, named, mayBeRole)];
  if (words.length > 1 && named.length) return [named, testOfStatement(vocabulary, named)];
  const rules = vocabulary.rulesCalled(["statement"]).length ? vocabulary.rulesCalled(STATEMENTS) : [];
  return [rules, testOfStatement(vocabulary, rules)];
}

/** Undefined if the words name nothing in the grammar. */
export function testOfWords(vocabulary: Vocabulary, phrase: Phrase, mayBeLater: boolean): Test | undefined {
  const { grammar } = vocabulary;
  const { automaton } = grammar;
  if (phrase.words.join(" ") === END_OF_INPUT)
    return (witness) =>
      stacksOf(vocabulary, witness).some((stack) => feed(automaton, stepAt(stack), automaton.eof).length);
  const [terms, comesNext] = meaningOf(vocabulary, phrase);
  if (!terms.length) return undefined;
  return (witness) => comesNext(witness) || (mayBeLater && comesLater(grammar, witness, terms));
}
