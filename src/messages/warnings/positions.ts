// Warns when a message says that the error is after or inside a token, as in "after `+`", and that is false for some
// witness. A witness is a text that gets the message.
//
// The token need not be the last one before the error. It is enough that the stack still holds it: "after `(`" is true
// for `if (x`.

import type { Derivation } from "../../core/automaton/derivation.js";
import type { Term, Token } from "../../core/automaton/tables.js";
import { termsOf } from "../../core/automaton/terms.js";
import type { Warning } from "../file/problem.js";
import { isCapitalised, isSymbols } from "../../core/text/characters.js";
import { isCloser, isOpener } from "../../core/text/punctuation.js";
import type { PositionClaim } from "./claims.js";
import { isPlaceholder } from "./offers.js";
import type { NounPhrase } from "./prose.js";
import { comesLater } from "./in-progress.js";
import type { GrammarVocabulary } from "./vocabulary.js";
import type { WitnessCase, Witness } from "./witnesses.js";

/** Returns the tokens that words such as "the comma" mean, or undefined if the words do not clearly mean tokens. */
function tokensForWords(vocabulary: GrammarVocabulary, words: readonly string[]): Term[] | undefined {
  const terms = [...vocabulary.punctuationNamed(words), ...vocabulary.termsForLabelOrNoun(words)];
  // "After the type" is about a construct, which `constructs.ts` checks.
  const namesRule = terms.some((term) => termsOf(vocabulary.grammar).isRule(term));
  // "After the operator" cannot be checked, because any keyword may be an operator.
  const saysOperator = words.at(-1) === "operator";
  return terms.length && !namesRule && !saysOperator ? terms : undefined;
}

/**
 * Returns the tokens that a quotation means, or undefined if it cannot be checked. The list is empty if the quotation
 * looks like one token that the grammar cannot have.
 */
function tokensForQuotation(vocabulary: GrammarVocabulary, quoted: string): Term[] | undefined {
  if (isPlaceholder(quoted)) return undefined;
  if (vocabulary.isOneToken(quoted)) return vocabulary.tokensWithText(quoted);
  const startsWithToken = vocabulary.matchesAt(quoted, 0).some(([token]) => !vocabulary.isFreeText(token));
  // For a run of punctuation, such as `()`, only the last character is checked.
  const lastChar = quoted.slice(-1);
  if (startsWithToken && isSymbols(quoted) && vocabulary.isOneToken(lastChar))
    return vocabulary.tokensWithText(lastChar);
  const isSeveralTokens = startsWithToken && !vocabulary.onlyLooksLikeKeyword(quoted);
  // A text that the tables do not know can only be a token that the grammar's code recognises.
  return isSeveralTokens ? undefined : [...vocabulary.opaqueTokens];
}

function tokensFor(vocabulary: GrammarVocabulary, { quoted, words }: NounPhrase): Term[] | undefined {
  return quoted === undefined ? tokensForWords(vocabulary, words) : tokensForQuotation(vocabulary, quoted);
}

/**
 * Returns the tokens that the stacks of a witness still hold. Of a finished node, only the first and the last token
 * count. With `onlyUnclosed`, finished nodes and rules that end in a closing bracket are left out, since the error is
 * not in them.
 */
function tokensOnStack(vocabulary: GrammarVocabulary, witness: Witness, onlyUnclosed: boolean): Token[] {
  const { tokens } = witness.stem;
  const tokensIn = (value: Derivation | null): Token[] => {
    if (!value || value.from === value.to) return [];
    const [first, last] = [tokens[value.from], tokens[value.to - 1]];
    if (!value.children) return [first];
    const isNode = isCapitalised(vocabulary.grammar.automaton.nodeNames[value.term] ?? "");
    if (onlyUnclosed && (isNode || isCloser(vocabulary.textOf(last)))) return [];
    return isNode ? [first, last] : value.children.flatMap(tokensIn);
  };
  return witness.values.flat().flatMap(tokensIn);
}

function endsInExternalToken({ grammar }: GrammarVocabulary, { stem }: Witness): boolean {
  return grammar.automaton.tokens.get(stem.tokens.at(-1)!)?.kind === "external";
}

/** Returns a warning for each position that is false in one of the cases. */
export function positionWarnings(
  vocabulary: GrammarVocabulary,
  positions: readonly PositionClaim[],
  getCases: () => WitnessCase[],
): Warning[] {
  return positions.flatMap(({ phrases, isInside, mayComeLater, source }) => {
    const tokensByPhrase = phrases.map((phrase) => tokensFor(vocabulary, phrase));
    if (tokensByPhrase.includes(undefined)) return [];
    const claimed = tokensByPhrase.flat() as Token[];
    const isInsideBrackets = isInside && claimed.some((token) => isOpener(vocabulary.textOf(token)));
    const isTrueIn = ({ witness }: WitnessCase): boolean =>
      tokensOnStack(vocabulary, witness, isInsideBrackets).some((token) => claimed.includes(token)) ||
      (mayComeLater && comesLater(vocabulary.grammar, witness, claimed));
    // An external tokenizer may look ahead, so only the grammar's code knows whether an error can directly follow its
    // token. Such a case is trusted only if it is the first case, because the entry's own sentences come first.
    const isTrusted = ({ witness }: WitnessCase, index: number): boolean =>
      index === 0 || !endsInExternalToken(vocabulary, witness);
    const counterexample = getCases().find((each, index) => isTrusted(each, index) && !isTrueIn(each));
    if (!counterexample) return [];

    const advice = getCases().some(isTrueIn) ? "Word it for that text too, as with $0" : "Correct it";
    const example = counterexample.witness.printWithBadToken(counterexample.errorSentence);
    const message = `The message says "${source}", but the error in ${example} is not there. ${advice}.`;
    return { kind: "after", line: phrases[0].line, message };
  });
}
