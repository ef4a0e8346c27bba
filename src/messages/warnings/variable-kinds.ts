// Warns about a variable such as `$1` that can stand for different kinds of thing.
//
// In a message, `$0` is the text of the top cell of the parser's stack, `$1` is the text of the cell below it, and so
// on. Many stacks end in the same error state. So `$2` can be `[` in one text and a name in another, and a message that
// uses it cannot be right for both.

import type { Derivation } from "../../core/automaton/derivation.js";
import { pop } from "../../core/automaton/stack.js";
import type { State, Term, Token } from "../../core/automaton/tables.js";
import { unitAncestorsOf } from "../../core/automaton/item-ranking.js";
import { termsOf } from "../../core/automaton/terms.js";
import { isLiteral } from "../../core/automaton/tokens.js";
import { tokenText } from "../error-states/write-out.js";
import type { Analysis, SlotClaim } from "../file/analysis.js";
import type { Entry } from "../file/file.js";
import type { Warning } from "../file/problem.js";
import { nounInName } from "../../runtime/reading/nouns.js";
import { hasNonSpace, isSymbols } from "../../core/text/characters.js";
import {
  contains,
  isCloser,
  isOpener,
  isQuote,
  isSeparatorOrTerminator,
} from "../../core/text/punctuation.js";
import { variablesIn } from "../../runtime/wording/template.js";
import { quote } from "./witnesses.js";
import type { Witness, Witnesses } from "./witnesses.js";

/** What one cell of a stack holds. */
interface CellContent {
  readonly value: Derivation;
  /** The state that the parser is in after it has read the value. */
  readonly state: State;
}

/**
 * What kind of thing a term is to a reader. `free-form` is text that the user chooses, such as a name, a string or an
 * expression. `unknown` is compatible with every kind.
 */
type TermKind = "keyword" | "operator" | "bracket" | "separator" | "free-form" | "unknown";

function kindOfToken({ grammar, examples }: Analysis, token: Token): TermKind {
  const text = tokenText(grammar, examples, token);
  if (!text) return "unknown";
  // A contextual keyword can also be a name.
  const isContextual = grammar
    .keywordsOf(text)
    .some((keyword) => keyword.token === token && keyword.contextual);
  if (isContextual) return "unknown";
  if (!isSymbols(text)) return isLiteral(grammar.automaton.tokens.get(token)) ? "keyword" : "free-form";
  if (isQuote(text[0])) return "free-form";
  if (isSeparatorOrTerminator(text) || !hasNonSpace(text)) return "separator";
  return contains(text, isOpener) || contains(text, isCloser) ? "bracket" : "operator";
}

/**
 * A rule is free-form if it can contain a free-form token. Any other rule, such as a choice of operators, has the kind
 * of the first token that is found in it.
 */
function kindOf(analysis: Analysis, term: Term): TermKind {
  const terms = termsOf(analysis.grammar);
  const tokens = [...terms.within([term])].filter((inner) => !terms.isRule(inner)) as Token[];
  const kinds = tokens.map((token) => kindOfToken(analysis, token));
  return kinds.includes("free-form") ? "free-form" : (kinds[0] ?? "unknown");
}

/** Whether every text of a term is exactly one token. */
export function isAlwaysOneToken({ grammar }: Analysis, term: Term): boolean {
  const terms = termsOf(grammar);
  return [...terms.within([term])].every((inner) =>
    terms.productionsOf(inner).every(({ parts }) => parts.length === 1),
  );
}

/** Whether the terms in two cells are the same kind of thing, so that one message can speak of both. */
function areSameKind(analysis: Analysis, a: CellContent, b: CellContent): boolean {
  const terms = [a.value.term, b.value.term];
  const kinds = terms.map((term) => kindOf(analysis, term));
  if (kinds.includes("unknown")) return true;
  const isTreatedAlike = a.state === b.state;
  // Two keywords are one kind. So are any fixed tokens that lead to the same state, such as `not` and `-`.
  if (!kinds.includes("free-form")) return kinds[0] === kinds[1] || isTreatedAlike;
  if (kinds[0] !== kinds[1]) return false;
  // Both terms are free-form. A name and an expression are one kind, because a name can be a whole expression. A name
  // and a number are one kind, because both are single tokens. A name and a parameter list are two kinds.
  const [ancestorsOfA, ancestorsOfB] = terms.map((term) => unitAncestorsOf(analysis.grammar, term));
  const canBeSameRule = [...ancestorsOfB].some((rule) => ancestorsOfA.has(rule));
  return isTreatedAlike || canBeSameRule || terms.every((term) => isAlwaysOneToken(analysis, term));
}

