// Rules and items, which the tables do not hold.

import type { Rule, State, Term, Top } from "./tables.js";

export interface Production {
  readonly rule: Rule;
  readonly parts: readonly Term[];
}

export interface Item extends Production {
  readonly dot: number;
}

/** As the generator gives them and the cache keeps them. */
export interface RuleData {
  /** Each is a rule and its parts. */
  readonly productions: readonly (readonly Term[])[];
  /** By state, a production's place and a dot for each item whose dot has moved. */
  readonly kernels: readonly (readonly number[])[];
}

export class Items {
  readonly productions: readonly Production[];
  private readonly byState = new Map<State, Item[]>();

  constructor(
    private readonly tops: readonly Top[],
    private readonly data: RuleData,
  ) {
    this.productions = data.productions.map((terms) => ({ rule: terms[0] as Rule, parts: terms.slice(1) }));
  }

  /** The items that say where the parser is. Those that merely start a rule are left out. */
  of(state: State): Item[] {
    if (!this.byState.has(state)) this.byState.set(state, this.read(state));
    return this.byState.get(state)!;
  }

  private read(state: State): Item[] {
    const starts = this.tops.find((top) => top.start === state);
    if (starts)
      return this.productions
        .filter(({ rule }) => rule === starts.rule)
        .map((found) => ({ ...found, dot: 0 }));
    const kernel = this.data.kernels[state] ?? [];
    const items = [];
    for (let at = 0; at < kernel.length; at += 2) {
      const { rule, parts } = this.productions[kernel[at]];
      items.push({ rule, parts, dot: kernel[at + 1] });
    }
    return items;
  }
}

/** Numbers productions for `RuleData`. Productions that differ only in their marks have the same items. */
export function ruleData<T>(
  all: readonly T[],
  termsOf: (production: T) => readonly Term[],
  kernels: readonly (readonly { rule: T; pos: number }[])[],
): RuleData {
  const productions = all.map(termsOf);
  const firsts = new Map<string, number>();
  const places = new Map<T, number>();
  productions.forEach((terms, place) => {
    const key = terms.join();
    if (!firsts.has(key)) firsts.set(key, place);
    places.set(all[place], firsts.get(key)!);
  });
  const listed = (items: (typeof kernels)[number]): number[] => {
    const seen = new Set<number>();
    const kernel: number[] = [];
    for (const { rule, pos } of items) {
      const place = places.get(rule)!;
      const key = pos * all.length + place;
      if (pos > 0 && !seen.has(key)) kernel.push(place, pos);
      seen.add(key);
    }
    return kernel;
  };
  return { productions, kernels: kernels.map(listed) };
}
