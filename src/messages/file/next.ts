// What can come in an error state, in a form that changes only when its message may have to.
// A new operator leaves "an operator" true, and a new kind of expression leaves "an expression" true.

import type { Grammar } from "../../core/automaton/grammar.js";
import type { Item } from "../../core/automaton/items.js";
import type { State, Term } from "../../core/automaton/tables.js";
import { onlyExtends } from "../../core/automaton/telling.js";
import { closureOf, termsOf } from "../../core/automaton/terms.js";
import type { Analysis } from "./analysis.js";

export const NEXT = "Can come";
/** A message may list so many things. For more it has one word. */
const MOST_LISTED = 8;
/** More ways than this to go on from something complete are operators. Fewer are the separators of a list. */
const MOST_SEPARATORS = 2;

/** The state's items, less those of operators. */
export function itemsBesideOperators(grammar: Grammar, state: State): Item[] {
  const items = grammar.items.of(state);
  const isRepeat = ({ rule, parts }: Item): boolean => parts.every((part) => part === rule);
  const extending = items.filter((item) => onlyExtends(grammar, item) && !isRepeat(item));
  const marks = new Set(extending.flatMap(({ parts }) => termsOf(grammar).first(parts.slice(1))));
  return marks.size > MOST_SEPARATORS ? items.filter((item) => !extending.includes(item)) : items;
}

const knownStarts = new WeakMap<Analysis, Map<Term, Term[]>>();

function startsOf(analysis: Analysis, term: Term): Term[] {
  const known = knownStarts.get(analysis) ?? new Map<Term, Term[]>();
  if (!known.has(term)) knownStarts.set(analysis, known.set(term, listedStarts(analysis, term)));
  return known.get(term)!;
}

/** What a rule can start with, unless it has a label or that is too much to list. */
function listedStarts({ grammar, labels }: Analysis, term: Term): Term[] {
  const terms = termsOf(grammar);
  const isOpened = (each: Term): boolean => terms.isRule(each) && !labels.has(each);
  const all = closureOf([term], (each) =>
    isOpened(each) ? terms.productionsOf(each).flatMap(({ parts }) => terms.leading(parts)) : [],
  );
  const starts = [...all].filter((each) => !isOpened(each));
  return starts.length > MOST_LISTED ? [term] : starts;
}

/** Nothing where the items say it all. */
export function nextLine(analysis: Analysis, state: State): string[] {
  const { grammar } = analysis;
  const rests = itemsBesideOperators(grammar, state).map(({ parts, dot }) => parts.slice(dot));
  const next = new Set(rests.map(([first]) => first));
  const leading = new Set(rests.flatMap((rest) => termsOf(grammar).leading(rest)));
  const starts = new Set([...leading].flatMap((term) => startsOf(analysis, term)));
  const names = [...new Set([...starts].map((term) => grammar.names[term]))].sort();
  return [...starts].every((term) => next.has(term)) ? [] : [`${NEXT}: ${names.join(" ")}`];
}
