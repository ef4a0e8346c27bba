import { groupBy } from "../../core/text/groups.js";

/** Puts values in one group if they share a link, or are joined by a chain of such values. */
export function linkedGroups<T, Link>(values: readonly T[], linksOf: (value: T) => readonly Link[]): T[][] {
  const leaders = values.map((_, i) => i);
  const leaderOf = (i: number): number => {
    while (leaders[i] !== i) i = leaders[i] = leaders[leaders[i]];
    return i;
  };
  const holders = new Map<Link, number>();
  values.forEach((value, i) => {
    for (const link of linksOf(value))
      if (holders.has(link)) leaders[leaderOf(i)] = leaderOf(holders.get(link)!);
      else holders.set(link, i);
  });
  return [...groupBy(values.keys(), leaderOf).values()].map((group) => group.map((i) => values[i]));
}
