// Warns about false offers. An offer is something that a message says could come next, such as the `)` of "Expected
// `)`". It is false if the parser cannot read it at the error of some witness, which is a text that gets the message.
//
// This file checks quoted offers. `offered-words.ts` checks offers in words, such as "an expression".

import { shifts } from "../../core/automaton/interpreter.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Warning } from "../file/problem.js";
import { isSymbols } from "../../core/text/characters.js";
import type { OfferClaim } from "./claims.js";
import { checkForWords, stacksAtError } from "./offered-words.js";
import type { OfferCheck } from "./offered-words.js";
import { comesLater } from "./in-progress.js";
import type { GrammarVocabulary } from "./vocabulary.js";
import type { WitnessCase } from "./witnesses.js";

/** Whether a quotation is blank or stands for other text, as `$0`, `<name>` and `…` do. It cannot be checked. */
export const isPlaceholder = (quoted: string): boolean =>
  /\$((line)?\d|found|cure|expected)|^<[\w -]+>$|^…|^\s*$/.test(quoted);

/** Returns the part of a quotation that is meant literally, which ends at an ellipsis. For `{...}` that is `{`. */
const literalStartOf = (quoted: string): string =>
  quoted
    .replace(/(?<=.)(\.\.\.|…).*/s, "")
    .replaceAll("$$", "$")
    .trim();

/**
 * Whether one of the stacks can read `text` from offset `at`. A text of only punctuation, such as `=>` or `()`, must
 * fit up to its first space. Of any other text, such as `name = value`, only the first token must fit.
 */
function canRead(vocabulary: GrammarVocabulary, stacks: readonly Stack[], text: string, at = 0): boolean {
  const hasReadEnough = at === text.length || (at > 0 && (!isSymbols(text) || text[at] === " "));
  if (hasReadEnough) return true;
  return vocabulary.matchesAt(text, at).some(([token, end]) => {
    const steps = stacks.flatMap((stack) => shifts(vocabulary.grammar.automaton, stack, token));
    const nextStacks = steps.map(({ stack }) => stack);
    return nextStacks.length > 0 && canRead(vocabulary, nextStacks, text, end);
  });
}

/** Makes the check for a quoted offer. `alsoOffersName` says whether the same message offers a name as well. */
function checkForQuotation(
  vocabulary: GrammarVocabulary,
  text: string,
  mayComeLater: boolean,
  alsoOffersName: boolean,
): OfferCheck {
  const isKnownToken = vocabulary.isOneToken(text);
  // A word that is not a keyword is a true offer wherever a name can come, as `close` is in Lua's `local x <close>`.
  // But "a name or `until`" presents the word as something other than a name, so reading it as a name does not count.
  const isPlainName = vocabulary.onlyLooksLikeKeyword(text);
  const isPresentedAsKeyword = isPlainName && alsoOffersName;
  const firstTokens = vocabulary.matchesAt(text, 0).map(([token]) => token);
  return (witness) => {
    if (!isPresentedAsKeyword && canRead(vocabulary, stacksAtError(vocabulary, witness), text)) return true;
    if (!isPlainName && mayComeLater && comesLater(vocabulary.grammar, witness, firstTokens)) return true;
    // An unknown text could be a token that only the grammar's code recognises.
    return !isKnownToken && vocabulary.opaqueTokens.some((token) => witness.canShift(token));
  };
}

/** Whether an offer includes every name, as "a name" and "an expression" do. */
const offersAnyName = ({ phrase: { quoted, words } }: OfferClaim): boolean =>
  quoted === undefined && /^(name|identifier|expression|pattern|statement|value)$/.test(words.at(-1) ?? "");

/** Returns a warning for each offer that is false in one of the cases. */
export function offerWarnings(
  vocabulary: GrammarVocabulary,
  offers: readonly OfferClaim[],
  getCases: () => WitnessCase[],
): Warning[] {
  const alsoOffersName = offers.some(offersAnyName);
  return offers.flatMap(({ phrase, mayComeLater }) => {
    const { quoted, source, line } = phrase;
    if (quoted !== undefined && isPlaceholder(quoted)) return [];
    const text = quoted && literalStartOf(quoted);
    const isTrueFor = text
      ? checkForQuotation(vocabulary, text, mayComeLater, alsoOffersName)
      : checkForWords(vocabulary, phrase, mayComeLater);
    if (!isTrueFor) return [];
    const counterexample = getCases().find(({ witness }) => !isTrueFor(witness));
    if (!counterexample) return [];

    const example = counterexample.witness.printWithBadToken(counterexample.errorSentence);
    const warning = (message: string): Warning => ({ kind: "offer", line, message });
    const isUnknownToken = text && !/\s/.test(text) && !vocabulary.isOneToken(text);
    if (isUnknownToken && !vocabulary.onlyLooksLikeKeyword(text))
      return warning(
        `The message offers ${source}, as for ${example}, but the grammar has no such token. Correct it.`,
      );
    if (isUnknownToken && canRead(vocabulary, stacksAtError(vocabulary, counterexample.witness), text))
      return warning(
        `The message offers ${source} as if it were a keyword, but at the error in ${example} it would be an ordinary name. Correct it.`,
      );
    const isSometimesTrue = getCases().some(({ witness }) => isTrueFor(witness));
    const otherFix = isSometimesTrue ? ", or give that text an entry of its own" : "";
    return warning(
      `The message offers ${source}, which cannot come at the error in ${example}. Correct it${otherFix}.`,
    );
  });
}
