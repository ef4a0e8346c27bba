// Whether a `$n` is always the same kind of thing.

import type { Derivation } from "../../core/automaton/derivation.js";
import { pop } from "../../core/automaton/stack.js";
import type { State, Term, Token } from "../../core/automaton/tables.js";
import { wholesOf } from "../../core/automaton/telling.js";
import { termsOf } from "../../core/automaton/terms.js";
import { isLiteral } from "../../core/automaton/tokens.js";
import { tokenText } from "../error-states/spell.js";
import type { Analysis, Claim } from "../file/analysis.js";
import type { Entry } from "../file/file.js";
import type { Warning } from "../file/problem.js";
import { nounIn } from "../../runtime/reading/nouns.js";
import { hasInk, isSymbols } from "../../core/text/characters.js";
import { contains, isCloser, isOpener, isQuote, isSeparatorOrTerminator } from "../../core/text/marks.js";
import { variablesIn } from "../../runtime/wording/template.js";
import { quote } from "./witnesses.js";
import type { Witness, Witnesses } from "./witnesses.js";

/** A cell: what it holds, and the state that the parser is then in. */
interface Cell {
  readonly term: Term;
  readonly state: State;
}

type Kind = "keyword" | "operator" | "bracket" | "separator" | "chosen" | "unknown";

/** What the writer has "chosen" is a name or an expression. A contextual keyword can be a name as well. */
function kindOfToken({ grammar, examples }: Analysis, token: Token): Kind {
  const info = grammar.automaton.tokens.get(token);
  const text = tokenText(grammar, examples, token);
  if (!text || grammar.keywordsOf(text).some((each) => each.token === token && each.contextual))
    return "unknown";
  if (!isSymbols(text)) return isLiteral(info) ? "keyword" : "chosen";
  if (isQuote(text[0])) return "chosen";
  if (isSeparatorOrTerminator(text) || !hasInk(text)) return "separator";
  return contains(text, isOpener) || contains(text, isCloser) ? "bracket" : "operator";
}

/** A rule of nothing but fixed tokens, such as a choice of operators, is what it starts with. */
function kindOf(analysis: Analysis, term: Term): Kind {
  const terms = termsOf(analysis.grammar);
  const kinds = [...terms.within([term])].flatMap((each) =>
    terms.isRule(each) ? [] : kindOfToken(analysis, each as Token),
  );
  return kinds.includes("chosen") ? "chosen" : (kinds[0] ?? "unknown");
}

/**
 * Two keywords are alike, and so are any fixed tokens that the parser treats alike, as `not` and `-`. So are a name and a
 * number, or a name and an expression. A name and a parameter list are not.
 */
function areAlike(analysis: Analysis, a: Cell, b: Cell): boolean {
  const { grammar } = analysis;
  const terms = termsOf(grammar);
  const kinds = [a, b].map(({ term }) => kindOf(analysis, term));
  if (kinds.includes("unknown")) return true;
  if (!kinds.includes("chosen")) return kinds[0] === kinds[1] || a.state === b.state;
  const wholes = wholesOf(grammar, a.term);
  const isOneToken = ({ term }: Cell): boolean =>
    [...terms.within([term])].every((each) =>
      terms.productionsOf(each).every(({ parts }) => parts.length === 1),
    );
  const shareWhole = [...wholesOf(grammar, b.term)].some((whole) => wholes.has(whole));
  return kinds[0] === kinds[1] && (a.state === b.state || shareWhole || [a, b].every(isOneToken));
}

/** The token of a value that has just one. */
function onlyTokenOf({ term, children, from, to }: Derivation): Term | undefined {
  if (to - from !== 1) return undefined;
  return children ? onlyTokenOf(children.find((child) => child.from < child.to)!) : term;
}

/**
 * Whether two rules hold the same token, and their names do not tell them apart either. To a reader, the `x` of `x =` is the
 * `x` of `local x =`, whatever lists hold them. But an `x` that is a `type` is not an `x` that is a `valueName`.
 */
function readTheSame({ grammar: { names } }: Analysis, a: Derivation, b: Derivation): boolean {
  const token = onlyTokenOf(a);
  return token !== undefined && token === onlyTokenOf(b) && nounIn(names[a.term]) === nounIn(names[b.term]);
}

interface Filling<T> extends Cell {
  readonly of: T;
  readonly value: Derivation;
}

/** Two of `cases` in which cell `n` of a stack in one of `states` holds unlike things. */
function clashAmong<T extends { witness: Witness }>(
  analysis: Analysis,
  cases: readonly T[],
  n: number,
  isMeant: (one: T, state: State) => boolean,
): [Filling<T>, Filling<T>] | undefined {
  const seen = new Map<Term, Filling<T>>();
  for (const one of cases)
    for (const [i, values] of one.witness.values.entries()) {
      const [value, { stack }] = [values[n], one.witness.closed[i]];
      if (!value || seen.has(value.term) || !isMeant(one, stack.state)) continue;
      const own = { of: one, value, term: value.term, state: pop(stack, n)!.state };
      const other = [...seen.values()].find(
        (each) => !readTheSame(analysis, each.value, value) && !areAlike(analysis, each, own),
      );
      if (other) return [other, own];
      seen.set(value.term, own);
    }
  return undefined;
}

/** Whether `$n` is one kind of thing in all texts of `state`, or in those that get the message of `claim`. */
export function isSteady(witnesses: Witnesses, state: State, n: number, claim?: Claim): boolean {
  const all = witnesses.varying(state, n).map((witness) => ({ witness }));
  const cases = claim?.written ? witnesses.casesOf([claim], (each) => witnesses.varying(each, n)) : all;
  return !clashAmong(witnesses.analysis, cases, n, (_, own) => own === state);
}

/** "After `$0`" is true of whatever is there. */
const AFTER_TOP = /\b(after|follow|follows|following) [`'"]?\$0(?!\d)/gi;

export function cellWarnings(witnesses: Witnesses, entry: Entry, claims: readonly Claim[]): Warning[] {
  const lines = entry.lines.filter(({ kind }) => kind === "message");
  const uses = lines.flatMap(({ text, number }) =>
    variablesIn(text.replace(AFTER_TOP, "")).map((name) => [+name, number] as const),
  );
  return [...new Map(uses)].flatMap(([n, line]) => {
    if (Number.isNaN(n)) return [];
    const cases = witnesses.casesOf(claims, (state) => witnesses.varying(state, n));
    const clash = clashAmong(witnesses.analysis, cases, n, ({ claim }, state) => claim.closed.has(state));
    if (!clash) return [];
    const texts = clash.map(({ of, value }) => of.witness.textOf(value));
    // Where the texts are the same, only the names of the rules show the difference.
    const things =
      texts[0] === texts[1]
        ? clash.map(({ term }) => `the grammar's ${quote(witnesses.analysis.grammar.names[term])}`)
        : texts.map(quote);
    const [one, other] = clash.map(
      ({ of: { witness, claim } }, i) => `${things[i]} in ${witness.print(claim)}`,
    );
    return { kind: "variable", line, message: `$${n} is ${one}, but ${other}. Word the message without it.` };
  });
}
