// Whether what can come in an error state is still what its record says. Both are compared as tokens, so that
// renaming, factoring and inlining change nothing.

import { unquote } from "../../core/automaton/names.js";
import type { Term, Token } from "../../core/automaton/tables.js";
import { termsOf } from "../../core/automaton/terms.js";
import { itemsBesideOperators } from "../file/next.js";
import type { Witness } from "../warnings/witnesses.js";
import { isQuoted } from "./name-map.js";
import type { Names } from "./name-map.js";
import { isCutShort } from "./recorded-state.js";
import type { NamedItem, StateRecord } from "./recorded-state.js";

const MOST_NAMED = 4;

/** The names of what could come. `record` has the new names. */
function oldNext(names: Names, { next, items }: StateRecord): string[] {
  const mayBeEmpty = (name: string): boolean =>
    names.termsNamed(name).some((term) => !termsOf(names.grammar).shortest([term]).length);
  const leading = ({ after }: NamedItem): readonly string[] =>
    after.slice(0, after.findIndex((name) => !mayBeEmpty(name)) + 1 || after.length);
  return [...new Set(next.length ? next : items.flatMap(leading))];
}

const startsOf = (names: Names, name: string): Token[] =>
  names.termsNamed(name).flatMap((term) => termsOf(names.grammar).first([term]));

/** Whether nothing can come that could before. */
export function isNothingLeft(names: Names, record: StateRecord, witness: Witness): boolean {
  const starts = oldNext(names, names.recordNow(record)).map((name) => startsOf(names, name));
  return (
    starts.length > 0 &&
    starts.every((tokens) => tokens.length && !tokens.some((token) => witness.takes(token)))
  );
}

function lostIn(names: Names, record: StateRecord, witness: Witness): string[] {
  const { grammar } = names;
  const items = witness.closed.flatMap(({ stack }) => grammar.items.of(stack.state));
  // Precedence may refuse a token that the items have, but then it did so before too.
  const listed = new Set(items.flatMap(({ parts, dot }) => termsOf(grammar).first(parts.slice(dot))));
  return oldNext(names, record).filter((name) =>
    names.hasTerm(name)
      ? !startsOf(names, name).some((token) => listed.has(token) || witness.takes(token))
      : isQuoted(name),
  );
}

function gainedIn(names: Names, record: StateRecord, witness: Witness): string[] {
  const { grammar } = names;
  const terms = termsOf(grammar);
  const old = oldNext(names, record);
  // A rule that is gone may have started with anything, or have gone on with anything before it was closed.
  if ([...old, ...record.closings].some((name) => !isQuoted(name) && !names.hasTerm(name))) return [];
  const isRecorded = (rule: Term): boolean =>
    record.next.length > 0 || !(isCutShort(record) || record.folded.includes(grammar.names[rule]));
  const states = witness.closed.map(({ stack }) => stack.state);
  const all = states.flatMap((state) => grammar.items.of(state));
  const items = states.flatMap((state) => itemsBesideOperators(grammar, state));
  const complete = items
    .filter(({ parts, dot }) => dot === parts.length)
    .map(({ rule }) => grammar.names[rule]);
  const wasComplete = record.items.filter(({ after }) => !after.length).map(({ rule }) => rule);
  // What followed a rule that has been inlined is now in the items, and was in no record.
  if (wasComplete.some((rule) => !complete.includes(rule))) return [];

  const firstOf = (some: typeof items): Token[] =>
    some.flatMap(({ parts, dot }) => terms.first(parts.slice(dot)));
  const known = new Set([
    ...old.flatMap((name) => startsOf(names, name)),
    ...firstOf(all.filter((item) => !items.includes(item) || !isRecorded(item.rule))),
  ]);
  const mayNowEnd = !wasComplete.length && !record.folded.length && complete.length > 0;
  const candidates = mayNowEnd ? [...grammar.automaton.tokens.keys(), grammar.automaton.eof] : firstOf(items);
  const gained = [...new Set(candidates)].filter(
    (token) => !known.has(token) && witness.takes(token, witness.closed),
  );
  return gained.map((token) => grammar.names[token]);
}

function listOf(names: readonly string[]): string {
  const words = names
    .slice(0, MOST_NAMED)
    .map((name) => (name === "@eof" ? "the end of the input" : `\`${unquote(name) ?? name}\``));
  if (names.length > MOST_NAMED) words.push(`${names.length - MOST_NAMED} more`);
  return words.length > 1 ? `${words.slice(0, -1).join(", ")} and ${words.at(-1)}` : words[0];
}

/** A sentence for each kind of change. */
export function changesIn(names: Names, old: StateRecord, witness: Witness): string[] {
  if (!old.items.length) return [];
  const record = names.recordNow(old);
  const [gained, lost] = [gainedIn(names, record, witness), lostIn(names, record, witness)];
  return [
    ...(gained.length ? [`Now ${listOf(gained)} can come here too.`] : []),
    ...(lost.length ? [`Now ${listOf(lost)} cannot come here any more.`] : []),
  ];
}
