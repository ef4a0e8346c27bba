// Edits of a text, and ranges in it.

/** An edit that replaces the text between the offsets `from` and `to` with `insert`. */
export interface Change {
  from: number;
  to: number;
  insert: string;
}

/** Applies several edits at once. All their offsets refer to the original `text`. */
export function applyChanges(text: string, changes: readonly Change[]): string {
  return changes
    .toSorted((a, b) => a.from - b.from)
    .reduceRight((result, { from, to, insert }) => result.slice(0, from) + insert + result.slice(to), text);
}

export type Range = Pick<Change, "from" | "to">;

/** Whether two ranges overlap. Ranges that only touch do not overlap. */
export const overlaps = (a: Range, b: Range): boolean => a.from < b.to && b.from < a.to;
