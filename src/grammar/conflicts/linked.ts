// Groups values that are linked to each other, directly or through other values. The algorithm is union-find.

import { groupBy } from "../../core/text/groups.js";

/** Puts two values in one group if `linksOf` gives them a link in common, or if a chain of such values joins them. */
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
