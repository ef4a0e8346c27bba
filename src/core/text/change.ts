export interface Change {
  from: number;
  to: number;
  insert: string;
}

/** All offsets count in `text` as it is. */
export function applyChanges(text: string, changes: readonly Change[]): string {
  return changes
    .toSorted((a, b) => a.from - b.from)
    .reduceRight((result, { from, to, insert }) => result.slice(0, from) + insert + result.slice(to), text);
}

export type Range = Pick<Change, "from" | "to">;

/** Ranges that only touch do not. */
export const overlaps = (a: Range, b: Range): boolean => a.from < b.to && b.from < a.to;
