// Reads rules and items from the text that Lezer's generator logs. The plain generator has no other way to show them.

import { ruleData } from "./items.js";
import type { Production, RuleData } from "./items.js";
import { edgesOf } from "./tables.js";
import type { State, Tables } from "./tables.js";

/** The output of `LOG=grammar`, a production a line, and the item lists of `LOG=lr`, by state. */
export interface GeneratorLog {
  readonly productions: readonly string[];
  readonly states: readonly string[];
}

/**
 * Splits `text` at separators so that every part is a key of `known`, and returns the values of those keys. A plain
 * split would be wrong, because a part may contain the separator: names can have spaces, and a token can be a comma.
 * `longest` is the length of the longest key.
 */
function splitKnown<T>(text: string, separator: string, known: ReadonlyMap<string, T>, longest: number): T[] {
  // For each offset at which a part can start, this holds the previous part and its start.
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
  const values = [];
  for (let cut = cuts[end]; cut; cut = cuts[cut.from]) values.push(cut.value);
  return values.reverse();
}

function longestKey(map: ReadonlyMap<string, unknown>): number {
  let longest = 0;
  for (const key of map.keys()) longest = Math.max(longest, key.length);
  return longest;
}

/** Returns the state after the first `count` parts of a top rule's production, unless precedence blocks the way. */
function stateAfterParts(
  { tops, rows }: Tables,
  { rule, parts }: Production,
  count: number,
): State | undefined {
  let state = tops.find((top) => top.rule === rule)?.start;
  for (const part of parts.slice(0, count))
    if (state !== undefined) state = edgesOf(rows[state]).find(([term]) => term === part)?.[1];
  return state;
}

/**
 * The log calls every top rule `@top`. This returns a copy of such a production for each top rule from whose start
 * state it leads to an accepting state. Any other production is returned as it is.
 */
function assignToTopRules(tables: Tables, production: Production): Production[] {
  const { tops, rows } = tables;
  if (tops.length === 1 || !tops.some((top) => top.rule === production.rule)) return [production];
  return tops
    .map(({ rule }) => ({ rule, parts: production.parts }))
    .filter((own) => rows[stateAfterParts(tables, own, own.parts.length) ?? -1]?.accepting);
}

export function readLog(
  tables: Tables,
  names: Readonly<Record<number, string>>,
  log: GeneratorLog,
): RuleData {
  const ids = new Map(Object.entries(names).map(([id, name]) => [name, +id]));
  const longestName = longestKey(ids.set("->", -1));
  const byText = new Map<string, { rule: Production; pos: number }[]>();
  const productions = log.productions.flatMap((line) => {
    const [rule, , ...parts] = splitKnown(line.replace(/ $/, ""), " ", ids, longestName);
    const owned = rule === undefined ? [] : assignToTopRules(tables, { rule, parts });
    const words = parts.map((part) => names[part]);
    for (let pos = 1; pos <= parts.length; pos++) {
      const text = `${names[rule]} -> ${words.toSpliced(pos, 0, "·").join(" ")}`;
      byText.set(text, [...(byText.get(text) ?? []), ...owned.map((own) => ({ rule: own, pos }))]);
    }
    return owned;
  });
  const longestItem = longestKey(byText);
  const isShared = ({ rule }: Production): boolean =>
    tables.tops.length > 1 && tables.tops.some((top) => top.rule === rule);
  const kernels = tables.rows.map((_, state) =>
    splitKnown(log.states[state] ?? "", ",", byText, longestItem)
      .flat()
      .filter(({ rule, pos }) => !isShared(rule) || stateAfterParts(tables, rule, pos) === state),
  );
  return ruleData(productions, ({ rule, parts }) => [rule, ...parts], kernels);
}
