// Rules and items, read from the text that the generator logs: the tables do not hold them.

import type { Automaton } from "./automaton.js";
import { edgesOf } from "./tables.js";
import type { Rule, State, Term } from "./tables.js";

export interface Production {
  readonly rule: Rule;
  readonly parts: readonly Term[];
}

export interface Item extends Production {
  readonly dot: number;
}

/** The output of `LOG=grammar`, a production a line, and the item lists of `LOG=lr`, by state. */
export interface GeneratorLog {
  readonly productions: readonly string[];
  readonly states: readonly string[];
}

/**
 * Cuts `text` at separators into pieces that are all `known`. A piece may itself hold the separator:
 * names have spaces in them, and tokens can be commas.
 */
function splitKnown<T>(text: string, separator: string, known: ReadonlyMap<string, T>, longest: number): T[] {
  const cuts: ({ from: number; value: T } | null)[] = [null];
  const end = text.length + 1;
  const padded = text + separator;
  for (let from = 0; from < end; from++) {
    if (cuts[from] === undefined) continue;
    for (let to = padded.indexOf(separator, from); to >= 0 && to - from <= longest;) {
      const value = known.get(text.slice(from, to));
      if (value !== undefined) cuts[to + 1] ??= { from, value };
      to = padded.indexOf(separator, to + 1);
    }
  }
  const pieces = [];
  for (let cut = cuts[end]; cut; cut = cuts[cut.from]) pieces.push(cut.value);
  return pieces.reverse();
}

function longestKey(map: ReadonlyMap<string, unknown>): number {
  let longest = 0;
  for (const key of map.keys()) longest = Math.max(longest, key.length);
  return longest;
}

export class Items {
  readonly productions: Production[] = [];
  private readonly byText = new Map<string, Item>();
  private readonly longest: number;
  private readonly byState = new Map<State, Item[]>();

  constructor(
    private readonly automaton: Automaton,
    generatorNames: Readonly<Record<number, string>>,
    private readonly log: GeneratorLog,
  ) {
    const ids = new Map(Object.entries(generatorNames).map(([id, name]) => [name, +id]));
    const longestName = longestKey(ids.set("->", -1));
    for (const line of log.productions) {
      const [rule, , ...parts] = splitKnown(line.replace(/ $/, ""), " ", ids, longestName);
      const words = parts.map((part) => generatorNames[part]);
      for (let dot = 1; dot <= parts.length; dot++)
        this.byText.set(`${generatorNames[rule]} -> ${words.toSpliced(dot, 0, "·").join(" ")}`, {
          rule,
          parts,
          dot,
        });
      if (rule !== undefined) this.productions.push(...this.withOwnTop({ rule, parts }));
    }
    this.longest = longestKey(this.byText);
  }

  /** The items that say where the parser is. Those that merely start a rule are left out. */
  of(state: State): Item[] {
    if (!this.byState.has(state)) {
      const starts = this.automaton.tops.find((top) => top.start === state);
      const items = starts
        ? this.productions.filter(({ rule }) => rule === starts.rule).map((found) => ({ ...found, dot: 0 }))
        : splitKnown(this.log.states[state] ?? "", ",", this.byText, this.longest);
      this.byState.set(
        state,
        [...new Set(items)].flatMap((item) => this.withOwnTop(item, item.dot, state)),
      );
    }
    return this.byState.get(state)!;
  }

  /** The log calls every top rule `@top`. Walking the production from each start state tells them apart. */
  private withOwnTop<T extends Production>(production: T, dot = production.parts.length, end?: State): T[] {
    const { tops, rows } = this.automaton;
    if (tops.length === 1 || !tops.some((top) => top.rule === production.rule)) return [production];
    return tops
      .filter((top) => {
        let state: State | undefined = top.start;
        for (const part of production.parts.slice(0, dot))
          if (state !== undefined) state = edgesOf(rows[state]).find(([term]) => term === part)?.[1];
        return state !== undefined && (end === undefined ? rows[state].accepting : state === end);
      })
      .map((top) => ({ ...production, rule: top.rule }));
  }
}
