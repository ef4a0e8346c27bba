// Whether the error is after, or inside, the token that a message says it is.

import type { Derivation } from "../../core/automaton/derivation.js";
import type { Term, Token } from "../../core/automaton/tables.js";
import { termsOf } from "../../core/automaton/terms.js";
import type { Warning } from "../file/problem.js";
import { isCapitalised, isSymbols } from "../../core/text/characters.js";
import { isCloser, isOpener } from "../../core/text/marks.js";
import { isStandIn } from "./offers.js";
import type { Phrase } from "./prose.js";
import type { Position } from "./claims.js";
import { comesLater } from "./under-way.js";
import type { Vocabulary } from "./vocabulary.js";
import type { Case, Witness } from "./witnesses.js";

/** Undefined where the phrase names no token. An empty list is a token that the grammar does not have. */
function tokensOf(vocabulary: Vocabulary, { quoted, words }: Phrase): Term[] | undefined {
  const { grammar, secret } = vocabulary;
  if (quoted === undefined) {
    const terms = [...vocabulary.marksFor(words), ...vocabulary.termsFor(words)];
    // "After the type" is about a construct, and any keyword may be an operator.
    return terms.length && words.at(-1) !== "operator" && !terms.some((term) => termsOf(grammar).isRule(term))
      ? terms
      : undefined;
  }
  if (isStandIn(quoted)) return undefined;
  if (vocabulary.isToken(quoted)) return vocabulary.tokensFor(quoted);
  const isSeveral = vocabulary.matchesAt(quoted, 0).some(([token]) => vocabulary.isSyntax(token));
  // Of marks such as `()`, the last is enough.
  if (isSeveral && isSymbols(quoted) && vocabulary.isToken(quoted.slice(-1)))
    return vocabulary.tokensFor(quoted.slice(-1));
  return isSeveral && !vocabulary.isFalseKeyword(quoted) ? undefined : [...secret];
}

/** The tokens that a stack still holds. Of a finished node those are the first and the last, and of closed brackets none. */
function heldTokens(vocabulary: Vocabulary, witness: Witness, onlyOpen: boolean): Token[] {
  const { tokens } = witness.stem;
  const held = (value: Derivation | null): Token[] => {
    if (!value || value.from === value.to) return [];
    const [first, last] = [tokens[value.from], tokens[value.to - 1]];
    if (!value.children) return [first];
    const isNode = isCapitalised(vocabulary.grammar.automaton.nodeNames[value.term] ?? "");
    if (onlyOpen && (isNode || isCloser(vocabulary.textOf(last)))) return [];
    return isNode ? [first, last] : value.children.flatMap(held);
  };
  return witness.values.flat().flatMap(held);
}

/** Only the grammar's code knows whether an error can follow its token, which may itself look ahead. */
function endsInExternal({ grammar }: Vocabulary, { stem }: Witness): boolean {
  return grammar.automaton.tokens.get(stem.tokens.at(-1)!)?.kind === "external";
}

export function positionWarnings(
  vocabulary: Vocabulary,
  positions: readonly Position[],
  cases: () => Case[],
): Warning[] {
  return positions.flatMap(({ phrases, isInside, mayBeLater, source }) => {
    const each = phrases.map((phrase) => tokensOf(vocabulary, phrase));
    if (each.includes(undefined)) return [];
    const tokens = each.flat() as Token[];
    const onlyOpen = isInside && tokens.some((token) => isOpener(vocabulary.textOf(token)));
    const holds = ({ witness }: Case): boolean =>
      heldTokens(vocabulary, witness, onlyOpen).some((token) => tokens.includes(token)) ||
      (mayBeLater && comesLater(vocabulary.grammar, witness, tokens));
    const wrong = cases().find(
      (one, i) => (i === 0 || !endsInExternal(vocabulary, one.witness)) && !holds(one),
    );
    if (!wrong) return [];
    const cure = cases().some(holds) ? "Word it for that text too, as with $0" : "Correct it";
    const message = `The message says "${source}", but the error in ${wrong.witness.print(wrong.claim)} is not there. ${cure}.`;
    return { kind: "after", line: phrases[0].line, message };
  });
}
