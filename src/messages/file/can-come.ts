// Generates the `## Can come` comment, which lists what can come next in an error state. When this comment changes, the
// author is asked to review the message. So it has only as much detail as a message would have: a new operator leaves
// "an operator" true, and a new kind of expression leaves "an expression" true, so neither changes the comment.

import type { Grammar } from "../../core/automaton/grammar.js";
import type { Item } from "../../core/automaton/items.js";
import type { State, Term } from "../../core/automaton/tables.js";
import { onlyExtends } from "../../core/automaton/item-ranking.js";
import { closureOf, termsOf } from "../../core/automaton/terms.js";
import type { Analysis } from "./analysis.js";

/** The label of the comment. */
export const CAN_COME = "Can come";
/** A message may list up to this many things. For more, it uses one word, such as "an expression". */
const MAX_LISTED = 8;
/**
 * If up to this many tokens can continue something complete, they are taken for list separators. More are operators.
 */
const MAX_SEPARATORS = 2;

/** Returns the state's items, without those of operators such as `Sum -> expression · "+" expression`. */
export function itemsWithoutOperators(grammar: Grammar, state: State): Item[] {
  const items = grammar.items.of(state);
  const isRepeat = ({ rule, parts }: Item): boolean => parts.every((part) => part === rule);
  const extending = items.filter((item) => onlyExtends(grammar, item) && !isRepeat(item));
  const continuingTokens = new Set(extending.flatMap(({ parts }) => termsOf(grammar).first(parts.slice(1))));
  return continuingTokens.size > MAX_SEPARATORS ? items.filter((item) => !extending.includes(item)) : items;
}

const startCache = new WeakMap<Analysis, Map<Term, Term[]>>();

function startsOf(analysis: Analysis, term: Term): Term[] {
  const known = startCache.get(analysis) ?? new Map<Term, Term[]>();
  if (!known.has(term)) startCache.set(analysis, known.set(term, listedStarts(analysis, term)));
  return known.get(term)!;
}

/**
 * Returns the tokens and labelled rules that a term can start with. If there are too many to list, returns the term
 * itself.
 */
function listedStarts({ grammar, labels }: Analysis, term: Term): Term[] {
  const terms = termsOf(grammar);
  const isExpanded = (each: Term): boolean => terms.isRule(each) && !labels.has(each);
  const all = closureOf([term], (each) =>
    isExpanded(each) ? terms.productionsOf(each).flatMap(({ parts }) => terms.leading(parts)) : [],
  );
  const starts = [...all].filter((each) => !isExpanded(each));
  return starts.length > MAX_LISTED ? [term] : starts;
}

/** Returns the text of the comment as one line, or no line if the items already show all that can come. */
export function canComeLine(analysis: Analysis, state: State): string[] {
  const { grammar } = analysis;
  const partsAfterDot = itemsWithoutOperators(grammar, state).map(({ parts, dot }) => parts.slice(dot));
  const shownByItems = new Set(partsAfterDot.map(([first]) => first));
  const leading = new Set(partsAfterDot.flatMap((rest) => termsOf(grammar).leading(rest)));
  const starts = new Set([...leading].flatMap((term) => startsOf(analysis, term)));
  const names = [...new Set([...starts].map((term) => grammar.names[term]))].sort();
  return [...starts].every((term) => shownByItems.has(term)) ? [] : [`${CAN_COME}: ${names.join(" ")}`];
}
