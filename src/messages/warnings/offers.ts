// Whether what a message offers can come.

import { shifts } from "../../core/automaton/interpreter.js";
import type { Stack } from "../../core/automaton/stack.js";
import type { Warning } from "../file/problem.js";
import { isSymbols } from "../../core/text/characters.js";
import { stacksOf, testOfWords } from "./offered-words.js";
import type { Test } from "./offered-words.js";
import type { Offer } from "./claims.js";
import { comesLater } from "./under-way.js";
import type { Vocabulary } from "./vocabulary.js";
import type { Case } from "./witnesses.js";

/** As `$0`, `<name>` and `…`, which stand for other text. */
export const isStandIn = (text: string): boolean =>
  /\$(\d|found|cure|expected)|^<[\w -]+>$|^…|^\s*$/.test(text);

/** Of `{...}` only the start is meant as it stands. */
const literalStartOf = (text: string): string =>
  text
    .replace(/(?<=.)(\.\.\.|…).*/s, "")
    .replaceAll("$$", "$")
    .trim();

/** Marks, as in `=>` and `()`, must all fit. Of `name = value`, only the first token must. */
function reads(vocabulary: Vocabulary, stacks: readonly Stack[], text: string, at = 0): boolean {
  if (at === text.length || (at && (!isSymbols(text) || text[at] === " "))) return true;
  return vocabulary.matchesAt(text, at).some(([token, end]) => {
    const steps = stacks.flatMap((stack) => shifts(vocabulary.grammar.automaton, stack, token));
    return (
      steps.length &&
      reads(
        vocabulary,
        steps.map(({ stack }) => stack),
        text,
        end,
      )
    );
  });
}

/** `isBesideName` tells that the message offers a name too, and so presents `text` as something else. */
function testOfQuoted(
  vocabulary: Vocabulary,
  text: string,
  mayBeLater: boolean,
  isBesideName: boolean,
): Test {
  const isKnown = vocabulary.isToken(text);
  // Such a word is true as an offer wherever a name can come, as `close` is in Lua's `local x <close>`.
  const isName = vocabulary.isFalseKeyword(text);
  const firsts = vocabulary.matchesAt(text, 0).map(([token]) => token);
  return (witness) =>
    (!(isName && isBesideName) && reads(vocabulary, stacksOf(vocabulary, witness), text)) ||
    (!isName && mayBeLater && comesLater(vocabulary.grammar, witness, firsts)) ||
    (!isKnown && vocabulary.secret.some((token) => witness.takes(token)));
}

/** Whether a phrase offers any name, as "a name" and "an expression" do. */
const offersName = ({ phrase: { quoted, words } }: Offer): boolean =>
  quoted === undefined && /^(name|identifier|expression|pattern|statement|value)$/.test(words.at(-1) ?? "");

export function offerWarnings(
  vocabulary: Vocabulary,
  offers: readonly Offer[],
  cases: () => Case[],
): Warning[] {
  const isBesideName = offers.some(offersName);
  return offers.flatMap(({ phrase, mayBeLater }) => {
    const { quoted, source, line } = phrase;
    if (quoted !== undefined && isStandIn(quoted)) return [];
    const text = quoted && literalStartOf(quoted);
    const holds = text
      ? testOfQuoted(vocabulary, text, mayBeLater, isBesideName)
      : testOfWords(vocabulary, phrase, mayBeLater);
    const wrong = holds && cases().find(({ witness }) => !holds(witness));
    if (!wrong) return [];
    const where = wrong.witness.print(wrong.claim);
    const warn = (message: string): Warning => ({ kind: "offer", line, message });
    const isUnknown = text && !/\s/.test(text) && !vocabulary.isToken(text);
    if (isUnknown && !vocabulary.isFalseKeyword(text))
      return warn(
        `The message offers ${source}, as for ${where}, but the grammar has no such token. Correct it.`,
      );
    if (isUnknown && reads(vocabulary, stacksOf(vocabulary, wrong.witness), text))
      return warn(
        `The message offers ${source} as if it were a keyword, but at the error in ${where} it would be an ordinary name. Correct it.`,
      );
    const split = cases().some(({ witness }) => holds(witness))
      ? ", or give that text an entry of its own"
      : "";
    return warn(
      `The message offers ${source}, which cannot come at the error in ${where}. Correct it${split}.`,
    );
  });
}
