// The shrinker needs a derivation, and only a valid text has one. So any other text is shrunk as a valid *base*
// together with the changes that turn the base into that text. This file moves those changes along while the base gets
// shorter.

import { applyChanges } from "../../../core/text/change.js";
import type { Change, Range } from "../../../core/text/change.js";

export interface EditedBase {
  readonly base: string;
  /** The changes that must stay. A change that inserts the text that it replaces protects that text. */
  readonly required: readonly Change[];
  /** The changes that may disappear together with the text around them. */
  readonly optional: readonly Change[];
}

/** A way to make the base shorter: one or more replacements, which do not overlap. */
export type Cut = readonly Change[];

export function editedText({ base, required, optional }: EditedBase): string {
  // An insertion goes before a replacement that starts at the same offset.
  return applyChanges(
    base,
    [...required, ...optional].sort((a, b) => a.to - b.to),
  );
}

/** Whether replacing `cut` would remove some of `range`. An empty range at either end of the cut is safe. */
const damages = (cut: Range, range: Range): boolean => cut.from < range.to && range.from < cut.to;
const covers = (cut: Range, range: Range): boolean => cut.from <= range.from && range.to <= cut.to;

function moved(change: Change, cut: Cut): Change {
  const before = cut.filter(({ to }) => to <= change.from);
  const shift = before.reduce((sum, { from, to, insert }) => sum + insert.length - (to - from), 0);
  return { from: change.from + shift, to: change.to + shift, insert: change.insert };
}

/** Returns the result of a cut, or null if the cut would remove a required change or a part of another change. */
export function afterCut({ base, required, optional }: EditedBase, cut: Cut): EditedBase | null {
  if (required.some((change) => cut.some((each) => damages(each, change)))) return null;
  const remaining = optional.filter((change) => !cut.some((each) => covers(each, change)));
  if (remaining.some((change) => cut.some((each) => damages(each, change)))) return null;
  return {
    base: applyChanges(base, cut),
    required: required.map((change) => moved(change, cut)),
    optional: remaining.map((change) => moved(change, cut)),
  };
}
