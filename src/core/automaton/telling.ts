// Puts a state's items in the order in which they tell an author where the parser is.

import type { Grammar } from "./grammar.js";
import type { Item } from "./items.js";
import type { Rule, State, Term } from "./tables.js";
import { closureOf } from "./terms.js";

/** More lines than this are no longer read. */
const MOST_LEADING = 6;
/** So few items of operators are not worth folding. */
const FEW = 2;

export interface Telling {
  /** The rule that is unfinished. A state that only waits for the end of the input may have none. */
  readonly item?: Item;
  readonly leading: readonly string[];
  readonly folded: readonly string[];
  /** The names of the rules of those. */
  readonly foldedRules: readonly string[];
}

const choices = new WeakMap<Grammar, Map<Term, Rule[]>>();

/** The rules that `term` can be all of, as `Call` is of `expression`. */
export function rulesMadeOf(grammar: Grammar, term: Term): readonly Rule[] {
  if (!choices.has(grammar)) {
    const byPart = new Map<Term, Rule[]>();
    for (const { rule, parts } of grammar.items.productions)
      if (parts.length === 1 && !byPart.get(parts[0])?.push(rule)) byPart.set(parts[0], [rule]);
    choices.set(grammar, byPart);
  }
  return choices.get(grammar)!.get(term) ?? [];
}

const wholes = new WeakMap<Grammar, Set<Term>[]>();

/** `term`, and every rule that it can be all of, through any number of steps. */
export function wholesOf(grammar: Grammar, term: Term): ReadonlySet<Term> {
  if (!wholes.has(grammar)) wholes.set(grammar, []);
  return (wholes.get(grammar)![term] ??= closureOf([term], (each) => rulesMadeOf(grammar, each)));
}

/** As `Sum -> expression · "+" expression`, which makes a larger `expression` of one that is complete. */
export function onlyExtends(grammar: Grammar, { rule, parts, dot }: Item): boolean {
  if (dot !== 1 || parts.length === 1) return false;
  return wholesOf(grammar, rule).has(parts[0]);
}

/** Each optional part doubles a rule's items, so more than two that agree up to their next part become one. */
function printAll({ names }: Grammar, items: readonly Item[]): string[] {
  const groups = new Map<string, Set<string>>();
  for (const { rule, parts, dot } of items) {
    let line = `${names[rule]} ->`;
    let start = "";
    for (let i = 0; i <= parts.length; i++) {
      if (i === dot) line += " ·";
      if (i < parts.length) line += ` ${names[parts[i]]}`;
      if (i === dot) start = line;
    }
    if (!groups.get(start)?.add(line)) groups.set(start, new Set([line]));
  }
  return [...groups].flatMap(([start, lines]) => (lines.size > 2 ? `${start} …` : [...lines].sort()));
}

/** What is unfinished comes before what is complete, and what is further on before what has just begun. */
export function tellingItems(grammar: Grammar, state: State): Telling {
  const { names } = grammar;
  const isComplete = ({ parts, dot }: Item): number => +(dot === parts.length);
  const texts = new Map<Item, string>();
  const textOf = (item: Item): string => {
    if (!texts.has(item))
      texts.set(item, `${names[item.rule]} ${item.parts.map((term) => names[term]).join(" ")}`);
    return texts.get(item)!;
  };
  const items = grammar.items
    .of(state)
    .toSorted((a, b) => isComplete(a) - isComplete(b) || b.dot - a.dot || (textOf(a) < textOf(b) ? -1 : 1));
  const extending = items.filter((item) => onlyExtends(grammar, item));
  const telling = extending.length ? items.filter((item) => !onlyExtends(grammar, item)) : items;
  // A list that goes on with a comma has that shape too, and is worth showing beside any number of operators.
  const lists = extending.filter(({ rule, parts }) => rule === parts[0]);
  const isFew = (some: readonly Item[]): boolean =>
    some.length <= FEW || printAll(grammar, some).length <= FEW;
  const shown = !telling.length || isFew(extending) ? extending : isFew(lists) ? lists : [];
  const first = [...telling, ...shown];
  const ordered = [...first, ...extending.filter((item) => !shown.includes(item))];
  const lines = printAll(grammar, ordered);
  const count = Math.min(MOST_LEADING, (shown === extending ? lines : printAll(grammar, first)).length);
  // One line is as short as the line that would stand for it.
  const leading = lines.length === count + 1 ? lines : lines.slice(0, count);
  const folded = lines.slice(leading.length);
  const rules = new Set((folded.length ? ordered : []).map(({ rule }) => names[rule]));
  const foldedRules = [...rules].filter((name) => folded.some((line) => line.startsWith(`${name} -> `)));
  return { item: ordered[0], leading, folded, foldedRules };
}

/** All of them, the telling ones first. */
export function printItems(grammar: Grammar, state: State): string[] {
  const { leading, folded } = tellingItems(grammar, state);
  return [...leading, ...folded];
}
