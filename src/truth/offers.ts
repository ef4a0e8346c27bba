// Whether what a message offers can come.

import { shifts } from "../automaton/interpreter.js";
import type { Stack } from "../automaton/stack.js";
import type { Token } from "../automaton/tables.js";
import { termsOf } from "../automaton/terms.js";
import type { Warning } from "../messages/problem.js";
import { isSymbols } from "../text/characters.js";
import type { Offer } from "./statements.js";
import { comesLater } from "./under-way.js";
import type { Vocabulary } from "./vocabulary.js";
import type { Case, Witness } from "./witnesses.js";

/** Where only a name can come, "an expression" is false. It needs this share of the tokens that can start one. */
const LEAST_SHARE = 1 / 3;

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

/** The stacks before the next token, and after one more that may have no text, as an inserted semicolon has none. */
function stacksOf({ grammar: { automaton }, secret }: Vocabulary, { run }: Witness): Stack[] {
  const stacks = run.steps.map(({ stack }) => stack);
  const external = secret.filter((token) => automaton.tokens.get(token)!.kind === "external");
  const later = external.flatMap((token) => stacks.flatMap((stack) => shifts(automaton, stack, token)));
  return [...stacks, ...later.map(({ stack }) => stack)];
}

type Test = (witness: Witness) => boolean;

function testOfQuoted(vocabulary: Vocabulary, text: string, mayBeLater: boolean): Test {
  const isKnown = vocabulary.isToken(text);
  const isFalse = vocabulary.isFalseKeyword(text);
  const firsts = vocabulary.matchesAt(text, 0).map(([token]) => token);
  return (witness) =>
    (!isFalse && reads(vocabulary, stacksOf(vocabulary, witness), text)) ||
    (!isFalse && mayBeLater && comesLater(vocabulary.grammar, witness, firsts)) ||
    (!isKnown && vocabulary.secret.some((token) => witness.takes(token)));
}

function testOfWords(
  vocabulary: Vocabulary,
  words: readonly string[],
  mayBeLater: boolean,
): Test | undefined {
  const { automaton } = vocabulary.grammar;
  const terms = [...vocabulary.marksFor(words), ...vocabulary.termsFor(words)];
  if (!terms.length) return undefined;
  const starts = terms.map((term) => termsOf(vocabulary.grammar).first([term]));
  return (witness) => {
    const stacks = stacksOf(vocabulary, witness);
    const comes = (token: Token): boolean => stacks.some((stack) => shifts(automaton, stack, token).length);
    const canStart = (tokens: readonly Token[]): boolean => {
      let needed = Math.ceil(tokens.length * LEAST_SHARE);
      return tokens.some((token) => comes(token) && --needed <= 0);
    };
    return starts.some(canStart) || (mayBeLater && comesLater(vocabulary.grammar, witness, terms));
  };
}

export function offerWarnings(
  vocabulary: Vocabulary,
  offers: readonly Offer[],
  cases: () => Case[],
): Warning[] {
  return offers.flatMap(({ phrase: { quoted, words, source, line }, mayBeLater }) => {
    if (quoted !== undefined && isStandIn(quoted)) return [];
    const text = quoted && literalStartOf(quoted);
    const holds = text
      ? testOfQuoted(vocabulary, text, mayBeLater)
      : testOfWords(vocabulary, words, mayBeLater);
    const wrong = holds && cases().find(({ witness }) => !holds(witness));
    if (!wrong) return [];
    const where = wrong.witness.print(wrong.claim);
    const message =
      text && !/\s/.test(text) && !vocabulary.isToken(text)
        ? `The message offers ${source}, as for ${where}, but the grammar has no such token. Correct it.`
        : `The message offers ${source}, which cannot come at the error in ${where}. Correct it${
            cases().some(({ witness }) => holds(witness)) ? ", or give that text an entry of its own" : ""
          }.`;
    return { kind: "offer", line, message };
  });
}
