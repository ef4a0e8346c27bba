// Reads rules and items from the text that the generator logs. That is all that the plain generator shows of them.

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

/** Where the first `count` parts of a top rule's production lead, unless precedence blocks the way. */
function walk({ tops, rows }: Tables, { rule, parts }: Production, count: number): State | undefined {
  let state = tops.find((top) => top.rule === rule)?.start;
  for (const part of parts.slice(0, count))
    if (state !== undefined) state = edgesOf(rows[state]).find(([term]) => term === part)?.[1];
  return state;
}

/** The log calls every top rule `@top`. A production goes to those from whose start it leads to the end. */
function owners(tables: Tables, production: Production): Production[] {
  const { tops, rows } = tables;
  if (tops.length === 1 || !tops.some((top) => top.rule === production.rule)) return [production];
  return tops
    .map(({ rule }) => ({ rule, parts: production.parts }))
    .filter((own) => rows[walk(tables, own, own.parts.length) ?? -1]?.accepting);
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
    const owned = rule === undefined ? [] : owners(tables, { rule, parts });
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
      .filter(({ rule, pos }) => !isShared(rule) || walk(tables, rule, pos) === state),
  );
  return ruleData(productions, ({ rule, parts }) => [rule, ...parts], kernels);
}