/** Returns the token of a value that consists of exactly one token. */
function onlyTokenOf({ term, children, from, to }: Derivation): Term | undefined {
  if (to - from !== 1) return undefined;
  return children ? onlyTokenOf(children.find((child) => child.from < child.to)!) : term;
}

/**
 * Whether two values are the same single token, and the names of their rules do not distinguish them. To a reader, the
 * `x` of `x =` is the same thing as the `x` of `local x =`, even if different list rules hold them. But an `x` that is
 * a `type` differs from an `x` that is a `valueName`.
 */
function lookTheSame({ grammar: { names } }: Analysis, a: Derivation, b: Derivation): boolean {
  const token = onlyTokenOf(a);
  return (
    token !== undefined && token === onlyTokenOf(b) && nounInName(names[a.term]) === nounInName(names[b.term])
  );
}

/** The content of a cell, with the case in which it was found. */
interface FoundContent<T> extends CellContent {
  readonly foundIn: T;
}

/**
 * Looks for two cases in which `$n` is a different kind of thing. An ambiguous text has several stacks, and
 * `stackCounts` chooses among them by their error state.
 */
function findDifferentKinds<T extends { witness: Witness }>(
  analysis: Analysis,
  cases: readonly T[],
  n: number,
  stackCounts: (foundIn: T, errorState: State) => boolean,
): [FoundContent<T>, FoundContent<T>] | undefined {
  const seenByTerm = new Map<Term, FoundContent<T>>();
  for (const foundIn of cases)
    for (const [stackIndex, cells] of foundIn.witness.values.entries()) {
      const value = cells[n];
      const { stack } = foundIn.witness.closed[stackIndex];
      if (!value || seenByTerm.has(value.term) || !stackCounts(foundIn, stack.state)) continue;
      const content = { foundIn, value, state: pop(stack, n)!.state };
      const different = [...seenByTerm.values()].find(
        (seen) => !lookTheSame(analysis, seen.value, value) && !areSameKind(analysis, seen, content),
      );
      if (different) return [different, content];
      seenByTerm.set(value.term, content);
    }
  return undefined;
}

/**
 * Whether `$n` is always one kind of thing in an error state. If `errorSentence` has a written message, only the texts
 * that get that message count.
 */
export function isAlwaysOneKind(
  witnesses: Witnesses,
  state: State,
  n: number,
  errorSentence?: SlotClaim,
): boolean {
  const cases: { witness: Witness }[] = errorSentence?.written
    ? witnesses.casesOf([errorSentence], (each) => witnesses.varyingCell(each, n))
    : witnesses.varyingCell(state, n).map((witness) => ({ witness }));
  return !findDifferentKinds(witnesses.analysis, cases, n, (_, errorState) => errorState === state);
}

/** "After `$0`" is true whatever the top cell holds, so this use of `$0` is not checked. */
const AFTER_TOP_CELL = /\b(after|follow|follows|following) [`'"]?\$0(?!\d)/gi;

/** Maps the number of each `$n` in the entry's message to the last line that uses it. */
function numberedVariablesIn(entry: Entry): Map<number, number> {
  const lineByNumber = new Map<number, number>();
  for (const line of entry.lines.filter(({ kind }) => kind === "message"))
    for (const name of variablesIn(line.text.replace(AFTER_TOP_CELL, "")))
      if (!Number.isNaN(+name)) lineByNumber.set(+name, line.number);
  return lineByNumber;
}

/** Returns a warning for each `$n` in the entry's message that can be different kinds of thing. */
export function variableWarnings(
  witnesses: Witnesses,
  entry: Entry,
  errorSentences: readonly SlotClaim[],
): Warning[] {
  const { analysis } = witnesses;
  return [...numberedVariablesIn(entry)].flatMap(([n, line]) => {
    const cases = witnesses.casesOf(errorSentences, (state) => witnesses.varyingCell(state, n));
    const pair = findDifferentKinds(analysis, cases, n, ({ errorSentence }, state) =>
      errorSentence.closed.has(state),
    );
    if (!pair) return [];

    const texts = pair.map(({ foundIn, value }) => foundIn.witness.textOf(value));
    // If the two texts are the same, only the names of the rules can show the difference.
    const descriptions =
      texts[0] === texts[1]
        ? pair.map(({ value }) => `the grammar's ${quote(analysis.grammar.names[value.term])}`)
        : texts.map(quote);
    const [one, other] = pair.map(
      ({ foundIn: { witness, errorSentence } }, i) =>
        `${descriptions[i]} in ${witness.printWithBadToken(errorSentence)}`,
    );
    return { kind: "variable", line, message: `$${n} is ${one}, but ${other}. Word the message without it.` };
  });
}
